/* The stream coder for units of up to 16 bits, over lanes.h.
 *
 * A lane holds a group: eight units in 16-bit elements, which are unit_bits bytes of the body. */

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

struct packing {
    size_t size;
    vec16 join16;      /* multipliers that push each second word up against the first */
    vec32 gap, join32; /* the unused bits in 16, and the same push for 32-bit elements */
    vec64 gaps;        /* the unused bits in 32 */
    vec64 offsets;     /* the second half of a group starts in mid-byte if the size is odd */
    vec8 to_body[2];
};

KERNEL struct packing plan_packing(size_t size)
{
    const unsigned gap = 16 - (unsigned)size;
    uint8_t to_body[2][16];
    memset(to_body, NONE, sizeof to_body);
    for (uint8_t i = 0; i < 16; i++)
        to_body[i / 8][i / 8 * (size / 2) + 7 - i % 8] = i;
    struct packing how = {
        .size = size,
        .join16 = (vec16)((vec32){0} + (1U << 16 | 1U << gap)),
        .gap = (vec32){0} + gap,
        .join32 = (vec32)((vec64){0} + 2 * gap),
        .gaps = (vec64){0} + 2 * gap,
        .to_body = {table(to_body[0]), table(to_body[1])},
    };
    for (size_t lane = 0; lane < LANES; lane++)
        how.offsets[2 * lane + 1] = size % 2 * 4;
    return how;
}

/* From units at the bottom of their elements, the first of each four in the highest. */
KERNEL vec8 pack(const struct packing *how, vec8 units)
{
    const vec32 pairs = (vec32)((vec16)units * how->join16) >> how->gap;
    const vec8 halves = (vec8)((vec64)(pairs << how->join32) << how->gaps >> how->offsets);
    return lookup(halves, how->to_body[0]) | lookup(halves, how->to_body[1]);
}

TARGET static size_t encode_short(const struct codec_code *code, const uint8_t *data, size_t count,
                                  uint8_t *body)
{
    count -= count % VECTOR_BYTES;
    const struct packing how = plan_packing(code->unit_bits);
    const struct plane low_plane = plan_plane(code, 64 - code->unit_bits);
    const struct plane high_plane = plan_plane(code, 72 - code->unit_bits);

    for (size_t i = 0; i < count; i += VECTOR_BYTES) {
        const vec8 bytes = lookup(load(data + i), reversing(4));
        const vec8 low = plane_of(&low_plane, bytes, 8);
        const vec8 high = plane_of(&high_plane, bytes, 8);
        const vec8 groups[2] = {pack(&how, zip_low(low, high)), pack(&how, zip_high(low, high))};
        /* Each store runs past its group, so they go in the body's order. */
        UNROLL
        for (size_t j = 0; j < 2 * LANES; j++, body += how.size)
            store_lane(body, groups[j % 2], j / 2);
    }
    return count;
}

/* Where a decoder's output goes. `intact` has ones at the data bits of undamaged codewords. */
struct delivery {
    uint8_t *data, *damage;
    vec64 intact_sum; /* 1 for each intact codeword */
};

KERNEL void deliver(struct delivery *to, size_t at, vec8 data, vec8 intact, vec8 intact_count)
{
    store(to->data + at, data);
    if (to->damage != NULL)
        store(to->damage + at, ~intact);
    to->intact_sum += sum_bytes(intact_count);
}

/* Of byte `index` of a word that starts at the top of byte 0, the bits that belong to the word. */
KERNEL vec8 used_bits(size_t word_bits, size_t index)
{
    return (vec8){0} + (uint8_t)(UINT64_MAX << (64 - word_bits) >> (56 - 8 * index));
}

/* For codewords of 5 to 8 bits. A received word is the codeword with the same first four bits,
 * plus a syndrome in the others. So its dataword is the sum of those that the two parts give. */
struct nibble_decoder {
    vec8 check_mask, check_of_start, data_of_start, data_of_syndrome;
};

KERNEL struct nibble_decoder plan_nibbles(const struct codec_code *code)
{
    uint8_t checks[16] = {0};
    uint8_t datawords[16] = {0};
    for (uint8_t data = 0; data < 16; data++) {
        const uint8_t codeword = (uint8_t)(code->units[data << 4] >> 56);
        checks[codeword >> 4] = codeword & 15;
        datawords[codeword >> 4] = data;
    }
    return (struct nibble_decoder){used_bits(code->code_bits, 0) & 15, table(checks),
                                   table(datawords), table(code->datawords)};
}

KERNEL vec8 decode_nibbles(const struct nibble_decoder *how, vec8 received, vec8 *intact)
{
    const vec8 start = received >> 4;
    const vec8 syndrome = (received & how->check_mask) ^ lookup(how->check_of_start, start);
    *intact = (vec8)(syndrome == 0);
    return lookup(how->data_of_start, start) ^ lookup(how->data_of_syndrome, syndrome);
}

/* Cuts eight bits out of each unit of a group, from `offset` bits into it: each 16-bit element gets
 * the two bytes that hold them, and a multiplication shifts them to its top. */
struct window {
    vec8 bytes;
    vec16 to_top;
};

KERNEL struct window plan_window(size_t unit_bits, size_t offset)
{
    uint8_t bytes[16];
    uint8_t to_top[16] = {0};
    for (size_t i = 0; i < 16; i += 2, offset += unit_bits) {
        bytes[i] = (uint8_t)(offset / 8 + 1);
        bytes[i + 1] = (uint8_t)(offset / 8);
        to_top[i] = (uint8_t)(1U << offset % 8);
    }
    return (struct window){table(bytes), (vec16)table(to_top)};
}

/* A byte for each unit, from the two groups in turn. */
KERNEL vec8 through(const struct window *window, const vec8 groups[2])
{
    return (vec8)((vec16)lookup(groups[0], window->bytes) * window->to_top >> 8 |
                  ((vec16)lookup(groups[1], window->bytes) * window->to_top & 0xff00));
}

KERNEL vec8 in_body_order(vec8 bytes)
{
    return lookup(bytes,
                  table((const uint8_t[16]){0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15}));
}

/* A unit is two bytes: two codewords, or a dataword and its check bits. */
KERNEL void decode_short_as(const struct codec_code *code, unsigned data_bits, const uint8_t *body,
                            size_t count, struct decoded *out)
{
    const size_t size = code->unit_bits; /* in bytes, of a group */
    const struct window windows[2] = {plan_window(size, 0),
                                      plan_window(size, data_bits == 4 ? code->code_bits : 8)};
    const struct nibble_decoder nibbles = plan_nibbles(code);
    const struct plane checks = plan_plane(code, 48);
    const vec8 check_mask = used_bits(code->code_bits, 1);
    struct delivery to = {.data = out->data, .damage = out->damage};

    for (size_t i = 0; i < count; i += VECTOR_BYTES, body += size * 2 * LANES) {
        const vec8 groups[2] = {load_lanes(body, 2 * size), load_lanes(body + size, 2 * size)};
        const vec8 first = through(&windows[0], groups);
        const vec8 second = through(&windows[1], groups);
        if (data_bits == 4) {
            vec8 high_intact;
            vec8 low_intact;
            const vec8 high = decode_nibbles(&nibbles, first, &high_intact);
            const vec8 low = decode_nibbles(&nibbles, second, &low_intact);
            deliver(&to, i, in_body_order((vec8)((vec16)high << 4) | low),
                    in_body_order((high_intact & 0xf0) | (low_intact & 0x0f)),
                    -(high_intact + low_intact));
        } else {
            const vec8 intact = (vec8)((second & check_mask) == plane_of(&checks, first, 8));
            deliver(&to, i, in_body_order(first), in_body_order(intact), -intact);
        }
    }
    account(out, to.intact_sum, count, data_bits);
}

TARGET static size_t decode_short(const struct codec_code *code, const uint8_t *body, size_t count,
                                  struct decoded *out)
{
    count -= count % VECTOR_BYTES;
    if (code->data_bits == 4)
        decode_short_as(code, 4, body, count, out);
    else
        decode_short_as(code, 8, body, count, out);
    return count;
}
