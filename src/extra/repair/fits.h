/* What the two ways of repair share. They number a frame's bits in the order sent. */
#ifndef REPAIR_FITS_H
#define REPAIR_FITS_H

#include <codec/repair.h>

static inline uint64_t bits_before(const struct codec_received *frame)
{
    return frame->before != NULL ? frame->before->position * frame->unit : 0;
}

static inline uint64_t bits_in(const struct codec_received *frame)
{
    return bits_before(frame) + (uint64_t)frame->length * frame->unit;
}

/* From a bit's number in the order sent to its number in <codec/bits.h>, or back. */
uint64_t codec_repair_renumber(const struct codec_received *frame, uint64_t bit);

struct codec_reading codec_repair_read(const struct codec_received *frame);

/* Adds a pattern whose bits are in any order. There must be room. */
void codec_repair_add_fit(const struct codec_received *frame, const struct codec_flips *flips,
                          struct codec_repair *repair);

static inline bool has_room(const struct codec_repair *repair)
{
    return repair->count < CODEC_MAX_FITS;
}

/* An upper bound on the chance that any of so many tests passes a badly damaged frame. */
double codec_repair_chance(const struct codec_check_model *model, double tests);

/* Among so many bits in a row. */
double codec_repair_count_patterns(uint64_t bits, struct codec_damage damage);

#endif
