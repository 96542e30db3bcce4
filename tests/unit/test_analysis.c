#include "check.h"

#include <codec/analysis.h>
#include <codec/experiment.h>

#include <math.h>

/* No test depends on the clock: the time is either ample or none. */
static const struct codec_limits ample = {.seconds = 1e6, .bytes = 900 << 20};
static struct codec_profile profile;

static struct codec_generator generator_of(char *const *fields)
{
    return (struct codec_generator){(unsigned)strtoul(fields[1], NULL, 10),
                                    {strtoull(fields[2], NULL, 16), 0}};
}

/* A witness is a codeword, is light enough to break its step, and needs just one more bit. */
static void check_witness(unsigned distance)
{
    const struct codec_step *step = &profile.steps[distance];
    const struct codec_pattern *witness = &step->witness;
    codec_u128 remainder = {0};
    for (unsigned i = 0; i < witness->weight; i++) {
        CHECK(i == 0 || witness->powers[i].low < witness->powers[i - 1].low);
        remainder = codec_u128_xor(
            remainder, codec_generator_power(profile.generator, witness->powers[i].low));
    }
    CHECK(step->exact && codec_u128_is_zero(remainder));
    CHECK(witness->weight > 0 && witness->weight < distance);
    CHECK(witness->powers[0].low == step->data_bits.low + profile.generator.width);
}

static void profiles_match_the_published_tables(void)
{
    FILE *table = NULL;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "hd-profiles.tsv", fields) > 0; rows++) {
        require(codec_profile(generator_of(fields), &ample, &profile));
        unsigned distance = 3;
        for (char *next = fields[3]; *next != '\0'; next += *next == ',', distance++) {
            describe_case("%s, distance %u", fields[0], distance);
            CHECK(profile.steps[distance].data_bits.low == strtoull(next, &next, 10));
            check_witness(distance);
        }
        CHECK(profile.max_distance == distance - 1);
    }
    CHECK(rows == 8);
}

/* Philip Koopman's best generator for each width and distance (CC BY 4.0), up to 24 bits. */
static void best_generators_reach_their_published_lengths(void)
{
    FILE *table = NULL;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "koopman-best.tsv", fields) > 0;) {
        const struct codec_generator generator = {(unsigned)strtoul(fields[0], NULL, 10),
                                                  {strtoull(fields[4], NULL, 16), 0}};
        const unsigned distance = (unsigned)strtoul(fields[1], NULL, 10);
        if (generator.width > 24)
            continue;
        rows++;
        describe_case("%s, distance %u", fields[3], distance);
        require(codec_profile(generator, &ample, &profile));
        CHECK(profile.steps[distance].data_bits.low == strtoull(fields[2], NULL, 10));
        check_witness(distance);
    }
    CHECK(rows == 143);
}

/* The table lists each generator's rows together, lowest weight first. */
static void weights_match_an_independent_search(void)
{
    const struct codec_limits limits = {.seconds = 1e6, .bytes = 16 << 20};
    struct codec_weights weights = {0};
    FILE *table = NULL;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "weights.tsv", fields) > 0; rows++) {
        const unsigned long weight = strtoul(fields[4], NULL, 10);
        const uint64_t data_bits = strtoull(fields[3], NULL, 10);
        describe_case("%s, weight %lu", fields[0], weight);
        if (weight == 2) {
            require(codec_profile(generator_of(fields), &limits, &profile));
            codec_count_weights(&profile, data_bits, data_bits > 100 ? 4 : 6, &limits, &weights);
        }
        CHECK(weights.counted >= weight &&
              weights.counts[weight].low == strtoull(fields[5], NULL, 10));
    }
    CHECK(rows == 21);
}

enum { HEAVIEST = 16 };

/* Counts every error pattern by its weight and syndrome, a bit at a time. */
struct census {
    uint64_t patterns[HEAVIEST][1 << 10];
    codec_u128 column;
};

static void add_bit(struct census *census, struct codec_generator generator)
{
    for (size_t weight = HEAVIEST - 1; weight > 0; weight--)
        for (size_t s = 0; s >> generator.width == 0; s++)
            census->patterns[weight][s ^ census->column.low] += census->patterns[weight - 1][s];
    census->column = codec_generator_step(generator, census->column, false);
}

static unsigned distance_of(const struct census *census)
{
    unsigned distance = 1;
    while (census->patterns[distance][0] == 0)
        distance++;
    return distance;
}

static void check_weights(const struct census *census, uint64_t data_bits)
{
    struct codec_weights weights;
    codec_count_weights(&profile, data_bits, 0, &ample, &weights);
    CHECK(weights.distance_exact && weights.distance == distance_of(census));
    CHECK(weights.counted >= 6 && !weights.cut_short);
    for (unsigned weight = 1; weight <= weights.counted; weight++)
        CHECK(weights.counts[weight].low == census->patterns[weight][0]);

    static const double ratios[] = {1e-9, 1e-3, 0.05, 0.5, 0.9};
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        const struct codec_experiment experiment = {CODEC_SCHEME_CRC, profile.generator,
                                                    (size_t)data_bits, .noise = {ratios[i], 0}};
        const struct codec_bounds bounds = codec_undetected_bounds(&profile, &weights, ratios[i]);
        double exact[CODEC_OUTCOMES];
        CHECK(codec_exact(&experiment, exact) == CODEC_OK);
        CHECK(bounds.low <= exact[CODEC_UNDETECTED] * (1 + 1e-9));
        CHECK(bounds.high >= exact[CODEC_UNDETECTED] * (1 - 1e-9));
        CHECK(i > 0 || bounds.high < bounds.low * (1 + 1e-9));
    }
}

static void small_generators_agree_with_brute_force(void)
{
    static struct census census;
    for (unsigned round = 0; round < 40; round++) {
        const unsigned width = round < 10 ? 1 + round : 7 + round % 4;
        const struct codec_generator generator = {width, random_bits(width)};
        describe_case("width %u, poly %x", width, (unsigned)generator.poly.low);
        require(codec_profile(generator, &ample, &profile));
        census = (struct census){.patterns = {{1}}, .column = {1, 0}};
        for (unsigned bit = 0; bit < width; bit++)
            add_bit(&census, generator);

        for (uint64_t length = 1; length <= 60 || distance_of(&census) > 2; length++) {
            add_bit(&census, generator);
            for (unsigned distance = 3; distance <= profile.max_distance; distance++)
                CHECK((distance_of(&census) >= distance) ==
                      (length <= profile.steps[distance].data_bits.low));
            if (length == 5 || length == 60)
                check_weights(&census, length);
        }
        for (unsigned distance = 3; distance <= profile.max_distance; distance++)
            check_witness(distance);
    }
}

static void limits_end_in_true_bounds(void)
{
    static const uint64_t crc32[] = {[3] = 4294967263, 91607, 2974, 268, 171, 91, 57, 34, 21};
    const struct codec_limits limits[] = {{.seconds = 0, .bytes = 900 << 20},
                                          {.seconds = 1e6, .bytes = 100000}};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        require(codec_profile((struct codec_generator){32, {0x04c11db7, 0}}, &limits[i], &profile));
        CHECK(!profile.steps[4].exact);
        for (unsigned distance = 3; distance < COUNT_OF(crc32); distance++) {
            const struct codec_step *step = &profile.steps[distance];
            CHECK(step->exact ? step->data_bits.low == crc32[distance]
                              : step->data_bits.low <= crc32[distance]);
        }
        struct codec_weights weights;
        codec_count_weights(&profile, 12112, 0, &limits[i], &weights);
        CHECK(weights.cut_short && weights.counted < 4 && weights.distance <= 4);
    }
}

int main(void)
{
    RUN(profiles_match_the_published_tables);
    RUN(best_generators_reach_their_published_lengths);
    RUN(weights_match_an_independent_search);
    RUN(small_generators_agree_with_brute_force);
    RUN(limits_end_in_true_bounds);
    return 0;
}
