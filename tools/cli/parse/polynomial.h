/* Generator polynomials as people type them: 1101, 0xD or x^3+x^2+1. */
#ifndef CLI_POLYNOMIAL_H
#define CLI_POLYNOMIAL_H

#include "text.h"

#include <codec/generator.h>

/* On success `generator` is new, for the caller to free. Its degree is 1 to `max_degree`. */
bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem);

/* The same for a `max_degree` of up to CODEC_MAX_WIDTH, with nothing to free. */
bool parse_short_generator(const char *text, unsigned max_degree, struct codec_generator *generator,
                           struct problem *problem);

#endif
