/* The stream coder against a shift register that takes one bit at a time. */
#include "check.h"

#include <codec/bits.h>
#include <codec/stream.h>

enum { MAX_DATA = 1700, MAX_BODY = 60000 };

struct sample {
    size_t degree;
    unsigned data_bits;
    bool generator[CODEC_CODE_MAX_DEGREE + 1]; /* from the highest power down */
    struct codec_code code;
    size_t size;
    uint8_t data[MAX_DATA];
    unsigned pad;
    size_t body_size;
    uint8_t body[MAX_BODY];
};

/* Divides a codeword of the body in place, one bit a byte, and says if anything remains. */
static bool divide(const struct sample *sample, bool *word)
{
    for (size_t i = 0; i < sample->data_bits; i++)
        if (word[i])
            for (size_t j = 0; j <= sample->degree; j++)
                word[i + j] ^= sample->generator[j];
    return memchr(word, true, sample->data_bits + sample->degree) != NULL;
}

static void encode_plainly(struct sample *sample)
{
    const size_t codewords = sample->size * 8 / sample->data_bits;
    const size_t code_bits = sample->data_bits + sample->degree;
    sample->body_size = codec_bytes_for(codewords * code_bits);
    sample->pad = (unsigned)(8 * sample->body_size - codewords * code_bits);
    memset(sample->body, 0, sample->body_size);

    for (size_t n = 0; n < codewords; n++) {
        bool word[CODEC_CODE_MAX_DEGREE + 8] = {false};
        for (size_t i = 0; i < sample->data_bits; i++)
            word[i] = codec_bit(sample->data, n * sample->data_bits + i);
        divide(sample, word);
        for (size_t i = 0; i < code_bits; i++)
            if (i < sample->data_bits ? codec_bit(sample->data, n * sample->data_bits + i)
                                      : word[i])
                codec_flip_bit(sample->body, sample->pad + n * code_bits + i);
    }
}

static void make_sample(struct sample *sample, size_t degree, unsigned data_bits, size_t size)
{
    describe_case("degree %zu, dataword %u, %zu bytes", degree, data_bits, size);
    *sample = (struct sample){.degree = degree, .data_bits = data_bits, .size = size};
    struct codec_poly generator;
    require(codec_poly_init(&generator, degree + 1));
    for (size_t i = 0; i <= degree; i++) {
        sample->generator[i] = i == 0 || random_below(2) == 1;
        codec_poly_add_word(&generator, sample->generator[i], degree - i);
    }
    require(codec_code_from_generator(&sample->code, &generator, data_bits));
    codec_poly_free(&generator);
    codec_random_fill(&test_random, sample->data, size);
    encode_plainly(sample);
}

static size_t random_piece(size_t left)
{
    return random_below(3) == 0 ? left : smaller(left, random_below(random_below(2) ? 5 : 400));
}

static void check_encoding(const struct sample *sample)
{
    struct codec_encoder encoder;
    CHECK(codec_encoder_start(&encoder, &sample->code, sample->size) == sample->pad);
    size_t made = 0;
    for (size_t done = 0, piece; done < sample->size; done += piece) {
        piece = random_piece(sample->size - done);
        uint8_t *body = allocate(codec_encode_room(&sample->code, piece));
        const uint8_t *data = against_guard_page(sample->data + done, piece, random_below(2));
        const size_t count = codec_encode(&encoder, data, piece, body);
        CHECK(memcmp(body, sample->body + made, count) == 0);
        made += count;
        free(body);
    }
    CHECK(made == sample->body_size);
}

static void check_decoding(const struct sample *sample, unsigned pad)
{
    uint8_t data[MAX_DATA];
    uint8_t damage[MAX_DATA];
    const bool marked = random_below(4) > 0;
    struct codec_decoder decoder;
    codec_decoder_start(&decoder, &sample->code, pad);
    size_t made = 0;
    for (size_t done = 0, piece; done < sample->body_size; done += piece) {
        piece = random_piece(sample->body_size - done);
        const uint8_t *body = against_guard_page(sample->body + done, piece, random_below(2));
        made += codec_decode(&decoder, body, piece, data + made, marked ? damage + made : NULL);
    }
    const size_t bits = 8 * sample->body_size;
    CHECK(made == (bits > pad ? (bits - pad) / sample->code.unit_bits : 0));
    CHECK(decoder.codewords == made * 8 / sample->data_bits);

    uint64_t damaged = 0;
    for (size_t n = 0; n < decoder.codewords; n++) {
        bool word[CODEC_CODE_MAX_DEGREE + 8] = {false};
        const size_t at = pad + n * sample->code.code_bits;
        for (size_t i = 0; i < sample->code.code_bits; i++)
            word[i] = codec_bit(sample->body, at + i);
        const bool remains = divide(sample, word);
        damaged += remains;
        for (size_t i = 0; i < sample->data_bits; i++) {
            CHECK(codec_bit(data, n * sample->data_bits + i) == codec_bit(sample->body, at + i));
            CHECK(!marked || codec_bit(damage, n * sample->data_bits + i) == remains);
        }
    }
    CHECK(decoder.damaged == damaged);
}

static void check_code(size_t degree, unsigned data_bits, size_t size)
{
    static struct sample sample;
    make_sample(&sample, degree, data_bits, size);
    check_encoding(&sample);
    CHECK(codec_stream_fits(sample.code.unit_bits, sample.pad, sample.body_size));
    CHECK(!codec_stream_fits(sample.code.unit_bits, sample.pad + 1, sample.body_size));
    for (size_t i = 0; i < size; i++)
        codec_flip_bit(sample.body, random_below(8 * sample.body_size));
    check_decoding(&sample, sample.pad);
    check_decoding(&sample, (unsigned)random_below(CODEC_STREAM_MAX_PAD + 1));
    codec_code_free(&sample.code);
}

static void agrees_with_the_definition(void)
{
    for (unsigned data_bits = 4; data_bits <= 8; data_bits += 4) {
        for (size_t degree = 1; degree <= 120; degree++)
            for (size_t round = 0; round < (degree <= 70 ? 4 : 1); round++)
                check_code(degree, data_bits,
                           round == 0 ? MAX_DATA - random_below(8)
                                      : random_below(round == 2 ? 10 : MAX_DATA));
        check_code(199, data_bits, 100);
        check_code(CODEC_CODE_MAX_DEGREE - 1, data_bits, 21);
        check_code(CODEC_CODE_MAX_DEGREE, data_bits, 21);
    }
}

static void refuses_bad_codes(void)
{
    struct codec_code code;
    struct codec_poly generator;
    require(codec_poly_init(&generator, 5000));
    codec_poly_add_word(&generator, 1, 0);
    CHECK(codec_code_from_generator(&code, &generator, 4) == CODEC_BAD_GENERATOR);
    codec_poly_add_word(&generator, 1, 3);
    CHECK(codec_code_from_generator(&code, &generator, 5) == CODEC_BAD_DATAWORD);
    codec_poly_add_word(&generator, 1, CODEC_CODE_MAX_DEGREE + 1);
    CHECK(codec_code_from_generator(&code, &generator, 8) == CODEC_BAD_GENERATOR);
    CHECK(codec_code_from_codewords(&code, (const uint8_t[16]){0}, 9) == CODEC_BAD_LENGTH);
    codec_poly_free(&generator);
}

int main(void)
{
    RUN_ON_EVERY_PATH(agrees_with_the_definition);
    RUN(refuses_bad_codes);
    return 0;
}
