#include "trial.h"

#include <stdlib.h>
#include <string.h>

/* A verification costs as much as its bytes and VERIFY_OVERHEAD more. The most takes seconds. */
enum { VERIFY_OVERHEAD = 32, MAX_BYTES_VERIFIED = 1 << 28 };

struct trial {
    struct codec_received frame; /* its bytes are the copy */
    uint8_t *copy;
    struct codec_repair *repair;
    double readings; /* of all the patterns so far */
};

static void flip(struct trial *trial, uint64_t bit)
{
    codec_flip_bit(trial->copy, (size_t)codec_repair_renumber(&trial->frame, bit));
}

static bool is_good(const struct trial *trial)
{
    return codec_repair_read(&trial->frame).verdict == CODEC_FRAME_GOOD;
}

/* An upper bound on the ways in which codec_layout_verify reads the frame. It may start anywhere in
 * its preamble and end anywhere in its padding, and PPP is read with and without control bytes. */
static double count_readings(const struct codec_received *frame)
{
    const struct codec_layout *layout = frame->layout;
    size_t preamble = 0;
    size_t padding = 0;
    while (layout->has_preamble && preamble < frame->length &&
           frame->bytes[preamble] == layout->preamble)
        preamble++;
    while (layout->padded && padding < frame->length &&
           frame->bytes[frame->length - 1 - padding] == layout->pad)
        padding++;
    return ((double)preamble + 1) * ((double)padding + 1) *
           (layout->escape == CODEC_ESCAPE_PPP ? 2 : 1);
}

/* A pattern does not count if the frame is good without one of its flips. That flip is of a bit
 * that is not covered, or of the case of a hex digit. */
static void try_pattern(struct trial *trial, const struct codec_flips *flips)
{
    for (unsigned i = 0; i < flips->count; i++)
        flip(trial, flips->bits[i]);
    trial->readings += count_readings(&trial->frame);
    bool fits = has_room(trial->repair) && is_good(trial);
    for (unsigned i = 0; i < flips->count && fits; i++) {
        flip(trial, flips->bits[i]);
        fits = !is_good(trial);
        flip(trial, flips->bits[i]);
    }
    if (fits)
        codec_repair_add_fit(&trial->frame, flips, trial->repair);
    for (unsigned i = 0; i < flips->count; i++)
        flip(trial, flips->bits[i]);
}

/* All patterns whose first bit is flips->bits[0]. */
static void try_from(struct trial *trial, struct codec_damage damage, struct codec_flips *flips)
{
    const uint64_t first = flips->bits[0];
    const uint64_t later = bits_in(&trial->frame) - first - 1;
    flips->count = 1;
    try_pattern(trial, flips);
    flips->count = 2;
    for (uint64_t gap = 1; damage.errors == 2 && gap <= later; gap++) {
        flips->bits[1] = first + gap;
        try_pattern(trial, flips);
    }
    const uint64_t in_burst = damage.burst > 0 ? damage.burst - 1 : 0;
    for (uint64_t rest = 1; rest >> (later < in_burst ? later : in_burst) == 0; rest++) {
        flips->count = 1;
        for (unsigned i = 0; rest >> i != 0; i++)
            if (rest >> i & 1)
                flips->bits[flips->count++] = first + 1 + i;
        if (flips->count > damage.errors)
            try_pattern(trial, flips);
    }
}

enum codec_status codec_repair_by_trial(const struct codec_received *frame,
                                        struct codec_damage damage, struct codec_repair *repair)
{
    const size_t size = codec_bytes_for(frame->length * frame->unit);
    repair->patterns = codec_repair_count_patterns(bits_in(frame), damage);
    if (frame->before != NULL ||
        repair->patterns * ((double)size + VERIFY_OVERHEAD) > MAX_BYTES_VERIFIED)
        return CODEC_OUT_OF_REACH;
    struct trial trial = {*frame, malloc(size), repair, 0};
    if (trial.copy == NULL)
        return CODEC_NO_MEMORY;
    trial.frame.bytes = memcpy(trial.copy, frame->bytes, size);

    struct codec_flips flips = {0};
    for (; flips.bits[0] < bits_in(frame) && has_room(repair); flips.bits[0]++)
        try_from(&trial, damage, &flips);
    repair->chance = codec_repair_chance(&frame->check->model, trial.readings);
    free(trial.copy);
    return CODEC_OK;
}
