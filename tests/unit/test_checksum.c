/* Checksums and swapped words, against their definitions. */
#include "check.h"
#include "paste/reader.h"

#include <codec/check.h>

enum { MAX_SIZE = 40000 };

static uint8_t data[MAX_SIZE];

/* Bytes of all ones bring out any overflow. */
static size_t fill_data(void)
{
    const size_t size = random_below(random_below(20) == 0 ? MAX_SIZE : 300);
    const bool ones = random_below(4) == 0;
    for (size_t i = 0; i < size; i++)
        data[i] = ones ? 0xff : (uint8_t)random_word();
    return size;
}

static struct codec_sum_model random_sum_model(void)
{
    struct codec_sum_model model = {.kind = (enum codec_sum_kind)random_below(4)};
    model.width = 1 + (unsigned)random_below(32);
    model.word = random_below(4) == 0 ? 1 + (unsigned)random_below(32) : 1U << random_below(6);
    if (model.kind == CODEC_SUM_FLETCHER) {
        model.width += model.width % 2;
        model.modulus = 2 + (uint32_t)random_below(((size_t)1 << model.width / 2) - 1);
    }
    model.little = model.word > 8 && model.word % 8 == 0 && random_below(2);
    model.negated = model.kind == CODEC_SUM_ADD && random_below(2);
    model.init = random_below(2) ? (uint32_t)random_bits(model.width).low : 0;
    model.refin = random_below(2);
    model.refout = random_below(2);
    model.xorout = (uint32_t)random_bits(model.width).low;
    describe_case("kind %d, width %u, word %u", (int)model.kind, model.width, model.word);
    return model;
}

static uint64_t plain_term(const struct codec_sum_model *model, size_t start, size_t bits)
{
    uint64_t term = 0;
    for (unsigned i = 0; i < model->word && start + i < bits; i++) {
        const unsigned place = model->little ? i / 8 * 8 + 7 - i % 8 : model->word - 1 - i;
        term |= (uint64_t)codec_bit(data, start + i)
                << (model->refin ? model->word - 1 - place : place);
    }
    return term;
}

static uint32_t plain_sum(const struct codec_sum_model *model, size_t bits)
{
    const uint64_t top = (uint64_t)1 << model->width;
    const unsigned half = model->width / 2;
    const bool fletcher = model->kind == CODEC_SUM_FLETCHER;
    uint64_t a = fletcher ? model->init % (1U << half) % model->modulus : model->init;
    uint64_t b = fletcher ? (model->init >> half) % model->modulus : 0;
    for (size_t start = 0; start < bits; start += model->word) {
        const uint64_t term = plain_term(model, start, bits);
        if (fletcher) {
            a = (a + term) % model->modulus;
            b = (b + a) % model->modulus;
        } else if (model->kind == CODEC_SUM_ONES) {
            for (a += term; a >= top;)
                a = (a & (top - 1)) + (a >> model->width);
        } else if (model->kind == CODEC_SUM_XOR) {
            a = (a ^ term) & (top - 1);
        } else {
            a = (model->negated ? a - term : a + term) & (top - 1);
        }
    }
    const uint64_t value = b << half | a;
    return (uint32_t)(model->refout ? codec_reflect(value, model->width) : value) ^ model->xorout;
}

static void named_checksums_give_the_vectors(void)
{
    FILE *table = NULL;
    struct bitstring bytes = {0};
    struct problem problem;
    size_t rows = 0;
    for (char *fields[MAX_FIELDS]; next_row(&table, "checksums.tsv", fields) == 3; rows++) {
        describe_case("%s of %s", fields[0], fields[1]);
        const struct codec_sum_entry *entry = codec_sum_find(fields[0]);
        if (!CHECK(entry != NULL) ||
            !CHECK(parse_pasted(*fields[1] == '-' ? "" : fields[1], IN_HEX, &bytes, &problem)))
            continue;
        struct codec_sum_state state = {0};
        codec_sum_update(&entry->model, &state, bytes.bytes, bytes.length / 8);
        CHECK(codec_sum_value(&entry->model, &state) == strtoul(fields[2], NULL, 16));
        CHECK(codec_sum_identify(&entry->model) == entry);
    }
    CHECK(rows == 54);
    CHECK(codec_sum_find("adler") == codec_sum_find("Adler 32") && !codec_sum_find("CRC-32"));
    bitstring_free(&bytes);
}

static void sums_of_bytes_follow_the_definition(void)
{
    for (int round = 0; round < 1500; round++) {
        const struct codec_sum_model model = random_sum_model();
        const size_t size = fill_data();
        const size_t cut = random_below(size + 1);
        CHECK(codec_sum_check_model(&model) == CODEC_OK);

        struct codec_sum_state first = {0};
        struct codec_sum_state second = {0};
        codec_sum_update(&model, &first, data, cut);
        codec_sum_update(&model, &second, data + cut, size - cut);
        struct codec_sum_state joined = first;
        codec_sum_update(&model, &first, data + cut, size - cut);
        const uint32_t expected = plain_sum(&model, 8 * size);
        CHECK(codec_sum_value(&model, &first) == expected);

        const bool whole_terms = 8 * cut % model.word == 0;
        CHECK(codec_sum_join(&model, &joined, &second) == whole_terms);
        CHECK(codec_sum_value(&model, &joined) ==
              (whole_terms ? expected : plain_sum(&model, 8 * cut)));
    }
}

static void sums_of_bits_follow_the_definition(void)
{
    for (int round = 0; round < 1000; round++) {
        const struct codec_sum_model model = random_sum_model();
        const size_t bits = random_below(smaller(8 * fill_data(), 500) + 1);
        const size_t cut = random_below(bits + 1);
        struct codec_sum_state state = {0};
        codec_sum_update_bits(&model, &state, data, 0, cut);
        codec_sum_update_bits(&model, &state, data, cut, bits - cut);
        CHECK(codec_sum_value(&model, &state) == plain_sum(&model, bits));
    }
}

static void plain_swap(uint8_t *to, const uint8_t *from, size_t size, size_t word)
{
    for (size_t i = 0; i < size; i++)
        to[i] = from[i - i % word + word - 1 - i % word];
}

static void words_are_reversed_within_their_buffers(void)
{
    enum { MOST = 400, UNTOUCHED = 0xa5 };
    for (size_t i = 0; i < MOST; i++)
        data[i] = (uint8_t)random_word();
    for (size_t word = 1; word <= CODEC_MAX_SWAP; word++) {
        for (size_t size = 0; size <= MOST; size += word) {
            describe_case("%zu bytes in words of %zu", size, word);
            uint8_t expected[MOST + 32];
            uint8_t swapped[MOST + 32];
            memset(expected, UNTOUCHED, sizeof expected);
            memset(swapped, UNTOUCHED, sizeof swapped);
            plain_swap(expected + 15, data, size, word);
            codec_swap_words(swapped + 15, against_guard_page(data, size, size / word % 2), size,
                             word);
            CHECK(memcmp(swapped, expected, sizeof swapped) == 0);
        }
    }
}

static codec_u128 value_in_pieces(const struct codec_check *prepared, const uint8_t *bytes,
                                  size_t size)
{
    const size_t stride = codec_check_stride(prepared);
    const size_t cut = random_below(size / stride + 1) * stride;
    const size_t stop = cut + random_below(size - cut + 1);
    struct codec_check_state state = codec_check_start(prepared);
    struct codec_check_state next = codec_check_start(prepared);
    for (size_t done = 0, piece; done < cut; done += piece) {
        piece = random_below(cut - done + 1);
        codec_check_update(prepared, &state, bytes + done, piece);
    }
    codec_check_update(prepared, &next, bytes + cut, stop - cut);
    codec_check_join(prepared, &state, &next);
    codec_u128 value;
    CHECK(codec_check_value(prepared, &state, &value) ==
          (prepared->model.swap <= 1 || stop % prepared->model.swap == 0));
    codec_check_update(prepared, &state, NULL, 0);
    codec_check_update(prepared, &state, bytes + stop, size - stop);
    CHECK(codec_check_value(prepared, &state, &value) && state.size == size);
    return value;
}

static void a_check_is_the_same_in_any_pieces(void)
{
    static struct codec_check prepared;
    static uint8_t swapped[MAX_SIZE];
    for (int round = 0; round < 300; round++) {
        const unsigned width = 1 + (unsigned)random_below(CODEC_MAX_WIDTH);
        const struct codec_check_model model = {
            .is_sum = random_below(2),
            .crc = {width, random_bits(width), .init = random_bits(width), .refin = round % 2},
            .sum = random_sum_model(),
            .swap = (unsigned)random_below(random_below(2) ? 9 : CODEC_MAX_SWAP + 1),
        };
        const size_t word = model.swap > 1 ? model.swap : 1;
        const size_t size = fill_data() / word * word;
        CHECK(codec_check_init(&prepared, &model) == CODEC_OK);
        plain_swap(swapped, data, size, word);
        const codec_u128 value = value_in_pieces(&prepared, swapped, size);
        CHECK(codec_u128_equal(
            value, model.is_sum ? codec_u128_of(plain_sum(&model.sum, 8 * size), 0)
                                : codec_crc_update(&prepared.crc, prepared.crc.empty, data, size)));
    }
}

static void bad_models_are_refused(void)
{
    static const struct {
        struct codec_sum_model model;
        enum codec_status status;
    } cases[] = {
        {{CODEC_SUM_ADD, .width = 0, .word = 8}, CODEC_BAD_WIDTH},
        {{CODEC_SUM_ADD, .width = 33, .word = 8}, CODEC_BAD_WIDTH},
        {{CODEC_SUM_ADD, .width = 8, .word = 0}, CODEC_BAD_WIDTH},
        {{CODEC_SUM_ADD, .width = 8, .word = 33}, CODEC_BAD_WIDTH},
        {{CODEC_SUM_FLETCHER, .width = 15, .word = 8, .modulus = 3}, CODEC_BAD_WIDTH},
        {{CODEC_SUM_FLETCHER, .width = 16, .word = 8, .modulus = 1}, CODEC_BAD_ARGUMENT},
        {{CODEC_SUM_FLETCHER, .width = 16, .word = 8, .modulus = 257}, CODEC_BAD_ARGUMENT},
        {{CODEC_SUM_ADD, .width = 8, .word = 8, .modulus = 255}, CODEC_BAD_ARGUMENT},
        {{CODEC_SUM_ADD, .width = 8, .word = 12, .little = true}, CODEC_BAD_ARGUMENT},
        {{CODEC_SUM_XOR, .width = 8, .word = 8, .negated = true}, CODEC_BAD_ARGUMENT},
        {{CODEC_SUM_XOR, .width = 8, .word = 8, .init = 256}, CODEC_BAD_PARAMETER},
        {{CODEC_SUM_XOR, .width = 8, .word = 8, .xorout = 256}, CODEC_BAD_PARAMETER},
    };
    static struct codec_check prepared;
    struct codec_check_model model = {.is_sum = true};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        describe_case("case %zu", i);
        model.sum = cases[i].model;
        CHECK(codec_check_init(&prepared, &model) == cases[i].status);
    }
    model.sum = codec_sum_catalogue->model;
    CHECK(codec_sum_check_model(NULL) == CODEC_BAD_ARGUMENT);
    CHECK(codec_check_init(NULL, &model) == CODEC_BAD_ARGUMENT);
    CHECK(codec_check_init(&prepared, NULL) == CODEC_BAD_ARGUMENT);
    model.swap = CODEC_MAX_SWAP + 1;
    CHECK(codec_check_init(&prepared, &model) == CODEC_BAD_ARGUMENT);
}

int main(void)
{
    RUN(named_checksums_give_the_vectors);
    RUN(sums_of_bytes_follow_the_definition);
    RUN(sums_of_bits_follow_the_definition);
    RUN_ON_EVERY_PATH(words_are_reversed_within_their_buffers);
    RUN(a_check_is_the_same_in_any_pieces);
    RUN(bad_models_are_refused);
    return 0;
}
