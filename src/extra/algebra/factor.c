/* x^(2^d) + x is the product of the irreducibles whose degree divides d. So for d = 1, 2, ... its
 * GCD with what is left of the polynomial holds just the factors of degree d. */
#include <codec/factor.h>

#include "core/base/words.h"

enum { REST, FROBENIUS, PRODUCT, TRACE, TERM, SPARE, POLYS };

struct factoring {
    struct codec_poly polys[POLYS];
    struct codec_factors *factors;
};

/* Squaring only spreads the coefficients out. */
static void square_modulo(struct codec_poly *poly, const struct codec_poly *modulus,
                          struct codec_poly *spare)
{
    codec_poly_clear(spare);
    for (size_t at = 0; at < poly->length; at += 32) {
        uint64_t word = codec_poly_read(poly, at, 32);
        word = (word | word << 16) & 0x0000ffff0000ffff;
        word = (word | word << 8) & 0x00ff00ff00ff00ff;
        word = (word | word << 4) & 0x0f0f0f0f0f0f0f0f;
        word = (word | word << 2) & 0x3333333333333333;
        codec_poly_add_word(spare, (word | word << 1) & 0x5555555555555555, 2 * at);
    }
    codec_poly_divide(spare, modulus, NULL);
    codec_poly_copy(poly, spare);
}

/* Divides `poly` by `divisor` if that leaves no remainder. */
static bool divide_out(struct factoring *work, struct codec_poly *poly,
                       const struct codec_poly *divisor)
{
    codec_poly_copy(&work->polys[SPARE], poly);
    codec_poly_divide(&work->polys[SPARE], divisor, &work->polys[TRACE]);
    if (work->polys[SPARE].length > 0)
        return false;
    codec_poly_copy(poly, &work->polys[TRACE]);
    return true;
}

/* Cuts a product of distinct factors of one degree down to one of them. The trace
 * t + t^2 + t^4 + ... is 0 or 1 modulo each, and for some t = x^odd it tells any two apart. */
static void isolate(struct factoring *work, struct codec_poly *product, size_t degree)
{
    struct codec_poly *trace = &work->polys[TRACE];
    struct codec_poly *term = &work->polys[TERM];
    for (size_t odd = 1; product->length - 1 > degree; odd += 2) {
        codec_poly_clear(term);
        codec_poly_clear(trace);
        codec_poly_add_word(term, 1, odd);
        for (size_t i = 0; i < degree; i++) {
            square_modulo(term, product, &work->polys[SPARE]);
            codec_poly_add(trace, term, 0);
        }
        codec_poly_copy(term, product);
        codec_poly_gcd(term, trace);
        if (term->length > 1)
            codec_poly_copy(product, term);
    }
}

static bool is_lower(struct codec_generator a, struct codec_generator b)
{
    return a.width != b.width ? a.width < b.width : codec_u128_less(a.poly, b.poly);
}

/* Keeps the list in order. When it is full, the highest factor drops out. */
static void record(struct codec_factors *factors, struct codec_factor factor)
{
    size_t at = factors->count;
    factors->count += at < CODEC_MAX_FACTORS;
    for (; at > 0 && is_lower(factor.irreducible, factors->items[at - 1].irreducible); at--)
        if (at < CODEC_MAX_FACTORS)
            factors->items[at] = factors->items[at - 1];
    if (at < CODEC_MAX_FACTORS)
        factors->items[at] = factor;
}

/* Takes one factor of this degree out of the rest, if there is one. */
static bool take_factor(struct factoring *work, size_t degree)
{
    struct codec_poly *product = &work->polys[PRODUCT];
    codec_poly_copy(product, &work->polys[FROBENIUS]);
    codec_poly_add_word(product, 1, 1);
    codec_poly_copy(&work->polys[SPARE], &work->polys[REST]);
    codec_poly_gcd(product, &work->polys[SPARE]);
    if (product->length <= 1)
        return false;

    isolate(work, product, degree);
    struct codec_factor factor = {codec_generator_from_poly(product), 0};
    while (divide_out(work, &work->polys[REST], product))
        factor.power++;
    record(work->factors, factor);
    return true;
}

enum codec_status codec_factor(const struct codec_poly *poly, unsigned max_degree,
                               struct codec_factors *factors)
{
    struct factoring work = {.factors = factors};
    enum codec_status status = poly->length > 0 ? CODEC_OK : CODEC_BAD_GENERATOR;
    factors->count = 0;
    for (size_t i = 0; i < POLYS && status == CODEC_OK; i++)
        status = codec_poly_init(&work.polys[i], 2 * (poly->length + 2 * CODEC_MAX_WIDTH));

    if (status == CODEC_OK) {
        codec_poly_copy(&work.polys[REST], poly);
        codec_poly_add_word(&work.polys[FROBENIUS], 1, 1);
        const size_t last = smaller(max_degree, CODEC_MAX_WIDTH);
        for (size_t degree = 1; degree <= last && degree < work.polys[REST].length &&
                                factors->count < CODEC_MAX_FACTORS;
             degree++) {
            square_modulo(&work.polys[FROBENIUS], &work.polys[REST], &work.polys[SPARE]);
            while (take_factor(&work, degree))
                ;
        }
    }
    for (size_t i = 0; i < POLYS; i++)
        codec_poly_free(&work.polys[i]);
    return status;
}

static uint64_t shrink_order(struct codec_generator irreducible, uint64_t order, uint64_t prime)
{
    while (order % prime == 0 &&
           codec_u128_equal(codec_generator_power(irreducible, order / prime), codec_u128_of(1, 0)))
        order /= prime;
    return order;
}

/* The order of x divides 2^degree - 1. The primes that first divide 2^e - 1 are odd and 1 modulo
 * e, which makes trial division quick enough. */
static uint64_t order_of_x(struct codec_generator irreducible)
{
    uint64_t order = UINT64_MAX >> (64 - irreducible.width);
    uint64_t unfactored = order;
    for (unsigned e = 2; e <= irreducible.width; e++) {
        const uint64_t step = e % 2 == 0 ? e : 2 * e;
        uint64_t part = irreducible.width % e == 0
                            ? greatest_common_divisor(unfactored, UINT64_MAX >> (64 - e))
                            : 1;
        for (uint64_t trial = 1 + step; part > 1; trial += step) {
            const uint64_t prime = trial > part / trial ? part : trial;
            if (part % prime != 0)
                continue;
            order = shrink_order(irreducible, order, prime);
            while (unfactored % prime == 0)
                unfactored /= prime;
            part = greatest_common_divisor(part, unfactored);
        }
    }
    return order;
}

/* The least common multiple of the factors' orders, doubled until it covers their powers. */
bool codec_period(const struct codec_factors *factors, codec_u128 *period)
{
    uint64_t parts[CODEC_MAX_FACTORS];
    unsigned doubling = 1;
    *period = codec_u128_of(1, 0);
    for (size_t i = 0; i < factors->count; i++) {
        const struct codec_factor *factor = &factors->items[i];
        if (factor->irreducible.width > 64)
            return false;
        parts[i] = order_of_x(factor->irreducible);
        for (size_t j = 0; j < i; j++)
            parts[i] /= greatest_common_divisor(parts[i], parts[j]);
        *period = codec_u128_times(*period, parts[i]);
        while (factor->irreducible.poly.low != 0 && doubling < factor->power)
            doubling *= 2;
    }
    *period = codec_u128_times(*period, doubling);
    return true;
}

struct codec_generator codec_reciprocal(struct codec_generator generator)
{
    const codec_u128 reflected = codec_u128_reflect(generator.poly, generator.width);
    generator.poly = codec_u128_truncate(codec_u128_left(reflected, 1), generator.width);
    generator.poly.low |= 1;
    return generator;
}
