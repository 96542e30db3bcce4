/* Any CRC of up to 64 bits by carry-less multiplication.
 *
 * Let P be the generator times x^(64 - width), so that every CRC has 64 bits. The register after a
 * message M is M * x^64 mod P. A 64-bit word that starts d bytes from the end counts as
 * word * x^(8 d), and so also as its 128-bit product with the constant x^(8 d) mod P. With zeros
 * for its missing bytes, that holds for a ragged word too. So a message is cut into a ragged
 * vector, to which the old register is added, and whole ones. Each is multiplied straight to the
 * end, and Barrett's method takes the remainder of the sum. A long message is first shortened, by
 * folding a few vectors onto those that follow.
 *
 * The last word needs no product: word * x^64 is the word itself, in the top half of the sum. With
 * 16-byte vectors that saving is worth having, so there the last word is kept apart, as the tail.
 *
 * Forward, bytes are reversed so that a 16-byte block is one number, with its first word high.
 * Reflected, a block is used as it lies, the mirror image of its polynomial. The product of two
 * mirror images is that of the product times x, so those constants have a factor x less.
 *
 * The including file names the result as FOLD_KERNELS, and supplies:
 *   times(a, b), times_high(a, b)   the product of the low or the high words of two blocks
 *   times_pairs(data, by, crossed)  in each block, the sum of the two products of words
 *   reverse_blocks(vector), every_block(pair), reflect_bytes(word)
 *   castagnoli_word(wire, word)     CRC-32C's own instruction, if CASTAGNOLI_RUN is not 0
 *   FOLD_LATE                       true to fold only messages of FOLD_REACH bytes or more */
#include "core/base/simd/parts.h"
#include "core/crc/wire.h"

/* The byte table is quickest below the first size, and CRC-32C's instruction up to the second. */
enum { FEWEST_BYTES = 6, CASTAGNOLI_BYTES = 3072 / VECTOR_BYTES };
enum { WAYS = 4, STRIDE = WAYS * VECTOR_BYTES, TAIL = VECTOR_BYTES == 16 ? 8 : 0 };
_Static_assert(2 * STRIDE + CASTAGNOLI_RUN + VECTOR_BYTES + TAIL <= FOLD_REACH,
               "constants for them all");

KERNEL vec64 in_order(vec64 bytes, bool reflected)
{
    return reflected ? bytes : reverse_blocks(bytes);
}

/* Carries a vector to the end, from `distance` bytes before it. */
KERNEL vec64 to_end(const struct codec_crc *crc, vec64 vector, size_t distance, bool reflected)
{
    return times_pairs(vector, (vec64)load(POWER_AT(crc, distance)), !reflected);
}

KERNEL uint64_t remainder_of(const struct codec_crc *crc, block sum, bool reflected)
{
    const block inverse = {crc->inverse, crc->inverse};
    const block divisor = {crc->divisor, crc->divisor};
    if (!reflected)
        return swap_bytes((sum ^ times_high(sum ^ times_high(sum, inverse), divisor))[0]);
    const block quotient = times(sum, inverse);
    return (sum ^ times(quotient, divisor))[1] ^ (quotient[0] & crc->divisor_is_odd);
}

/* Of the last `size` bytes before `end`, leaves the tail, one vector and less than a round. At the
 * start of each round, `run` bytes go to the CRC-32C instruction, which runs beside the rest. */
KERNEL vec64 fold_bulk(const struct codec_crc *crc, uint64_t wire, const uint8_t *end, size_t *size,
                       bool reflected, size_t run)
{
    const size_t round = STRIDE + run;
    const vec64 step = every_block(POWER_AT(crc, round + 8));
    const uint8_t *next = end - *size;
    vec64 ways[WAYS];
    UNROLL
    for (size_t i = 0; i < WAYS; i++, next += VECTOR_BYTES)
        ways[i] = in_order((vec64)load(next) ^ (vec64){i == 0 ? wire : 0}, reflected);

    for (*size -= STRIDE; *size >= round + VECTOR_BYTES + TAIL; *size -= round) {
        wire = 0;
        if (run > 0) {
            UNROLL /* which clang does only if the bound is a plain constant */
            for (size_t i = 0; i != CASTAGNOLI_RUN / 8; i++, next += 8)
                wire = castagnoli_word(wire, load_little(next));
        }
        UNROLL
        for (size_t i = 0; i < WAYS; i++, next += VECTOR_BYTES)
            ways[i] =
                times_pairs(ways[i], step, !reflected) ^ in_order((vec64)load(next), reflected);
        ways[0] ^= (vec64){wire};
    }

    vec64 sums = {0};
    UNROLL
    for (size_t i = 0; i < WAYS; i++)
        sums ^= to_end(crc, ways[i], *size + STRIDE - i * VECTOR_BYTES, reflected);
    return sums;
}

/* Zeros in front change no remainder, so they fill up the first word. */
KERNEL uint64_t castagnoli_alone(uint64_t wire, const uint8_t *data, size_t size)
{
    const size_t missing = -size % 8;
    wire = castagnoli_word(0, (word_at(data, 0, size) ^ wire) << 8 * missing) ^
           wire >> 8 >> 8 * (7 - missing);
    for (size_t at = 8 - missing; at < size; at += 8)
        wire = castagnoli_word(wire, load_little(data + at));
    return wire;
}

/* Carries `size` bytes to the end, except for the last `tail` of them. The old register comes in
 * last, so that the other products need not wait for the call before. */
KERNEL block carry_to_end(const struct codec_crc *crc, uint64_t wire, const uint8_t *end,
                          size_t size, size_t tail, bool reflected)
{
    const size_t whole = (size - tail - 1) / VECTOR_BYTES * VECTOR_BYTES;
    vec64 sums = {0};
    for (ptrdiff_t at = -(ptrdiff_t)whole; at != 0; at += VECTOR_BYTES)
        sums ^= to_end(crc, in_order((vec64)load(end - tail + at), reflected), tail - (size_t)at,
                       reflected);
    const vec64 first = (vec64){wire} ^ load_ragged(end - size, size - tail);
    return sum_blocks(sums ^ to_end(crc, in_order(first, reflected), size, reflected));
}

/* The sum whose remainder is the new register. */
KERNEL block sum_of_message(const struct codec_crc *crc, uint64_t wire, const uint8_t *end,
                            size_t size, bool reflected, size_t run)
{
    block sum = {0};
    if (TAIL > 0) {
        if (size < VECTOR_BYTES + TAIL)
            return carry_to_end(crc, wire, end, size, 0, reflected);
        sum = reflected ? (block){load_little(end - TAIL), 0} : (block){0, load_big(end - TAIL)};
    }
    const size_t fewest_to_fold = 2 * STRIDE + run + VECTOR_BYTES + TAIL;
    if (__builtin_expect(size >= (FOLD_LATE && run == 0 ? FOLD_REACH : fewest_to_fold), 0)) {
        sum ^= sum_blocks(fold_bulk(crc, wire, end, &size, reflected, run));
        wire = 0;
    }
    return sum ^ carry_to_end(crc, wire, end, size, TAIL, reflected);
}

KERNEL uint64_t fold(const struct codec_crc *crc, uint64_t wire, const uint8_t *data, size_t size,
                     bool reflected, size_t run)
{
    if (run > 0 && size >= 4 && size <= CASTAGNOLI_BYTES)
        return castagnoli_alone(wire, data, size);
    if (size < FEWEST_BYTES)
        return update_bytewise(crc, wire, data, size);
    const block sum = sum_of_message(crc, wire, data + size, size, reflected, run);
    return run > 0 ? castagnoli_word(0, sum[0]) ^ sum[1] : remainder_of(crc, sum, reflected);
}

#define UPDATE(name, refin, refout, run)                                                  \
    TARGET static codec_u128 name(const struct codec_crc *crc, codec_u128 value,          \
                                  const uint8_t *data, size_t size)                       \
    {                                                                                     \
        const bool crossed = (refin) != (refout);                                         \
        uint64_t wire = value_to_bytes(&crc->model, value, refout);                       \
        wire = fold(crc, crossed ? reflect_bytes(wire) : wire, data, size, refin, run);   \
        return bytes_to_value(&crc->model, crossed ? reflect_bytes(wire) : wire, refout); \
    }

UPDATE(update_forward, false, false, 0)
UPDATE(update_refout, false, true, 0)
UPDATE(update_refin, true, false, 0)
UPDATE(update_reflected, true, true, 0)
UPDATE(update_castagnoli, true, true, CASTAGNOLI_RUN)

const struct fold_kernels FOLD_KERNELS = {
    {{update_forward, update_refout}, {update_refin, update_reflected}}, update_castagnoli};
