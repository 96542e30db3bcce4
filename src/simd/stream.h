/* The stream coder for units of up to 16 bits.
 *
 * A vector is one or more 16-byte lanes. A group is eight units: `unit_bits` bytes of the body, or
 * a lane of 16-bit elements with a unit at the top of each. Packing closes the gaps between the
 * units by halves, in 32 and then 64 bits; unpacking opens them again. The code is linear, so all
 * else is 16-entry look-ups on nibbles.
 *
 * The including file supplies, each working on every lane alike:
 *   table(bytes)                          16 bytes, in each lane
 *   lookup(table, index)                  zero where the index is NONE
 *   zip_low(a, b), zip_high(a, b)         the bytes of the low or high halves, alternating
 *   join_low(a, b)                        the low halves, one after the other
 *   odd_even16(a, b), odd_even32(a, b)    the odd elements of a with the even ones of b
 *   load_lanes(from, stride)              each lane from `stride` bytes further on
 *   store_groups(to, size, even, odd)     the lanes of both in turn, `size` bytes apart
 *   sum_bytes(v)                          the sum of each eight bytes */
#include "vector.h"

enum { NONE = 0x80 };

/* A group's second half starts in mid-byte when the unit length is odd. */
KERNEL vec64 half_offsets(unsigned unit_bits)
{
    vec64 offsets = {0};
    for (size_t i = 1; i < VECTOR_BYTES / 8; i += 2)
        offsets[i] = 4 * unit_bits % 8;
    return offsets;
}

/* One byte of the unit of each nibble, for nibbles at `place` in the data byte. */
KERNEL vec8 unit_bytes(const struct codec_code *code, unsigned place, unsigned byte)
{
    uint8_t bytes[16];
    for (unsigned nibble = 0; nibble < 16; nibble++)
        bytes[nibble] = (uint8_t)(code->units[nibble << place] >> (56 - 8 * byte));
    return table(bytes);
}

/* Moves one half of a group from its 64-bit element to its bytes in the body. */
KERNEL vec8 half_to_body(unsigned unit_bits, unsigned half)
{
    const unsigned start = half * (unit_bits / 2);
    uint8_t index[16];
    for (unsigned i = 0; i < 16; i++)
        index[i] = (uint8_t)(i >= start && i < start + 8 ? 8 * half + 7 - (i - start) : NONE);
    return table(index);
}

struct packing {
    unsigned unit_bits;
    vec64 offsets;
    vec8 first_half, second_half;
};

KERNEL vec8 pack(const struct packing *how, vec8 units)
{
    const vec32 ones = (vec32)units;
    const vec64 twos = (vec64)(ones << 16 | ones >> 16 << (16 - how->unit_bits));
    const vec8 fours = (vec8)((twos << 32 | twos >> 32 << (32 - 2 * how->unit_bits)) >> how->offsets);
    return lookup(fours, how->first_half) | lookup(fours, how->second_half);
}

TARGET static void encode(const struct codec_code *code, const uint8_t *data, size_t count,
                          uint8_t *body)
{
    const unsigned bits = (unsigned)code->unit_bits;
    const struct packing how = {bits, half_offsets(bits), half_to_body(bits, 0),
                                half_to_body(bits, 1)};
    const vec8 first_of_high = unit_bytes(code, 4, 0);
    const vec8 first_of_low = unit_bytes(code, 0, 0);
    const vec8 second_of_high = unit_bytes(code, 4, 1);
    const vec8 second_of_low = unit_bytes(code, 0, 1);

    for (size_t i = 0; i < count; i += VECTOR_BYTES, body += (size_t)VECTOR_BYTES / 8 * bits) {
        const vec8 high = load(data + i) >> 4;
        const vec8 low = load(data + i) & 15;
        const vec8 first = lookup(first_of_high, high) ^ lookup(first_of_low, low);
        const vec8 second = lookup(second_of_high, high) ^ lookup(second_of_low, low);
        store_groups(body, bits, pack(&how, zip_low(second, first)),
                     pack(&how, zip_high(second, first)));
    }
}

struct unpacking {
    unsigned unit_bits;
    vec64 offsets;
    vec8 halves; /* the two halves of a group, as big-endian 64-bit elements */
    vec8 tops;   /* the top byte of each unit, in order */
};

KERNEL struct unpacking plan_unpacking(unsigned unit_bits)
{
    static const uint8_t tops[16] = {7, 5, 3, 1, 15, 13, 11, 9};
    uint8_t halves[16];
    for (unsigned i = 0; i < 16; i++)
        halves[i] = (uint8_t)(i / 8 * (unit_bits / 2) + 7 - i % 8);
    return (struct unpacking){unit_bits, half_offsets(unit_bits), table(halves), table(tops)};
}

/* Bits of the next unit stay below each unit. */
KERNEL vec16 unpack(const struct unpacking *how, const uint8_t *body)
{
    const vec8 groups = load_lanes(body, 2 * (size_t)how->unit_bits);
    const vec64 fours = (vec64)lookup(groups, how->halves) << how->offsets;
    const vec32 twos = odd_even32((vec32)fours, (vec32)(fours >> (32 - 2 * how->unit_bits)));
    return odd_even16((vec16)twos, (vec16)(twos >> (16 - how->unit_bits)));
}

KERNEL vec8 top_bytes(const struct unpacking *how, vec16 even, vec16 odd)
{
    return join_low(lookup((vec8)even, how->tops), lookup((vec8)odd, how->tops));
}

/* A received word is the codeword with the same first bits, plus a syndrome in the other bits. So
 * its dataword is the sum of those that the decoder gives for these two parts. */
struct checking {
    vec8 check_mask;
    vec8 check_of_high, check_of_low; /* the check bits that go with the first bits */
    vec8 data_of_high, data_of_syndrome;
};

KERNEL struct checking plan_checking(const struct codec_code *code)
{
    const uint8_t mask = (uint8_t)(0xff00U >> (code->code_bits - code->data_bits)) >> (8 - code->data_bits);
    if (code->data_bits == 8)
        return (struct checking){.check_mask = (vec8){0} + mask,
                                 .check_of_high = unit_bytes(code, 4, 1),
                                 .check_of_low = unit_bytes(code, 0, 1)};
    uint8_t checks[16] = {0};
    uint8_t datawords[16] = {0};
    for (uint8_t data = 0; data < 16; data++) {
        const uint8_t codeword = (uint8_t)(code->units[data << 4] >> 56);
        checks[codeword >> 4] = codeword & mask;
        datawords[codeword >> 4] = data;
    }
    return (struct checking){.check_mask = (vec8){0} + mask,
                             .check_of_high = table(checks),
                             .data_of_high = table(datawords),
                             .data_of_syndrome = table(code->datawords)};
}

KERNEL vec8 decode_nibbles(const struct checking *how, vec8 received, vec8 *intact)
{
    const vec8 high = received >> 4;
    const vec8 syndrome = (received & how->check_mask) ^ lookup(how->check_of_high, high);
    *intact = (vec8)(syndrome == 0);
    return lookup(how->data_of_high, high) ^ lookup(how->data_of_syndrome, syndrome);
}

KERNEL void decode_as(const struct codec_code *code, unsigned data_bits, const uint8_t *body,
                      size_t count, struct decoded *out)
{
    const unsigned bits = (unsigned)code->unit_bits;
    const unsigned second_at = data_bits == 4 ? bits / 2 : 8;
    const struct unpacking unpacking = plan_unpacking(bits);
    const struct checking checking = plan_checking(code);
    uint8_t *data = out->data;
    uint8_t *damage = out->damage;
    vec64 intact_count = {0};

    for (size_t i = 0; i < count; i += VECTOR_BYTES, body += (size_t)VECTOR_BYTES / 8 * bits) {
        const vec16 even = unpack(&unpacking, body);
        const vec16 odd = unpack(&unpacking, body + bits);
        const vec8 first = top_bytes(&unpacking, even, odd);
        const vec8 second = top_bytes(&unpacking, even << second_at, odd << second_at);
        vec8 high_intact;
        vec8 low_intact;

        if (data_bits == 4) {
            const vec8 high = decode_nibbles(&checking, first, &high_intact);
            const vec8 low = decode_nibbles(&checking, second, &low_intact);
            store(data + i, (vec8)((vec16)high << 4) | low);
        } else {
            const vec8 check = lookup(checking.check_of_high, first >> 4) ^
                               lookup(checking.check_of_low, first & 15);
            high_intact = low_intact = (vec8)((second & checking.check_mask) == check);
            store(data + i, first);
        }
        intact_count += sum_bytes(data_bits == 4 ? -(high_intact + low_intact) : -high_intact);
        if (damage != NULL)
            store(damage + i, (~high_intact & 0xf0) | (~low_intact & 0x0f));
    }

    out->data += count;
    out->damage = damage != NULL ? damage + count : NULL;
    out->damaged += count * (8 / data_bits);
    for (size_t i = 0; i < VECTOR_BYTES / 8; i++)
        out->damaged -= intact_count[i];
}

TARGET static void decode(const struct codec_code *code, const uint8_t *body, size_t count,
                          struct decoded *out)
{
    if (code->data_bits == 4)
        decode_as(code, 4, body, count, out);
    else
        decode_as(code, 8, body, count, out);
}
