#include <codec/escape.h>

enum { HDLC_FLAG = 0x7e, HDLC_ESCAPE = 0x7d, HDLC_FLIP = 0x20, FIRST_PRINTABLE = 0x20 };
enum { SLIP_FLAG = 0xc0, SLIP_ESCAPE = 0xdb, SLIP_FOR_FLAG = 0xdc, SLIP_FOR_ESCAPE = 0xdd };

uint8_t codec_escape_flag(enum codec_escape escape)
{
    return escape == CODEC_ESCAPE_SLIP ? SLIP_FLAG : HDLC_FLAG;
}

/* The byte that starts an escape; -1 if there is none. */
static int escape_byte(enum codec_escape escape)
{
    if (escape == CODEC_ESCAPE_NONE)
        return -1;
    return escape == CODEC_ESCAPE_SLIP ? SLIP_ESCAPE : HDLC_ESCAPE;
}

static bool needs_escape(enum codec_escape escape, uint8_t byte)
{
    if (escape == CODEC_ESCAPE_PPP && byte < FIRST_PRINTABLE)
        return true;
    return escape != CODEC_ESCAPE_NONE &&
           (byte == codec_escape_flag(escape) || byte == escape_byte(escape));
}

size_t codec_escape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size)
{
    size_t written = 0;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = from[i];
        if (needs_escape(escape, byte)) {
            to[written++] = (uint8_t)escape_byte(escape);
            if (escape == CODEC_ESCAPE_SLIP)
                byte = byte == SLIP_FLAG ? SLIP_FOR_FLAG : SLIP_FOR_ESCAPE;
            else
                byte ^= HDLC_FLIP;
        }
        to[written++] = byte;
    }
    return written;
}

/* What the second byte of an escape stands for, or -1. In HDLC, 7d 7e aborts the frame. */
static int meaning(enum codec_escape escape, uint8_t second)
{
    if (escape != CODEC_ESCAPE_SLIP)
        return second == HDLC_FLAG ? -1 : second ^ HDLC_FLIP;
    if (second == SLIP_FOR_FLAG)
        return SLIP_FLAG;
    return second == SLIP_FOR_ESCAPE ? SLIP_ESCAPE : -1;
}

size_t codec_unescape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size)
{
    size_t written = 0;
    for (size_t i = 0; i < size; i++, written++) {
        int byte = from[i];
        if (byte == escape_byte(escape))
            byte = ++i < size ? meaning(escape, from[i]) : -1;
        if (byte < 0)
            return SIZE_MAX;
        if (to != NULL)
            to[written] = (uint8_t)byte;
    }
    return written;
}
