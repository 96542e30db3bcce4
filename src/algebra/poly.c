#include <codec/poly.h>

#include <codec/bits.h>

#include "base/words.h"
#include "simd/kernels.h"

#include <stdlib.h>

static size_t words_for(size_t length)
{
    return (length + 63) / 64;
}

/* All words above the length are zero, and so are one before the first and two past the capacity:
 * a shifted copy then needs no special first or last word. */
enum codec_status codec_poly_init(struct codec_poly *poly, size_t capacity)
{
    uint64_t *block = calloc(capacity / 64 + 4, sizeof *block);
    *poly = (struct codec_poly){.words = block != NULL ? block + 1 : NULL};
    return block != NULL ? CODEC_OK : CODEC_NO_MEMORY;
}

void codec_poly_free(struct codec_poly *poly)
{
    if (poly->words != NULL)
        free(poly->words - 1);
    *poly = (struct codec_poly){0};
}

void codec_poly_clear(struct codec_poly *poly)
{
    memset(poly->words, 0, words_for(poly->length) * sizeof *poly->words);
    poly->length = 0;
}

void codec_poly_copy(struct codec_poly *to, const struct codec_poly *from)
{
    codec_poly_clear(to);
    memcpy(to->words, from->words, words_for(from->length) * sizeof *from->words);
    to->length = from->length;
}

uint64_t codec_poly_read(const struct codec_poly *poly, size_t lowest, unsigned count)
{
    if (lowest >= poly->length)
        return 0;
    const uint64_t *word = poly->words + lowest / 64;
    const unsigned shift = lowest % 64;
    return (word[0] >> shift | word[1] << 1 << (63 - shift)) & UINT64_MAX >> (64 - count);
}

static void find_length(struct codec_poly *poly)
{
    size_t top = (poly->length - 1) / 64;
    while (top > 0 && poly->words[top] == 0)
        top--;
    poly->length = 64 * top + bit_length(poly->words[top]);
}

/* Only terms of equal degree cancel, so only then must the new length be looked for. */
static void update_length(struct codec_poly *poly, size_t added_length)
{
    if (added_length > poly->length)
        poly->length = added_length;
    else if (added_length == poly->length)
        find_length(poly);
}

void codec_poly_add_word(struct codec_poly *poly, uint64_t word, size_t shift)
{
    if (word == 0)
        return;
    poly->words[shift / 64] ^= word << shift % 64;
    poly->words[shift / 64 + 1] ^= word >> 1 >> (63 - shift % 64);
    update_length(poly, bit_length(word) + shift);
}

void codec_poly_add_bits(struct codec_poly *poly, const uint8_t *bytes, size_t at, size_t count,
                         size_t shift)
{
    while (count > 0) {
        const unsigned taken = (unsigned)smaller(count, 64);
        count -= taken;
        codec_poly_add_word(poly, codec_read_bits(bytes, at, taken), shift + count);
        at += taken;
    }
}

void codec_poly_add(struct codec_poly *poly, const struct codec_poly *other, size_t shift)
{
    if (other->length == 0)
        return;
    const unsigned bits = shift % 64;
    const size_t count = words_for(other->length + bits);
    uint64_t *to = poly->words + shift / 64;
    const uint64_t *from = other->words;
    const uint64_t *below = from - 1;

    for (size_t i = 0; i < count; i++)
        to[i] ^= from[i] << bits | below[i] >> 1 >> (63 - bits);
    update_length(poly, other->length + shift);
}

size_t codec_poly_divide_step(struct codec_poly *rest, const struct codec_poly *divisor)
{
    const size_t shift = rest->length - divisor->length;
    codec_poly_add(rest, divisor, shift);
    return shift;
}

void codec_poly_divide(struct codec_poly *rest, const struct codec_poly *divisor,
                       struct codec_poly *quotient)
{
    if (quotient != NULL)
        codec_poly_clear(quotient);
    while (rest->length >= divisor->length) {
        const size_t shift = codec_poly_divide_step(rest, divisor);
        if (quotient != NULL)
            codec_poly_add_word(quotient, 1, shift);
    }
}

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
