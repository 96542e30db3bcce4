#include <codec/field.h>

/* Where in the value the unit at `offset` in the field belongs. */
static unsigned place_of(struct codec_field field, unsigned offset)
{
    return field.low_first ? offset : codec_field_bits(field) - field.unit - offset;
}

codec_u128 codec_field_read(struct codec_field field, const uint8_t *bytes, size_t at)
{
    if (!field.low_first && codec_field_bits(field) <= 64)
        return codec_u128_of(codec_read_bits(bytes, at, codec_field_bits(field)), 0);
    codec_u128 value = {0};
    for (unsigned offset = 0; offset < field.width; offset += field.unit) {
        const codec_u128 part = {.low = codec_read_bits(bytes, at + offset, field.unit)};
        value = codec_u128_xor(value, codec_u128_left(part, place_of(field, offset)));
    }
    return value;
}

void codec_field_write(struct codec_field field, uint8_t *bytes, size_t at, codec_u128 value)
{
    for (unsigned offset = 0; offset < field.width; offset += field.unit)
        codec_write_bits(bytes, at + offset, field.unit,
                         codec_u128_right(value, place_of(field, offset)).low);
}
