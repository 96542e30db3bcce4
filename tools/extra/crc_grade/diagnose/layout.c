#include "layout.h"

#include <codec/bits.h>

#include <ctype.h>

size_t layout_length(const struct layout *layout)
{
    return layout->packing >= BIT_A_BYTE ? layout->size : 8 * layout->size;
}

bool layout_raw_bit(const struct layout *layout, size_t at)
{
    if (at >= layout_length(layout))
        return false;
    if (layout->packing >= BIT_A_BYTE)
        return layout->bytes[at] & 1;
    return codec_bit(layout->bytes, layout->packing == LOW_BIT_FIRST ? at ^ 7 : at);
}

unsigned layout_causes(const struct layout *layout)
{
    return (layout->packing == LOW_BIT_FIRST || layout->mirrored ? BIT_ORDER : 0U) |
           (layout->packing >= BIT_A_BYTE ? UNPACKED : 0U) |
           (layout->code_bits != layout->trial->code.code_bits ? REMAINDER : 0U);
}

static bool codeword_bit(const struct layout *layout, size_t codeword, size_t bit)
{
    const size_t at =
        codeword * layout->code_bits + (layout->mirrored ? layout->code_bits - 1 - bit : bit);
    return layout_raw_bit(layout, at < layout->gap_at ? at : at + layout->gap);
}

static unsigned layout_dataword(const struct layout *layout, size_t codeword)
{
    unsigned dataword = 0;
    for (size_t bit = 0; bit < layout->trial->code.data_bits; bit++)
        dataword = dataword << 1 | codeword_bit(layout, codeword, bit);
    return dataword;
}

bool may_overflow(const struct trial *trial)
{
    return trial->code.code_bits > 16;
}

size_t datawords_in_byte(const struct trial *trial)
{
    return trial->code.data_bits == 4 ? 2 : 1;
}

uint8_t layout_byte(const struct layout *layout, size_t index)
{
    if (datawords_in_byte(layout->trial) == 1)
        return (uint8_t)layout_dataword(layout, index);
    return (uint8_t)(layout_dataword(layout, 2 * index) << 4 |
                     layout_dataword(layout, 2 * index + 1));
}

struct syndrome layout_syndrome(const struct layout *layout, size_t codeword)
{
    const struct codec_code *code = &layout->trial->code;
    /* A dataword's own codeword ends the unit of the byte with that value. */
    const size_t right =
        (layout_dataword(layout, codeword) + 1) * code->unit_bits - code->code_bits;
    struct syndrome syndrome = {0};
    for (size_t bit = code->data_bits; bit < smaller(code->code_bits, layout->code_bits); bit++) {
        if (codeword_bit(layout, codeword, bit) ==
            codec_bit(layout->trial->codebook.bytes, right + bit))
            continue;
        syndrome.last = bit - code->data_bits;
        if (syndrome.weight++ == 0)
            syndrome.first = syndrome.last;
    }
    return syndrome;
}

uint8_t reorder(uint8_t byte, enum order order)
{
    if (order == REFLECTED || order == HALVES_REFLECTED)
        byte = (uint8_t)codec_reflect(byte, 8);
    if (order == HALVES_SWAPPED || order == HALVES_REFLECTED)
        byte = (uint8_t)(byte << 4 | byte >> 4);
    return byte;
}

static unsigned stop_kinds_at(const uint8_t *bytes, size_t from, size_t at)
{
    const uint8_t byte = bytes[at];
    const bool stops_here[MAX_STOPS] = {
        byte == 0x00,                       /* a C string */
        byte == 0xff,                       /* EOF in a char */
        byte >= 0x80,                       /* a negative char */
        byte == '\n',                       /* getline */
        byte == '\r',                       /* the same, trimmed */
        at > from && bytes[at - 1] == '\n', /* fgets */
        isspace(byte) != 0,                 /* >> or %s */
        byte == 0x1a,                       /* text, as Windows reads it */
    };
    unsigned kinds = 0;
    for (unsigned kind = 0; kind < MAX_STOPS; kind++)
        kinds |= (unsigned)stops_here[kind] << kind;
    return kinds;
}

unsigned stop_kinds_in(const struct buffer *bytes)
{
    unsigned kinds = 0;
    for (size_t at = 1; at + 1 < bytes->size; at++)
        kinds |= stop_kinds_at(bytes->bytes, 1, at);
    return kinds;
}

size_t find_stops(const uint8_t *bytes, size_t from, size_t size, unsigned survived,
                  size_t stops[MAX_STOPS])
{
    unsigned met = survived;
    size_t count = 0;
    for (size_t at = from; at < size; at++) {
        const unsigned kinds = stop_kinds_at(bytes, from, at);
        if ((kinds & ~met) != 0)
            stops[count++] = at;
        met |= kinds;
    }
    return count;
}

bool stops_at(const uint8_t *bytes, size_t from, size_t size, unsigned survived, size_t stop)
{
    size_t stops[MAX_STOPS];
    const size_t count = find_stops(bytes, from, smaller(size, stop + 1), survived, stops);
    return count > 0 && stops[count - 1] == stop;
}
