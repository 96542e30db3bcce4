#include "meaning.h"

#include <codec/bits.h>

#include <ctype.h>
#include <string.h>

size_t length_of(const struct word *word)
{
    return (size_t)(word->stop - word->start);
}

static unsigned digit_of(char c)
{
    return (unsigned)codec_hex_digit((uint8_t)c);
}

bool is_sign(const struct word *word, const char *signs)
{
    return word->kind == SIGN && strchr(signs, *word->start) != NULL;
}

bool is_named(const struct word *word, const char *names)
{
    for (; word->kind == NAME && *names != '\0'; names = strchr(names, ' ') + 1) {
        size_t same = 0;
        while (same < length_of(word) && tolower(word->start[same]) == names[same])
            same++;
        if (same == length_of(word) && names[same] == ' ')
            return true;
    }
    return false;
}

bool is_glued(const struct word *word)
{
    return word->kind != NO_WORD && word[-1].kind != NO_WORD && word[-1].stop == word->start;
}

bool is_joined(const struct word *word)
{
    return word->separator == ':' || word->separator == '.' || word->separator == '-';
}

bool is_ellipsis(const struct word *word)
{
    return word->kind == SIGN && (*word->start == ELLIPSIS || strncmp(word->start, "..", 2) == 0);
}

const struct word *label_of(const struct word *word)
{
    return word - 1 - is_sign(word - 1, ":=");
}

static bool has_base(const struct word *word, int base)
{
    for (size_t i = 0; i < word->width; i++)
        if (digit_of(word->digits[i]) >= (unsigned)base)
            return false;
    return word->width > 0;
}

bool is_number(const struct word *word, int base)
{
    return word->kind == DIGITS && word->mark == 0 && has_base(word, base);
}

uint64_t number_of(const struct word *word, int base)
{
    if (word->width > 16 || !has_base(word, base))
        return UINT64_MAX;
    uint64_t value = 0;
    for (size_t i = 0; i < word->width; i++)
        value = value * (unsigned)base + digit_of(word->digits[i]);
    return value;
}

bool is_byte(const struct word *word)
{
    return word->kind == DIGITS && word->mark != '-' &&
           (word->width == 2 || (word->width == 1 && word->mark != 0));
}

bool is_lone_digit(const struct word *word)
{
    return word->kind == DIGITS && word->mark == 0 && word->width == 1;
}

/* The digits of 0101 or 0b0101; else none. */
static struct word binary_part(const struct word *word)
{
    struct word part = *word;
    if (part.width > 2 && part.digits[0] == '0' && tolower(part.digits[1]) == 'b') {
        part.digits += 2;
        part.width -= 2;
    }
    return is_number(&part, 2) ? part : (struct word){0};
}

bool is_value(const struct word *word, enum notation notation)
{
    if (word->kind != DIGITS)
        return false;
    if (notation == IN_BITS)
        return word->mark == 'x' || binary_part(word).width > 0;
    /* Such as a version, or an internet address. */
    const bool dotted = word->separator == '.' || word[1].separator == '.';
    if (notation == IN_HEX)
        return word->mark != '-' && (word->width % 2 == 0 || (word->width == 1 && !dotted));
    if (word->mark == '-')
        return number_of(word, 10) <= 128;
    return word->mark != 0 ? is_byte(word) : !dotted && number_of(word, 10) <= 255;
}

static void append_digits(struct bitstring *bits, const struct word *word, unsigned digit_bits)
{
    for (size_t i = 0; i < word->width; i++)
        bitstring_append(bits, digit_of(word->digits[i]), digit_bits);
}

void append_value(struct bitstring *bits, const struct word *word, enum notation notation)
{
    if (notation == IN_BITS && word->mark == 0) {
        const struct word part = binary_part(word);
        append_digits(bits, &part, 1);
    } else if (word->mark == '-') {
        bitstring_append(bits, (256 - number_of(word, 10)) % 256, 8);
    } else if (notation == IN_DECIMAL && word->mark == 0) {
        bitstring_append(bits, number_of(word, 10), 8);
    } else if (notation != IN_BITS && word->width <= 2) {
        bitstring_append(bits, number_of(word, 16), 8);
    } else {
        append_digits(bits, word, 4);
    }
}

static size_t count_in(const struct word *word, const char *characters)
{
    size_t count = 0;
    for (const char *at = word->start; at < word->stop; at++)
        count += strchr(characters, tolower(*at)) != NULL;
    return count;
}

bool has_digit(const struct word *word)
{
    return count_in(word, "0123456789") > 0;
}

bool is_prose(const struct word *word)
{
    if ((word->kind != NAME && word->kind != DIGITS) || word->mark != 0 || isdigit(*word->start))
        return false;
    const size_t length = length_of(word);
    const size_t digits = count_in(word, "0123456789");
    const size_t hex = digits + count_in(word, "abcdef");
    if (word->kind == DIGITS) /* such as "bad" or "Dec" */
        return digits == 0 && (length == 3 || length == 5);
    if (length == 4 && word->start[1] == 'x' && isxdigit(word->start[2]) &&
        isxdigit(word->start[3]))
        return false; /* Ox1E */
    if (length > 2)
        return length < 6 ? digits == 0 || hex + 1 < length : 5 * hex < 4 * length;
    const bool stands_for_digits = count_in(word, "oilx?") == length;
    return is_direction(word) || is_named(word, "am id pc ") ||
           (length == 2 && hex == 0 && !stands_for_digits);
}

bool is_direction(const struct word *word)
{
    return is_sign(word, "<>") ||
           is_named(word, "tx rx txd rxd in out send sent recv received read write request "
                          "response reply r w t s ");
}

bool names_length(const struct word *word)
{
    return is_named(word, "len length dlc dl size ");
}
