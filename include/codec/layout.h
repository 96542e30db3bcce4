/* One description of a frame: what its check covers, where that lies, and how it is written.
 *
 *     at the end:   skip | message | gap | mark | check | tail
 *     inside:       skip | message | tail, with the check `at` units from the start of it all
 *
 * The check covers the message, then the hidden bytes. So a check that covers what follows it has
 * skip = at, and one that covers all the rest has skip = 0. Sizes count units, which are bytes or
 * bits, once escapes are undone. A layout of all zeros is a check at the end, high byte first.
 *
 * A preamble before all this and padding after it are removed first, and no size counts them. */
#ifndef CODEC_LAYOUT_H
#define CODEC_LAYOUT_H

#include <codec/check.h>
#include <codec/escape.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_CONSTANT 4

/* The bytes of a mark and a check. */
#define CODEC_MAX_SLOT (CODEC_MAX_CONSTANT + CODEC_MAX_WIDTH / 4)

struct codec_constant {
    size_t size;
    uint8_t bytes[CODEC_MAX_CONSTANT];
};

/* Hex is read in either case. It has two digits for each byte, but a plain number that comes high
 * byte first has just as many as its width needs. */
enum codec_writing { CODEC_BINARY, CODEC_UPPER_HEX, CODEC_LOWER_HEX };

/* For a check that lies at any bit of a frame of bytes, the bytes are read as bits in one of these
 * orders. Sizes then count bits, just as for a frame that is given in bits. */
enum codec_bit_order { CODEC_WHOLE_BYTES, CODEC_MSB_FIRST, CODEC_LSB_FIRST };

#define CODEC_DATA_IDS 16

/* A hidden byte that a 4-bit counter in the frame chooses, as in AUTOSAR's E2E profile 2. */
struct codec_data_ids {
    uint16_t known;    /* bit n is set if ids[n] is known; 0 if the layout has no such byte */
    size_t counter_at; /* the byte that holds the counter, from the start; it never counts bits */
    bool high_nibble;  /* the counter is the high half of that byte, not the low half */
    uint8_t ids[CODEC_DATA_IDS];
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released fields keep their order */
struct codec_layout {
    bool low_first; /* the lowest unit of the check is sent first */
    size_t skip, tail;

    bool inside;
    size_t at;
    bool zeroed; /* a check inside the message counts as zeros, and is not just left out */

    struct codec_constant hidden; /* covered, but not sent */

    bool at_top;   /* in bytes, a narrow check stands at the top, not the bottom */
    uint8_t below; /* and these are the bits under it */

    /* These three are not for bits, and neither is a check that swaps words. */
    enum codec_escape escape;
    enum codec_writing writing;
    struct codec_constant mark; /* uncovered, before a check at the end */

    size_t gap;                     /* uncovered, between the message and a check at the end */
    enum codec_bit_order bit_order; /* with one, the keys that are not for bits are ruled out */
    struct codec_data_ids data_ids; /* the chosen one is covered last, after `hidden` */
    struct codec_stuffing stuffing; /* for CODEC_ESCAPE_CUSTOM */

    /* These are for frames that are given in bytes. */
    bool has_preamble; /* any number of the byte `preamble` come first, or none */
    uint8_t preamble;
    bool padded; /* any number of the byte `pad` come last, or none */
    uint8_t pad;
    size_t size; /* if padded: the bytes of every frame as it is sent, or 0 for any number */
};

/* All that a model line says. */
struct codec_frame_scheme {
    struct codec_check_model check;
    struct codec_layout layout;
};

/* Whether the layout is sound, and suits the check and the unit, which is 8 or 1. */
bool codec_layout_suits(const struct codec_layout *layout, const struct codec_check_model *model,
                        unsigned unit);

/* What the layout's sizes count in a frame that is given in this unit. The next three functions
 * and codec_frame_start take that. */
static inline unsigned codec_layout_unit(const struct codec_layout *layout, unsigned unit)
{
    return layout->bit_order != CODEC_WHOLE_BYTES ? 1 : unit;
}

/* The units that the mark and the check take. */
size_t codec_layout_slot(const struct codec_layout *layout, unsigned width, unsigned unit);

/* Writes them from unit `at` on. */
void codec_layout_write(const struct codec_layout *layout, unsigned width, unsigned unit,
                        codec_u128 value, uint8_t *frame, size_t at);

/* Reads them back; `stored` includes any spare bits above the check. False if the mark, the hex
 * digits or the bits below the check are not as they are written. */
bool codec_layout_read(const struct codec_layout *layout, unsigned width, unsigned unit,
                       const uint8_t *frame, size_t at, codec_u128 *stored);

enum codec_frame_verdict {
    CODEC_FRAME_GOOD,
    CODEC_FRAME_WRONG,       /* `computed` is not `stored` */
    CODEC_FRAME_WRONG_BELOW, /* only the bits under a check at the top are wrong */
    CODEC_FRAME_NO_MARK,
    CODEC_FRAME_NO_HEX,
    CODEC_FRAME_PARTIAL_WORD,
    CODEC_FRAME_TOO_SHORT,
    CODEC_FRAME_BAD_ESCAPE,
    CODEC_FRAME_UNSUITED,     /* see codec_layout_suits */
    CODEC_FRAME_BARE_FLAG,    /* a flag of HDLC, PPP or SLIP stands inside the frame, unescaped */
    CODEC_FRAME_WRONG_SIZE,   /* not the layout's `size`; in sealing, more than that */
    CODEC_FRAME_UNKNOWN_ID,   /* the counter, which is in `stored`, has no known data ID */
    CODEC_FRAME_LIKE_PADDING, /* in sealing: the frame could not be told from its padding */
};

struct codec_reading {
    enum codec_frame_verdict verdict;
    codec_u128 computed; /* for the verdicts up to CODEC_FRAME_NO_HEX */
    codec_u128 stored;   /* for the first three */
};

/* Checks a frame of `length` units, as it was sent.
 *
 * A frame may begin or end with bytes that look like its preamble or padding, so several readings
 * are tried. Besides the check and what lies after it, up to 2^width / 128 bytes at each end, and
 * at most 16, may look so.
 *
 * In PPP, a receiver drops the control bytes that arrive unescaped, unless the link has agreed to
 * send them so (RFC 1662). A frame is good if it passes with all of them dropped or all kept. */
struct codec_reading codec_layout_verify(const struct codec_layout *layout,
                                         const struct codec_check *check, unsigned unit,
                                         const uint8_t *frame, size_t length);

/* The bytes that codec_layout_seal may need for `length` units, if the layout has no `size`. */
static inline size_t codec_layout_room(size_t length)
{
    return 2 * (length + CODEC_MAX_SLOT);
}

/* The same for any layout. */
static inline size_t codec_layout_capacity(const struct codec_layout *layout, size_t length)
{
    return codec_layout_room(length) + layout->size;
}

/* Makes a frame of `data`, which is all of it but the mark and the check, with nothing escaped.
 * Flags at its two ends stay unescaped as far as skip and tail reach. The two buffers do not
 * overlap. `frame_length` is set if the verdict is CODEC_FRAME_GOOD.
 *
 * `data` has its preamble, but no padding. If it is bytes and the layout has a bit order, it
 * includes the bits where the check goes, and those are replaced. */
enum codec_frame_verdict codec_layout_seal(const struct codec_layout *layout,
                                           const struct codec_check *check, unsigned unit,
                                           const uint8_t *data, size_t length, uint8_t *frame,
                                           size_t *frame_length);

/* A frame that is read in pieces, with its preamble, padding and escapes already removed, and its
 * bits in order. It may be copied. */
struct codec_frame_reader {
    const struct codec_layout *layout;
    const struct codec_check *check;
    unsigned unit;

    /* A caller may also give covered bytes straight to `state`, and add them to `position`. */
    struct codec_check_state state;
    uint64_t position;

    /* Private. */
    uint64_t length;
    uint8_t slot[CODEC_MAX_SLOT];
    uint8_t counter_byte;
};

/* The layout must suit. Both it and the check must outlive the reader. */
struct codec_frame_reader codec_frame_start(const struct codec_layout *layout,
                                            const struct codec_check *check, unsigned unit);

/* Takes a piece that lies before the tail, and before any gap, mark and check at the end. */
void codec_frame_take(struct codec_frame_reader *reader, const uint8_t *piece, size_t length);

/* The result if the frame ends with this piece. */
struct codec_reading codec_frame_finish(const struct codec_frame_reader *reader,
                                        const uint8_t *piece, size_t length);

CODEC_END_DECLS
#endif
