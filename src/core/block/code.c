#include <codec/code.h>

#include <codec/bits.h>

#include "simd/kernels.h"

#include <stdlib.h>

static enum codec_status allocate(struct codec_code *code, unsigned data_bits, size_t code_bits)
{
    code->data_bits = data_bits;
    code->code_bits = code_bits;
    code->unit_bits = code_bits * (8 / data_bits);
    code->limbs = (code->unit_bits + LIMB_BITS - 1) / LIMB_BITS;
    code->units = calloc(256 * code->limbs, sizeof *code->units);
    return code->units != NULL ? CODEC_OK : CODEC_NO_MEMORY;
}

/* The code is linear: where the codeword of one data bit has a one, that bit of the unit changes
 * for every byte that holds the data bit. */
static void add_one(struct codec_code *code, unsigned data_bit, size_t position)
{
    for (size_t word = 0; word < 8 / code->data_bits; word++) {
        const size_t bit_in_byte = 8 - (word + 1) * code->data_bits + data_bit;
        const size_t at = word * code->code_bits + position;
        for (size_t byte = 0; byte < 256; byte++) {
            const uint64_t held = byte >> bit_in_byte & 1;
            code->units[byte * code->limbs + at / LIMB_BITS] ^= held << (63 - at % LIMB_BITS);
        }
    }
}

static bool unit_bit(const struct codec_code *code, size_t byte, size_t at)
{
    return code->units[byte * code->limbs + at / LIMB_BITS] >> (63 - at % LIMB_BITS) & 1;
}

static enum codec_status add_shares(struct codec_code *code)
{
    code->shares = calloc(8 * LONG_MAX_BYTES, sizeof *code->shares);
    if (code->shares == NULL)
        return CODEC_NO_MEMORY;
    for (size_t phase = 0; phase < 8; phase++) {
        for (size_t at = 0; at < code->code_bits; at++) {
            struct codec_share *share = &code->shares[phase * LONG_MAX_BYTES + (phase + at) / 8];
            const uint8_t bit = (uint8_t)(0x80 >> (phase + at) % 8);
            for (size_t nibble = 0; nibble < 16; nibble++) {
                share->of_high[nibble] |= unit_bit(code, nibble << 4, at) ? bit : 0;
                share->of_low[nibble] |= unit_bit(code, nibble, at) ? bit : 0;
                share->used[nibble] |= bit;
            }
        }
    }
    return CODEC_OK;
}

enum codec_status codec_code_from_generator(struct codec_code *code,
                                            const struct codec_poly *generator, unsigned data_bits)
{
    *code = (struct codec_code){0};
    if (data_bits != 4 && data_bits != 8)
        return CODEC_BAD_DATAWORD;
    if (generator->length < 2 || generator->length > CODEC_CODE_MAX_DEGREE + 1)
        return CODEC_BAD_GENERATOR;

    const size_t degree = generator->length - 1;
    const size_t code_bits = data_bits + degree;
    struct codec_poly codeword;
    enum codec_status status = codec_poly_init(&codeword, code_bits);
    if (status == CODEC_OK)
        status = allocate(code, data_bits, code_bits);

    for (unsigned bit = 0; bit < data_bits && status == CODEC_OK; bit++) {
        codec_poly_clear(&codeword);
        codec_poly_add_word(&codeword, 1, degree + bit);
        codec_poly_divide(&codeword, generator, NULL);
        codec_poly_add_word(&codeword, 1, degree + bit);
        for (size_t power = 0; power < code_bits; power++)
            if (codec_poly_read(&codeword, power, 1))
                add_one(code, bit, code_bits - 1 - power);
    }
    for (unsigned start = 0; start < 256; start++)
        code->datawords[start] = (uint8_t)(start >> (8 - data_bits));
    codec_poly_free(&codeword);
    return status == CODEC_OK && code_bits <= LONG_MAX_BITS ? add_shares(code) : status;
}

static uint8_t nearest(const uint8_t codewords[16], unsigned received)
{
    uint8_t best = 0;
    for (uint8_t data = 1; data < 16; data++)
        if (codec_weight(codewords[data] ^ received) < codec_weight(codewords[best] ^ received))
            best = data;
    return best;
}

/* Linear, and told apart by the first four bits. */
static bool is_code(const uint8_t codewords[16], unsigned code_bits)
{
    for (size_t a = 0; a < 16; a++) {
        if (codewords[a] >> code_bits != 0 || (a > 0 && codewords[a] >> (code_bits - 4) == 0))
            return false;
        for (size_t b = 0; b <= a; b++)
            if ((codewords[a] ^ codewords[b]) != codewords[a ^ b])
                return false;
    }
    return true;
}

enum codec_status codec_code_from_codewords(struct codec_code *code, const uint8_t codewords[16],
                                            unsigned code_bits)
{
    *code = (struct codec_code){0};
    if (code_bits < 5 || code_bits > 8)
        return CODEC_BAD_LENGTH;
    if (!is_code(codewords, code_bits))
        return CODEC_BAD_ARGUMENT;
    if (allocate(code, 4, code_bits) != CODEC_OK)
        return CODEC_NO_MEMORY;

    for (unsigned byte = 0; byte < 256; byte++) {
        const uint64_t unit = (uint64_t)codewords[byte >> 4] << code_bits | codewords[byte & 15];
        code->units[byte] = unit << (64 - code->unit_bits);
        code->datawords[byte] = nearest(codewords, byte >> (8 - code_bits));
    }
    return CODEC_OK;
}

void codec_code_free(struct codec_code *code)
{
    free(code->units);
    free(code->shares);
    code->units = NULL;
    code->shares = NULL;
}
