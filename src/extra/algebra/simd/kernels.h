/* What gcd.c and its kernels agree on. */
#ifndef ALGEBRA_KERNELS_H
#define ALGEBRA_KERNELS_H

#include "core/base/dispatch.h"

/* Each row is a new polynomial, a * of_a + b * of_b, which replaces `count` words of a or
 * of b. */
struct euclid_row {
    uint64_t of_a, of_b;
};

struct gcd_kernel {
    void (*recombine)(uint64_t *a, uint64_t *b, size_t count, const struct euclid_row rows[2]);
};

extern const struct gcd_kernel codec_gcd_clmul;

#endif
