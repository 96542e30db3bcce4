#include "printed.h"

#include <ctype.h>
#include <string.h>

enum { LOWERED_ZERO = 0x2080, LOWERED_NINE = 0x2089 };

static bool accept_one_of(struct scanner *scanner, const uint32_t *characters, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (peek(scanner) == characters[i]) {
            advance(scanner);
            return true;
        }
    }
    return false;
}

static bool accept_quote(struct scanner *scanner)
{
    static const uint32_t quotes[] = {'"',    '\'',   '$',    0xab,   0xbb,
                                      0x2018, 0x2019, 0x201c, 0x201d, 0x201e};
    return accept_one_of(scanner, quotes, COUNT_OF(quotes));
}

static void skip_opening_marks(struct scanner *scanner)
{
    while (skip_any(scanner, " ") || accept_quote(scanner) || accept_word(scanner, "\\("))
        continue;
}

void skip_closing_marks(struct scanner *scanner)
{
    while (skip_any(scanner, " .,;") || accept_quote(scanner) || accept_word(scanner, "\\)"))
        continue;
}

bool accept_variable(struct scanner *scanner)
{
    static const uint32_t variables[] = {'x', 'X', 'd',   'D',   'z',   'Z',
                                         'p', 'P', 0x3c7, 0x3a7, 0x445, 0x425};
    return accept_one_of(scanner, variables, COUNT_OF(variables));
}

static bool at_letter(const struct scanner *scanner)
{
    return peek(scanner) < 0x80 && isalpha((int)peek(scanner));
}

static bool at_index(const struct scanner *scanner)
{
    return next_is(scanner, "0123456789_'") ||
           (peek(scanner) >= LOWERED_ZERO && peek(scanner) <= LOWERED_NINE);
}

struct scanner scan_value(const char *text)
{
    struct scanner start = scan(text);
    skip_opening_marks(&start);
    struct scanner scanner = start;
    size_t letters = 0;
    while (at_letter(&scanner) ||
           (letters > 0 && (at_index(&scanner) || next_is(&scanner, " -")))) {
        letters += at_letter(&scanner);
        advance(&scanner);
    }
    if (letters == 0)
        return start;
    const bool is_function = accept_sign(&scanner, '(');
    if (is_function && !(accept_variable(&scanner) && accept_sign(&scanner, ')')))
        return start;
    if (!skip_any(&scanner, "=:"))
        return start;
    /* A word needs a blank after its sign, since poly=0x1021 is a model's parameter. */
    if (letters > 1 && !is_function && !next_is(&scanner, " "))
        return start;
    skip_opening_marks(&scanner);
    return scanner;
}

static const struct numeral {
    const char *prefix, *suffix;
    unsigned digit_bits;
} numerals[] = {
    {"", "", 1},
    {"0b", "", 1},
    {"", "b", 1},
    {"", "_2", 1},
    {"", "_{2}", 1},
    {"", "\xe2\x82\x82", 1}, /* a subscript 2 */
    {"0x", "", 4},
    {"", "h", 4},
    {"", "_16", 4},
    {"", "_{16}", 4},
    {"", "\xe2\x82\x81\xe2\x82\x86", 4}, /* a subscript 16 */
};

static bool accept_suffix(struct scanner *scanner, const char *suffix)
{
    if (strncmp(scanner->at, suffix, strlen(suffix)) != 0)
        return accept_word(scanner, suffix);
    for (const char *end = scanner->at + strlen(suffix); scanner->at < end;)
        advance(scanner);
    return true;
}

static bool scan_numeral(struct scanner scanner, const struct numeral *numeral,
                         struct bitstring *bits)
{
    skip_any(&scanner, "([ ");
    if (!accept_word(&scanner, numeral->prefix))
        return false;
    for (int digit; (digit = peek_digit(&scanner, 1 << numeral->digit_bits)) >= 0;) {
        bitstring_append(bits, (uint64_t)digit, numeral->digit_bits);
        advance(&scanner);
        skip_any(&scanner, " ,|");
    }
    skip_any(&scanner, ")] ");
    if (!accept_suffix(&scanner, numeral->suffix))
        return false;
    skip_any(&scanner, ")]");
    skip_closing_marks(&scanner);
    return peek(&scanner) == 0 && bits->length > 0;
}

unsigned scan_printed_digits(struct scanner scanner, struct bitstring *bits)
{
    for (size_t i = 0; i < COUNT_OF(numerals); i++) {
        struct bitstring read = {0};
        if (scan_numeral(scanner, &numerals[i], &read)) {
            bitstring_free(bits);
            *bits = read;
            return numerals[i].digit_bits;
        }
        bitstring_free(&read);
    }
    return 0;
}
