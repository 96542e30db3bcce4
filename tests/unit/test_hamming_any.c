/* Hamming codes of any length: the definition, and what they repair and catch, by exhaustion. */
#include "check.h"

#include <codec/hamming.h>
#include <codec/hamming_any.h>

enum { CONVENTIONS = 12, LONGEST_EXHAUSTED = 72, SIZE = CODEC_HAMMING_MAX_CODE_BITS / 8 + 1 };

struct sample {
    struct codec_hamming code;
    size_t length;
    uint8_t data[SIZE], word[SIZE];
};

static struct sample random_sample(size_t data_bits, unsigned convention)
{
    struct sample sample = {.code = {data_bits, convention / 4, convention & 1, convention & 2}};
    describe_case("k = %zu, convention %u", data_bits, convention);
    sample.length = codec_hamming_code_bits(sample.code);
    for (size_t i = 0; i < data_bits; i++)
        codec_write_bits(sample.data, i, 1, random_word());
    CHECK(codec_hamming_encode_word(sample.code, sample.data, sample.word) == CODEC_OK);
    return sample;
}

/* The bit at a position, worked out without the library. */
static bool bit_at(const struct sample *sample, size_t position)
{
    const size_t count = position - (sample->code.overall != CODEC_OVERALL_FIRST);
    return codec_bit(sample->word, sample->code.from_right ? sample->length - 1 - count : count);
}

static void check_definition(const struct sample *sample)
{
    const struct codec_hamming code = sample->code;
    const size_t last = sample->length - (code.overall != CODEC_OVERALL_NONE);
    size_t taken = 0;
    for (size_t position = 1; position <= last; position++) {
        if (codec_weight(position) > 1) {
            const size_t index = code.from_right ? code.data_bits - 1 - taken : taken;
            CHECK(bit_at(sample, position) == codec_bit(sample->data, index));
            taken++;
            continue;
        }
        size_t ones = 0;
        for (size_t covered = 1; covered <= last; covered++)
            ones += (covered & position) != 0 && bit_at(sample, covered);
        CHECK(ones % 2 == code.odd);
    }
    size_t all_ones = 0;
    for (size_t i = 0; i < SIZE; i++)
        all_ones += codec_weight(sample->word[i]);
    CHECK(taken == code.data_bits);
    CHECK(code.overall == CODEC_OVERALL_NONE || all_ones % 2 == code.odd);
}

/* Flips the bits at these two indexes, where the word's length stands for none. */
static void check_decoding(const struct sample *sample, size_t first, size_t second)
{
    uint8_t word[SIZE];
    uint8_t data[SIZE];
    struct codec_hamming_verdict verdict;
    const size_t size = codec_bytes_for(sample->length);
    memcpy(word, sample->word, size);
    if (first < sample->length)
        codec_flip_bit(word, first);
    if (second < sample->length)
        codec_flip_bit(word, second);
    CHECK(codec_hamming_decode_word(sample->code, word, data, &verdict) == CODEC_OK);
    if (second < sample->length) {
        CHECK(verdict.finding == CODEC_DOUBLE_ERROR);
        return;
    }
    CHECK(verdict.finding == (first < sample->length ? CODEC_SINGLE_ERROR : CODEC_NO_ERROR));
    CHECK(first == sample->length ||
          verdict.position == codec_hamming_position(sample->code, first));
    CHECK(memcmp(word, sample->word, size) == 0);
    CHECK(memcmp(data, sample->data, codec_bytes_for(sample->code.data_bits)) == 0);
}

static void every_single_error_is_repaired_and_with_secded_every_double_one_caught(void)
{
    for (size_t data_bits = 1; data_bits <= LONGEST_EXHAUSTED; data_bits++) {
        for (unsigned convention = 0; convention < CONVENTIONS; convention++) {
            const struct sample sample = random_sample(data_bits, convention);
            const bool secded = sample.code.overall != CODEC_OVERALL_NONE;
            check_definition(&sample);
            for (size_t first = 0; first <= sample.length; first++) {
                check_decoding(&sample, first, sample.length);
                for (size_t second = first + 1; secded && second < sample.length; second++)
                    check_decoding(&sample, first, second);
            }
        }
    }
}

static void long_codes_work_too(void)
{
    static const size_t sizes[] = {120, 121, 1013, 4083, 4084, CODEC_HAMMING_MAX_DATA_BITS};
    for (size_t i = 0; i < COUNT_OF(sizes) * CONVENTIONS; i++) {
        const struct sample sample =
            random_sample(sizes[i / CONVENTIONS], (unsigned)(i % CONVENTIONS));
        check_definition(&sample);
        check_decoding(&sample, 0, sample.length);
        check_decoding(&sample, sample.length - 1, sample.length);
        check_decoding(&sample, random_below(sample.length), sample.length);
    }
}

static void each_length_has_one_code_or_none(void)
{
    size_t data_bits = 0;
    for (size_t length = 0; length < CODEC_HAMMING_MAX_CODE_BITS; length++) {
        const bool exists = codec_weight(length) > 1;
        data_bits += exists;
        describe_case("%zu bits", length);
        CHECK(codec_hamming_data_bits(length, CODEC_OVERALL_NONE) == (exists ? data_bits : 0));
        CHECK(codec_hamming_data_bits(length + 1, CODEC_OVERALL_LAST) == (exists ? data_bits : 0));
    }
    CHECK(data_bits == CODEC_HAMMING_MAX_DATA_BITS);
    CHECK(codec_hamming_data_bits(CODEC_HAMMING_MAX_CODE_BITS, CODEC_OVERALL_NONE) == 0);
    CHECK(codec_hamming_data_bits(0, CODEC_OVERALL_FIRST) == 0);
}

static void bad_codes_are_refused(void)
{
    static const struct {
        struct codec_hamming code;
        enum codec_status status;
    } cases[] = {
        {{.data_bits = 0}, CODEC_BAD_LENGTH},
        {{.data_bits = CODEC_HAMMING_MAX_DATA_BITS + 1}, CODEC_BAD_LENGTH},
        {{.data_bits = 4, .overall = CODEC_OVERALL_FIRST + 1}, CODEC_BAD_ARGUMENT},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t data = 0;
        uint8_t word = 0;
        struct codec_hamming_verdict verdict;
        CHECK(codec_hamming_encode_word(cases[i].code, &data, &word) == cases[i].status);
        CHECK(codec_hamming_decode_word(cases[i].code, &word, &data, &verdict) == cases[i].status);
    }
}

/* Where r1 to r7 of each layout of Hamming(7,4) stand in the general code. */
static const unsigned general_position[][8] = {
    [CODEC_HAMMING_SYSTEMATIC] = {0, 5, 6, 7, 3, 4, 2, 1},
    [CODEC_HAMMING_POSITIONAL] = {0, 1, 2, 3, 4, 5, 6, 7},
};

static uint8_t in_general_order(enum codec_hamming_layout layout, uint8_t word)
{
    uint8_t packed = 0;
    for (unsigned r = 1; r <= 7; r++)
        codec_write_bits(&packed, general_position[layout][r] - 1, 1, word >> (7 - r));
    return packed;
}

static void the_tables_of_hamming74_agree_with_the_general_code(void)
{
    const struct codec_hamming code = {.data_bits = 4};
    for (unsigned layout = 0; layout <= CODEC_HAMMING_POSITIONAL; layout++) {
        for (uint8_t received = 0; received < 128; received++) {
            describe_case("layout %u, word %#x", layout, received);
            const struct codec_hamming_decoded by_table = codec_hamming_decode(layout, received);
            uint8_t word = in_general_order(layout, received);
            uint8_t data = 0;
            struct codec_hamming_verdict verdict;
            CHECK(codec_hamming_decode_word(code, &word, &data, &verdict) == CODEC_OK);
            CHECK(by_table.syndrome == verdict.syndrome);
            CHECK(general_position[layout][by_table.position] == verdict.syndrome);
            CHECK(in_general_order(layout, by_table.codeword) == word);
            CHECK(codec_hamming_encode(layout, by_table.data) == by_table.codeword);
            CHECK(layout != CODEC_HAMMING_POSITIONAL || by_table.data == data >> 4);
        }
    }
}

int main(void)
{
    RUN(the_tables_of_hamming74_agree_with_the_general_code);
    RUN(every_single_error_is_repaired_and_with_secded_every_double_one_caught);
    RUN(long_codes_work_too);
    RUN(each_length_has_one_code_or_none);
    RUN(bad_codes_are_refused);
    return 0;
}
