/* A frame under a CRC, seen as a polynomial. Each bit of the message and of the CRC is the
 * coefficient of some power of x. The bit's effect is that power's remainder: what a flip of it
 * adds to the syndrome, which is the difference between the computed and the stored CRC. A pattern
 * fits when its effects add up to the syndrome. */
#ifndef REPAIR_CODEWORD_H
#define REPAIR_CODEWORD_H

#include "fits.h"

#define NO_POWER UINT64_MAX

/* All places and sizes are in bits. */
struct codeword {
    struct codec_generator generator;
    codec_u128 syndrome;
    uint64_t frame_bits;
    uint64_t flippable; /* how many of them have a power */

    /* The wrong bits of the mark and beside a narrow CRC. Every pattern must have them. */
    struct codec_flips forced;

    uint64_t message, message_end; /* the CRC may lie between them */
    uint64_t slot, slot_end;       /* the mark and the CRC */
    uint64_t left_out;             /* of the slot, from the message */
    uint64_t highest_power;
    uint64_t word; /* whose bytes are swapped; 8 if none are */
    uint64_t slot_powers[8 * CODEC_MAX_SLOT];
};

/* The frame is long enough for its layout, and `computed` is its CRC. */
void codec_codeword_read(struct codeword *codeword, const struct codec_received *frame,
                         codec_u128 computed);

/* NO_POWER for a bit that is fixed or not covered. */
uint64_t codec_codeword_power(const struct codeword *codeword, uint64_t bit);

struct span {
    uint64_t first, end;
};

/* Whether all the bits are of the message. */
bool codec_codeword_is_message(const struct codeword *codeword, struct span bits);

/* The effects of these bits, with zero for those that have none; for the caller to free. NULL if
 * memory runs out. */
codec_u128 *codec_codeword_effects(const struct codeword *codeword, struct span bits);

#endif
