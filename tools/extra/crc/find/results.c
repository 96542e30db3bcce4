#include "results.h"

#include "cli/base/report.h"
#include "extra/crc/notation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STRONG_EVIDENCE = 20 };

enum remark { CHANCE, LENGTHS, HIDDEN_BYTES, CONSTANT_START, ANY_WORD, EQUAL_FORMS, NO_CHOICE };

static bool is_new(unsigned *said, enum remark remark)
{
    const unsigned before = *said;
    *said |= 1U << remark;
    return *said != before;
}

static const char *name_of(const struct codec_match *match)
{
    const struct codec_check_model *check = &match->scheme.check;
    if (!check->is_sum)
        return match->entry != NULL ? match->entry->name : NULL;
    const struct codec_sum_entry *entry = codec_sum_identify(&check->sum);
    return entry != NULL ? entry->name : NULL;
}

void print_match(const struct codec_match *match)
{
    fputs(check_line(&match->scheme.check).text, stdout);
    if (name_of(match) != NULL)
        printf(" name=\"%s\"", name_of(match));
    printf(" %s\n", layout_line(&match->scheme.layout).text);
}

static void print_sum_in_words(const struct codec_sum_model *sum)
{
    static const char *const kinds[] = {[CODEC_SUM_XOR] = "the XOR",
                                        [CODEC_SUM_ADD] = "the sum",
                                        [CODEC_SUM_ONES] = "the ones' complement sum",
                                        [CODEC_SUM_FLETCHER] = "Fletcher's two sums"};
    printf("%s of the %s", kinds[sum->kind], sum->refin ? "reflected " : "");
    if (sum->word > 8)
        printf("%u-bit words", sum->word);
    else
        fputs(sum->word == 8 ? "bytes" : "nibbles", stdout);
    if (sum->negated)
        fputs(", negated", stdout);
    if (sum->init != 0)
        printf(", %s 0x%x", sum->kind == CODEC_SUM_FLETCHER ? "starting at" : "plus",
               (unsigned)sum->init);
    if (sum->xorout != 0)
        printf(", XOR 0x%x", (unsigned)sum->xorout);
}

static void print_evidence(const struct codec_match *match)
{
    printf("# Evidence: %s, %.0f bits; ", match->evidence >= STRONG_EVIDENCE ? "strong" : "fair",
           floor(match->evidence));
    if (match->scheme.check.is_sum)
        print_sum_in_words(&match->scheme.check.sum);
    else if (match->entry != NULL)
        fputs("a catalogue model", stdout);
    else
        fputs(match->known_poly ? "a catalogue polynomial, with its own settings"
                                : "in no catalogue",
              stdout);
    puts(".");
}

static bool is_copy_of(const struct codec_capture *capture, size_t bad_frame, size_t index)
{
    if (bad_frame == CODEC_NO_FRAME)
        return false;
    const struct codec_frame *bad = &capture->frames[bad_frame];
    return capture->frames[index].length == bad->length &&
           memcmp(capture->frames[index].bytes, bad->bytes,
                  codec_bytes_for(bad->length * capture->unit)) == 0;
}

static void print_bad_frame(const struct search *search, size_t bad_frame)
{
    size_t copies = 0;
    for (size_t i = 0; i < search->capture.count; i++)
        copies += is_copy_of(&search->capture, bad_frame, i);
    if (copies == 0)
        puts("# This one fits every frame.");
    else
        printf("# All fit but frame %zu%s, which is damaged or of another kind.\n",
               1 + (search->positions != NULL ? search->positions[bad_frame] : bad_frame),
               copies > 1 ? " (and its repeats)" : "");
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

/* The frames that a fit explains, with their escapes undone. */
struct good_frames {
    struct codec_frame *frames;
    size_t count, shortest, longest;
    unsigned unit;
    uint8_t *bytes;
};

static struct good_frames take_good_frames(const struct codec_capture *capture,
                                           const struct codec_match *match)
{
    size_t size = 0;
    for (size_t i = 0; i < capture->count; i++)
        size += codec_bytes_for(capture->frames[i].length * capture->unit);
    struct good_frames good = {.frames = allocate(capture->count * sizeof *good.frames),
                               .shortest = SIZE_MAX,
                               .unit = capture->unit,
                               .bytes = allocate(size)};
    const enum codec_escape escape = match->scheme.layout.escape;
    uint8_t *next = good.bytes;
    for (size_t i = 0; i < capture->count; i++) {
        struct codec_frame frame = capture->frames[i];
        if (is_copy_of(capture, match->bad_frame, i))
            continue;
        if (escape != CODEC_ESCAPE_NONE) {
            frame =
                (struct codec_frame){next, codec_unescape(escape, next, frame.bytes, frame.length)};
            next += frame.length;
        }
        good.frames[good.count++] = frame;
        good.shortest = smaller(good.shortest, frame.length);
        good.longest = frame.length > good.longest ? frame.length : good.longest;
    }
    return good;
}

static uint64_t unit_at(const struct good_frames *good, size_t frame, size_t place, bool from_end)
{
    const size_t at = from_end ? good->frames[frame].length - 1 - place : place;
    return codec_read_bits(good->frames[frame].bytes, at * good->unit, good->unit);
}

static bool never_changes(const struct good_frames *good, size_t place, bool from_end)
{
    for (size_t i = 1; i < good->count; i++)
        if (unit_at(good, i, place, from_end) != unit_at(good, 0, place, from_end))
            return false;
    return true;
}

/* Among the first or last `span` units. A few stray bits do not count. */
static size_t count_unchanging(const struct good_frames *good, size_t span, bool from_end)
{
    size_t count = 0;
    for (size_t place = 0; place < span; place++)
        count += never_changes(good, place, from_end);
    return count == span || count * good->unit >= 8 ? count : 0;
}

static void doubt_uncovered(const struct search *search, const struct good_frames *good)
{
    const struct codec_layout *layout = &search->results[0].scheme.layout;
    const size_t at_start = count_unchanging(good, layout->skip, false);
    const size_t at_end = count_unchanging(good, layout->tail, true) + layout->mark.size;
    const size_t first = at_start > 0 ? at_start : at_end;
    if (first == 0)
        return;
    printf("# %zu uncovered %s%s at the %s", first, unit_name(search), plural(first),
           at_start > 0 ? "start" : "end");
    if (at_start > 0 && at_end > 0)
        printf(" and %zu at the end", at_end);
    printf(" never changed, so %s may be covered after all.\n",
           at_start + at_end == 1 ? "it" : "they");
}

static void doubt_covered(const struct search *search, const struct good_frames *good,
                          unsigned *said)
{
    size_t constant = 0;
    while (constant < good->shortest && never_changes(good, constant, false))
        constant++;
    if (constant > search->results[0].scheme.layout.skip && constant * good->unit >= 8 &&
        is_new(said, CONSTANT_START))
        printf("# Every frame starts with the same %zu %s%s. Skipping more of that fits too, with "
               "other constants.\n",
               constant, unit_name(search), plural(constant));
}

static void doubt_lengths(const struct search *search, const struct good_frames *good)
{
    const bool one_length = good->shortest == good->longest;
    printf("# %s, so init and xorout trade off: other pairs fit too, and differ at other "
           "lengths.\n",
           one_length ? "The frames have one length"
                      : "The lengths differ only by multiples of one step");
    if (search->results[0].scheme.check.swap == 0 && search->positions == NULL)
        printf("# To settle it, capture a frame of %sanother length, best %zu or %zu %ss.\n",
               one_length ? "" : "yet ", good->shortest - 1, good->shortest + 1, unit_name(search));
}

/* Then all the words of a frame, the check among them, have a constant total. */
static bool cancels_its_message(const struct codec_check_model *check)
{
    const struct codec_sum_model *sum = &check->sum;
    const bool inverted = check->is_sum && sum->xorout == UINT32_MAX >> (32 - sum->width);
    return check->is_sum && sum->width == sum->word &&
           (sum->kind == CODEC_SUM_XOR || sum->negated != inverted);
}

/* What the frames leave open about the best fit. */
static void print_doubts(const struct search *search, unsigned *said)
{
    const struct codec_match *best = search->results;
    const struct codec_frame_scheme *scheme = &best->scheme;
    struct good_frames good = take_good_frames(&search->capture, best);
    if (best->open_bits > 0 && is_new(said, LENGTHS))
        doubt_lengths(search, &good);
    if (scheme->layout.hidden.size > 0 && is_new(said, HIDDEN_BYTES))
        puts("# The hidden bytes are covered but not sent. Other values fit too, with other "
             "constants.");
    doubt_uncovered(search, &good);
    if (name_of(best) == NULL)
        doubt_covered(search, &good, said);
    if (cancels_its_message(&scheme->check) &&
        (scheme->layout.inside || scheme->check.sum.word > 8) && is_new(said, ANY_WORD))
        printf("# Any %s could be called the check: each follows from the others in the same "
               "way.\n",
               scheme->check.sum.word == 8 ? "covered byte" : "covered word");
    free(good.frames);
    free(good.bytes);
}

void print_results(const struct search *search, unsigned *said)
{
    const struct codec_match *best = search->results;
    size_t bad_frame = CODEC_NO_FRAME;
    for (const struct codec_match *match = best; match < best + search->count; match++) {
        print_match(match);
        print_evidence(match);
        if (match == best && best->evidence < STRONG_EVIDENCE && is_new(said, CHANCE))
            printf("# Chance gives as good a fit at most once in %.0f. One more frame would "
                   "confirm it.\n",
                   floor(exp2(best->evidence)));
        if (match->bad_frame != bad_frame)
            print_bad_frame(search, bad_frame = match->bad_frame);
        if (match == best && best->other_count > 0 && is_new(said, EQUAL_FORMS))
            print_equal_forms(best);
        if (match == best)
            print_doubts(search, said);
    }
    if (search->has_two_checks)
        puts("# The frames have both of these checks.");
    else if (search->count > 1 && is_new(said, NO_CHOICE))
        puts("# The frames do not choose between these. Capture one more, with different content.");
}
