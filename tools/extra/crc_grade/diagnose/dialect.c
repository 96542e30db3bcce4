#include "dialect.h"

#include "layout.h"

#include <codec/bits.h>

enum count_form { AS_THE_BODY, AS_A_BYTE, AS_A_DIGIT, AS_AN_INT, AT_THE_END, LEFT_OUT };

struct dialect {
    enum packing packing;
    enum count_form count_form;
    bool unpadded;
};

const struct dialect *dialect_at(size_t index)
{
    static const struct dialect dialects[] = {
        {HIGH_BIT_FIRST, AS_A_DIGIT, false}, {HIGH_BIT_FIRST, AS_AN_INT, false},
        {HIGH_BIT_FIRST, AT_THE_END, false}, {LOW_BIT_FIRST, AS_THE_BODY, false},
        {DIGIT_A_BYTE, AS_A_BYTE, false},    {DIGIT_A_BYTE, AS_THE_BODY, false},
        {DIGIT_A_BYTE, AS_A_DIGIT, false},   {DIGIT_A_BYTE, LEFT_OUT, true},
        {DIGIT_A_BYTE, AS_A_BYTE, true},     {BIT_A_BYTE, AS_A_BYTE, false},
        {BIT_A_BYTE, AS_THE_BODY, false},    {BIT_A_BYTE, LEFT_OUT, true},
        {BIT_A_BYTE, AS_A_BYTE, true},
    };
    return index < COUNT_OF(dialects) ? &dialects[index] : NULL;
}

unsigned dialect_cause(const struct dialect *dialect)
{
    if (dialect == NULL)
        return 0;
    if (dialect->packing >= BIT_A_BYTE)
        return UNPACKED;
    return dialect->packing == LOW_BIT_FIRST ? BIT_ORDER : PAD_COUNT;
}

struct buffer dialect_translate(const struct dialect *dialect, const struct buffer *stream)
{
    const uint8_t pad = stream->bytes[0];
    const enum count_form form = dialect->count_form;
    struct buffer translation = {0};
    buffer_add(&translation, (const uint8_t[4]){form == AS_A_DIGIT ? (uint8_t)('0' + pad) : pad},
               form == AS_AN_INT ? 4 : form == AS_A_BYTE || form == AS_A_DIGIT);

    size_t at = form == AS_THE_BODY ? 0 : 8U + (dialect->unpadded ? pad : 0U);
    for (; at < 8 * stream->size && dialect->packing >= BIT_A_BYTE; at++)
        buffer_add_byte(&translation, (dialect->packing == DIGIT_A_BYTE ? '0' : 0U) +
                                          codec_bit(stream->bytes, at));
    for (; at < 8 * stream->size; at += 8)
        buffer_add_byte(&translation,
                        reorder(stream->bytes[at / 8],
                                dialect->packing == LOW_BIT_FIRST ? REFLECTED : AS_IT_IS));
    if (form == AT_THE_END)
        buffer_add_byte(&translation, pad);
    return translation;
}
