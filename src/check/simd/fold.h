/* Any CRC of up to 64 bits by carry-less multiplication.
 *
 * Let P be the generator times x^(64 - width), so that every CRC has 64 bits. The register after a
 * message M is M * x^64 mod P. A 64-bit word that lies j words from the end counts as
 * word * x^(64 j), and so also as its 128-bit product with the constant x^(64 j) mod P. The loop
 * uses that to fold a few vectors onto the ones that follow them. What is left is multiplied
 * straight to the end, and Barrett's method takes the remainder of that sum.
 *
 * Forward, bytes are reversed so that a 16-byte block is one number, with its first word high.
 * Reflected, a block is used as it lies, the mirror image of its polynomial. The product of two
 * mirror images is that of the product times x, so those constants have a factor x less.
 *
 * The including file supplies:
 *   block, times(a, b)              128 bits, and the product of the low words of two of them
 *   times_pairs(data, by, crossed)  in each block, the sum of the two products of words
 *   reverse_blocks(vector), sum_blocks(vector), every_block(pair)
 *   castagnoli_word(wire, word)     CRC-32C's own instruction, if CASTAGNOLI_RUN is not 0 */
#include "base/simd/vector.h"

enum { WAYS = 4, STRIDE = WAYS * VECTOR_BYTES };

KERNEL vec64 in_order(vec64 bytes, bool reflected)
{
    return reflected ? bytes : reverse_blocks(bytes);
}

/* The constants that carry each block `size` bytes onwards. */
KERNEL vec64 onwards(const struct codec_crc *crc, size_t size)
{
    return every_block(crc->powers + FOLD_POWERS - size / 8 - 1);
}

/* Carries a vector to the end, from `size` bytes before it. */
KERNEL vec64 to_end(const struct codec_crc *crc, vec64 vector, size_t size, bool reflected)
{
    const uint8_t *last = (const uint8_t *)(crc->powers + FOLD_POWERS);
    return times_pairs(vector, (vec64)load(last - size), !reflected);
}

KERNEL uint64_t remainder_of(const struct codec_crc *crc, vec64 sums, bool reflected)
{
    const block sum = sum_blocks(sums);
    if (reflected) {
        const block quotient = times(sum, (block){crc->inverse});
        return (sum ^ times(quotient, (block){crc->divisor}))[1] ^
               (quotient[0] & crc->divisor_is_odd);
    }
    const block quotient = sum ^ times((block){sum[1]}, (block){crc->inverse});
    return __builtin_bswap64((sum ^ times((block){quotient[1]}, (block){crc->divisor}))[0]);
}

/* Of the last `size` bytes before `end`, takes at least 2 * STRIDE and leaves under STRIDE + run.
 * Before each round, `run` bytes go to the CRC-32C instruction, which runs beside the rest. */
KERNEL vec64 fold_bulk(const struct codec_crc *crc, uint64_t wire, const uint8_t *end, size_t *size,
                       bool reflected, size_t run)
{
    const size_t round = STRIDE + run;
    const vec64 step = onwards(crc, round);
    const uint8_t *next = end - *size;
    size_t left = *size - STRIDE;
    vec64 ways[WAYS];
    UNROLL
    for (size_t i = 0; i < WAYS; i++, next += VECTOR_BYTES)
        ways[i] = in_order((vec64)load(next) ^ (vec64){i == 0 ? wire : 0}, reflected);

    for (; left >= round; left -= round) {
        wire = 0;
        UNROLL
        for (size_t i = 0; i < run / 8; i++, next += 8)
            wire = castagnoli_word(wire, next);
        UNROLL
        for (size_t i = 0; i < WAYS; i++, next += VECTOR_BYTES)
            ways[i] =
                times_pairs(ways[i], step, !reflected) ^ in_order((vec64)load(next), reflected);
        ways[0] ^= (vec64){wire};
    }

    vec64 sums = {0};
    UNROLL
    for (size_t i = 0; i < WAYS; i++)
        sums ^= to_end(crc, ways[i], left + STRIDE - i * VECTOR_BYTES, reflected);
    *size = left;
    return sums;
}

/* For a size that is no whole number of vectors. Zeros in front change no remainder, so they fill
 * up the first one. */
TARGET OUT_OF_LINE static uint64_t fold_ragged(const struct codec_crc *crc, uint64_t wire,
                                               const uint8_t *data, size_t size)
{
    const bool reflected = crc->model.refin;
    const size_t head = size % VECTOR_BYTES;
    uint8_t first[VECTOR_BYTES] = {0};
    for (size_t i = 0; i < head; i += 8, wire = 0) {
        uint64_t word;
        memcpy(&word, data + i, sizeof word);
        word ^= wire;
        memcpy(first + VECTOR_BYTES - head + i, &word, sizeof word);
    }
    wire = remainder_of(
        crc, to_end(crc, in_order((vec64)load(first), reflected), VECTOR_BYTES, reflected),
        reflected);
    return size > head ? crc->kernel(crc, wire, data + head, size - head) : wire;
}

/* The size is a multiple of 8, and not 0. */
KERNEL uint64_t fold(const struct codec_crc *crc, uint64_t wire, const uint8_t *data, size_t size,
                     bool reflected, size_t run)
{
    if (size % VECTOR_BYTES != 0)
        return fold_ragged(crc, wire, data, size);

    const uint8_t *end = data + size;
    vec64 sums;
    if (size >= 2 * STRIDE) {
        sums = fold_bulk(crc, wire, end, &size, reflected, run);
    } else {
        sums = to_end(crc, in_order((vec64)load(data) ^ (vec64){wire}, reflected), size, reflected);
        size -= VECTOR_BYTES;
    }
    for (ptrdiff_t at = -(ptrdiff_t)size; at != 0; at += VECTOR_BYTES)
        sums ^= to_end(crc, in_order((vec64)load(end + at), reflected), (size_t)-at, reflected);
    return remainder_of(crc, sums, reflected);
}

TARGET static uint64_t fold_forward(const struct codec_crc *crc, uint64_t wire, const uint8_t *data,
                                    size_t size)
{
    return fold(crc, wire, data, size, false, 0);
}

TARGET static uint64_t fold_reflected(const struct codec_crc *crc, uint64_t wire,
                                      const uint8_t *data, size_t size)
{
    return fold(crc, wire, data, size, true, 0);
}

TARGET static uint64_t fold_castagnoli(const struct codec_crc *crc, uint64_t wire,
                                       const uint8_t *data, size_t size)
{
    return fold(crc, wire, data, size, true, CASTAGNOLI_RUN);
}
