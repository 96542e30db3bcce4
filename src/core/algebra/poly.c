/* A polynomial modulo 2 is a row of bits: x^3 + x^2 + 1 is 1101, and its length is 4. Adding and
 * subtracting are both XOR, and multiplying by x^n shifts the row n places to the left.
 *
 * For the long division, read the last two functions first. The others keep the row in 64-bit
 * words, so that it can have any length. They write a shift by 64 - n as one by 1 and one by 63 -
 * n, since C does not allow a shift by 64. */
#include <codec/poly.h>

#include <codec/bits.h>

#include "poly_words.h"

#include <stdlib.h>

/* All words above the length are zero, and so are one before the first and two past the capacity:
 * a shifted copy then needs no special first or last word. */
enum codec_status codec_poly_init(struct codec_poly *poly, size_t capacity)
{
    uint64_t *block = calloc(capacity / 64 + 4, sizeof *block);
    *poly = (struct codec_poly){.words = block != NULL ? block + 1 : NULL};
    return block != NULL ? CODEC_OK : CODEC_NO_MEMORY;
}

void codec_poly_free(struct codec_poly *poly)
{
    if (poly->words != NULL)
        free(poly->words - 1);
    *poly = (struct codec_poly){0};
}

void codec_poly_clear(struct codec_poly *poly)
{
    memset(poly->words, 0, words_for(poly->length) * sizeof *poly->words);
    poly->length = 0;
}

void codec_poly_copy(struct codec_poly *to, const struct codec_poly *from)
{
    codec_poly_clear(to);
    memcpy(to->words, from->words, words_for(from->length) * sizeof *from->words);
    to->length = from->length;
}

uint64_t codec_poly_read(const struct codec_poly *poly, size_t lowest, unsigned count)
{
    if (lowest >= poly->length)
        return 0;
    const uint64_t *word = poly->words + lowest / 64;
    const unsigned shift = lowest % 64;
    return (word[0] >> shift | word[1] << 1 << (63 - shift)) & UINT64_MAX >> (64 - count);
}

/* Only terms of equal degree cancel, so only then must the new length be looked for. */
static void update_length(struct codec_poly *poly, size_t added_length)
{
    if (added_length > poly->length)
        poly->length = added_length;
    else if (added_length == poly->length)
        find_length(poly);
}

void codec_poly_add_word(struct codec_poly *poly, uint64_t word, size_t shift)
{
    if (word == 0)
        return;
    poly->words[shift / 64] ^= word << shift % 64;
    poly->words[shift / 64 + 1] ^= word >> 1 >> (63 - shift % 64);
    update_length(poly, bit_length(word) + shift);
}

void codec_poly_add_bits(struct codec_poly *poly, const uint8_t *bytes, size_t at, size_t count,
                         size_t shift)
{
    while (count > 0) {
        const unsigned taken = (unsigned)smaller(count, 64);
        count -= taken;
        codec_poly_add_word(poly, codec_read_bits(bytes, at, taken), shift + count);
        at += taken;
    }
}

void codec_poly_add(struct codec_poly *poly, const struct codec_poly *other, size_t shift)
{
    if (other->length == 0)
        return;
    const unsigned bits = shift % 64;
    const size_t count = words_for(other->length + bits);
    uint64_t *to = poly->words + shift / 64;
    const uint64_t *from = other->words;
    const uint64_t *below = from - 1;

    for (size_t i = 0; i < count; i++)
        to[i] ^= from[i] << bits | below[i] >> 1 >> (63 - bits);
    update_length(poly, other->length + shift);
}

/* Puts the divisor under the leftmost 1 of the rest, and subtracts it. */
size_t codec_poly_divide_step(struct codec_poly *rest, const struct codec_poly *divisor)
{
    const size_t shift = rest->length - divisor->length;
    codec_poly_add(rest, divisor, shift);
    return shift;
}

void codec_poly_divide(struct codec_poly *rest, const struct codec_poly *divisor,
                       struct codec_poly *quotient)
{
    if (quotient != NULL)
        codec_poly_clear(quotient);
    while (rest->length >= divisor->length) {
        const size_t shift = codec_poly_divide_step(rest, divisor);
        if (quotient != NULL)
            codec_poly_add_word(quotient, 1, shift);
    }
}
