/* Byte stuffing, by which serial links keep their flag byte out of a frame. */
#ifndef CODEC_ESCAPE_H
#define CODEC_ESCAPE_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

enum codec_escape {
    CODEC_ESCAPE_NONE,
    CODEC_ESCAPE_HDLC, /* the flag 7e, and 7d, are sent as 7d and the byte XOR 20 */
    CODEC_ESCAPE_PPP,  /* so is every byte below 20; it is undone just as HDLC is */
    CODEC_ESCAPE_SLIP, /* the flag c0 is sent as db dc, and db as db dd */
};

/* The byte that parts frames. Not for CODEC_ESCAPE_NONE. */
uint8_t codec_escape_flag(enum codec_escape escape);

/* Writes up to 2 * size bytes, and returns their number. `to` may overlap `from` if it lies at
 * least `size` bytes before it. */
size_t codec_escape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size);

/* Undoes the escapes, leaves flags as they are, and returns the new size: SIZE_MAX if an escape is
 * cut short or means nothing. `to` may be `from`, or NULL to get just the size. */
size_t codec_unescape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size);

CODEC_END_DECLS
#endif
