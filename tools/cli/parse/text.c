#include "text.h"

#include <codec/bits.h>

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RAISED_MINUS = 0x207b, NOT_UTF8 = 0x110000 };

bool refuse(struct problem *problem, size_t column, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->message, sizeof problem->message, format, arguments);
    va_end(arguments);
    problem->column = column;
    return false;
}

void report_problem(const char *place, const struct problem *problem)
{
    if (place != NULL && problem->column > 0)
        warn_user("%s, column %zu: %s", place, problem->column, problem->message);
    else if (place != NULL)
        warn_user("%s: %s", place, problem->message);
    else if (problem->column > 0)
        warn_user("column %zu: %s", problem->column, problem->message);
    else
        warn_user("%s", problem->message);
}

_Noreturn void fail_with_problem(const char *place, const struct problem *problem)
{
    report_problem(place, problem);
    exit(EXIT_TROUBLE);
}

void report_numbered(const char *noun, size_t number, const struct problem *problem)
{
    char place[48];
    snprintf(place, sizeof place, "%s %zu", noun, number);
    report_problem(place, problem);
}

struct scanner scan(const char *text)
{
    return (struct scanner){.at = text, .column = 1};
}

/* A byte that starts no valid character is NOT_UTF8, of size 1. */
static uint32_t decode(const char *text, size_t *size)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    *size = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return NOT_UTF8;

    const size_t length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    if (character < least[length] || character >= NOT_UTF8)
        return NOT_UTF8;
    *size = length;
    return character;
}

uint32_t peek(const struct scanner *scanner)
{
    size_t size;
    const uint32_t c = decode(scanner->at, &size);
    if (c < 0x80)
        return c >= '\t' && c <= '\r' ? ' ' : c;
    if (c >= 0xff01 && c <= 0xff5e)
        return c - 0xff01 + '!';
    if (c == 0xa0 || (c >= 0x2000 && c <= 0x200b) || c == 0x202f || c == 0x3000 || c == 0xfeff)
        return ' ';
    if ((c >= 0x2010 && c <= 0x2014) || c == 0x2212)
        return '-';
    if (c >= 0x1d400 && c <= 0x1d6a3) /* alphabets in bold, in italics and so on */
        return (c - 0x1d400) % 26 + ((c - 0x1d400) % 52 < 26 ? 'A' : 'a');
    return c;
}

void advance(struct scanner *scanner)
{
    size_t size;
    if (decode(scanner->at, &size) == 0)
        return;
    scanner->at += size;
    scanner->column++;
}

bool next_is(const struct scanner *scanner, const char *characters)
{
    const uint32_t c = peek(scanner);
    return c != 0 && c < 0x80 && strchr(characters, (int)c) != NULL;
}

bool accept_word(struct scanner *scanner, const char *word)
{
    struct scanner ahead = *scanner;
    for (; *word != '\0'; word++, advance(&ahead))
        if (peek(&ahead) >= 0x80 || tolower((int)peek(&ahead)) != *word)
            return false;
    *scanner = ahead;
    return true;
}

bool skip_any(struct scanner *scanner, const char *characters)
{
    const bool found = next_is(scanner, characters);
    while (next_is(scanner, characters))
        advance(scanner);
    return found;
}

bool accept_sign(struct scanner *scanner, uint32_t sign)
{
    struct scanner ahead = *scanner;
    skip_any(&ahead, " ");
    if (peek(&ahead) != sign)
        return false;
    advance(&ahead);
    skip_any(&ahead, " ");
    *scanner = ahead;
    return true;
}

bool accept_times(struct scanner *scanner)
{
    static const uint32_t signs[] = {'*', 0xb7, 0xd7, 0x2217, 0x2219, 0x22c5};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (accept_sign(scanner, signs[i]))
            return true;
    return false;
}

/* A digit of an exponent, plain or raised, or -1. */
static int peek_exponent_digit(const struct scanner *scanner)
{
    static const uint32_t raised[] = {0x2070, 0xb9,   0xb2,   0xb3,   0x2074,
                                      0x2075, 0x2076, 0x2077, 0x2078, 0x2079};
    for (int digit = 0; digit < 10; digit++)
        if (peek(scanner) == raised[digit])
            return digit;
    return peek_digit(scanner, 10);
}

static bool accept_exponent_mark(struct scanner *scanner)
{
    return accept_word(scanner, "^") || accept_word(scanner, "**");
}

bool at_exponent(const struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    return accept_exponent_mark(&ahead) || peek(scanner) == RAISED_MINUS ||
           (peek_exponent_digit(scanner) >= 0 && peek_digit(scanner, 10) < 0);
}

bool scan_exponent(struct scanner *scanner, int32_t *exponent, struct problem *problem)
{
    enum { HUGE_EXPONENT = 100000000 };
    accept_exponent_mark(scanner);
    skip_any(scanner, " ");
    const bool braced = accept_sign(scanner, '{');
    const bool bracketed = !braced && accept_sign(scanner, '(');
    const bool negative = accept_sign(scanner, '-') || accept_sign(scanner, RAISED_MINUS);
    if (peek_exponent_digit(scanner) < 0)
        return refuse_character(problem, scanner, "an exponent");
    for (*exponent = 0; peek_exponent_digit(scanner) >= 0; advance(scanner))
        if (*exponent <= HUGE_EXPONENT)
            *exponent = 10 * *exponent + peek_exponent_digit(scanner);
    *exponent = negative ? -*exponent : *exponent;
    if (!braced && !bracketed)
        return true;
    return accept_word(scanner, braced ? "}" : ")") ||
           refuse_character(problem, scanner, "a closing bracket");
}

int peek_digit(const struct scanner *scanner, int base)
{
    const uint32_t c = peek(scanner);
    const int value = c < 0x80 ? codec_hex_digit((uint8_t)c) : -1;
    return value < base ? value : -1;
}

bool refuse_character(struct problem *problem, const struct scanner *scanner, const char *wanted)
{
    size_t size;
    const unsigned c = decode(scanner->at, &size);
    const size_t column = scanner->column;
    if (c == 0)
        return refuse(problem, column, "expected %s, but the text ends", wanted);
    if (c == NOT_UTF8)
        return refuse(problem, column, "byte 0x%02X is not %s (the text is not UTF-8)",
                      (uint8_t)*scanner->at, wanted);
    if (c < ' ' || (c >= 0x7f && c < 0xa0))
        return refuse(problem, column, "control character U+%04X is not %s", c, wanted);
    if (c >= 0x80)
        return refuse(problem, column, "'%.*s' (U+%04X) is not %s", (int)size, scanner->at, c,
                      wanted);
    return refuse(problem, column, "'%c' is not %s", (int)c, wanted);
}
