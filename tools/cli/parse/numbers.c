#include "numbers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 400, MAX_EXPONENT = 9999 };

/* The value is digits * 10^exponent, so a count stays exact and a real is rounded only once. */
struct decimal {
    bool negative;
    char digits[MAX_DIGITS + 1];
    size_t length;
    int exponent;
};

static bool scan_sign(struct scanner *scanner)
{
    const bool negative = accept_word(scanner, "-");
    if (!negative)
        accept_word(scanner, "+");
    return negative;
}

static size_t scan_digits(struct scanner *scanner, struct decimal *number)
{
    const size_t before = number->length;
    for (; peek_digit(scanner, 10) >= 0 && number->length < MAX_DIGITS; advance(scanner))
        number->digits[number->length++] = (char)peek(scanner);
    return number->length - before;
}

static bool scan_exponent(struct scanner *scanner, struct decimal *number)
{
    const bool negative = scan_sign(scanner);
    const bool found = peek_digit(scanner, 10) >= 0;
    int exponent = 0;
    for (; peek_digit(scanner, 10) >= 0; advance(scanner))
        exponent = exponent < MAX_EXPONENT ? 10 * exponent + peek_digit(scanner, 10) : exponent;
    number->exponent += negative ? -exponent : exponent;
    return found;
}

static bool expect_end(struct scanner *scanner, struct problem *problem)
{
    skip_any(scanner, " ");
    return peek(scanner) == 0 || refuse_character(problem, scanner, "part of a number");
}

/* In a count a comma parts thousands; in a real number it is the decimal point. */
static bool scan_decimal(struct scanner *scanner, bool is_count, struct decimal *number,
                         struct problem *problem)
{
    skip_any(scanner, " ");
    *number = (struct decimal){.negative = scan_sign(scanner)};
    scan_digits(scanner, number);
    while (is_count && number->length > 0 && next_is(scanner, ",_")) {
        const struct scanner separator = *scanner;
        advance(scanner);
        const size_t group = scan_digits(scanner, number);
        if (group == 0 || (peek(&separator) == ',' && group != 3))
            return refuse(problem, separator.column,
                          "expected a whole number, with ',' only between thousands");
    }
    const size_t point_column = scanner->column;
    if (accept_word(scanner, ".") || (!is_count && accept_word(scanner, ",")))
        number->exponent = -(int)scan_digits(scanner, number);

    if (number->length == MAX_DIGITS)
        return refuse(problem, 0, "the number has too many digits");
    if (number->length == 0)
        return refuse_character(problem, scanner, "a digit");
    if (accept_word(scanner, "e"))
        return scan_exponent(scanner, number) || refuse_character(problem, scanner, "a digit");
    /* 1.000 is one to some readers and a thousand to others. */
    if (is_count && number->exponent == -3)
        return refuse(problem, point_column, "expected a whole number, with no '.'");
    return true;
}

static bool parse_scaled(const char *text, bool allow_percent, double *value,
                         struct problem *problem)
{
    struct scanner scanner = scan(text);
    struct decimal number;
    if (!scan_decimal(&scanner, false, &number, problem))
        return false;
    skip_any(&scanner, " ");
    if (allow_percent && accept_word(&scanner, "%"))
        number.exponent -= 2;

    char plain[MAX_DIGITS + 16];
    snprintf(plain, sizeof plain, "%se%d", number.digits, number.exponent);
    *value = strtod(plain, NULL);
    if (!expect_end(&scanner, problem))
        return false;
    return !number.negative || *value == 0 || refuse(problem, 0, "the number must not be negative");
}

bool parse_real(const char *text, double *value, struct problem *problem)
{
    return parse_scaled(text, false, value, problem);
}

bool parse_ratio(const char *text, double *ratio, struct problem *problem)
{
    return parse_scaled(text, true, ratio, problem) &&
           (*ratio <= 1 || refuse(problem, 0, "a ratio must be between 0 and 1"));
}

bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *count,
                 struct problem *problem)
{
    struct scanner scanner = scan(text);
    struct decimal number;
    if (!scan_decimal(&scanner, true, &number, problem) || !expect_end(&scanner, problem))
        return false;
    for (; number.exponent < 0 && number.length > 0; number.exponent++)
        if (number.digits[--number.length] != '0')
            return refuse(problem, 0, "expected a whole number, not a fraction");

    bool too_large = false;
    *count = 0;
    for (int i = 0; i < (int)number.length + number.exponent && !too_large; i++) {
        const unsigned digit = i < (int)number.length ? (unsigned)(number.digits[i] - '0') : 0;
        too_large = *count > (UINT64_MAX - digit) / 10;
        *count = too_large ? UINT64_MAX : *count * 10 + digit;
    }
    if (number.negative && *count > 0)
        return refuse(problem, 0, "the number must not be negative");
    if (too_large || *count > most)
        return refuse(problem, 0, "the number is too large; the limit is %" PRIu64, most);
    return *count >= least || refuse(problem, 0, "the number must be at least %" PRIu64, least);
}

bool parse_seed(const char *text, uint64_t *seed, struct problem *problem)
{
    struct scanner scanner = scan(text);
    skip_any(&scanner, " ");
    const bool negative = scan_sign(&scanner);
    if (peek_digit(&scanner, 10) < 0)
        return refuse_character(problem, &scanner, "a digit");
    for (*seed = 0; peek_digit(&scanner, 10) >= 0; advance(&scanner))
        *seed = *seed * 10 + (uint64_t)peek_digit(&scanner, 10);
    *seed = negative ? 0 - *seed : *seed;
    skip_any(&scanner, " ");
    return peek(&scanner) == 0 || refuse_character(problem, &scanner, "part of an integer");
}

_Noreturn void fail_option(const struct option *option, const struct problem *problem)
{
    char place[40];
    snprintf(place, sizeof place, "--%s", option->name);
    fail_with_problem(place, problem);
}

uint64_t option_count(const struct option *option, uint64_t least, uint64_t most, uint64_t fallback)
{
    struct problem problem;
    uint64_t count = fallback;
    if (option->given && !parse_count(option->value, least, most, &count, &problem))
        fail_option(option, &problem);
    return count;
}

double option_real(const struct option *option, double least, double most, double fallback)
{
    struct problem problem;
    double value = fallback;
    if (option->given && !parse_real(option->value, &value, &problem))
        fail_option(option, &problem);
    if (option->given && (value < least || value > most))
        fail("--%s: the number must be between %g and %g", option->name, least, most);
    return value;
}

double option_burst(const struct option *option)
{
    return option_real(option, 1, 1e12, 0);
}
