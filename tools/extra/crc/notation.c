#include "notation.h"

#include "model/names.h"
#include "model/settings.h"

#include <stdarg.h>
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

PRINTF_LIKE(3) static void add(struct model_line *line, enum key key, const char *format, ...)
{
    char *end = line->text + strlen(line->text);
    end += sprintf(end, "%s%s=", end > line->text ? " " : "", key_name(key));
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(end, sizeof line->text - (size_t)(end - line->text), format, arguments);
    va_end(arguments);
}

static void add_flag(struct model_line *line, enum key key, bool value)
{
    add(line, key, "%s", value ? "true" : "false");
}

static void add_choice(struct model_line *line, enum key key, size_t index)
{
    add(line, key, "%s", choice_name(key, index));
}

static void add_register(struct model_line *line, enum key key, codec_u128 value, unsigned width)
{
    add(line, key, "0x%s", hex_digits(value, width).text);
}

static void add_bytes(struct model_line *line, enum key key, const struct codec_constant *constant)
{
    const unsigned bits = 8 * (unsigned)constant->size;
    if (bits > 0)
        add_register(line, key, codec_u128_of(codec_read_bits(constant->bytes, 0, bits), 0), bits);
}

static void add_crc(struct model_line *line, const struct codec_crc_model *model)
{
    add(line, WIDTH, "%u", model->width);
    add_register(line, POLY, model->poly, model->width);
    add_register(line, INIT, model->init, model->width);
    add_flag(line, REFIN, model->refin);
    add_flag(line, REFOUT, model->refout);
    add_register(line, XOROUT, model->xorout, model->width);
}

static void add_sum(struct model_line *line, const struct codec_sum_model *model)
{
    add_choice(line, SUM, model->kind);
    add(line, WIDTH, "%u", model->width);
    if (model->word != 8)
        add(line, WORD, "%u", model->word);
    if (model->little)
        add_choice(line, ENDIAN, true);
    if (model->kind == CODEC_SUM_FLETCHER)
        add(line, MODULUS, "%u", (unsigned)model->modulus);
    if (model->negated)
        add_flag(line, NEGATE, true);
    if (model->init != 0)
        add_register(line, INIT, codec_u128_of(model->init, 0), model->width);
    if (model->refin)
        add_flag(line, REFIN, true);
    if (model->refout)
        add_flag(line, REFOUT, true);
    if (model->xorout != 0)
        add_register(line, XOROUT, codec_u128_of(model->xorout, 0), model->width);
}

struct model_line check_line(const struct codec_check_model *check)
{
    struct model_line line = {""};
    if (check->is_sum)
        add_sum(&line, &check->sum);
    else
        add_crc(&line, &check->crc);
    if (check->swap > 1)
        add(&line, SWAP, "%u", check->swap);
    return line;
}

/* A mark shows as itself only if it is one sign that is safe within either kind of quotes. */
static void add_mark(struct model_line *line, const struct codec_constant *mark)
{
    if (mark->size == 1 && mark->bytes[0] != 0 && strchr("*#%&+-/:@^|~", mark->bytes[0]) != NULL)
        add(line, MARK, "%c", mark->bytes[0]);
    else
        add_bytes(line, MARK, mark);
}

struct model_line layout_line(const struct codec_layout *layout)
{
    struct model_line line = {""};
    add_choice(&line, ORDER, layout->low_first);
    add(&line, SKIP, "%zu", layout->skip);
    add(&line, TAIL, "%zu", layout->tail);
    if (layout->inside)
        add(&line, AT, "%zu", layout->at);
    if (layout->inside && layout->zeroed)
        add_flag(&line, ZEROED, true);
    add_bytes(&line, HIDDEN, &layout->hidden);
    if (layout->at_top)
        add(&line, BELOW, "0x%x", layout->below);
    if (layout->escape != CODEC_ESCAPE_NONE)
        add_choice(&line, ESCAPE, layout->escape);
    if (layout->writing != CODEC_BINARY)
        add_choice(&line, HEX, layout->writing);
    add_mark(&line, &layout->mark);
    return line;
}

const char *check_name(const struct codec_check_model *check)
{
    struct named_model named;
    return identify_check(check, &named) ? named.name : NULL;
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
    struct codec_check_model unswapped = *model;
    unswapped.swap = 0;
    return value_of_text(&unswapped, "123456789");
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
