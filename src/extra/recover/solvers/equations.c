#include "equations.h"

enum { MAX_CANDIDATES = 512, MAX_PRODUCTS = 64 * MAX_CANDIDATES };

void codec_space_start(struct space *space, struct codec_generator generator)
{
    space->generator = generator;
    space->point = codec_u128_of(0, 0);
    space->dimension = generator.width;
    for (unsigned i = 0; i < generator.width; i++)
        space->directions[i] = codec_u128_left(codec_u128_of(1, 0), i);
}

static codec_u128 lowest_bit(codec_u128 value)
{
    return codec_u128_of(value.low & (0 - value.low),
                         value.low != 0 ? 0 : value.high & (0 - value.high));
}

static bool overlaps(codec_u128 a, codec_u128 b)
{
    return ((a.low & b.low) | (a.high & b.high)) != 0;
}

bool codec_space_constrain(struct space *space, codec_u128 factor, codec_u128 target)
{
    codec_u128 images[CODEC_MAX_WIDTH];
    const unsigned count = space->dimension;
    target =
        codec_u128_xor(target, codec_generator_multiply(space->generator, space->point, factor));
    if (codec_u128_is_zero(factor))
        return codec_u128_is_zero(target);
    for (unsigned i = 0; i < count; i++) {
        const bool is_shifted =
            i > 0 &&
            codec_u128_equal(space->directions[i], codec_u128_left(space->directions[i - 1], 1));
        images[i] = is_shifted
                        ? codec_generator_step(space->generator, images[i - 1], false)
                        : codec_generator_multiply(space->generator, factor, space->directions[i]);
    }

    space->dimension = 0;
    for (unsigned i = 0; i < count; i++) {
        const codec_u128 direction = space->directions[i];
        const codec_u128 pivot = lowest_bit(images[i]);
        if (codec_u128_is_zero(pivot))
            space->directions[space->dimension++] = direction;
        if (overlaps(target, pivot)) {
            target = codec_u128_xor(target, images[i]);
            space->point = codec_u128_xor(space->point, direction);
        }
        for (unsigned j = i + 1; j < count; j++) {
            if (overlaps(images[j], pivot)) {
                images[j] = codec_u128_xor(images[j], images[i]);
                space->directions[j] = codec_u128_xor(space->directions[j], direction);
            }
        }
    }
    return codec_u128_is_zero(target);
}

static codec_u128 times_factor(codec_u128 terms, struct codec_generator factor)
{
    const struct codec_generator unreduced = {.width = CODEC_MAX_WIDTH};
    return codec_u128_xor(codec_u128_left(terms, factor.width),
                          codec_generator_multiply(unreduced, terms, factor.poly));
}

struct walk {
    struct divisor_search *search;
    struct codec_factors factors;
    size_t candidates, products;
};

/* Every product of `terms` and the factors below `count`. */
static void visit_products(struct walk *walk, size_t count, codec_u128 terms, unsigned degree)
{
    struct divisor_search *search = walk->search;
    if (count == 0) {
        const struct codec_generator divisor = {degree, codec_u128_truncate(terms, degree)};
        walk->candidates +=
            degree >= search->widths.least && search->visit(search->context, divisor);
        search->too_many = walk->candidates >= MAX_CANDIDATES || ++walk->products >= MAX_PRODUCTS;
        return;
    }
    const struct codec_factor *factor = &walk->factors.items[count - 1];
    for (unsigned power = 0;
         power <= factor->power && degree <= search->widths.most && !search->too_many; power++) {
        visit_products(walk, count - 1, terms, degree);
        terms = times_factor(terms, factor->irreducible);
        degree += factor->irreducible.width;
    }
}

enum codec_status codec_visit_divisors(struct divisor_search *search,
                                       const struct codec_poly *multiple)
{
    struct walk walk = {.search = search};
    const enum codec_status status =
        codec_factor(multiple, (unsigned)search->widths.most, &walk.factors);
    search->too_many = false;
    if (status == CODEC_OK)
        visit_products(&walk, walk.factors.count, codec_u128_of(1, 0), 0);
    return status;
}
