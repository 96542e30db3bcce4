#include "polynomial.h"

#include "printed.h"

#include <codec/bits.h>

#include <stdlib.h>
#include <string.h>

enum { MAX_MESSAGE_DEGREE = 65535, CIRCLED_PLUS = 0x2295 };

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

static bool accept_plus(struct scanner *scanner)
{
    return accept_sign(scanner, '+') || accept_sign(scanner, CIRCLED_PLUS);
}

/* Modulo 2, subtracting is adding. */
static bool accept_plus_or_minus(struct scanner *scanner)
{
    return accept_plus(scanner) || accept_sign(scanner, '-');
}

/* The exponent after a variable or a bracket, which is 1 if none is written. */
static bool scan_power(struct scanner *scanner, size_t *power, struct problem *problem)
{
    struct scanner ahead = *scanner;
    skip_any(&ahead, " ");
    int32_t exponent = 1;
    if (at_exponent(&ahead) || peek_digit(&ahead, 10) >= 0) {
        *scanner = ahead;
        if (!scan_exponent(scanner, &exponent, problem))
            return false;
    }
    *power = (size_t)exponent;
    return exponent >= 0 || refuse(problem, ahead.column, "an exponent must not be negative");
}

static bool scan_term(struct scanner *scanner, struct term *term, struct problem *problem)
{
    *term = (struct term){.present = peek(scanner) != '0'};
    const bool coefficient = accept_word(scanner, "0") || accept_word(scanner, "1");
    const bool times = coefficient && accept_times(scanner);
    if (accept_variable(scanner))
        return scan_power(scanner, &term->power, problem);
    return (coefficient && !times) ||
           refuse_character(problem, scanner, "a term such as x^3, x or 1");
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
    } while (accept_plus_or_minus(scanner));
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

static bool accept_opening(struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    accept_times(&ahead);
    if (!accept_sign(&ahead, '('))
        return false;
    *scanner = ahead;
    return true;
}

/* Multiplies the product by a sum whose bracket is already open, as in "x+1)^2". */
static bool scan_factor(struct scanner *scanner, size_t max_degree, struct written *product,
                        struct problem *problem)
{
    struct written factor;
    size_t power = 0;
    require(codec_poly_init(&factor.poly, max_degree + 1));
    bool good = scan_sum(scanner, max_degree, &factor, problem) &&
                (accept_sign(scanner, ')') || refuse_character(problem, scanner, "a '+' or ')'")) &&
                scan_power(scanner, &power, problem);
    const uint64_t degree = good ? product->places - 1 + (uint64_t)power * (factor.places - 1) : 0;
    if (degree > max_degree || power > max_degree)
        good = good && refuse_degree(problem, max_degree);
    while (good && power-- > 0)
        multiply(product, &factor);
    codec_poly_free(&factor.poly);
    return good;
}

/* Whether a product starts with one bare term, as x^3(x+1) does. */
static bool at_leading_term(struct scanner scanner)
{
    struct term term;
    struct problem ignored;
    return scan_term(&scanner, &term, &ignored) && accept_opening(&scanner);
}

/* A sum, or a product of sums in brackets. The caller frees the result, even after a failure. */
static bool scan_polynomial(struct scanner *scanner, size_t max_degree, struct written *result,
                            struct problem *problem)
{
    require(codec_poly_init(&result->poly, max_degree + 1));
    bool good = true;
    if (peek(scanner) == '(') {
        codec_poly_add_word(&result->poly, 1, 0);
        result->places = 1;
    } else if (at_leading_term(*scanner)) {
        good = scan_sum(scanner, max_degree, result, problem);
    } else {
        return scan_sum(scanner, max_degree, result, problem);
    }
    while (good && accept_opening(scanner))
        good = scan_factor(scanner, max_degree, result, problem);
    return good;
}

/* D5 and 0x5 are hex, so only an x stands alone. Any other start needs an exponent or a plus. */
static bool at_polynomial(struct scanner scanner)
{
    skip_any(&scanner, "( ");
    if (next_is(&scanner, "xX"))
        return true;
    if (accept_word(&scanner, "0") || accept_word(&scanner, "1"))
        accept_times(&scanner);
    if (accept_variable(&scanner)) {
        if (at_exponent(&scanner))
            return true;
        skip_any(&scanner, "0123456789");
    }
    return accept_plus(&scanner);
}

bool is_algebraic(const char *text)
{
    return at_polynomial(scan_value(text));
}

static bool parse_terms(struct scanner scanner, size_t max_degree, struct bitstring *bits,
                        struct problem *problem)
{
    struct written written;
    bool good = scan_polynomial(&scanner, max_degree, &written, problem);
    skip_closing_marks(&scanner);
    good = good && (peek(&scanner) == 0 || refuse_character(problem, &scanner, "a '+'"));
    bitstring_clear(bits);
    for (size_t power = good ? written.places : 0; power-- > 0;)
        bitstring_append(bits, codec_poly_read(&written.poly, power, 1), 1);
    codec_poly_free(&written.poly);
    return good;
}

/* A value in one form. In hex, the first digit may hold zeros that were not meant as places. */
struct value {
    struct bitstring bits;
    bool is_hex;
};

static bool parse_form(struct scanner start, size_t max_degree, struct value *value,
                       struct problem *problem)
{
    if (at_polynomial(start))
        return parse_terms(start, max_degree, &value->bits, problem);
    const unsigned digit_bits = scan_printed_digits(start, &value->bits);
    struct scanner prefix = start;
    value->is_hex = digit_bits == 4 || accept_word(&prefix, "0x");
    if (digit_bits > 0 || parse_bits(start.at, &value->bits, problem))
        return true;
    problem->column += problem->column > 0 ? start.column - 1 : 0;
    return false;
}

/* Moves on to a second form of the value: the = of "1011 = x^3+x+1", or the bracket of
 * "x^3+x+1 (1011)". After digits a bracket starts a note, which may hold anything. */
static bool find_second_form(struct scanner *scanner)
{
    const bool algebraic = at_polynomial(*scanner);
    for (; peek(scanner) != 0; advance(scanner)) {
        if (peek(scanner) == '=')
            return true;
        if (peek(scanner) != '(')
            continue;
        if (!algebraic)
            return false;
        struct bitstring bits = {0};
        const bool found = scan_printed_digits(*scanner, &bits) > 0 && bits.length > 1;
        bitstring_free(&bits);
        if (found)
            return true;
    }
    return false;
}

static size_t leading_zeros(const struct bitstring *bits)
{
    size_t zeros = 0;
    while (zeros < bits->length && !codec_bit(bits->bytes, zeros))
        zeros++;
    return zeros;
}

static bool same_polynomial(const struct bitstring *a, const struct bitstring *b)
{
    size_t i = leading_zeros(a);
    size_t j = leading_zeros(b);
    if (a->length == 0 || b->length == 0 || a->length - i != b->length - j)
        return false;
    while (i < a->length && codec_bit(a->bytes, i) == codec_bit(b->bytes, j++))
        i++;
    return i == a->length;
}

/* Of two forms that agree, digits win over terms, since they show the zeros in front. */
static bool parse_value(const char *text, size_t max_degree, struct value *value,
                        struct problem *problem)
{
    const struct scanner start = scan_value(text);
    struct scanner second = start;
    if (!find_second_form(&second) || second.at == start.at)
        return parse_form(start, max_degree, value, problem);

    const size_t size = (size_t)(second.at - start.at);
    char *first = memcpy(allocate(size + 1), start.at, size);
    first[size] = '\0';
    accept_sign(&second, '=');
    struct value again = {0};
    const bool good =
        parse_form((struct scanner){first, start.column}, max_degree, value, problem) &&
        parse_form(second, max_degree, &again, problem) &&
        (same_polynomial(&value->bits, &again.bits) ||
         refuse(problem, second.column, "this differs from the value before it; give just one"));
    if (at_polynomial(start)) {
        bitstring_free(&value->bits);
        *value = again;
    } else {
        bitstring_free(&again.bits);
    }
    free(first);
    return good;
}

bool parse_bits_or_polynomial(const char *text, struct bitstring *bits, struct problem *problem)
{
    struct value value = {.bits = *bits};
    const bool good = parse_value(text, MAX_MESSAGE_DEGREE, &value, problem);
    *bits = value.bits;
    return good;
}

static bool check_degree(size_t length, size_t max_degree, struct problem *problem)
{
    if (length < 2)
        return refuse(problem, 0,
                      "degree 0 gives no check bits; the shortest generator is 11, or x+1");
    return length - 1 <= max_degree || refuse_degree(problem, max_degree);
}

bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem)
{
    struct value value = {0};
    const struct bitstring *bits = &value.bits;
    bool good = parse_value(text, max_degree, &value, problem);
    const size_t zeros = leading_zeros(bits);

    if (good && bits->length == 0)
        good = refuse(problem, 0, "no bits; expected a form such as 1101, 0xD or x^3+x^2+1");
    if (good && zeros >= (value.is_hex ? 4U : 1U))
        good = refuse(problem, 0,
                      "a leading 0 makes the degree ambiguous; start with the top bit, which is 1");
    good = good && check_degree(bits->length - zeros, max_degree, problem);
    *generator = (struct codec_poly){0};
    if (good) {
        require(codec_poly_init(generator, max_degree + 1));
        codec_poly_add_bits(generator, bits->bytes, zeros, bits->length - zeros, 0);
    }
    bitstring_free(&value.bits);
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
