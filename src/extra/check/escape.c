#include <codec/escape.h>

#include <string.h>

enum { HDLC_FLAG = 0x7e, HDLC_ESCAPE = 0x7d, HDLC_MASK = 0x20 };
enum { SLIP_FLAG = 0xc0, SLIP_ESCAPE = 0xdb, SLIP_FOR_FLAG = 0xdc, SLIP_FOR_ESCAPE = 0xdd };

uint8_t codec_escape_flag(enum codec_escape escape)
{
    return escape == CODEC_ESCAPE_SLIP ? SLIP_FLAG : HDLC_FLAG;
}

struct codec_stuffing codec_stuffing_of(enum codec_escape escape,
                                        const struct codec_stuffing *custom)
{
    if (escape == CODEC_ESCAPE_CUSTOM && custom != NULL)
        return *custom;
    if (escape == CODEC_ESCAPE_SLIP)
        return (struct codec_stuffing){SLIP_ESCAPE, .count = 1, .escaped = {SLIP_FLAG}};
    return (struct codec_stuffing){HDLC_ESCAPE, HDLC_MASK, 1, {HDLC_FLAG}};
}

size_t codec_stuff(enum codec_escape escape, const struct codec_stuffing *custom, uint8_t *to,
                   const uint8_t *from, size_t size)
{
    const struct codec_stuffing rule = codec_stuffing_of(escape, custom);
    size_t written = 0;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = from[i];
        const bool special = byte == rule.escape ||
                             memchr(rule.escaped, byte, rule.count) != NULL ||
                             (escape == CODEC_ESCAPE_PPP && byte < CODEC_CONTROL_BYTES);
        if (special && escape != CODEC_ESCAPE_NONE) {
            to[written++] = rule.escape;
            if (escape == CODEC_ESCAPE_SLIP)
                byte = byte == SLIP_FLAG ? SLIP_FOR_FLAG : SLIP_FOR_ESCAPE;
            else
                byte ^= rule.mask;
        }
        to[written++] = byte;
    }
    return written;
}

/* What the second byte of an escape stands for, or -1. In HDLC, 7d 7e aborts the frame. */
static int meaning(enum codec_escape escape, uint8_t mask, uint8_t second)
{
    if (escape != CODEC_ESCAPE_SLIP)
        return second == HDLC_FLAG && escape != CODEC_ESCAPE_CUSTOM ? -1 : second ^ mask;
    if (second == SLIP_FOR_FLAG)
        return SLIP_FLAG;
    return second == SLIP_FOR_ESCAPE ? SLIP_ESCAPE : -1;
}

size_t codec_unstuff(enum codec_escape escape, const struct codec_stuffing *custom, uint8_t *to,
                     const uint8_t *from, size_t size)
{
    const struct codec_stuffing rule = codec_stuffing_of(escape, custom);
    size_t written = 0;
    for (size_t i = 0; i < size; i++, written++) {
        int byte = from[i];
        if (byte == rule.escape && escape != CODEC_ESCAPE_NONE)
            byte = ++i < size ? meaning(escape, rule.mask, from[i]) : -1;
        if (byte < 0)
            return SIZE_MAX;
        if (to != NULL)
            to[written] = (uint8_t)byte;
    }
    return written;
}

size_t codec_escape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size)
{
    return codec_stuff(escape, NULL, to, from, size);
}

size_t codec_unescape(enum codec_escape escape, uint8_t *to, const uint8_t *from, size_t size)
{
    return codec_unstuff(escape, NULL, to, from, size);
}
