#include "check.h"

#include <codec/catalogue.h>

enum { MAX_SIZE = 3000 };

/* A register with one bit in each bool, which shares no code with the library. */
static codec_u128 plain_crc(const struct codec_crc_model *model, const uint8_t *data, size_t bits,
                            bool reflect)
{
    const unsigned width = model->width;
    bool cells[CODEC_MAX_WIDTH] = {false};
    bool taps[CODEC_MAX_WIDTH] = {false};
    for (unsigned i = 0; i < width; i++) {
        cells[i] = (i < 64 ? model->init.low >> i : model->init.high >> (i - 64)) & 1;
        taps[i] = (i < 64 ? model->poly.low >> i : model->poly.high >> (i - 64)) & 1;
    }
    for (size_t n = 0; n < bits; n++) {
        const bool feedback =
            cells[width - 1] != (data[n / 8] >> (reflect ? n % 8 : 7 - n % 8) & 1);
        for (unsigned i = width - 1; i > 0; i--)
            cells[i] = cells[i - 1] != (feedback & taps[i]);
        cells[0] = feedback & taps[0];
    }
    codec_u128 value = model->xorout;
    for (unsigned i = 0; i < width; i++)
        *(i < 64 ? &value.low : &value.high) ^= (uint64_t)cells[model->refout ? width - 1 - i : i]
                                                << i % 64;
    return value;
}

static codec_u128 from_hex(const char *text)
{
    const size_t low_digits = smaller(strlen(text) - 2, 16);
    char high[40];
    snprintf(high, sizeof high, "%.*s", (int)(strlen(text) - low_digits), text);
    return codec_u128_of(strtoull(text + strlen(high), NULL, 16), strtoull(high, NULL, 16));
}

static struct codec_crc_model random_model(unsigned width)
{
    struct codec_crc_model model = {.width = width};
    model.poly = random_bits(width);
    model.init = random_bits(width);
    model.xorout = random_bits(width);
    model.refin = random_below(2);
    model.refout = random_below(2);
    return model;
}

static void catalogue_gives_its_checks_and_residues(void)
{
    FILE *table = NULL;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "catalogue.tsv", fields) > 0; rows++) {
        describe_case("%s", fields[0]);
        const struct codec_catalogue_entry *entry = codec_catalogue_find(fields[0]);
        struct codec_crc crc;
        if (entry == NULL || codec_crc_init(&crc, &entry->model) != CODEC_OK)
            break;
        CHECK(codec_catalogue_identify(&entry->model) == entry);
        CHECK(codec_u128_equal(codec_crc_check_value(&crc), from_hex(fields[1])));
        CHECK(codec_u128_equal(codec_crc_residue(&entry->model), from_hex(fields[2])));
        for (char *alias = strtok(fields[3], ","); alias != NULL && strcmp(alias, "-") != 0;
             alias = strtok(NULL, ","))
            CHECK(codec_catalogue_find(alias) == entry);

        /* Nine bytes never reach the loops. So go through them, from a register that zeros leave at
         * zero, to the state that the check value starts from. */
        struct codec_crc_model zero_init = entry->model;
        zero_init.init = codec_u128_of(0, 0);
        struct codec_crc from_zero;
        require(codec_crc_init(&from_zero, &zero_init));
        uint8_t padded[1024] = {0};
        for (uint8_t i = 0; i < 9; i++)
            padded[sizeof padded - 9 + i] = (uint8_t)('1' + i);
        const codec_u128 of_text =
            codec_crc_update(&from_zero, from_zero.empty, padded, sizeof padded);
        CHECK(codec_u128_equal(codec_crc_combine(&from_zero, crc.empty, of_text, 9),
                               from_hex(fields[1])));
    }
    CHECK(rows == 113 && rows == codec_catalogue_size);
}

static void check_model(const struct codec_crc_model *model, size_t size)
{
    uint8_t data[MAX_SIZE];
    struct codec_crc crc;
    describe_case("width %u, refin %d, refout %d, %zu bytes", model->width, model->refin,
                  model->refout, size);
    require(codec_crc_init(&crc, model));
    codec_random_fill(&test_random, data, size);
    const codec_u128 expected = plain_crc(model, data, 8 * size, model->refin);

    CHECK(codec_u128_equal(codec_crc_update(&crc, crc.empty, data, size), expected));
    for (int round = 0; round < 4; round++) {
        const size_t split = random_below(size + 1);
        const codec_u128 first = codec_crc_update(&crc, crc.empty, data, split);
        const codec_u128 second = codec_crc_update(&crc, crc.empty, data + split, size - split);
        CHECK(
            codec_u128_equal(codec_crc_update(&crc, first, data + split, size - split), expected));
        CHECK(codec_u128_equal(codec_crc_combine(&crc, first, second, size - split), expected));
    }
}

static void random_models_agree_with_the_definition(void)
{
    for (unsigned width = 1; width <= CODEC_MAX_WIDTH; width++) {
        for (int round = 0; round < (width <= 64 ? 6 : 2); round++) {
            const struct codec_crc_model model = random_model(width);
            check_model(&model, random_below(round == 0 && width <= 64 ? MAX_SIZE : 200));
        }
    }
}

/* Its instruction fits only one of the four pairs of bit orders. */
static void crc32c_generator_agrees_with_the_definition(void)
{
    for (unsigned round = 0; round < 32; round++) {
        struct codec_crc_model model = random_model(32);
        model.poly = codec_catalogue_find("CRC-32C")->model.poly;
        model.refin = round & 1;
        model.refout = round & 2;
        check_model(&model, random_below(round < 8 ? MAX_SIZE : 200));
    }
}

static void no_data_may_be_null(void)
{
    for (unsigned width = 1; width <= CODEC_MAX_WIDTH; width++) {
        const struct codec_crc_model model =
            width == 32 ? codec_catalogue_find("CRC-32C")->model : random_model(width);
        const codec_u128 value = random_bits(width);
        struct codec_crc crc;
        require(codec_crc_init(&crc, &model));
        CHECK(codec_u128_equal(codec_crc_update(&crc, value, NULL, 0), value));
        CHECK(codec_u128_equal(codec_crc_update_bits(&crc, value, NULL, 0, 0), value));
    }
}

static void bits_agree_with_the_definition(void)
{
    for (unsigned width = 1; width <= CODEC_MAX_WIDTH; width++) {
        const struct codec_crc_model model = random_model(width);
        struct codec_crc crc;
        uint8_t data[40];
        require(codec_crc_init(&crc, &model));
        codec_random_fill(&test_random, data, sizeof data);
        const size_t count = random_below(8 * sizeof data);
        const size_t split = random_below(count + 1);
        const codec_u128 first = codec_crc_update_bits(&crc, crc.empty, data, 0, split);
        CHECK(codec_u128_equal(codec_crc_update_bits(&crc, first, data, split, count - split),
                               plain_crc(&model, data, count, false)));
    }
}

static void residue_is_what_a_codeword_leaves(void)
{
    enum { MESSAGE_BITS = 24 };
    for (unsigned i = 0; i < 4 * CODEC_MAX_WIDTH; i++) {
        const unsigned width = i / 4 + 1;
        struct codec_crc_model model = random_model(width);
        model.refin = i & 1;
        model.refout = i & 2;
        describe_case("width %u, refin %d, refout %d", width, model.refin, model.refout);

        uint8_t sent[(MESSAGE_BITS + CODEC_MAX_WIDTH) / 8] = {0};
        codec_random_fill(&test_random, sent, MESSAGE_BITS / 8);
        const codec_u128 value = plain_crc(&model, sent, MESSAGE_BITS, false);
        for (unsigned bit = 0; bit < width; bit++)
            if (codec_u128_bit(value, model.refout ? bit : width - 1 - bit))
                codec_flip_bit(sent, MESSAGE_BITS + bit);

        struct codec_crc_model receiver = model;
        receiver.refout = model.refin;
        receiver.xorout = codec_u128_of(0, 0);
        CHECK(codec_u128_equal(codec_crc_residue(&model),
                               plain_crc(&receiver, sent, MESSAGE_BITS + width, false)));
    }

    /* As CRC RevEng prints it. */
    const struct codec_crc_model crossed = {16, {0x1021, 0}, {0xffff, 0}, false, true, {0xffff, 0}};
    CHECK(codec_crc_residue(&crossed).low == 0x1d0f);
}

static void nondirect_init_leads_to_init(void)
{
    for (unsigned width = 1; width <= CODEC_MAX_WIDTH; width++) {
        struct codec_crc_model model = random_model(width);
        const struct codec_generator generator = codec_crc_generator(&model);
        model.init = codec_generator_multiply(generator, model.init,
                                              codec_generator_power(generator, width));
        codec_u128 init;
        CHECK(codec_crc_nondirect_init(&model, &init));
        for (unsigned i = 0; i < width; i++)
            init = codec_generator_step(generator, init, false);
        CHECK(codec_u128_equal(init, model.init));
        model.init.low |= 1;
        CHECK(codec_crc_nondirect_init(&model, &init) == (model.poly.low & 1));
    }
}

static void refuses_bad_models(void)
{
    struct codec_crc crc;
    CHECK(codec_crc_init(&crc, &(struct codec_crc_model){.width = 0}) == CODEC_BAD_WIDTH);
    CHECK(codec_crc_init(&crc, &(struct codec_crc_model){.width = 129}) == CODEC_BAD_WIDTH);
    CHECK(codec_crc_init(&crc, &(struct codec_crc_model){.width = 64, .init = {.high = 1}}) ==
          CODEC_BAD_PARAMETER);
    for (enum codec_status status = CODEC_NO_MEMORY; status <= CODEC_OUT_OF_REACH; status++)
        CHECK(strcmp(codec_status_message(status), codec_status_message(status - 1)) != 0);
}

int main(void)
{
    RUN_ON_EVERY_PATH(catalogue_gives_its_checks_and_residues);
    RUN_ON_EVERY_PATH(random_models_agree_with_the_definition);
    RUN_ON_EVERY_PATH(crc32c_generator_agrees_with_the_definition);
    RUN_ON_EVERY_PATH(no_data_may_be_null);
    RUN(bits_agree_with_the_definition);
    RUN(residue_is_what_a_codeword_leaves);
    RUN(nondirect_init_leads_to_init);
    RUN(refuses_bad_models);
    return 0;
}
