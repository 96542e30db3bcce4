/* The stream decoder, over packing.h. */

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

KERNEL void account(struct decoded *out, const struct delivery *to, size_t count,
                    unsigned data_bits)
{
    out->data += count;
    out->damage = out->damage != NULL ? out->damage + count : NULL;
    out->damaged += count * (8 / data_bits) - total(to->intact_sum);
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
    account(out, &to, count, data_bits);
}

struct word_checker {
    struct packing packing;
    struct plane planes[4]; /* from the top byte down */
    vec8 masks[4];
};

/* The datawords of four groups from `index` on, with each pair in reverse order. */
KERNEL vec8 decode_words(const struct word_checker *how, unsigned data_bits, const uint8_t *body,
                         size_t index, vec8 *intact)
{
    vec8 received[4];
    UNROLL
    for (size_t i = 0; i < 4; i++)
        received[i] = unpack32(&how->packing, body, index + i, 32 / data_bits);
    interleave(received, 4);

    const vec8 data = received[3] >> (8 - data_bits);
    vec8 difference = {0};
    UNROLL
    for (size_t i = data_bits / 8; i < 4; i++)
        difference |=
            (received[3 - i] & how->masks[i]) ^ plane_of(&how->planes[i], data, data_bits);
    *intact = (vec8)(difference == 0);
    return data;
}

KERNEL vec8 join_nibbles(vec8 first, vec8 second)
{
    const vec8 evens = table((const uint8_t[16]){0, 2, 4, 6, 8, 10, 12, 14});
    return join_low(lookup(first | (vec8)((vec16)first >> 4), evens),
                    lookup(second | (vec8)((vec16)second >> 4), evens));
}

/* A codeword to each 32-bit element. */
KERNEL void decode_long_as(const struct codec_code *code, unsigned data_bits, const uint8_t *body,
                           size_t count, struct decoded *out)
{
    const size_t stride = code->unit_bits * 2 * LANES;
    struct word_checker how = {.packing = plan_packing(code->code_bits / 2)};
    for (size_t i = 0; i < 4; i++) {
        how.planes[i] = plan_plane(code, 56 - 8 * i);
        how.masks[i] = used_bits(code->code_bits, i);
    }
    struct delivery to = {.data = out->data, .damage = out->damage};

    for (size_t i = 0; i < count; i += VECTOR_BYTES, body += stride) {
        vec8 intact[2];
        const vec8 first = decode_words(&how, data_bits, body, 0, &intact[0]);
        if (data_bits == 4) {
            const vec8 second = decode_words(&how, data_bits, body, 4, &intact[1]);
            deliver(&to, i, join_nibbles(first, second),
                    join_nibbles(intact[0] & 15, intact[1] & 15), -(intact[0] + intact[1]));
        } else {
            deliver(&to, i, lookup(first, reversing(2)), lookup(intact[0], reversing(2)),
                    -intact[0]);
        }
    }
    account(out, &to, count, data_bits);
}

TARGET static void decode_short(const struct codec_code *code, const uint8_t *body, size_t count,
                                struct decoded *out)
{
    if (code->data_bits == 4)
        decode_short_as(code, 4, body, count, out);
    else
        decode_short_as(code, 8, body, count, out);
}

TARGET static void decode_long(const struct codec_code *code, const uint8_t *body, size_t count,
                               struct decoded *out)
{
    if (code->data_bits == 4)
        decode_long_as(code, 4, body, count, out);
    else
        decode_long_as(code, 8, body, count, out);
}
