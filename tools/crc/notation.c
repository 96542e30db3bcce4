#include "notation.h"

#include <stdio.h>
#include <string.h>

struct digits hex_digits(codec_u128 value, unsigned width)
{
    struct digits digits = {""};
    for (unsigned i = (width + 3) / 4; i-- > 0; value = codec_u128_right(value, 4))
        digits.text[i] = "0123456789abcdef"[value.low & 15];
    return digits;
}

struct digits decimal_digits(codec_u128 value)
{
    struct digits digits = {""};
    do {
        memmove(digits.text + 1, digits.text, sizeof digits.text - 1);
        digits.text[0] = (char)('0' + codec_u128_divide(&value, 10));
    } while (!codec_u128_is_zero(value));
    return digits;
}

void print_parameters(const struct codec_crc_model *model)
{
    printf("width=%u poly=0x%s init=0x%s refin=%s refout=%s xorout=0x%s", model->width,
           hex_digits(model->poly, model->width).text, hex_digits(model->init, model->width).text,
           model->refin ? "true" : "false", model->refout ? "true" : "false",
           hex_digits(model->xorout, model->width).text);
}

void print_framing(bool low_first, size_t skip, size_t tail)
{
    printf(" order=%s skip=%zu tail=%zu", low_first ? "little" : "big", skip, tail);
}

void print_term(codec_u128 power, const char *before)
{
    printf("%s%s", before, codec_u128_is_zero(power) ? "1" : "x");
    if (codec_u128_less(codec_u128_of(1, 0), power))
        printf("^%s", decimal_digits(power).text);
}

void print_algebraic(struct codec_generator generator, const char *plus)
{
    print_term(codec_u128_of(generator.width, 0), "");
    for (unsigned power = generator.width; power-- > 0;)
        if (codec_u128_bit(generator.poly, power))
            print_term(codec_u128_of(power, 0), plus);
}
