/* What the stream coder's kernels share. A vector is one or more lanes of 16 bytes.
 *
 * The including file supplies these, which work on every lane alike:
 *   table(bytes)                          16 bytes, in each lane
 *   lookup(table, index)                  zero where the index is NONE
 *   zip_low(a, b), zip_high(a, b)         the bytes of the low or high halves, alternating
 *   load_lanes(from, stride)              each lane from `stride` bytes further on
 *   store_lane(to, vector, lane)
 *   sum_bytes(vector)                     the sum of each eight bytes */
#include <codec/bits.h>

#include "core/base/simd/vector.h"
#include "core/base/words.h"

enum { LANES = VECTOR_BYTES / 16, NONE = 0x80 };

/* Reverses each run of 1, 2 or 4 bytes, as an index for lookup. */
KERNEL vec8 reversing(unsigned run)
{
    return table((const uint8_t[16]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}) ^
           (uint8_t)(run - 1);
}

KERNEL uint64_t total(vec64 sums)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < VECTOR_BYTES / 8; i++)
        sum += sums[i];
    return sum;
}

/* The code is linear, so each byte of a word is the sum of two look-ups on the data's nibbles. */
struct plane {
    vec8 of_high, of_low;
};

/* For data bytes; or, with data_bits 4, for one codeword of each nibble. */
KERNEL vec8 plane_of(const struct plane *plane, vec8 data, unsigned data_bits)
{
    if (data_bits == 4)
        return lookup(plane->of_high, data);
    return lookup(plane->of_high, data >> 4) ^ lookup(plane->of_low, data & 15);
}

/* Moves the output on by `count` bytes, of whose codewords `intact_sum` were undamaged. */
KERNEL void account(struct decoded *out, vec64 intact_sum, size_t count, unsigned data_bits)
{
    out->data += count;
    out->damage = out->damage != NULL ? out->damage + count : NULL;
    out->damaged += count * (8 / data_bits) - total(intact_sum);
}
