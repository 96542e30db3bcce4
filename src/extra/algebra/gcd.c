/* The greatest common divisor of two polynomials. */
#include "core/algebra/poly_words.h"
#include "simd/kernels.h"

#include <stdlib.h>

static const struct gcd_kernel *best_kernel(void)
{
#if defined(X86_KERNELS) || defined(ARM_KERNELS)
    if (codec_cpu_has(CODEC_CPU_CLMUL128))
        return &codec_gcd_clmul;
#endif
    return NULL;
}

/* With no branch, since none could be predicted. */
static void swap_if(bool condition, uint64_t *a, uint64_t *b)
{
    const uint64_t change = (*a ^ *b) & (0 - (uint64_t)condition);
    *a ^= change;
    *b ^= change;
}

/* Two words, each with the row that makes it from the two first ones; of_b is a row's upper half.
 */
struct euclid {
    uint64_t high, low, high_row, low_row;
};

/* Takes steps until a word is below `least`. Only the changed word's length is sought each time. */
static inline struct euclid euclid_down_to(uint64_t high, uint64_t low, uint64_t least)
{
    uint64_t high_row = 1;
    uint64_t low_row = (uint64_t)1 << 32;
    for (int low_length = (int)bit_length(low); high >= least && low >= least;) {
        const int high_length = (int)bit_length(high);
        const int gap = abs(high_length - low_length);
        const bool is_lower = high < low;
        low_length = high_length < low_length ? high_length : low_length;
        swap_if(is_lower, &high, &low);
        swap_if(is_lower, &high_row, &low_row);
        high ^= low << gap;
        high_row ^= low_row << gap;
    }
    return (struct euclid){high, low, high_row, low_row};
}

/* Lehmer's method: the top 64 coefficients decide the steps that remove the first 32 or so. False
 * if the lengths are too small or too far apart for that. */
static bool take_many_steps(const struct gcd_kernel *kernel, struct codec_poly *a,
                            struct codec_poly *b)
{
    const size_t length = a->length > b->length ? a->length : b->length;
    if (kernel == NULL || length < 64 || smaller(a->length, b->length) <= length - 32)
        return false;

    const struct euclid top =
        euclid_down_to(codec_poly_read(a, length - 64, 64), codec_poly_read(b, length - 64, 64),
                       (uint64_t)1 << 32);
    const struct euclid_row rows[2] = {{(uint32_t)top.high_row, top.high_row >> 32},
                                       {(uint32_t)top.low_row, top.low_row >> 32}};
    kernel->recombine(a->words, b->words, words_for(length), rows);
    find_length(a);
    find_length(b);
    return true;
}

void codec_poly_gcd(struct codec_poly *a, struct codec_poly *b)
{
    const struct gcd_kernel *kernel = best_kernel();
    while (a->length > 0 && b->length > 0) {
        if (a->length <= 64 && b->length <= 64) {
            const struct euclid last = euclid_down_to(a->words[0], b->words[0], 1);
            codec_poly_clear(a);
            codec_poly_clear(b);
            codec_poly_add_word(a, last.high | last.low, 0);
            return;
        }
        if (take_many_steps(kernel, a, b))
            continue;
        if (a->length >= b->length)
            codec_poly_divide(a, b, NULL);
        else
            codec_poly_divide(b, a, NULL);
    }
    codec_poly_add(a, b, 0);
    codec_poly_clear(b);
}
