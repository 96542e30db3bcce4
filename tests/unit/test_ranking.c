#include "check.h"

#include <codec/catalogue.h>
#include <codec/ranking.h>

#include <math.h>

static const struct codec_limits ample = {.seconds = 1e6, .bytes = 64 << 20};

static struct codec_ranking rank_all(unsigned width, uint64_t data_bits, unsigned least_distance)
{
    struct codec_ranking ranking = {
        .width = width, .data_bits = data_bits, .least_distance = least_distance};
    require(codec_ranking_search(&ranking, 0, 1));
    return ranking;
}

/* The plain definition: bit by bit, how many patterns of each weight have each remainder. */
static struct codec_score plain_score(struct codec_generator generator, uint64_t data_bits)
{
    enum { WEIGHTS = 11, REMAINDERS = 1 << 9 };
    static uint64_t ways[WEIGHTS][REMAINDERS];
    memset(ways, 0, sizeof ways);
    ways[0][0] = 1;
    codec_u128 power = {1, 0};
    for (uint64_t bit = 0; bit < data_bits + generator.width; bit++) {
        for (unsigned weight = generator.width + 1; weight > 0; weight--)
            for (size_t remainder = 0; remainder >> generator.width == 0; remainder++)
                ways[weight][remainder] += ways[weight - 1][remainder ^ power.low];
        power = codec_generator_step(generator, power, false);
    }
    unsigned distance = 1;
    while (ways[distance][0] == 0)
        distance++;
    return (struct codec_score){distance, {ways[distance][0], 0}};
}

static bool is_better(struct codec_score a, struct codec_score b)
{
    return a.distance > b.distance || (a.distance == b.distance && a.missed.low < b.missed.low);
}

static void check_places(const struct codec_ranking *ranking, const struct codec_score *scores)
{
    const size_t generators = (size_t)1 << (ranking->width - 1);
    size_t placed = 0;
    for (size_t at = 0; at < ranking->count; at++) {
        const struct codec_place *place = &ranking->places[at];
        size_t better = 0;
        size_t ties = 0;
        for (size_t i = 0; i < generators; i++) {
            better += is_better(scores[i], place->score);
            if (is_better(scores[i], place->score) || is_better(place->score, scores[i]))
                continue;
            CHECK(ties >= CODEC_LISTED_TIES || place->polys[ties] == 2 * i + 1);
            ties++;
        }
        CHECK(better == placed && ties == place->ties && ties > 0);
        placed += ties;
    }
    CHECK(ranking->count == CODEC_PLACES || placed == generators);
}

static void rankings_match_a_plain_search(void)
{
    static const uint64_t lengths[] = {1, 2, 5, 11, 12, 13, 14, 21, 26, 27, 57, 64, 120, 248, 300};
    for (unsigned width = 1; width <= 9; width++) {
        for (size_t i = 0; i < COUNT_OF(lengths) && (width < 9 || lengths[i] < 64); i++) {
            struct codec_score scores[256];
            describe_case("width %u, length %u", width, (unsigned)lengths[i]);
            for (uint64_t poly = 1; poly >> width == 0; poly += 2)
                scores[poly / 2] =
                    plain_score((struct codec_generator){width, {poly, 0}}, lengths[i]);
            const struct codec_ranking whole = rank_all(width, lengths[i], 0);
            check_places(&whole, scores);

            struct codec_ranking halves[2] = {{.width = width, .data_bits = lengths[i]}};
            halves[1] = halves[0];
            for (unsigned part = 5; part-- > 0;)
                require(codec_ranking_search(&halves[part % 2], part, 5));
            codec_ranking_merge(&halves[0], &halves[1]);
            check_places(&halves[0], scores);
        }
    }
}

/* Philip Koopman's figures (CC BY 4.0): the longest dataword at which a width has a distance. */
static bool is_known(unsigned width, uint64_t data_bits, uint64_t poly)
{
    static const struct codec_limits brief = {.seconds = 1e-9, .bytes = 1 << 20};
    struct codec_known_ranking ranking;
    require(codec_rank_known(width, data_bits, &brief, &ranking));
    for (size_t i = 0; i < ranking.count; i++)
        if (ranking.known[i].from_koopman && ranking.known[i].generator.poly.low == poly)
            return true;
    return false;
}

static void distances_end_where_koopman_says(void)
{
    FILE *table = NULL;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "koopman-best.tsv", fields) > 0; rows++) {
        const unsigned width = (unsigned)strtoul(fields[0], NULL, 10);
        const unsigned distance = (unsigned)strtoul(fields[1], NULL, 10);
        const uint64_t data_bits = strtoull(fields[2], NULL, 10);
        describe_case("width %u, distance %u", width, distance);
        if (width <= 13) {
            CHECK(rank_all(width, data_bits, distance).count > 0);
            CHECK(rank_all(width, data_bits + 1, distance).count == 0);
        } else if (width > CODEC_MAX_SEARCHED_WIDTH) {
            CHECK(codec_published_distance(width, data_bits) >= distance);
            CHECK(codec_published_distance(width, data_bits + 1) < distance);
            CHECK(is_known(width, data_bits, strtoull(fields[4], NULL, 16)));
        }
    }
    CHECK(rows > 0 && codec_published_distance(33, 64) == 0);
}

static void check_against_the_profile(unsigned width, uint64_t data_bits)
{
    static struct codec_profile profile;
    static const struct codec_limits brief = {.seconds = 1e-9, .bytes = 64 << 20};
    struct codec_known_ranking ranking;
    require(codec_rank_known(width, data_bits, &ample, &ranking));
    CHECK(ranking.count > 0);
    for (size_t i = 0; i < ranking.count; i++) {
        const struct codec_known *known = &ranking.known[i];
        const unsigned distance = known->score.distance;
        struct codec_weights weights;
        describe_case("width %u, length %u, place %zu", width, (unsigned)data_bits, i);
        require(codec_profile(known->generator, &brief, &profile));
        codec_count_weights(&profile, data_bits, distance, &ample, &weights);
        CHECK(known->distance_exact && known->counted && weights.distance == distance);
        CHECK(codec_u128_equal(weights.counts[distance], known->score.missed));
        CHECK(known->from_koopman ? width > 16
                                  : codec_catalogue_with_poly(known->generator) != NULL);
        CHECK(i == 0 || !is_better(known->score, known[-1].score));
    }
}

static void known_generators_score_as_analyze_counts(void)
{
    check_against_the_profile(16, 100);
    check_against_the_profile(15, 3000);
    check_against_the_profile(17, 8);
    check_against_the_profile(17, 23);
    check_against_the_profile(21, 107);
}

static void what_is_unfinished_says_so(void)
{
    const struct codec_limits none = {.seconds = 0, .bytes = 1 << 20};
    struct codec_known_ranking ranking;
    require(codec_rank_known(32, 30000, &none, &ranking));
    const struct codec_known *first = &ranking.known[0];
    CHECK(first->generator.poly.low == 0x32c00699 && first->score.distance == 6);
    CHECK(!first->counted && codec_u128_is_zero(first->score.missed));
    require(codec_rank_known(64, 30000, &none, &ranking));
    CHECK(!first->distance_exact && !first->counted);
}

static void every_width_has_room_for_its_known_generators(void)
{
    struct codec_known_ranking ranking;
    for (unsigned width = 1; width <= CODEC_MAX_WIDTH; width++) {
        describe_case("width %u", width);
        require(codec_rank_known(width, 1, &ample, &ranking));
        CHECK(ranking.count < CODEC_MAX_KNOWN);
        CHECK((ranking.count > 0) == ((width >= 3 && width <= 32 && width != 9) || width == 40 ||
                                      width == 64 || width == 82));
    }
}

static void the_longest_datawords_are_counted(void)
{
    /* Under x + 1, every pair of the 2^60 + 1 bits is missed: 2^119 + 2^59 of them. */
    const struct codec_score score = rank_all(1, CODEC_MAX_DATA_BITS, 0).places[0].score;
    CHECK(score.distance == 2);
    CHECK(codec_u128_equal(score.missed, codec_u128_of(UINT64_C(1) << 59, UINT64_C(1) << 55)));
}

static void bad_arguments_are_refused(void)
{
    static const struct {
        unsigned width;
        enum codec_status status;
        uint64_t data_bits;
    } cases[] = {{0, CODEC_BAD_WIDTH, 8},
                 {129, CODEC_BAD_WIDTH, 8},
                 {8, CODEC_BAD_ARGUMENT, 0},
                 {8, CODEC_BAD_ARGUMENT, CODEC_MAX_DATA_BITS + 1}};
    struct codec_known_ranking known;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct codec_ranking ranking = {.width = cases[i].width, .data_bits = cases[i].data_bits};
        CHECK(codec_ranking_search(&ranking, 0, 1) == cases[i].status);
        CHECK(codec_rank_known(cases[i].width, cases[i].data_bits, &ample, &known) ==
              cases[i].status);
    }
    CHECK(codec_ranking_search(&(struct codec_ranking){.width = 17, .data_bits = 8}, 0, 1) ==
          CODEC_BAD_WIDTH);
    CHECK(codec_ranking_search(&(struct codec_ranking){.width = 8, .data_bits = 8}, 1, 1) ==
          CODEC_BAD_ARGUMENT);
    CHECK(codec_rank_known(24, 8, &(struct codec_limits){.seconds = NAN}, &known) ==
          CODEC_BAD_ARGUMENT);
}

int main(void)
{
    RUN(rankings_match_a_plain_search);
    RUN(distances_end_where_koopman_says);
    RUN(known_generators_score_as_analyze_counts);
    RUN(what_is_unfinished_says_so);
    RUN(every_width_has_room_for_its_known_generators);
    RUN(the_longest_datawords_are_counted);
    RUN(bad_arguments_are_refused);
}
