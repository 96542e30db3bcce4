#include "results.h"

#include "cli/base/report.h"
#include "doubts.h"
#include "extra/crc/notation.h"
#include "kinds.h"

#include <codec/model_line.h>

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

void print_match(const struct codec_match *match)
{
    fputs(codec_model_print_check(&match->scheme.check).text, stdout);
    if (name_of_match(match) != NULL)
        printf(" name=\"%s\"", name_of_match(match));
    printf(" %s\n", codec_model_print_layout(&match->scheme.layout).text);
}

static void print_evidence(const struct codec_match *match)
{
    static const char *const grades[] = {[CODEC_WEAK] = "weak",
                                         [CODEC_UNDECIDED] = "undecided",
                                         [CODEC_FAIR] = "fair",
                                         [CODEC_STRONG] = "strong"};
    printf("# Evidence: %s, %.0f bits; ", grades[codec_match_grade(match)], floor(match->evidence));
    print_kind_in_words(match);
    puts(".");
}

static void print_confirmation(const struct codec_match *best, unsigned *said)
{
    enum { LEAST_WORTH_NO_WARNING = 20 };
    if (best->needed > 0 && is_first_time(said, CONFIRMATION))
        printf("# It takes %u frame%s to find this fit, and %u more independent frame%s it.\n",
               best->needed, plural(best->needed), best->held_out,
               best->held_out == 1 ? " confirms" : "s confirm");
    const bool one_is_enough =
        best->evidence + codec_check_width(&best->scheme.check) >= LEAST_WORTH_NO_WARNING;
    if (best->evidence < LEAST_WORTH_NO_WARNING && is_first_time(said, CHANCE))
        printf("# Chance gives as good a fit at most once in %.0f. %s would confirm it.\n",
               floor(exp2(best->evidence)),
               one_is_enough ? "One more frame" : "More frames, in which more bits change,");
}

static void print_one_misfit(const struct origin *origin, size_t copies)
{
    printf("# All fit but frame %zu", origin->number);
    if (origin->line != 0 && origin->line != origin->number)
        printf(", on line %" PRIu64, origin->line);
    printf("%s, which is damaged or of another kind.\n", copies > 1 ? " (and its repeats)" : "");
}

static void list_misfits(const struct search *search, const bool *fits, size_t count)
{
    enum { MOST_LISTED = 300, ON_A_LINE = 15 };
    const bool has_lines = search->origins->line != 0;
    printf("# All fit but %zu of the %zu frames, which are damaged or of another kind:\n# %s",
           count, search->capture.count, has_lines ? "lines" : "frames");
    size_t listed = 0;
    for (size_t i = 0; i < search->capture.count && listed < MOST_LISTED; i++) {
        if (fits[i])
            continue;
        fputs(listed == 0 ? "" : (listed % ON_A_LINE == 0 ? ",\n#" : ","), stdout);
        printf(" %" PRIu64,
               has_lines ? search->origins[i].line : (uint64_t)search->origins[i].number);
        listed++;
    }
    if (listed < count)
        printf(" and %zu more, which 'crc verify --lines' lists", count - listed);
    puts(".");
}

static void print_misfits(const struct search *search, const struct codec_match *match)
{
    bool *fits = verify_frames(search, match);
    size_t count = 0;
    for (size_t i = 0; i < search->capture.count; i++)
        count += !fits[i];
    if (match->misfits == 0)
        puts("# This one fits every frame.");
    else if (match->misfits == 1)
        print_one_misfit(&search->origins[match->bad_frame], count);
    else
        list_misfits(search, fits, count);
    free(fits);
}

static void print_equal_forms(const struct codec_match *match)
{
    const unsigned width = match->scheme.check.crc.width;
    for (size_t i = 0; i < match->other_count; i++)
        printf("# Equivalent: init=0x%s xorout=0x%s is the same function.\n",
               hex_digits(match->others[i].init, width).text,
               hex_digits(match->others[i].xorout, width).text);
    if (match->equal_bits > 2)
        printf("# There are 2^%u such pairs in all.\n", match->equal_bits);
}

/* The rival is shown unless it is among the results. */
static void print_choice(const struct search *search, unsigned *said)
{
    const struct codec_match *best = search->results;
    const struct codec_match *rival = &search->found.rival;
    const bool has_rival = best->risk > 0 && codec_match_grade(best) != CODEC_STRONG;
    bool is_listed = false;
    for (size_t i = 1; i < search->count && has_rival; i++)
        is_listed |= codec_check_equal(&search->results[i].scheme.check, &rival->scheme.check) &&
                     search->results[i].scheme.layout.skip == rival->scheme.layout.skip;
    if (has_rival && !is_listed) {
        fputs("# This fits too, but would differ on further frames: ", stdout);
        print_match(rival);
    }
    if ((has_rival || search->count > 1) && is_first_time(said, NO_CHOICE))
        puts("# The frames do not choose between these. Capture more, in which the data takes very "
             "different\n# values, and with other lengths if the protocol has them.");
}

void print_narrowing(const struct search *search, unsigned *said)
{
    const struct codec_identification *found = &search->found;
    const bool is_settled = search->count > 0 && name_of_match(search->results) != NULL &&
                            codec_match_grade(search->results) == CODEC_STRONG;
    if (found->too_long && is_first_time(said, TOO_LONG))
        puts("# The search was narrowed: the frames are too long to solve for a polynomial outside "
             "the catalogue.");
    else if (found->too_alike && search->count > 0 && !is_settled && is_first_time(said, TOO_ALIKE))
        puts("# The search was narrowed: the frames are too few or too alike to solve for every "
             "polynomial.");
    if (found->cut_short && is_first_time(said, CUT_SHORT))
        puts("# The search was narrowed: to save time on these frames, some unusual layouts were "
             "left out.");
}

void print_results(const struct search *search, unsigned *said)
{
    const struct codec_match *best = search->results;
    for (const struct codec_match *match = best; match < best + search->count; match++) {
        print_match(match);
        print_evidence(match);
        if (match == best)
            print_confirmation(best, said);
        if (match == best
                ? match->misfits > 0
                : match->bad_frame != match[-1].bad_frame || match->misfits != match[-1].misfits)
            print_misfits(search, match);
        if (match == best && best->other_count > 0 && is_first_time(said, EQUAL_FORMS))
            print_equal_forms(best);
        if (match == best)
            print_doubts(search, said);
    }
    if (search->has_two_checks)
        puts("# The frames have both of these checks.");
    else
        print_choice(search, said);
    const bool may_cover_trailer = name_of_match(best) == NULL && !best->scheme.layout.inside &&
                                   !best->scheme.layout.padded &&
                                   codec_match_grade(best) != CODEC_STRONG;
    if (may_cover_trailer && is_first_time(said, LONG_TRAILER))
        print_long_trailer(search);
    print_narrowing(search, said);
}
