#include "check.h"

#include <codec/catalogue.h>
#include <codec/steer.h>

enum { MAX_SIZE = 240 };

static codec_u128 value_of(const struct codec_check *prepared, const uint8_t *message, size_t size)
{
    struct codec_check_state state = codec_check_start(prepared);
    codec_u128 value;
    codec_check_update(prepared, &state, message, size);
    CHECK(codec_check_value(prepared, &state, &value));
    return value;
}

/* Whatever value some bytes give, bytes are found that give it. */
static void steer_to_a_possible_value(const struct codec_check_model *model, size_t count)
{
    static struct codec_check prepared;
    require(codec_check_init(&prepared, model));
    uint8_t message[MAX_SIZE];
    const size_t size = 24 * (1 + random_below(MAX_SIZE / 24));
    const size_t at = random_below(size - count + 1);
    codec_random_fill(&test_random, message, size);
    const codec_u128 target = value_of(&prepared, message, size);
    memset(message + at, 0, count);
    CHECK(codec_steer(&prepared, size, value_of(&prepared, message, size), target, at, message + at,
                      count));
    CHECK(codec_u128_equal(value_of(&prepared, message, size), target));
}

static void any_crc_is_steered(void)
{
    for (unsigned round = 0; round < 3 * CODEC_MAX_WIDTH; round++) {
        const unsigned width = 1 + round % CODEC_MAX_WIDTH;
        const struct codec_check_model model = {.crc = {width, random_bits(width),
                                                        random_bits(width), random_below(2) == 0,
                                                        random_below(2) == 0, random_bits(width)},
                                                .swap = (unsigned)random_below(5)};
        describe_case("round %u", round);
        steer_to_a_possible_value(&model, (width + 7) / 8);
    }
}

static void sums_of_whole_words_are_steered(void)
{
    for (unsigned round = 0; round < 600; round++) {
        const unsigned width = 8 * (1 + (unsigned)random_below(4));
        const enum codec_sum_kind kind = (enum codec_sum_kind)(round % 3);
        const struct codec_check_model model = {
            .is_sum = true,
            .sum = {.kind = kind,
                    .width = width,
                    .word = width,
                    .little = width > 8 && random_below(2) == 0,
                    .negated = kind == CODEC_SUM_ADD && random_below(2) == 0,
                    .init = (uint32_t)random_bits(width).low,
                    .refin = random_below(2) == 0,
                    .refout = random_below(2) == 0,
                    .xorout = (uint32_t)random_bits(width).low},
            .swap = random_below(2) == 0 ? width / 8 : 0};
        describe_case("round %u", round);
        steer_to_a_possible_value(&model, width / 8);
    }
}

static bool steers(struct codec_check_model model, uint64_t target, uint64_t at, size_t count)
{
    static const uint8_t message[8] = {1};
    static struct codec_check prepared;
    uint8_t bytes[8];
    require(codec_check_init(&prepared, &model));
    return codec_steer(&prepared, sizeof message, value_of(&prepared, message, sizeof message),
                       codec_u128_of(target, 0), at, bytes, count);
}

static void the_impossible_is_refused(void)
{
    const struct codec_check_model crc = {.crc = codec_catalogue_find("CRC-32")->model};
    CHECK(steers(crc, 0, 4, 4));
    CHECK(!steers(crc, 0, 4, 1));
    CHECK(!steers(crc, 0, 5, 4));
    CHECK(!steers(crc, UINT64_C(1) << 32, 4, 4));

    struct codec_check_model sum = {.is_sum = true, .sum = codec_sum_find("INTERNET")->model};
    CHECK(steers(sum, 0, 4, 2));
    CHECK(!steers(sum, 0xffff, 4, 2));
    sum.sum = codec_sum_find("ADLER-32")->model;
    CHECK(!steers(sum, 0, 4, 4));
}

int main(void)
{
    RUN(any_crc_is_steered);
    RUN(sums_of_whole_words_are_steered);
    RUN(the_impossible_is_refused);
    return 0;
}
