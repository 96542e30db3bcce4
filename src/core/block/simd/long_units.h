/* The stream coder for units of over 16 bits, over lanes.h.
 *
 * Sixteen data bytes are a period: they become whole bytes of the body, so every period has its
 * codewords at the same places. Transposed, a vector holds the same byte of many periods. A
 * codeword's byte is then a whole vector, which a look-up on the datawords gives, and no codeword
 * needs to be moved, whatever its length. */

enum { PERIOD = 16, LONG_BLOCK = PERIOD * VECTOR_BYTES, MAX_PERIOD_SIZE = 4 * LONG_MAX_BITS };

/* In each lane, as a square of 16 by 16 bytes. */
KERNEL void transpose(vec8 rows[16])
{
    UNROLL
    for (size_t round = 0; round < 4; round++) {
        vec8 next[16];
        UNROLL
        for (size_t i = 0; i < 8; i++) {
            next[2 * i] = zip_low(rows[i], rows[i + 8]);
            next[2 * i + 1] = zip_high(rows[i], rows[i + 8]);
        }
        UNROLL
        for (size_t i = 0; i < 16; i++)
            rows[i] = next[i];
    }
}

/* Byte i of each period of `size` bytes goes to columns[i]. The last square overlaps the one before
 * it, so that nothing outside the periods is touched. */
KERNEL void load_columns(vec8 *columns, const uint8_t *periods, size_t size)
{
    for (size_t done = 0; done < size; done += 16) {
        const size_t first = smaller(done, size - 16);
        vec8 rows[16];
        UNROLL
        for (size_t i = 0; i < 16; i++)
            rows[i] = size == 16 ? load(periods + i * VECTOR_BYTES)
                                 : load_lanes(periods + i * LANES * size + first, size);
        transpose(rows);
        UNROLL
        for (size_t i = 0; i < 16; i++)
            columns[first + i] = rows[i];
    }
}

KERNEL void store_columns(uint8_t *periods, const vec8 *columns, size_t size)
{
    for (size_t done = 0; done < size; done += 16) {
        const size_t first = smaller(done, size - 16);
        vec8 rows[16];
        UNROLL
        for (size_t i = 0; i < 16; i++)
            rows[i] = columns[first + i];
        transpose(rows);
        uint8_t *to = periods + first;
        UNROLL
        for (size_t i = 0; i < 16 * LANES; i++, to += size)
            store_lane(to, rows[i / LANES], i % LANES);
    }
}

KERNEL vec8 share_of(const struct codec_share *share, vec8 datawords, unsigned data_bits)
{
    return plane_of(&(struct plane){table(share->of_high), table(share->of_low)}, datawords,
                    data_bits);
}

/* Writes the codewords that start at bit `at` of their periods, after those before them. */
KERNEL void put_codewords(const struct codec_code *code, unsigned data_bits, vec8 *columns,
                          size_t at, vec8 datawords)
{
    const struct codec_share *shares = code->shares + at % 8 * LONG_MAX_BYTES;
    const size_t size = codec_bytes_for(at % 8 + code->code_bits);
    vec8 *bytes = columns + at / 8;
    bytes[0] = (bytes[0] & (uint8_t)(0xff00 >> at % 8)) | share_of(shares, datawords, data_bits);
    for (size_t i = 1; i < size; i++)
        bytes[i] = share_of(shares + i, datawords, data_bits);
}

/* Returns the datawords of the same, and sets ones in `intact` where the codeword is whole. */
KERNEL vec8 get_codewords(const struct codec_code *code, unsigned data_bits, const vec8 *columns,
                          size_t at, vec8 *intact)
{
    const int phase = (int)(at % 8);
    const struct codec_share *shares = code->shares + at % 8 * LONG_MAX_BYTES;
    const size_t size = codec_bytes_for(at % 8 + code->code_bits);
    const vec8 *bytes = columns + at / 8;
    const vec8 from_first = (vec8){0} + (uint8_t)(0xff << phase);
    const vec8 start = ((vec8)((vec16)bytes[0] << phase) & from_first) |
                       ((vec8)((vec16)bytes[1] >> (8 - phase)) & ~from_first);
    const vec8 datawords = start >> (8 - data_bits);

    vec8 difference = {0};
    for (size_t i = data_bits / 8; i < size; i++)
        difference |=
            (bytes[i] & table(shares[i].used)) ^ share_of(shares + i, datawords, data_bits);
    *intact = (vec8)(difference == 0);
    return datawords;
}

/* The last block goes back over the one before, so a count need only be a multiple of 8. */
KERNEL void encode_long_as(const struct codec_code *shared, unsigned data_bits, const uint8_t *data,
                           size_t count, uint8_t *body)
{
    const struct codec_code code = *shared; /* a copy that the output cannot alias */
    vec8 columns[MAX_PERIOD_SIZE];
    memset(columns, 0, 2 * code.unit_bits * sizeof *columns);
    for (size_t done = 0; done < count; done += LONG_BLOCK) {
        const size_t first = smaller(done, count - LONG_BLOCK);
        vec8 bytes[PERIOD];
        load_columns(bytes, data + first, PERIOD);
        for (size_t i = 0, at = 0; i < PERIOD; i++, at += code.unit_bits) {
            put_codewords(&code, data_bits, columns, at, bytes[i] >> (8 - data_bits));
            if (data_bits == 4)
                put_codewords(&code, 4, columns, at + code.code_bits, bytes[i] & 15);
        }
        store_columns(body + first / 8 * code.unit_bits, columns, 2 * code.unit_bits);
    }
}

KERNEL void decode_long_as(const struct codec_code *shared, unsigned data_bits, const uint8_t *body,
                           size_t count, struct decoded *out)
{
    const struct codec_code code = *shared;
    vec64 intact_sum = {0};
    for (size_t done = 0; done < count; done += LONG_BLOCK) {
        vec8 columns[MAX_PERIOD_SIZE];
        vec8 data[PERIOD];
        vec8 damage[PERIOD];
        vec8 intact_count = {0};
        load_columns(columns, body + done / 8 * code.unit_bits, 2 * code.unit_bits);
        for (size_t i = 0, at = 0; i < PERIOD; i++, at += code.unit_bits) {
            vec8 intact;
            data[i] = get_codewords(&code, data_bits, columns, at, &intact);
            damage[i] = ~intact;
            intact_count -= intact;
            if (data_bits == 4) {
                const vec8 low = get_codewords(&code, 4, columns, at + code.code_bits, &intact);
                data[i] = (vec8)((vec16)data[i] << 4) | low;
                damage[i] = (damage[i] & 0xf0) | (~intact & 0x0f);
                intact_count -= intact;
            }
        }
        intact_sum += sum_bytes(intact_count);
        store_columns(out->data + done, data, PERIOD);
        if (out->damage != NULL)
            store_columns(out->damage + done, damage, PERIOD);
    }
    account(out, intact_sum, count, data_bits);
}

TARGET static size_t encode_long(const struct codec_code *code, const uint8_t *data, size_t count,
                                 uint8_t *body)
{
    count -= count < LONG_BLOCK ? count : count % 8;
    if (code->data_bits == 4)
        encode_long_as(code, 4, data, count, body);
    else
        encode_long_as(code, 8, data, count, body);
    return count;
}

TARGET static size_t decode_long(const struct codec_code *code, const uint8_t *body, size_t count,
                                 struct decoded *out)
{
    count -= count % LONG_BLOCK;
    if (code->data_bits == 4)
        decode_long_as(code, 4, body, count, out);
    else
        decode_long_as(code, 8, body, count, out);
    return count;
}
