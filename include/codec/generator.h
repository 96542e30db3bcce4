/* A generator of degree 1 to 128, and arithmetic on the remainders under it. */
#ifndef CODEC_GENERATOR_H
#define CODEC_GENERATOR_H

#include <codec/poly.h>
#include <codec/u128.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_WIDTH 128

/* x^width + poly. Here and in remainders, bit i is the coefficient of x^i. */
struct codec_generator {
    unsigned width;
    codec_u128 poly;
};

/* CODEC_OK; CODEC_BAD_GENERATOR if the width is out of range, or if poly has more bits than that.
 * The functions below take only generators that pass. */
enum codec_status codec_generator_check(struct codec_generator generator);

/* `poly` has a degree from 1 to CODEC_MAX_WIDTH, or the capacity to hold one. */
struct codec_generator codec_generator_from_poly(const struct codec_poly *poly);
void codec_generator_to_poly(struct codec_generator generator, struct codec_poly *poly);

/* How often x divides it. */
unsigned codec_generator_trailing_zeros(struct codec_generator generator);

/* The remainder of remainder * x + bit * x^width: one step of a CRC's shift register. This is the
 * definition from which every table and constant is made. */
codec_u128 codec_generator_step(struct codec_generator generator, codec_u128 remainder, bool bit);

codec_u128 codec_generator_multiply(struct codec_generator generator, codec_u128 a, codec_u128 b);

/* The remainder of x^exponent. */
codec_u128 codec_generator_power(struct codec_generator generator, uint64_t exponent);

CODEC_END_DECLS
#endif
