/* Polynomials as books print them.
 *
 * A term is 1, x, x^3, x**3, x^{3}, x with a raised 3, or X3 as that comes out of a PDF, and may
 * have a coefficient of 0 or 1. Terms stand in any order, and sums in brackets may be multiplied
 * and raised to a power. A whole text may have the name and marks of printed.h around it, and may
 * give its value in two forms that agree, as in "G(x) = x^3+x+1 = 1011". */
#ifndef CLI_POLYNOMIAL_H
#define CLI_POLYNOMIAL_H

#include "bitstring.h"

#include <codec/generator.h>

/* Whether the text starts with a polynomial in terms, rather than with bits or hex. */
bool is_algebraic(const char *text);

/* As parse_bits, but a polynomial serves too: x^5+x^4+x is 110010. */
bool parse_bits_or_polynomial(const char *text, struct bitstring *bits, struct problem *problem);

/* 1101, 0xD or x^3+x^2+1. On success `generator` is new, for the caller to free. Its degree is 1 to
 * `max_degree`. */
bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem);

/* The same for a `max_degree` of up to CODEC_MAX_WIDTH, with nothing to free. */
bool parse_short_generator(const char *text, unsigned max_degree, struct codec_generator *generator,
                           struct problem *problem);

/* The same for terms within a longer text. The scanner stops after the last one. */
bool scan_short_generator(struct scanner *scanner, unsigned max_degree,
                          struct codec_generator *generator, struct problem *problem);

#endif
