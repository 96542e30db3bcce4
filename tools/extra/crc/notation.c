#include "notation.h"

#include "cli/base/report.h"

#include <codec/names.h>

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

static struct model_line line_of(struct codec_model_text printed)
{
    struct model_line line;
    snprintf(line.text, sizeof line.text, "%.399s", printed.text);
    return line;
}

struct model_line check_line(const struct codec_check_model *check)
{
    return line_of(codec_model_print_check(check));
}

struct model_line layout_line(const struct codec_layout *layout)
{
    return line_of(codec_model_print_layout(layout));
}

const char *check_name(const struct codec_check_model *check)
{
    struct codec_named_model named;
    return codec_named_model_identify(check, &named) ? named.name : NULL;
}

codec_u128 value_of_text(const struct codec_check_model *model, const char *text)
{
    struct codec_check check;
    require(codec_check_init(&check, model));
    struct codec_check_state state = codec_check_start(&check);
    codec_check_update(&check, &state, text, strlen(text));
    codec_u128 value;
    codec_check_value(&check, &state, &value);
    return value;
}

codec_u128 check_value(const struct codec_check_model *model)
{
    return codec_check_test_value(model);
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

void print_generator_forms(struct codec_generator generator, const char *margin)
{
    const unsigned width = generator.width;
    const codec_u128 poly = generator.poly;
    const codec_u128 top = codec_u128_left(codec_u128_of(1, 0), width - 1);
    printf("%snormal: 0x%s\n", margin, hex_digits(poly, width).text);
    if (width == CODEC_MAX_WIDTH)
        printf("%sfull: 0x1%s\n", margin, hex_digits(poly, width).text);
    else
        printf("%sfull: 0x%s\n", margin,
               hex_digits(codec_u128_xor(poly, codec_u128_left(top, 1)), width + 1).text);
    printf("%sreversed: 0x%s\n", margin, hex_digits(codec_u128_reflect(poly, width), width).text);
    if (poly.low & 1)
        printf("%skoopman: 0x%s\n", margin,
               hex_digits(codec_u128_xor(codec_u128_right(poly, 1), top), width).text);
    else
        printf("%skoopman: none (that form assumes a last term of 1)\n", margin);
    printf("%salgebraic: ", margin);
    print_algebraic(generator, " + ");
    putchar('\n');
}
