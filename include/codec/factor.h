/* The irreducible factors of a polynomial, and the period of a generator. */
#ifndef CODEC_FACTOR_H
#define CODEC_FACTOR_H

#include <codec/generator.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_FACTORS 128

struct codec_factor {
    struct codec_generator irreducible;
    unsigned power;
};

/* In rising order. */
struct codec_factors {
    size_t count;
    struct codec_factor items[CODEC_MAX_FACTORS];
};

/* Finds those of degree up to `max_degree` and CODEC_MAX_WIDTH in a polynomial of any degree
 * that is not zero; of more than CODEC_MAX_FACTORS, the lowest. Fails with CODEC_BAD_GENERATOR for
 * zero, or with CODEC_NO_MEMORY. */
enum codec_status codec_factor(const struct codec_poly *poly, unsigned max_degree,
                               struct codec_factors *factors);

/* From all the factors of a generator, the least n for which it divides x^n + 1, its factors x
 * aside. False if a factor has a degree over 64. */
bool codec_period(const struct codec_factors *factors, codec_u128 *period);

/* A generator that ends in +1, with its coefficients in reverse order. */
struct codec_generator codec_reciprocal(struct codec_generator generator);

CODEC_END_DECLS
#endif
