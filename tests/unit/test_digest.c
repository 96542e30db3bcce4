/* LFSR digests against their definition, and the table of kinds. */
#include "check.h"

#include <codec/check.h>
#include <codec/steer.h>

enum { MAX_SIZE = 40 };

static struct codec_check_model random_digest(void)
{
    const unsigned width = 1 + (unsigned)random_below(CODEC_MAX_DIGEST_WIDTH);
    struct codec_check_model model = {.kind = CODEC_KIND_DIGEST, .digest = {.width = width}};
    model.digest.gen = (uint32_t)random_bits(width).low;
    model.digest.key = (uint32_t)random_bits(width).low;
    model.digest.xorout = (uint32_t)random_bits(width).low;
    model.digest.left = random_below(2);
    model.digest.refin = random_below(2);
    model.digest.backward = random_below(2);
    return model;
}

static uint64_t plain_digest(const struct codec_digest_model *model, const uint8_t *data,
                             size_t size)
{
    uint64_t sum = model->xorout;
    uint64_t key = model->key;
    for (size_t i = 0; i < 8 * size; i++) {
        const size_t byte = model->backward ? size - 1 - i / 8 : i / 8;
        if (codec_bit(data + byte, model->refin ? 7 - i % 8 : i % 8))
            sum ^= key;
        const bool lost = model->left ? 2 * key >> model->width : key % 2;
        key = (model->left ? 2 * key % (1ULL << model->width) : key / 2) ^ (lost ? model->gen : 0);
    }
    return sum;
}

static uint64_t value_of(const struct codec_check *digest, const struct codec_check_state *state)
{
    codec_u128 value;
    CHECK(codec_check_value(digest, state, &value) && value.high == 0);
    return value.low;
}

static void pieces_bits_and_joins_agree_with_the_definition(void)
{
    static struct codec_check digest;
    for (int round = 0; round < 2000; round++) {
        describe_case("round %d", round);
        const struct codec_check_model model = random_digest();
        require(codec_check_init(&digest, &model));
        uint8_t data[MAX_SIZE];
        codec_random_fill(&test_random, data, sizeof data);
        const size_t size = random_below(MAX_SIZE);
        const size_t first = random_below(size + 1);
        const size_t second = first + random_below(size - first + 1);

        struct codec_check_state state = codec_check_start(&digest);
        struct codec_check_state middle = state;
        codec_check_update(&digest, &state, data, first);
        codec_check_update(&digest, &middle, data + first, second - first);
        codec_check_join(&digest, &state, &middle);
        codec_check_join(&digest, &state, &middle);
        codec_check_update(&digest, &state, data + second, size - second);
        uint8_t repeated[2 * MAX_SIZE];
        memcpy(repeated, data, second);
        memcpy(repeated + second, data + first, size - first);
        CHECK(value_of(&digest, &state) ==
              plain_digest(&model.digest, repeated, size + second - first));

        const size_t bits = 8 * size + random_below(8);
        const size_t lead = random_below(bits + 1);
        state = codec_check_start(&digest);
        codec_check_update_bits(&digest, &state, data, 0, lead);
        codec_check_update_bits(&digest, &state, data, lead, bits - lead);
        codec_write_bits(data, bits, 8 - (unsigned)(bits % 8), 0);
        CHECK(value_of(&digest, &state) ==
              plain_digest(&model.digest, data, codec_bytes_for(bits)));
    }
}

static void bad_models_are_refused(void)
{
    static struct codec_check digest;
    static const struct {
        enum codec_status status;
        struct codec_digest_model digest;
    } cases[] = {
        {CODEC_BAD_WIDTH, {.width = 0}},          {CODEC_BAD_WIDTH, {.width = 33}},
        {CODEC_BAD_PARAMETER, {4, .gen = 16}},    {CODEC_BAD_PARAMETER, {4, .key = 16}},
        {CODEC_BAD_PARAMETER, {4, .xorout = 16}}, {CODEC_OK, {4, 15, 15, .xorout = 15}},
    };
    struct codec_check_model model = {.kind = CODEC_KIND_DIGEST};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        model.digest = cases[i].digest;
        CHECK(codec_check_init(&digest, &model) == cases[i].status);
    }
    CHECK(!codec_can_steer(&model));
    model.kind++;
    CHECK(codec_check_init(&digest, &model) == CODEC_BAD_ARGUMENT);
    CHECK(codec_u128_is_zero(codec_check_test_value(&model)));
}

static void either_field_names_a_checksum(void)
{
    const struct codec_sum_model sum = codec_sum_find("SUM-8")->model;
    const struct codec_check_model by_flag = {.is_sum = true, .sum = sum};
    struct codec_check_model by_kind = {.kind = CODEC_KIND_SUM, .sum = sum, .swap = 1};
    CHECK(codec_check_equal(&by_flag, &by_kind));
    CHECK(codec_check_test_value(&by_kind).low == 0xdd);
    CHECK(strcmp(codec_check_noun(&by_flag), "checksum") == 0);
    by_kind.swap = 2;
    CHECK(!codec_check_equal(&by_flag, &by_kind));
    CHECK(!codec_check_equal(&by_flag, &(struct codec_check_model){.sum = sum}));
}

int main(void)
{
    RUN(pieces_bits_and_joins_agree_with_the_definition);
    RUN(bad_models_are_refused);
    RUN(either_field_names_a_checksum);
    return 0;
}
