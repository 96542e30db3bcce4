/* The stream encoder, over packing.h. */

/* A unit to each 16-bit element. */
TARGET static void encode_short(const struct codec_code *code, const uint8_t *data, size_t count,
                                uint8_t *body)
{
    const struct packing how = plan_packing(code->unit_bits);
    const struct plane low_plane = plan_plane(code, 64 - code->unit_bits);
    const struct plane high_plane = plan_plane(code, 72 - code->unit_bits);

    for (size_t i = 0; i < count; i += VECTOR_BYTES) {
        const vec8 bytes = lookup(load(data + i), reversing(4));
        const vec8 low = plane_of(&low_plane, bytes, 8);
        const vec8 high = plane_of(&high_plane, bytes, 8);
        const vec8 groups[2] = {pack16(&how, zip_low(low, high)),
                                pack16(&how, zip_high(low, high))};
        body = store_groups(&how, body, groups, 2);
    }
}

KERNEL void encode_words(const struct packing *how, const struct plane planes[4], vec8 datawords,
                         unsigned data_bits, vec8 groups[4])
{
    UNROLL
    for (size_t i = 0; i < 4; i++)
        groups[i] = plane_of(&planes[i], datawords, data_bits);
    interleave(groups, 2);
    UNROLL
    for (size_t i = 0; i < 4; i++)
        groups[i] = pack32(how, groups[i]);
}

/* A codeword to each 32-bit element. */
TARGET static void encode_long(const struct codec_code *code, const uint8_t *data, size_t count,
                               uint8_t *body)
{
    const struct packing how = plan_packing(code->code_bits / 2);
    const bool nibbles = code->data_bits == 4;
    struct plane planes[4];
    for (size_t i = 0; i < 4; i++)
        planes[i] = plan_plane(code, 64 - code->code_bits + 8 * i);

    for (size_t i = 0; i < count; i += VECTOR_BYTES) {
        const vec8 bytes = load(data + i);
        vec8 groups[8];
        if (nibbles) {
            encode_words(&how, planes, zip_low(bytes & 15, bytes >> 4), 4, groups);
            encode_words(&how, planes, zip_high(bytes & 15, bytes >> 4), 4, groups + 4);
            body = store_groups(&how, body, groups, 8);
        } else {
            encode_words(&how, planes, lookup(bytes, reversing(2)), 8, groups);
            body = store_groups(&how, body, groups, 4);
        }
    }
}
