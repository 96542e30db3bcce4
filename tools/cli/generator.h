/* Generator polynomials as people type them: 1101, 0xD or x^3+x^2+1. */
#ifndef CLI_GENERATOR_H
#define CLI_GENERATOR_H

#include "text.h"

#include <codec/poly.h>

/* On success `generator` is a new polynomial of degree 1 to `max_degree`, for the caller to free.
 */
bool parse_generator(const char *text, size_t max_degree, struct codec_poly *generator,
                     struct problem *problem);

#endif
