/* Finding the flipped bits of a damaged frame. A pattern of bits fits if the frame is good once
 * they are flipped back. A repair is safe only if exactly one pattern fits.
 *
 * A bit that the check does not cover is in no pattern: its flip cannot be seen. */
#ifndef CODEC_REPAIR_H
#define CODEC_REPAIR_H

#include <codec/layout.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_BURST 64

/* The patterns to try. */
struct codec_damage {
    unsigned errors; /* all of up to this many bits: 1 or 2 */
    /* Also all that lie within this many bits in a row, up to the check's width and
     * CODEC_MAX_BURST; 0 for none. Bits are in the order sent, which is lowest first under refin.
     */
    unsigned burst;
};

/* A frame as it was sent. */
struct codec_received {
    const struct codec_layout *layout;
    const struct codec_check *check;
    unsigned unit; /* 8, or 1 for bits */
    const uint8_t *bytes;
    size_t length; /* in units */

    /* NULL if that is all. Otherwise this has read the earlier bytes, and those above are what
     * codec_frame_finish needs. Bits are still numbered from the start of the frame. */
    const struct codec_frame_reader *before;
};

struct codec_flips {
    unsigned count;
    uint64_t bits[CODEC_MAX_BURST]; /* in rising order, numbered as in <codec/bits.h> */
};

/* The search ends once so many patterns fit. */
#define CODEC_MAX_FITS 4

struct codec_repair {
    bool good;    /* the frame needs no repair, and the rest is zero */
    size_t count; /* of the patterns that fit */
    struct codec_flips fits[CODEC_MAX_FITS];

    double patterns; /* how many were in the search */

    /* If `count` is 1: at most this share of badly damaged frames have a pattern that fits by
     * accident. It is 1 for a checksum or a digest, whose values need not be equally likely. */
    double chance;
};

/* The longest frame for two errors, and for a burst under swapped words or an even poly. */
#define CODEC_MAX_HELD_REPAIR_BYTES (256 << 10)

/* Whether the flips can be computed. That takes a CRC, and a layout with no escapes, hex, data IDs,
 * preamble or padding. Otherwise each pattern is tried in turn, which suits only short frames. */
bool codec_repair_is_direct(const struct codec_layout *layout,
                            const struct codec_check_model *model);

/* Fails with CODEC_BAD_ARGUMENT if `damage` is out of range, with CODEC_OUT_OF_REACH if the frame
 * is too long for this search, or with CODEC_NO_MEMORY. It changes no bit of the frame. */
enum codec_status codec_repair(const struct codec_received *frame, struct codec_damage damage,
                               struct codec_repair *repair);

CODEC_END_DECLS
#endif
