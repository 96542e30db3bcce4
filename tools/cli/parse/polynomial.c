#include "polynomial.h"

#include "bitstring.h"

#include <codec/bits.h>

static bool refuse_degree(struct problem *problem, size_t max_degree)
{
    return refuse(problem, 0, "the degree is over the limit of %zu", max_degree);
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

/* 1, x, x^3, x**3, or x3 as it comes out of a PDF. A power past `cap` stays just past it. */
static bool scan_term(struct scanner *scanner, size_t cap, size_t *power, struct problem *problem)
{
    *power = 0;
    if (accept_word(scanner, "1"))
        return true;
    if (!accept_word(scanner, "x"))
        return refuse_character(problem, scanner, "a term such as x^3, x or 1");
    skip_any(scanner, " ");
    const bool marked = accept_word(scanner, "^") || accept_word(scanner, "**");
    skip_any(scanner, " ");
    if (peek_exponent_digit(scanner) < 0) {
        *power = 1;
        return !marked || refuse_character(problem, scanner, "an exponent");
    }
    for (; peek_exponent_digit(scanner) >= 0; advance(scanner))
        if (*power <= cap)
            *power = 10 * *power + (size_t)peek_exponent_digit(scanner);
    return true;
}

static bool parse_terms(const char *text, size_t max_degree, struct codec_poly *generator,
                        struct problem *problem)
{
    struct scanner scanner = scan(text);
    do {
        skip_any(&scanner, " ");
        const size_t column = scanner.column;
        size_t power;
        if (!scan_term(&scanner, max_degree, &power, problem))
            return false;
        if (power > max_degree)
            return refuse_degree(problem, max_degree);
        if (codec_poly_read(generator, power, 1))
            return refuse(problem, column, "the term x^%zu appears twice", power);
        codec_poly_add_word(generator, 1, power);
        skip_any(&scanner, " ");
    } while (accept_word(&scanner, "+"));
    return peek(&scanner) == 0 || refuse_character(problem, &scanner, "a '+'");
}

static bool parse_digits(const char *text, size_t max_degree, struct codec_poly *generator,
                         struct problem *problem)
{
    struct scanner scanner = scan(text);
    skip_any(&scanner, " ");
    const size_t first_digit_bits = accept_word(&scanner, "0x") ? 4 : 1;
    struct bitstring bits = {0};
    bool good = parse_bits(text, &bits, problem);
    size_t zeros = 0;
    while (zeros < bits.length && !codec_bit(bits.bytes, zeros))
        zeros++;

    if (good && bits.length == 0)
        good = refuse(problem, 0, "no bits; expected a form such as 1101, 0xD or x^3+x^2+1");
    if (good && zeros >= first_digit_bits)
        good =
            refuse(problem, 0,
                   "a leading 0 leaves the degree ambiguous; start with the top bit, which is 1");
    if (good && bits.length - zeros - 1 > max_degree)
        good = refuse_degree(problem, max_degree);
    if (good)
        codec_poly_add_bits(generator, bits.bytes, zeros, bits.length - zeros, 0);
    bitstring_free(&bits);
    return good;
}

static bool is_algebraic(const char *text)
{
    struct scanner scanner = scan(text);
    skip_any(&scanner, " ");
    if (accept_word(&scanner, "1") && !next_is(&scanner, "xX")) {
        skip_any(&scanner, " ");
        return peek(&scanner) == '+';
    }
    return next_is(&scanner, "xX");
}

bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem)
{
    require(codec_poly_init(generator, max_degree + 1));
    const bool good =
        (is_algebraic(text) ? parse_terms : parse_digits)(text, max_degree, generator, problem) &&
        (generator->length > 1 ||
         refuse(problem, 0, "degree 0 gives no check bits; at least 11 is needed"));
    if (!good)
        codec_poly_free(generator);
    return good;
}

bool parse_short_generator(const char *text, unsigned max_degree, struct codec_generator *generator,
                           struct problem *problem)
{
    struct codec_poly poly;
    if (!parse_generator(text, max_degree, &poly, problem))
        return false;
    *generator = codec_generator_from_poly(&poly);
    codec_poly_free(&poly);
    return true;
}
