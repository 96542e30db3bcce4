/* Moves words between vector elements and the packed body of a coded stream.
 *
 * A vector is one or more 16-byte lanes. A lane holds a group: eight words of `size` bits in 16-bit
 * elements, or four of twice that in 32-bit ones. Either way it is `size` bytes of the body, and 64
 * bits hold half of it, with the first word in the highest element.
 *
 * The including file supplies these, which work on every lane alike:
 *   table(bytes)                          16 bytes, in each lane
 *   lookup(table, index)                  zero where the index is NONE
 *   zip_low(a, b), zip_high(a, b)         the bytes of the low or high halves, alternating
 *   join_low(a, b)                        the low halves, one after the other
 *   odd_even32(a, b)                      the odd elements of a with the even ones of b
 *   load_lanes(from, stride)              each lane from `stride` bytes further on
 *   store_lane(to, vector, lane)
 *   sum_bytes(vector)                     the sum of each eight bytes */
#include "base/simd/vector.h"

enum { LANES = VECTOR_BYTES / 16, NONE = 0x80 };

struct packing {
    size_t size;
    vec16 join16;      /* multipliers that push each second word up against the first */
    vec32 gap, join32; /* the unused bits in 16, and the same push for 32-bit elements */
    vec64 gaps;        /* the unused bits in 32 */
    vec64 offsets;     /* the second half of a group starts in mid-byte if the size is odd */
    vec8 to_body[2], from_body;
};

KERNEL struct packing plan_packing(size_t size)
{
    const unsigned gap = 16 - (unsigned)size;
    uint8_t to_body[2][16];
    uint8_t from_body[16];
    memset(to_body, NONE, sizeof to_body);
    for (uint8_t i = 0; i < 16; i++) {
        from_body[i] = (uint8_t)(i / 8 * (size / 2) + 7 - i % 8);
        to_body[i / 8][from_body[i]] = i;
    }
    struct packing how = {
        .size = size,
        .join16 = (vec16)((vec32){0} + (1U << 16 | 1U << gap)),
        .gap = (vec32){0} + gap,
        .join32 = (vec32)((vec64){0} + 2 * gap),
        .gaps = (vec64){0} + 2 * gap,
        .to_body = {table(to_body[0]), table(to_body[1])},
        .from_body = table(from_body),
    };
    for (size_t lane = 0; lane < LANES; lane++)
        how.offsets[2 * lane + 1] = size % 2 * 4;
    return how;
}

/* Packing starts from words at the bottom of their elements. */
KERNEL vec8 pack32(const struct packing *how, vec8 words)
{
    const vec8 halves = (vec8)((vec64)((vec32)words << how->join32) << how->gaps >> how->offsets);
    return lookup(halves, how->to_body[0]) | lookup(halves, how->to_body[1]);
}

KERNEL vec8 pack16(const struct packing *how, vec8 words)
{
    return pack32(how, (vec8)((vec32)((vec16)words * how->join16) >> how->gap));
}

/* Each store runs past its group, so they go in the body's order. */
KERNEL uint8_t *store_groups(const struct packing *how, uint8_t *body, const vec8 *groups,
                             size_t count)
{
    UNROLL
    for (size_t i = 0; i < LANES * count; i++, body += how->size)
        store_lane(body, groups[i % count], i / count);
    return body;
}

/* Group `index` of the `count` that each lane takes in a row. Unpacking leaves a word at the top
 * of its element, with bits of the next below it. */
KERNEL vec8 unpack32(const struct packing *how, const uint8_t *body, size_t index, size_t count)
{
    const vec8 group = load_lanes(body + index * how->size, count * how->size);
    const vec64 halves = (vec64)lookup(group, how->from_body) << how->offsets;
    return (vec8)odd_even32((vec32)halves, (vec32)(halves >> how->gaps));
}

/* Two rounds turn four planes of bytes into four groups of 32-bit elements. Four turn them back. */
KERNEL void interleave(vec8 v[4], unsigned rounds)
{
    UNROLL
    for (unsigned round = 0; round < rounds; round++) {
        const vec8 before[4] = {v[0], v[1], v[2], v[3]};
        v[0] = zip_low(before[0], before[2]);
        v[1] = zip_high(before[0], before[2]);
        v[2] = zip_low(before[1], before[3]);
        v[3] = zip_high(before[1], before[3]);
    }
}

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

/* The byte of the units that lies `shift` bits from the bottom of their limbs. */
KERNEL struct plane plan_plane(const struct codec_code *code, size_t shift)
{
    uint8_t high[16] = {0};
    uint8_t low[16] = {0};
    for (size_t nibble = 0; nibble < 16 && shift < 64; nibble++) {
        high[nibble] = (uint8_t)(code->units[nibble << 4] >> shift);
        low[nibble] = (uint8_t)(code->units[nibble] >> shift);
    }
    return (struct plane){table(high), table(low)};
}

/* For data bytes; or, with data_bits 4, for one codeword of each nibble. */
KERNEL vec8 plane_of(const struct plane *plane, vec8 data, unsigned data_bits)
{
    if (data_bits == 4)
        return lookup(plane->of_high, data);
    return lookup(plane->of_high, data >> 4) ^ lookup(plane->of_low, data & 15);
}
