/* Polynomials over GF(2) of any degree, and their long division.
 *
 * A polynomial's capacity is fixed when it is made. Every result must fit in it; so no operation
 * but codec_poly_init can fail. Arguments of one call must be different objects. */
#ifndef CODEC_POLY_H
#define CODEC_POLY_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

struct codec_poly {
    uint64_t *words; /* bit i % 64 of word i / 64 is the coefficient of x^i */
    size_t length;   /* the degree plus 1; 0 for the zero polynomial */
};

/* Makes a zero polynomial with room for `capacity` coefficients. Fails with CODEC_NO_MEMORY, and
 * may be freed even then. */
enum codec_status codec_poly_init(struct codec_poly *poly, size_t capacity);
void codec_poly_free(struct codec_poly *poly);

void codec_poly_clear(struct codec_poly *poly);
void codec_poly_copy(struct codec_poly *to, const struct codec_poly *from);

/* The `count` coefficients (1 to 64) from x^lowest upwards, as a number. */
uint64_t codec_poly_read(const struct codec_poly *poly, size_t lowest, unsigned count);

/* poly += word * x^shift */
void codec_poly_add_word(struct codec_poly *poly, uint64_t word, size_t shift);

/* poly += bits * x^shift, where the first of the `count` packed bits from bit `at` on is the
 * highest power. */
void codec_poly_add_bits(struct codec_poly *poly, const uint8_t *bytes, size_t at, size_t count,
                         size_t shift);

/* poly += other * x^shift */
void codec_poly_add(struct codec_poly *poly, const struct codec_poly *other, size_t shift);

/* One line of the long division: cancels the highest term of `rest` with divisor * x^shift, and
 * returns the shift. Needs rest->length >= divisor->length > 0. */
size_t codec_poly_divide_step(struct codec_poly *rest, const struct codec_poly *divisor);

/* Leaves the remainder in `rest`. The divisor is not zero; `quotient` may be NULL. */
void codec_poly_divide(struct codec_poly *rest, const struct codec_poly *divisor,
                       struct codec_poly *quotient);

/* Leaves the greatest common divisor in `a`, and zero in `b`. */
void codec_poly_gcd(struct codec_poly *a, struct codec_poly *b);

CODEC_END_DECLS
#endif
