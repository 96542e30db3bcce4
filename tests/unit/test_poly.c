#include "check.h"

#include <codec/factor.h>

enum { ROOM = 4000 };

static struct codec_poly new_poly(size_t length)
{
    struct codec_poly poly;
    require(codec_poly_init(&poly, ROOM));
    for (size_t i = 0; i < length; i++)
        codec_poly_add_word(&poly, i + 1 == length ? 1 : random_word() & 1, i);
    return poly;
}

/* sum += a * b, a coefficient at a time. */
static void add_product(struct codec_poly *sum, const struct codec_poly *a,
                        const struct codec_poly *b)
{
    for (size_t i = 0; i < a->length; i++)
        if (codec_poly_read(a, i, 1) != 0)
            codec_poly_add(sum, b, i);
}

static bool are_equal(const struct codec_poly *a, const struct codec_poly *b)
{
    return a->length == b->length && memcmp(a->words, b->words, (ROOM + 63) / 64 * 8) == 0;
}

static void free_all(struct codec_poly *polys, size_t count)
{
    for (size_t i = 0; i < count; i++)
        codec_poly_free(&polys[i]);
}

static void division_gives_back_quotient_and_remainder(void)
{
    for (int round = 0; round < 200; round++) {
        enum { DIVISOR, QUOTIENT, REMAINDER, REST, FOUND, POLYS };
        const size_t length = 1 + random_below(300);
        struct codec_poly p[POLYS] = {new_poly(length), new_poly(random_below(300)),
                                      new_poly(random_below(length)), new_poly(0), new_poly(9)};
        codec_poly_copy(&p[REST], &p[REMAINDER]);
        add_product(&p[REST], &p[QUOTIENT], &p[DIVISOR]);
        codec_poly_divide(&p[REST], &p[DIVISOR], &p[FOUND]);
        CHECK(are_equal(&p[REST], &p[REMAINDER]) && are_equal(&p[FOUND], &p[QUOTIENT]));
        free_all(p, POLYS);
    }
}

/* Euclid's algorithm is run backwards from the answer, with quotients of every size. */
static void gcd_finds_the_common_factor(void)
{
    for (int round = 0; round < 200; round++) {
        struct codec_poly p[3] = {new_poly(1 + random_below(150)), new_poly(0), new_poly(0)};
        const size_t longest = random_below(ROOM - 300);
        codec_poly_copy(&p[2], &p[0]);
        for (size_t step = 0; p[step % 2].length < longest; step++) {
            struct codec_poly quotient = new_poly(random_below(random_below(20) ? 5 : 100));
            add_product(&p[1 - step % 2], &quotient, &p[step % 2]);
            codec_poly_free(&quotient);
        }
        describe_case("lengths %zu and %zu", p[0].length, p[1].length);
        codec_poly_gcd(&p[0], &p[1]);
        CHECK(are_equal(&p[0], &p[2]) && p[1].length == 0);
        free_all(p, COUNT_OF(p));
    }
}

static bool is_irreducible(uint64_t terms, unsigned degree)
{
    for (unsigned width = 1; 2 * width <= degree; width++) {
        for (uint64_t divisor = UINT64_C(1) << width; divisor >> width == 1; divisor++) {
            uint64_t rest = terms;
            for (unsigned bit = degree; bit >= width; bit--)
                rest ^= (rest >> bit & 1) * divisor << (bit - width);
            if (rest == 0)
                return false;
        }
    }
    return true;
}

static void factors_are_irreducible_and_multiply_back(void)
{
    for (unsigned round = 0; round < 300; round++) {
        struct codec_poly p[4] = {new_poly(2 + round % 128), new_poly(1), new_poly(0), new_poly(0)};
        struct codec_factors factors;
        CHECK(codec_factor(&p[0], CODEC_MAX_WIDTH, &factors) == CODEC_OK);
        for (size_t i = 0; i < factors.count; i++) {
            const struct codec_generator factor = factors.items[i].irreducible;
            CHECK(factor.width > 20 ||
                  is_irreducible(UINT64_C(1) << factor.width | factor.poly.low, factor.width));
            codec_generator_to_poly(factor, &p[2]);
            for (unsigned power = 0; power < factors.items[i].power; power++) {
                codec_poly_clear(&p[3]);
                add_product(&p[3], &p[1], &p[2]);
                codec_poly_copy(&p[1], &p[3]);
            }
        }
        CHECK(are_equal(&p[0], &p[1]));
        free_all(p, COUNT_OF(p));
    }
}

static void the_period_is_when_the_register_repeats(void)
{
    struct codec_poly poly = new_poly(0);
    for (unsigned round = 0; round < 400; round++) {
        const struct codec_generator generator = {1 + round % 14, random_bits(1 + round % 14)};
        const codec_u128 start = codec_generator_power(generator, generator.width);
        uint64_t steps = 1;
        for (codec_u128 value = codec_generator_step(generator, start, false);
             value.low != start.low; steps++)
            value = codec_generator_step(generator, value, false);

        struct codec_factors factors;
        codec_u128 period;
        describe_case("width %u, poly %x", generator.width, (unsigned)generator.poly.low);
        codec_generator_to_poly(generator, &poly);
        CHECK(codec_factor(&poly, CODEC_MAX_WIDTH, &factors) == CODEC_OK);
        CHECK(codec_period(&factors, &period) && period.low == steps);
    }
    codec_poly_free(&poly);
}

int main(void)
{
    RUN(division_gives_back_quotient_and_remainder);
    RUN_ON_EVERY_PATH(gcd_finds_the_common_factor);
    RUN(factors_are_irreducible_and_multiply_back);
    RUN(the_period_is_when_the_register_repeats);
    return 0;
}
