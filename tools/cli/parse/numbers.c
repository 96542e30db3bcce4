#include "numbers.h"

#include <inttypes.h>
#include <math.h>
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

static bool scan_scale(struct scanner *scanner, struct decimal *number, struct problem *problem)
{
    int32_t exponent;
    if (!scan_exponent(scanner, &exponent, problem))
        return false;
    if (exponent < -MAX_EXPONENT || exponent > MAX_EXPONENT)
        exponent = exponent < 0 ? -MAX_EXPONENT : MAX_EXPONENT;
    number->exponent += (int)exponent;
    return true;
}

/* Takes the 10 of 10^7, or of 10-3, which is what a PDF leaves of a raised -3. */
static bool accept_ten(struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    if (!accept_word(&ahead, "10") || !(at_exponent(&ahead) || peek(&ahead) == '-'))
        return false;
    *scanner = ahead;
    return true;
}

/* Reads the 2^10 of a length or the 2^-8 of a ratio, whose decimal digits are exact. */
static bool scan_power_of_two(struct scanner *scanner, struct decimal *number,
                              struct problem *problem)
{
    enum { MOST = 64 };
    int32_t exponent;
    if (!scan_exponent(scanner, &exponent, problem))
        return false;
    if (exponent < -MOST || exponent > MOST)
        return refuse(problem, 0, "a power of 2 must be from 2^-%d to 2^%d", MOST, MOST);
    char text[2 * MOST];
    snprintf(text, sizeof text, "%.*f", exponent < 0 ? (int)-exponent : 0, ldexp(1, (int)exponent));
    struct scanner digits = scan(text);
    scan_digits(&digits, number);
    if (accept_word(&digits, "."))
        number->exponent = -(int)scan_digits(&digits, number);
    return true;
}

/* Takes the "*10" of 5*10^-2. */
static bool accept_times_ten(struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    if (!(accept_times(&ahead) || accept_sign(&ahead, 'x')) || !accept_ten(&ahead))
        return false;
    *scanner = ahead;
    return true;
}

/* How many groups of just three digits follow, each after the separator. */
static size_t count_groups(struct scanner scanner, const char *separator)
{
    size_t groups = 0;
    for (; accept_word(&scanner, separator); groups++) {
        const size_t start = scanner.column;
        skip_any(&scanner, "0123456789");
        if (scanner.column - start != 3)
            break;
    }
    return groups;
}

/* One '.' may be a decimal point, so it takes two to separate thousands. */
static bool scan_thousands(struct scanner *scanner, struct decimal *number, struct problem *problem)
{
    const bool dotted = count_groups(*scanner, ".") > 1;
    while (next_is(scanner, ",_") || count_groups(*scanner, dotted ? "." : " ") > 0) {
        const struct scanner separator = *scanner;
        advance(scanner);
        const size_t group = scan_digits(scanner, number);
        if (group == 0 || (peek(&separator) == ',' && group != 3))
            return refuse(problem, separator.column,
                          "expected a whole number, such as 10000 or 10,000");
    }
    return true;
}

static bool expect_end(struct scanner *scanner, struct problem *problem)
{
    skip_any(scanner, " ");
    return peek(scanner) == 0 || refuse_character(problem, scanner, "part of a number");
}

/* In a count a comma separates thousands; in a real number it is the decimal point. */
static bool scan_decimal(struct scanner *scanner, bool is_count, struct decimal *number,
                         struct problem *problem)
{
    skip_any(scanner, " ");
    *number = (struct decimal){.negative = scan_sign(scanner)};
    if (accept_ten(scanner)) {
        number->digits[number->length++] = '1';
        return scan_scale(scanner, number, problem);
    }
    struct scanner after_two = *scanner;
    if (accept_word(&after_two, "2") && at_exponent(&after_two)) {
        *scanner = after_two;
        return scan_power_of_two(scanner, number, problem);
    }
    if (scan_digits(scanner, number) > 0 && is_count && !scan_thousands(scanner, number, problem))
        return false;
    const size_t point_column = scanner->column;
    if (accept_word(scanner, ".") || (!is_count && accept_word(scanner, ",")))
        number->exponent = -(int)scan_digits(scanner, number);

    if (number->length == MAX_DIGITS)
        return refuse(problem, 0, "the number has too many digits");
    if (number->length == 0)
        return refuse_character(problem, scanner, "a digit");
    if (accept_times_ten(scanner))
        return scan_scale(scanner, number, problem);
    if (accept_word(scanner, "e")) {
        struct scanner digits = *scanner;
        if (!scan_sign(&digits))
            *scanner = digits;
        return peek_digit(&digits, 10) >= 0 ? scan_scale(scanner, number, problem)
                                            : refuse_character(problem, &digits, "a digit");
    }
    /* 1.000 is one to some readers and a thousand to others. */
    if (is_count && number->exponent == -3)
        return refuse(problem, point_column,
                      "expected a whole number; this '.' could be a decimal point or a thousands "
                      "separator, so write the number without it");
    return true;
}

static double magnitude(const struct decimal *number)
{
    char plain[MAX_DIGITS + 16];
    snprintf(plain, sizeof plain, "%se%d", number->digits, number->exponent);
    return strtod(plain, NULL);
}

static bool parse_scaled(const char *text, bool allow_percent, double *value,
                         struct problem *problem)
{
    struct scanner scanner = scan(text);
    struct decimal number;
    struct decimal divisor = {.digits = "1"};
    if (!scan_decimal(&scanner, false, &number, problem) ||
        (accept_sign(&scanner, '/') && !scan_decimal(&scanner, true, &divisor, problem)))
        return false;
    if (divisor.negative || magnitude(&divisor) == 0 || isinf(magnitude(&divisor)))
        return refuse(problem, 0, "the number after '/' must be above 0, and under 1e308");
    if (allow_percent && accept_sign(&scanner, '%'))
        number.exponent -= 2;

    *value = magnitude(&number) / magnitude(&divisor);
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
