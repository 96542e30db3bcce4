#include <codec/generator.h>

#include "core/base/compiler.h"

enum codec_status codec_generator_check(struct codec_generator generator)
{
    const bool in_range = generator.width >= 1 && generator.width <= CODEC_MAX_WIDTH;
    return in_range && codec_u128_fits(generator.poly, generator.width) ? CODEC_OK
                                                                        : CODEC_BAD_GENERATOR;
}

struct codec_generator codec_generator_from_poly(const struct codec_poly *poly)
{
    const unsigned width = (unsigned)poly->length - 1;
    const codec_u128 terms = {codec_poly_read(poly, 0, 64), codec_poly_read(poly, 64, 64)};
    return (struct codec_generator){width, codec_u128_truncate(terms, width)};
}

void codec_generator_to_poly(struct codec_generator generator, struct codec_poly *poly)
{
    codec_poly_clear(poly);
    codec_poly_add_word(poly, 1, generator.width);
    codec_poly_add_word(poly, generator.poly.high, 64);
    codec_poly_add_word(poly, generator.poly.low, 0);
}

unsigned codec_generator_trailing_zeros(struct codec_generator generator)
{
    unsigned count = 0;
    while (count < generator.width && !codec_u128_bit(generator.poly, count))
        count++;
    return count;
}

codec_u128 codec_generator_step(struct codec_generator generator, codec_u128 remainder, bool bit)
{
    const bool overflow = codec_u128_bit(remainder, generator.width - 1) != bit;
    remainder = codec_u128_truncate(codec_u128_left(remainder, 1), generator.width);
    return overflow ? codec_u128_xor(remainder, generator.poly) : remainder;
}

codec_u128 codec_generator_multiply(struct codec_generator generator, codec_u128 a, codec_u128 b)
{
    codec_u128 product = {0};
    for (; !codec_u128_is_zero(b); b = codec_u128_right(b, 1)) {
        if (b.low & 1)
            product = codec_u128_xor(product, a);
        a = codec_generator_step(generator, a, false);
    }
    return product;
}

codec_u128 codec_generator_power(struct codec_generator generator, uint64_t exponent)
{
    codec_u128 power = {.low = 1};
    for (unsigned bit = bit_length(exponent); bit-- > 0;) {
        power = codec_generator_multiply(generator, power, power);
        if (exponent >> bit & 1)
            power = codec_generator_step(generator, power, false);
    }
    return power;
}
