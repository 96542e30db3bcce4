/* A CRC as it lies in a frame: `width` bits, or the whole bytes that hold them. */
#ifndef CODEC_FIELD_H
#define CODEC_FIELD_H

#include <codec/u128.h>

CODEC_BEGIN_DECLS

struct codec_field {
    unsigned width;
    unsigned unit;  /* 1 or 8; in bytes, the spare bits are the highest and are zero */
    bool low_first; /* the lowest unit of the value is sent first, as is usual with refout */
};

static inline unsigned codec_field_bits(struct codec_field field)
{
    return (field.width + field.unit - 1) / field.unit * field.unit;
}

/* The field starts at bit `at`. Reading includes the spare bits. */
codec_u128 codec_field_read(struct codec_field field, const uint8_t *bytes, size_t at);
void codec_field_write(struct codec_field field, uint8_t *bytes, size_t at, codec_u128 value);

CODEC_END_DECLS
#endif
