/* The CRC check of two-layer frames, over lanes.h. A lane takes five frames of three bytes, and
 * works out each verdict at the frame's first byte. */

TARGET static size_t check_frames(struct codec_layer2_decoder *decoder, const uint8_t *frames,
                                  const uint8_t *damage, size_t count, uint8_t *data)
{
    enum { IN_LANE = 5, IN_VECTOR = IN_LANE * LANES, SPILL = 3 };
    const vec8 starts = table((const uint8_t[16]){1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
    const vec8 data_bytes = table((const uint8_t[16]){0, 1, 3, 4, 6, 7, 9, 10, 12, 13});
    const vec8 second = reversing(1) + 1;
    const vec8 third = reversing(1) + 2;
    struct plane crc_of[2];
    for (size_t i = 0; i < 2; i++) {
        uint8_t of_high[16];
        for (size_t nibble = 0; nibble < 16; nibble++)
            of_high[nibble] = decoder->layer2->crc_of[i][nibble << 4];
        crc_of[i] = (struct plane){table(of_high), table(decoder->layer2->crc_of[i])};
    }

    vec64 failed = {0};
    vec64 corrected = {0};
    size_t done = 0;
    /* Loads and stores run on into the next SPILL frames. */
    for (; done + IN_VECTOR + SPILL <= count; done += IN_VECTOR) {
        const vec8 bytes = load_lanes(frames + 3 * done, 3 * IN_LANE);
        const vec8 marks = load_lanes(damage + 3 * done, 3 * IN_LANE);
        const vec8 crc =
            plane_of(&crc_of[0], bytes, 8) ^ plane_of(&crc_of[1], lookup(bytes, second), 8);
        const vec8 passed = (vec8)(crc == lookup(bytes, third));
        const vec8 intact = (vec8)((marks | lookup(marks, second) | lookup(marks, third)) == 0);
        failed += sum_bytes(starts & ~passed);
        corrected += sum_bytes(starts & passed & ~intact);
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            store_lane(data + 2 * (done + lane * IN_LANE), lookup(bytes, data_bytes), lane);
    }
    decoder->failed += total(failed);
    decoder->corrected += total(corrected);
    return done;
}
