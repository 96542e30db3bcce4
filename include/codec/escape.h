/* Byte stuffing, by which serial links keep their flag byte out of a frame. */
#ifndef CODEC_ESCAPE_H
#define CODEC_ESCAPE_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

enum codec_escape {
    CODEC_ESCAPE_NONE,
    CODEC_ESCAPE_HDLC,   /* the flag 7e, and 7d, are sent as 7d and the byte XOR 20 */
    CODEC_ESCAPE_PPP,    /* so is every control byte; codec_unescape undoes it just as HDLC */
    CODEC_ESCAPE_SLIP,   /* the flag c0 is sent as db dc, and db as db dd */
    CODEC_ESCAPE_CUSTOM, /* as a struct codec_stuffing says */
};

#define CODEC_CONTROL_BYTES 0x20 /* those below this */
#define CODEC_MAX_ESCAPED 16

/* The escape byte, and each byte in the list, is sent as the escape byte and itself XOR the mask.
 */
struct codec_stuffing {
    uint8_t escape, mask;
    uint8_t count;
    uint8_t escaped[CODEC_MAX_ESCAPED]; /* such as the flags; needed only for sending */
};

/* The byte that separates frames, for HDLC, PPP and SLIP. */
uint8_t codec_escape_flag(enum codec_escape escape);

/* Writes up to 2 * size bytes, and returns their number. `to` may overlap `from` if it lies at
 * least `size` bytes before it. */
size_t codec_escape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size);

/* Undoes the escapes, leaves flags as they are, and returns the new size: SIZE_MAX if an escape is
 * cut short or means nothing. `to` may be `from`, or NULL to get just the size. */
size_t codec_unescape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size);

/* The same two for any escape. `custom` is read only for CODEC_ESCAPE_CUSTOM. */
size_t codec_stuff(enum codec_escape escape, const struct codec_stuffing *custom, uint8_t *to,
                   const uint8_t *from, size_t size);
size_t codec_unstuff(enum codec_escape escape, const struct codec_stuffing *custom, uint8_t *to,
                     const uint8_t *from, size_t size);

/* The escape byte and the flags of any escape but CODEC_ESCAPE_NONE. SLIP has no mask. */
struct codec_stuffing codec_stuffing_of(enum codec_escape escape,
                                        const struct codec_stuffing *custom);

CODEC_END_DECLS
#endif
