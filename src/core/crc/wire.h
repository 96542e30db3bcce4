/* A register of up to 64 bits in wire form: the little-endian number that is added to the next
 * bytes of data. The bit orders are arguments, so that a kernel can make constants of them. */
#ifndef CHECK_WIRE_H
#define CHECK_WIRE_H

#include <codec/crc.h>

#include "core/base/words.h"

/* In the bit order of the value. Where refin differs, each byte is still to be reflected. */
static inline uint64_t value_to_bytes(const struct codec_crc_model *model, codec_u128 value,
                                      bool refout)
{
    const uint64_t bits = value.low ^ model->xorout.low;
    return refout ? bits : swap_bytes(bits << (64 - model->width));
}

static inline codec_u128 bytes_to_value(const struct codec_crc_model *model, uint64_t bytes,
                                        bool refout)
{
    const uint64_t bits = refout ? bytes : swap_bytes(bytes) >> (64 - model->width);
    return codec_u128_of(bits ^ model->xorout.low, 0);
}

static inline uint64_t update_bytewise(const struct codec_crc *crc, uint64_t wire,
                                       const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        wire = wire >> 8 ^ crc->table[(wire ^ data[i]) & 0xff];
    return wire;
}

#endif
