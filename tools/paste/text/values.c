#include "values.h"

#include <codec/bits.h>

#include <ctype.h>
#include <string.h>

static size_t count_digits(const char *at, int base)
{
    size_t count = 0;
    while ((unsigned)codec_hex_digit((uint8_t)at[count]) < (unsigned)base)
        count++;
    return count;
}

uint64_t number_at(const char *at, int base)
{
    at += at[0] == '0' && at[1] == 'x' ? 2 : 0;
    const size_t width = count_digits(at, 16);
    uint64_t number = 0;
    for (size_t i = 0; i < width; i++)
        number = number * (unsigned)base + (unsigned)codec_hex_digit((uint8_t)at[i]);
    return width > 0 && width <= 16 && width == count_digits(at, base) ? number : UINT64_MAX;
}

struct value value_at(const char *at, enum notation notation)
{
    static const int bases[] = {[IN_HEX] = 16, [IN_DECIMAL] = 10, [IN_BITS] = 2};
    const size_t mark = is_in(at[0], "0\\") && at[1] == 'x' ? 2 : *at == '$';
    const size_t prefix = notation == IN_DECIMAL                                ? *at == '-'
                          : notation == IN_BITS && at[0] == '0' && at[1] == 'b' ? 2
                                                                                : 0;
    struct value value = {.start = at, .digits = at + mark + prefix};
    value.width = count_digits(value.digits, 16);
    const char *stop = value.digits + value.width;
    const bool suffix = *stop == 'h' && mark + prefix == 0 && (value.width == 2 || isdigit(*at));
    if (suffix && value.width == 3 && *at == '0') { /* an assembler wants 0D0h */
        value.digits++;
        value.width--;
    }
    value.marked = mark > 0 || suffix;
    value.base = value.marked ? 16 : bases[notation];
    value.bits = value.base == 2                                                 ? value.width
                 : value.base == 10 || (value.width == 1 && notation != IN_BITS) ? 8
                                                                                 : 4 * value.width;
    const bool fits = value.base == 16   ? value.bits % 8 == 0 || notation == IN_BITS
                      : value.base == 10 ? number_at(value.digits, 10) <= (prefix > 0 ? 128U : 255U)
                                         : count_digits(value.digits, 2) == value.width;
    value.stop = fits && value.width > 0 && !is_word_character(stop[suffix]) ? stop + suffix : NULL;
    return value;
}

void append_value(struct bitstring *bits, const struct value *value)
{
    if (value->base != 2 && value->bits == 8) {
        const uint64_t number = number_at(value->digits, value->base);
        bitstring_append(bits, (*value->start == '-' ? 256 - number : number) % 256, 8);
        return;
    }
    for (size_t i = 0; i < value->width; i++)
        bitstring_append(bits, (unsigned)codec_hex_digit((uint8_t)value->digits[i]),
                         value->base == 2 ? 1 : 4);
}

bool is_decimal(const struct value *value)
{
    return !value->marked && count_digits(value->digits, 10) == value->width &&
           (value->width == 1 || *value->digits != '0');
}

/* Sets `separator`, and returns where the next value would start. */
static const char *after_separator(const char *at, char *separator)
{
    const char *sign = after_blanks(at);
    const bool brackets = (at[0] == ']' && at[1] == '[') || (at[0] == '>' && at[1] == '<');
    *separator = brackets || is_in(*at, ":.-;") ? *at : *sign == ',' ? ',' : ' ';
    return *separator == ' '         ? sign
           : is_in(*separator, ",;") ? after_blanks(sign + 1)
                                     : at + 1 + brackets;
}

/* Whether the value starts something else: a time, a fraction, or another column of a table. */
static bool leaves_run(const struct value *value, const struct run *run, enum notation notation)
{
    char after;
    const struct value following = value_at(after_separator(value->stop, &after), IN_HEX);
    if (run->separator == '.')
        return notation != IN_HEX || value->width == 1 || run->first.width == 1;
    if (is_in(run->separator, ",;") && notation == IN_HEX &&
        (value->bits != run->first.bits ||
         (after == ' ' && following.stop != NULL && !is_in(*following.stop, ":."))))
        return true;
    return after != run->separator && is_in(*value->stop, ":./-") && isxdigit(value->stop[1]);
}

struct run run_at(const char *at, enum notation notation, bool counted, struct bitstring *bits)
{
    struct run run = {.first = value_at(at, notation), .last.stop = at};
    for (struct value value = run.first; value.stop != NULL;) {
        if (bits != NULL)
            append_value(bits, &value);
        run.before_last = run.last;
        run.last = value;
        run.bits += value.bits;
        run.padded = run.padded || value.marked || value.width > 2 ||
                     (value.width == 2 && *value.digits == '0');
        if (run.lone_digit == NULL && value.width == 1 && !value.marked)
            run.lone_digit = value.start;
        char separator;
        value = value_at(after_separator(value.stop, &separator), notation);
        run.separator = run.count++ == 0 ? separator : run.separator;
        const bool own_column = value.start > run.last.stop + 1 && value.width == 1 &&
                                !value.marked && notation == IN_HEX;
        if (value.stop == NULL || separator != run.separator ||
            leaves_run(&value, &run, notation) ||
            (counted && (value.bits > run.first.bits || own_column)))
            break;
    }
    return run;
}

/* Blanks are not compared, since editors and web pages change them; nor is letter case. Programs
 * show the unprintable bytes as dots or other signs, and some show a blank so too. */
static bool shows(const char *text, const struct bitstring *bytes, size_t group, bool dotted_blanks)
{
    const size_t size = bytes->length / 8;
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = bytes->bytes[smaller(i - i % group + group, size) - 1 - i % group];
        if (byte == ' ' && !dotted_blanks)
            continue;
        text = after_blanks(text);
        if (byte > ' ' && byte < 0x7f ? *text != tolower(byte) : isalnum(*text))
            return false;
        text++;
    }
    return true;
}

/* Whether the text, of so many visible characters, shows the bytes; perhaps between two bars. */
static bool is_text_of(struct columns *columns, const char *text, size_t visible,
                       const struct bitstring *bytes, size_t blanks)
{
    for (int dotted = 0; dotted <= (blanks > 0) && !columns->has_text; dotted++) {
        const size_t bars = visible - (columns->size - (dotted ? 0 : blanks));
        if (bars > 2 || (bars > 0 && !is_in(*text, "|>'\"[(*;#:")))
            continue;
        columns->in_order = shows(text + (bars > 0), bytes, 1, dotted);
        columns->reversed = shows(text + (bars > 0), bytes, columns->group, dotted);
        columns->has_text = columns->in_order || columns->reversed;
    }
    return columns->has_text;
}

static size_t count_visible(const char *at, const char *stop)
{
    size_t count = 0;
    for (; at < stop; at++)
        count += *at != ' ' && *at != '\t';
    return count;
}

struct columns columns_at(const struct line *line, const char *at, enum notation notation,
                          bool expected, struct bitstring *bits)
{
    const ptrdiff_t to_plain = line->plain - line->code;
    const char *end = line->code + line->length;
    const struct run run = run_at(at, notation, true, NULL);
    const bool only_digits = run.last.stop == line->end && line->comment == NULL &&
                             (run.lone_digit == NULL || notation != IN_HEX);
    struct columns columns = {.stop = at, .last_gap = 1};
    struct columns by_place = {0}; /* for text that does not show the bytes, as after an edit */
    size_t visible = count_visible(at + to_plain, end + to_plain);
    size_t blanks = 0;
    bitstring_clear(bits);
    for (struct value value; (value = value_at(at, notation)).stop != NULL &&
                             columns.size == columns.count * columns.group;) {
        columns.group = columns.count == 0 ? value.bits / 8 : columns.group;
        if (value.bits / 8 > columns.group || value.bits % 8 != 0 ||
            (value.base == 16 && value.width == 1 && !value.marked))
            break;
        for (append_value(bits, &value); columns.size < bits->length / 8; columns.size++)
            blanks += bits->bytes[columns.size] == ' ';
        visible -= count_visible(columns.stop + to_plain, value.stop + to_plain);
        columns.last_gap = columns.count++ > 0 ? (size_t)(at - columns.stop) : 1;
        columns.stop = value.stop;
        at = is_in(*value.stop, "-,") && value.stop[1] != '-' ? after_blanks(value.stop + 1)
                                                              : after_blanks(value.stop);
        const char *text = after_blanks(value.stop + to_plain);
        const size_t gap = (size_t)(text - to_plain - value.stop) + (*value.stop == '\t');
        if (visible > 0 &&
            gap > (only_digits && !expected && value_at(at, notation).bits == value.bits) &&
            is_text_of(&columns, text, visible, bits, blanks))
            return columns;
        const bool set_off = gap >= 2 + (only_digits && columns.count > 1 ? columns.last_gap : 0);
        if (visible > 0 && visible <= columns.size + 2 && set_off &&
            (size_t)(end + to_plain - text) <= columns.size + 3 && !by_place.has_text &&
            (expected || !only_digits)) {
            by_place = columns;
            by_place.has_text = true;
        }
    }
    if (by_place.has_text)
        return by_place;
    const bool padded =
        strncmp(at, "--", 2) == 0 && value_at(at + strspn(at, "- "), notation).stop == NULL;
    columns.damaged = at < line->end && !padded;
    return columns;
}
