#include "results.h"

#include "cli/base/report.h"
#include "extra/crc/notation.h"

#include <codec/catalogue.h>

#include <inttypes.h>

enum { NAMES_IN_ROW = 2 };

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

void print_winner(const struct codec_known *winner, uint64_t data_bits)
{
    const struct codec_check_model model = {.crc = codec_crc_plain(winner->generator, false)};
    const unsigned distance = winner->score.distance;
    puts(check_line(&model).text);
    printf("# distance: %s%u (in datawords of up to %" PRIu64 " bit%s, every error of up to %u "
           "bit%s is caught)\n",
           winner->distance_exact ? "" : "at least ", distance, data_bits, plural(data_bits),
           distance - 1, plural(distance - 1));
    printf("# undetected patterns of %u bits: %s\n", distance,
           winner->counted ? decimal_digits(winner->score.missed).text : "not counted");
}

static void print_notations(struct codec_generator generator)
{
    puts("#");
    print_generator_forms(generator, "# ");
    const struct codec_generator reciprocal = codec_reciprocal(generator);
    if (codec_u128_equal(reciprocal.poly, generator.poly))
        puts("# reciprocal: the same");
    else
        printf("# reciprocal: 0x%s, which is just as good\n",
               hex_digits(reciprocal.poly, generator.width).text);
}

static void print_heading(const char *title, const char *last_column)
{
    printf("#\n# %s\n# %-11s %12s  %s\n", title, "distance", "undetected", last_column);
}

static void print_score(const struct codec_known *known)
{
    char distance[20];
    snprintf(distance, sizeof distance, "%s%u", known->distance_exact ? "" : "at least ",
             known->score.distance);
    printf("# %-11s %12s ", distance,
           known->counted ? decimal_digits(known->score.missed).text : "not counted");
}

static void print_known_row(const struct codec_known *known)
{
    const struct codec_generator generator = known->generator;
    print_score(known);
    printf(" 0x%s ", hex_digits(generator.poly, generator.width).text);
    if (known->from_koopman)
        printf(" Koopman");
    size_t models = 0;
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const struct codec_catalogue_entry *entry = &codec_catalogue[i];
        if (entry->model.width == generator.width &&
            codec_u128_equal(entry->model.poly, generator.poly) && ++models <= NAMES_IN_ROW)
            printf("%s %s", models > 1 || known->from_koopman ? "," : "", entry->name);
    }
    if (models > NAMES_IN_ROW)
        printf(" and %zu more", models - NAMES_IN_ROW);
    putchar('\n');
}

struct codec_known first_in(const struct codec_place *place, unsigned width)
{
    return (struct codec_known){.generator = {width, {place->polys[0], 0}},
                                .score = place->score,
                                .distance_exact = true,
                                .counted = true};
}

static void print_place(const struct codec_place *place, unsigned width)
{
    const struct codec_known first = first_in(place, width);
    print_score(&first);
    for (size_t i = 0; i < smaller(place->ties, CODEC_LISTED_TIES); i++)
        printf(" 0x%s", hex_digits(codec_u128_of(place->polys[i], 0), width).text);
    if (place->ties > CODEC_LISTED_TIES)
        printf(" and %zu more", place->ties - CODEC_LISTED_TIES);
    putchar('\n');
}

void print_searched(const struct codec_ranking *ranking,
                    const struct codec_known_ranking *catalogue)
{
    const unsigned width = ranking->width;
    printf("# The search was exhaustive: it tried every generator of width %u that ends in +1.\n",
           width);
    print_notations(first_in(&ranking->places[0], width).generator);

    print_heading("The winner and the runners-up. Generators on one line are tied.", "poly");
    for (size_t i = 0; i < ranking->count; i++)
        print_place(&ranking->places[i], width);
    if (catalogue->count == 0) {
        printf("#\n# The catalogue has no model of width %u.\n", width);
        return;
    }
    print_heading("The catalogue's models of this width:", "poly and names");
    for (size_t i = 0; i < catalogue->count; i++)
        print_known_row(&catalogue->known[i]);
}

/* Whether a longer search might put another generator first. */
static bool is_undecided(const struct codec_known_ranking *ranking)
{
    const struct codec_known *winner = &ranking->known[0];
    for (const struct codec_known *other = winner + 1; other < winner + ranking->count; other++)
        if (!other->distance_exact ||
            (other->score.distance == winner->score.distance && !other->counted))
            return true;
    return false;
}

void print_known(const struct codec_known_ranking *ranking)
{
    const struct codec_known *winner = &ranking->known[0];
    printf("# Nothing is proved about the best of width %u: only %zu known generator%s ranked.\n",
           winner->generator.width, ranking->count, ranking->count == 1 ? " was" : "s were");
    if (is_undecided(ranking))
        puts("# Some figures would take more than --seconds, so another of these may be better.");
    print_notations(winner->generator);

    bool any_from_koopman = false;
    print_heading("The known generators, best first:", "poly and source");
    for (size_t i = 0; i < ranking->count; i++) {
        print_known_row(&ranking->known[i]);
        any_from_koopman |= ranking->known[i].from_koopman;
    }
    if (any_from_koopman)
        puts("# Koopman: from the Hamming-distance tables of Philip Koopman (CC BY 4.0).");
}
