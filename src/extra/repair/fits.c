#include "fits.h"

#include <math.h>

uint64_t codec_repair_renumber(const struct codec_received *frame, uint64_t bit)
{
    const struct codec_check_model *model = &frame->check->model;
    const bool lowest_first = frame->layout->bit_order != CODEC_WHOLE_BYTES
                                  ? frame->layout->bit_order == CODEC_LSB_FIRST
                                  : codec_check_kind(model) == CODEC_KIND_CRC && model->crc.refin;
    return frame->unit == 8 && lowest_first ? bit ^ 7 : bit;
}

struct codec_reading codec_repair_read(const struct codec_received *frame)
{
    if (frame->before != NULL)
        return codec_frame_finish(frame->before, frame->bytes, frame->length);
    return codec_layout_verify(frame->layout, frame->check, frame->unit, frame->bytes,
                               frame->length);
}

void codec_repair_add_fit(const struct codec_received *frame, const struct codec_flips *flips,
                          struct codec_repair *repair)
{
    struct codec_flips *fit = &repair->fits[repair->count++];
    for (fit->count = 0; fit->count < flips->count; fit->count++) {
        const uint64_t bit = codec_repair_renumber(frame, flips->bits[fit->count]);
        unsigned at = fit->count;
        for (; at > 0 && fit->bits[at - 1] > bit; at--)
            fit->bits[at] = fit->bits[at - 1];
        fit->bits[at] = bit;
    }
}

/* Damage to the message does not reach the bits of a CRC below the lowest term of its generator. */
double codec_repair_chance(const struct codec_check_model *model, double tests)
{
    if (codec_check_kind(model) != CODEC_KIND_CRC)
        return 1;
    unsigned lowest = 0;
    while (lowest < model->crc.width && !codec_u128_bit(model->crc.poly, lowest))
        lowest++;
    return fmin(1, ldexp(tests, -(int)(model->crc.width - lowest)));
}

/* A burst has both of its end bits flipped, and any of those between. */
double codec_repair_count_patterns(uint64_t bits, struct codec_damage damage)
{
    const double n = (double)bits;
    const bool has_pairs = damage.errors == 2;
    double count = n + (has_pairs ? n * (n - 1) / 2 : 0);
    for (unsigned span = 2; span <= damage.burst && span <= bits; span++)
        count += (n - span + 1) * (ldexp(1, (int)span - 2) - has_pairs);
    return count;
}
