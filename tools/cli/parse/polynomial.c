#include "polynomial.h"

#include <codec/bits.h>

#include <ctype.h>

enum { MAX_MESSAGE_DEGREE = 65535, CIRCLED_PLUS = 0x2295 };

static const char variables[] = "xXdDzZ";

struct term {
    bool present; /* false for a coefficient of 0 */
    size_t power;
};

/* A polynomial, and the number of places that it was written with: 0x^2+x has three. */
struct written {
    struct codec_poly poly;
    size_t places;
};

static bool refuse_degree(struct problem *problem, size_t max_degree)
{
    return refuse(problem, 0, "the degree is over the limit of %zu", max_degree);
}

/* A scanner at the start of the value, past any name such as "G =" or "P(x) =". */
static struct scanner scan_value(const char *text)
{
    struct scanner start = scan(text);
    skip_any(&start, " ");
    struct scanner scanner = start;
    if (peek(&scanner) >= 0x80 || !isalpha((int)peek(&scanner)))
        return start;
    advance(&scanner);
    skip_any(&scanner, " ");
    if (accept_word(&scanner, "(") && !(skip_any(&scanner, variables) && skip_any(&scanner, ")")))
        return start;
    return accept_sign(&scanner, '=') ? scanner : start;
}

static bool accept_plus(struct scanner *scanner)
{
    return accept_sign(scanner, '+') || accept_sign(scanner, CIRCLED_PLUS);
}

static bool scan_term(struct scanner *scanner, struct term *term, struct problem *problem)
{
    *term = (struct term){.present = peek(scanner) != '0'};
    if (accept_word(scanner, "0") || accept_word(scanner, "1")) {
        if (!accept_times(scanner) && !next_is(scanner, variables))
            return true;
    }
    if (!next_is(scanner, variables))
        return refuse_character(problem, scanner, "a term such as x^3, x or 1");
    advance(scanner);

    struct scanner ahead = *scanner;
    skip_any(&ahead, " ");
    int32_t power = 1;
    if (at_exponent(&ahead) || peek_digit(&ahead, 10) >= 0) {
        *scanner = ahead;
        if (!scan_exponent(scanner, &power, problem))
            return false;
    }
    term->power = (size_t)power;
    return power >= 0 || refuse(problem, ahead.column, "an exponent must not be negative");
}

static bool scan_sum(struct scanner *scanner, size_t max_degree, struct written *sum,
                     struct problem *problem)
{
    codec_poly_clear(&sum->poly);
    sum->places = 0;
    do {
        const size_t column = scanner->column;
        struct term term;
        if (!scan_term(scanner, &term, problem))
            return false;
        if (term.power > max_degree)
            return refuse_degree(problem, max_degree);
        if (codec_poly_read(&sum->poly, term.power, 1))
            return refuse(problem, column, "the term x^%zu appears twice", term.power);
        codec_poly_add_word(&sum->poly, term.present, term.power);
        sum->places = term.power < sum->places ? sum->places : term.power + 1;
    } while (accept_plus(scanner));
    return true;
}

static void multiply(struct written *product, const struct written *factor)
{
    struct codec_poly before;
    require(codec_poly_init(&before, product->places));
    codec_poly_copy(&before, &product->poly);
    codec_poly_clear(&product->poly);
    for (size_t power = 0; power < factor->poly.length; power++)
        if (codec_poly_read(&factor->poly, power, 1))
            codec_poly_add(&product->poly, &before, power);
    product->places += factor->places - 1;
    codec_poly_free(&before);
}

/* A sum, or a product of sums in brackets. The caller frees the result, even after a failure. */
static bool scan_polynomial(struct scanner *scanner, size_t max_degree, struct written *result,
                            struct problem *problem)
{
    require(codec_poly_init(&result->poly, max_degree + 1));
    if (peek(scanner) != '(')
        return scan_sum(scanner, max_degree, result, problem);

    struct written factor;
    require(codec_poly_init(&factor.poly, max_degree + 1));
    codec_poly_add_word(&result->poly, 1, 0);
    result->places = 1;
    bool good = true;
    while (good && accept_sign(scanner, '(')) {
        good = scan_sum(scanner, max_degree, &factor, problem) &&
               (accept_sign(scanner, ')') || refuse_character(problem, scanner, "a '+' or ')'"));
        if (good && result->places + factor.places - 2 > max_degree)
            good = refuse_degree(problem, max_degree);
        if (good)
            multiply(result, &factor);
        struct scanner ahead = *scanner;
        if (accept_times(&ahead) && peek(&ahead) == '(')
            *scanner = ahead;
    }
    codec_poly_free(&factor.poly);
    return good;
}

/* D5 and 0x5 are hex, so only an x stands alone. Any other start needs an exponent or a plus. */
bool is_algebraic(const char *text)
{
    struct scanner scanner = scan_value(text);
    skip_any(&scanner, "$( ");
    if (next_is(&scanner, "xX"))
        return true;
    if (accept_word(&scanner, "0") || accept_word(&scanner, "1"))
        accept_times(&scanner);
    if (skip_any(&scanner, variables)) {
        if (at_exponent(&scanner))
            return true;
        skip_any(&scanner, "0123456789");
    }
    return accept_plus(&scanner);
}

/* The dollars of LaTeX and the full stop of the sentence may have been copied too. */
static bool parse_terms(const char *text, size_t max_degree, struct bitstring *bits,
                        struct problem *problem)
{
    struct scanner scanner = scan_value(text);
    struct written written;
    skip_any(&scanner, "$ ");
    bool good = scan_polynomial(&scanner, max_degree, &written, problem);
    skip_any(&scanner, "$., ");
    good = good && (peek(&scanner) == 0 || refuse_character(problem, &scanner, "a '+'"));
    bitstring_free(bits);
    bitstring_append(bits, 0, 0);
    for (size_t power = good ? written.places : 0; power-- > 0;)
        bitstring_append(bits, codec_poly_read(&written.poly, power, 1), 1);
    codec_poly_free(&written.poly);
    return good;
}

static bool parse_digits(const char *text, struct bitstring *bits, struct problem *problem)
{
    const struct scanner start = scan_value(text);
    if (parse_bits(start.at, bits, problem))
        return true;
    problem->column += problem->column > 0 ? start.column - 1 : 0;
    return false;
}

bool parse_bits_or_polynomial(const char *text, struct bitstring *bits, struct problem *problem)
{
    return is_algebraic(text) ? parse_terms(text, MAX_MESSAGE_DEGREE, bits, problem)
                              : parse_digits(text, bits, problem);
}

static bool check_degree(size_t length, size_t max_degree, struct problem *problem)
{
    if (length < 2)
        return refuse(problem, 0, "degree 0 gives no check bits; at least 11 is needed");
    return length - 1 <= max_degree || refuse_degree(problem, max_degree);
}

bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem)
{
    struct scanner start = scan_value(text);
    const bool algebraic = is_algebraic(text);
    const size_t first_digit_bits = !algebraic && accept_word(&start, "0x") ? 4 : 1;
    struct bitstring bits = {0};
    bool good = algebraic ? parse_terms(text, max_degree, &bits, problem)
                          : parse_digits(text, &bits, problem);
    size_t zeros = 0;
    while (zeros < bits.length && !codec_bit(bits.bytes, zeros))
        zeros++;

    if (good && bits.length == 0)
        good = refuse(problem, 0, "no bits; expected a form such as 1101, 0xD or x^3+x^2+1");
    if (good && zeros >= first_digit_bits)
        good =
            refuse(problem, 0,
                   "a leading 0 leaves the degree ambiguous; start with the top bit, which is 1");
    good = good && check_degree(bits.length - zeros, max_degree, problem);
    *generator = (struct codec_poly){0};
    if (good) {
        require(codec_poly_init(generator, max_degree + 1));
        codec_poly_add_bits(generator, bits.bytes, zeros, bits.length - zeros, 0);
    }
    bitstring_free(&bits);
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

bool scan_short_generator(struct scanner *scanner, unsigned max_degree,
                          struct codec_generator *generator, struct problem *problem)
{
    struct written written;
    skip_any(scanner, " ");
    const bool good = scan_polynomial(scanner, max_degree, &written, problem) &&
                      check_degree(written.poly.length, max_degree, problem);
    if (good)
        *generator = codec_generator_from_poly(&written.poly);
    codec_poly_free(&written.poly);
    return good;
}
