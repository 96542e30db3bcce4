#include "check.h"

#include <codec/bits.h>
#include <codec/channel.h>
#include <codec/course.h>
#include <codec/cpu.h>

#include <math.h>

/* The course's draws, written as the manual defines them. Draw k is r[k + 344] >> 1. */
static uint32_t *plain_sequence(uint32_t seed, size_t draws)
{
    uint32_t *r = allocate((draws + 344) * sizeof *r);
    r[0] = seed == 0 ? 1 : seed;
    for (size_t i = 1; i < 31; i++) {
        const int64_t next = 16807 * (int64_t)(int32_t)r[i - 1] % 2147483647;
        r[i] = (uint32_t)(next < 0 ? next + 2147483647 : next);
    }
    for (size_t i = 31; i < draws + 344; i++)
        r[i] = i < 34 ? r[i - 31] : r[i - 31] + r[i - 3];
    return r;
}

static void course_channel_agrees_with_the_definition(void)
{
    enum { SIZE = 600000 };
    static const double ratios[] = {0.05, 0.5, 0.93, 1, 0, 1e-5};
    uint8_t *sent = allocate(SIZE);
    uint8_t *received = allocate(SIZE);
    codec_random_fill(&test_random, sent, SIZE);

    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        const uint32_t seed = i == 0 ? 1001 : (uint32_t)random_word();
        uint32_t *r = plain_sequence(seed, 8 * SIZE);
        CHECK(i > 0 || (r[344] >> 1 == 469353932 && r[346] >> 1 == 916013951));
        struct codec_course course;
        require(codec_course_init(&course, ratios[i], seed));
        memcpy(received, sent, SIZE);
        for (size_t done = 0, piece = random_below(70); done < SIZE;) {
            codec_course_apply(&course, received + done, piece);
            done += piece;
            piece = smaller(SIZE - done, random_below(SIZE >> random_below(8)));
        }
        size_t wrong = 0;
        for (size_t k = 0; k < 8 * SIZE; k++)
            wrong += (codec_bit(sent, k) != codec_bit(received, k)) !=
                     ((double)((r[k + 344] >> 1) / 2147483647.0) < ratios[i]);
        CHECK(wrong == 0);
        free(r);
    }
    free(sent);
    free(received);
}

static void course_threshold_is_exact(void)
{
    const double first_draw = 469353932 / 2147483647.0;
    for (int above = 0; above < 2; above++) {
        struct codec_course course;
        uint8_t byte = 0;
        require(codec_course_init(&course, above ? nextafter(first_draw, 1) : first_draw, 1001));
        codec_course_apply(&course, &byte, 1);
        CHECK(codec_bit(&byte, 0) == above);
    }
}

static struct codec_channel start(double ratio, double burst)
{
    struct codec_channel channel;
    describe_case("ratio %g, burst %g", ratio, burst);
    require(codec_channel_init(&channel, (struct codec_noise){ratio, burst},
                               codec_random_start(random_word(), 0)));
    return channel;
}

static uint64_t next_gap(struct codec_channel *channel)
{
    const uint64_t before = channel->next_flip;
    codec_channel_advance(channel);
    return channel->next_flip - before - 1;
}

static void independent_gaps_are_geometric(void)
{
    enum { GAPS = 200000 };
    static const double ratios[] = {1e-12, 1e-4, 0.01, 0.24, 0.26, 0.5, 0.99, 1};
    static const double means[] = {0.01, 0.5, 1, 2, 7};
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        for (size_t j = 0; j < COUNT_OF(means); j++) {
            struct codec_channel channel = start(ratios[i], 0);
            const double length = ceil(means[j] / ratios[i]);
            uint64_t longer = 0;
            for (size_t n = 0; n < GAPS; n++)
                longer += (double)next_gap(&channel) >= length;
            CHECK(plausible(longer, GAPS, exp(length * log1p(-ratios[i]))));
        }
    }
    CHECK(start(0, 0).next_flip >= CODEC_CHANNEL_MAX_BITS);
    CHECK(start(1e-300, 0).next_flip >= CODEC_CHANNEL_MAX_BITS);
}

static void estimated_gaps_are_the_exact_ones(void)
{
    enum { BATCHES = 2000 };
    static const struct codec_noise cases[] = {{0.004, 0}, {0.05, 0}, {0.5, 0},
                                               {0.999, 0}, {0.05, 8}, {0.5, 1},
                                               {0.9, 900}, {1e-9, 0}, {5e-4, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct codec_channel fast = start(cases[i].ratio, cases[i].burst);
        struct codec_channel plain = fast;
        size_t wrong = 0;
        for (size_t batch = 0; batch < BATCHES; batch++) {
            codec_cpu_limit(0);
            codec_channel_refill(&plain);
            codec_cpu_limit(512);
            codec_channel_refill(&fast);
            wrong += memcmp(fast.gaps, plain.gaps, sizeof fast.gaps) != 0;
        }
        CHECK(wrong == 0);
    }
}

static void bursts_have_the_ratio_and_length_asked(void)
{
    enum { BURSTS = 100000, STARTS = 20000 };
    static const struct codec_noise cases[] = {
        {1e-4, 8}, {0.01, 1}, {0.1, 2.5}, {0.5, 1}, {0.8, 20}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct codec_channel channel = start(cases[i].ratio, cases[i].burst);
        size_t count = 0;
        for (size_t bursts = 0; bursts < BURSTS; count++)
            bursts += next_gap(&channel) > 0;
        const double flips = (double)count;
        CHECK(fabs(flips / BURSTS / cases[i].burst - 1) < 0.02);
        CHECK(fabs(flips / (double)channel.next_flip / cases[i].ratio - 1) < 0.025);

        uint64_t first_bits = 0;
        for (size_t n = 0; n < STARTS; n++)
            first_bits += start(cases[i].ratio, cases[i].burst).next_flip == 0;
        CHECK(plausible(first_bits, STARTS, cases[i].ratio));
    }
}

static void any_split_gives_the_same_flips(void)
{
    enum { BITS = 8000 };
    uint8_t whole[BITS / 8] = {0};
    uint8_t split[BITS / 8] = {0};
    struct codec_channel first = start(0.1, 3);
    struct codec_channel second = first;
    size_t flips = codec_channel_apply(&first, whole, 0, BITS);
    CHECK(flips > 0);
    for (size_t at = 0, count; at < BITS; at += count) {
        count = smaller(BITS - at, random_below(50));
        flips -= codec_channel_apply(&second, split, at, count);
    }
    CHECK(flips == 0 && memcmp(whole, split, sizeof whole) == 0);
}

/* codec_channel_advance on the portable path is the definition. The pieces hold from no flip to
 * several rounds of the vector kernel, and start at any bit. */
static void long_spans_get_the_flips_of_the_definition(void)
{
    enum { FLIPS = 150000, MOST_BITS = 1 << 26 };
    static const struct codec_noise cases[] = {
        {0.05, 0}, {0.05, 8},   {0.5, 0},     {0.999, 0},   {1, 0},     {5e-4, 0}, {0.5, 1},
        {0.05, 1}, {0.05, 300}, {0.05, 5900}, {0.05, 7000}, {0.9, 900}, {0, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const size_t bits = (size_t)fmin(MOST_BITS, FLIPS / fmax(cases[i].ratio, 1e-9)) / 8 * 8;
        uint8_t *expected = allocate(bits / 8);
        uint8_t *received = allocate(bits / 8);
        memset(expected, 0x5c, bits / 8);
        memcpy(received, expected, bits / 8);
        struct codec_channel plain = start(cases[i].ratio, cases[i].burst);
        struct codec_channel fast = plain;

        size_t flips = 0;
        codec_cpu_limit(0);
        for (; plain.next_flip < bits; codec_channel_advance(&plain), flips++)
            codec_flip_bit(expected, (size_t)plain.next_flip);
        codec_cpu_limit(512);
        for (size_t at = 0, count; at < bits; at += count) {
            count = smaller(bits - at, random_below(bits >> random_below(5)));
            flips -= codec_channel_apply(&fast, received, at, count);
        }
        CHECK(flips == 0 && fast.next_flip == plain.next_flip);
        CHECK(memcmp(expected, received, bits / 8) == 0);
        free(expected);
        free(received);
    }
}

/* The kernel makes 8192 flips at a time. Here the span ends just before, at and after the last. */
static void no_flip_passes_the_end_of_a_span(void)
{
    enum { ROUND = 8192, SIZE = 4 * ROUND };
    static uint8_t expected[SIZE];
    static uint8_t received[SIZE];
    for (size_t trial = 0; trial < 120; trial++) {
        struct codec_channel plain = start(0.05, 0);
        struct codec_channel fast = plain;
        memset(expected, 0, SIZE);
        memset(received, 0, SIZE);
        const size_t flips = ROUND - 1 + trial % 3;
        for (size_t i = 0; i < flips; i++, codec_channel_advance(&plain))
            codec_flip_bit(expected, (size_t)plain.next_flip);
        CHECK(codec_channel_apply(&fast, received, 0, (size_t)plain.next_flip) == flips);
        CHECK(fast.next_flip == plain.next_flip && memcmp(expected, received, SIZE) == 0);
    }
}

static void refuses_impossible_noise(void)
{
    struct codec_course course;
    CHECK(codec_course_init(&course, 1.1, 0) == CODEC_BAD_RATIO);
    CHECK(codec_noise_check((struct codec_noise){NAN, 0}) == CODEC_BAD_RATIO);
    CHECK(codec_noise_check((struct codec_noise){0.1, 0.5}) == CODEC_BAD_BURST);
    CHECK(codec_noise_check((struct codec_noise){0.51, 1}) == CODEC_BAD_BURST);
}

int main(void)
{
    RUN_ON_EVERY_PATH(course_channel_agrees_with_the_definition);
    RUN(course_threshold_is_exact);
    RUN(independent_gaps_are_geometric);
    RUN(estimated_gaps_are_the_exact_ones);
    RUN(bursts_have_the_ratio_and_length_asked);
    RUN(any_split_gives_the_same_flips);
    RUN(long_spans_get_the_flips_of_the_definition);
    RUN(no_flip_passes_the_end_of_a_span);
    RUN(refuses_impossible_noise);
    return 0;
}
