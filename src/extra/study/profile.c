/* For each weight we want the lowest degree of a multiple. Weight 2 comes from the period, and
 * multiples of low degree from listing them all. The rest are searched for, degree by degree, and
 * only below the degree at which a lower weight has already set in. */
#include "search.h"

#include "core/base/compiler.h"
#include "spectrum.h"
#include "weights.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED_BITS = 23, PASSES = 3 };

/* Degrees count from the generator's lowest term. */
struct front {
    codec_u128 degree; /* no multiple of this weight has a lower one */
    bool found;        /* and the witness has just that */
    bool stuck;        /* more time would not help */
    struct codec_pattern witness;
};

static const codec_u128 never = {UINT64_MAX, UINT64_MAX};

static void add_power(struct codec_pattern *pattern, codec_u128 power)
{
    unsigned at = pattern->weight++;
    for (; at > 0 && codec_u128_less(pattern->powers[at - 1], power); at--)
        pattern->powers[at] = pattern->powers[at - 1];
    pattern->powers[at] = power;
}

/* Once a weight of up to 4 has set in, longer multiples matter only if they are lighter. The period
 * gives weight 2, and a search finds weight 3 sooner than a longer list would. */
static bool listed_enough(const struct codec_profile *profile, const struct codec_limits *limits,
                          const struct spectrum *spectrum)
{
    const uint64_t light = spectrum->counts[2] + spectrum->counts[3] + spectrum->counts[4];
    return light > 0 && profile->period_exact && limits->seconds > 0;
}

static void list_short_multiples(const struct codec_profile *profile,
                                 const struct codec_limits *limits, struct front *fronts)
{
    const struct codec_generator generator = profile->generator;
    struct spectrum spectrum;
    unsigned listed_bits = MAX_LISTED_BITS % 4;
    do {
        listed_bits += 4;
        codec_spectrum(generator, listed_bits, &spectrum);
    } while (listed_bits < MAX_LISTED_BITS && !listed_enough(profile, limits, &spectrum));

    for (unsigned weight = 1; weight < profile->max_distance; weight++) {
        struct front *front = &fronts[weight];
        const uint32_t data = spectrum.shortest[weight];
        front->found = data != 0;
        front->degree.low =
            profile->burst_bits + (front->found ? bit_length(data) - 1 : listed_bits);
        if (!front->found && (weight == 1 || caught_by_parity(profile, weight)))
            front->degree = never;

        codec_u128 check = {0};
        for (unsigned bit = bit_length(data); bit-- > 0;) {
            check = codec_generator_step(generator, check, data >> bit & 1);
            if (data >> bit & 1)
                add_power(&front->witness, codec_u128_of(generator.width + bit, 0));
        }
        for (unsigned bit = 0; bit < generator.width; bit++)
            if (codec_u128_bit(check, bit))
                add_power(&front->witness, codec_u128_of(bit, 0));
    }
}

/* Of the weights below `weight`, the one that sets in first, or may do. */
static const struct front *first_below(const struct front *fronts, unsigned weight)
{
    const struct front *first = &fronts[1];
    for (const struct front *front = &fronts[2]; front < &fronts[weight]; front++)
        if (codec_u128_less(front->degree, first->degree) ||
            (codec_u128_equal(front->degree, first->degree) && front->found && !first->found))
            first = front;
    return first;
}

/* A multiple is its two end terms, some stored terms and some probed ones. */
static unsigned stored_terms(unsigned weight)
{
    return (weight - 1) / 2;
}

static bool may_advance(const struct front *front, unsigned weight,
                        const struct codec_limits *limits)
{
    return !front->found && !front->stuck && !codec_u128_equal(front->degree, never) &&
           codec_choose((double)front->degree.low, stored_terms(weight)) <
               codec_search_capacity(limits);
}

static bool stop_at_hit(struct search *search, codec_u128 sum, uint64_t count)
{
    (void)count;
    *(codec_u128 *)search->context = sum;
    return false;
}

static bool stop_at_zero(struct search *search, codec_u128 sum, uint64_t count)
{
    (void)search;
    (void)count;
    return !codec_u128_is_zero(sum);
}

static void add_chosen(const struct search *search, unsigned count, struct codec_pattern *pattern)
{
    for (unsigned i = 0; i < count; i++)
        add_power(pattern, codec_u128_of(search->lowest + search->chosen[i], 0));
}

/* The stored and the probed terms never overlap in a hit: what is left when they cancel would be a
 * multiple of lower weight, and those have higher degrees. */
static void advance(struct search *search, struct front *front, unsigned weight, codec_u128 end)
{
    const unsigned stored = stored_terms(weight);
    const unsigned probed = weight - 2 - stored;
    codec_u128 hit = {0};
    search->context = &hit;
    if (stored == 0)
        codec_search_store(search, (struct subsets){0});

    for (size_t degree = 1;
         codec_u128_less(codec_u128_of(degree, 0), end) && codec_search_extend(search, degree + 1);
         degree++) {
        const codec_u128 top = syndrome(search, degree);
        if (degree == front->degree.low) {
            if (!codec_search_probe(
                    search,
                    (struct subsets){probed, 1, degree, codec_u128_xor(top, syndrome(search, 0))},
                    stop_at_hit)) {
                front->found = !search->late;
                break;
            }
            front->degree.low++;
        }
        if (stored > 0 && !codec_search_store(search, (struct subsets){stored - 1, 1, degree, top}))
            break;
    }
    front->stuck = search->full;
    if (!front->found)
        return;

    add_power(&front->witness, codec_u128_of(search->lowest, 0));
    add_power(&front->witness, codec_u128_of(search->lowest + front->degree.low, 0));
    add_chosen(search, probed, &front->witness);
    search->deadline = HUGE_VAL; /* no more work than the storing took */
    codec_search_visit(search, (struct subsets){stored, 1, (size_t)front->degree.low, hit},
                       stop_at_zero);
    add_chosen(search, stored, &front->witness);
}

/* Each open weight gets an equal share of the time that is left, so that one which cannot finish
 * does not starve the others. Later passes hand out what the quick ones did not use. */
static void search_weights(const struct codec_profile *profile, const struct codec_limits *limits,
                           struct front *fronts)
{
    const double deadline = codec_search_clock() + limits->seconds;
    for (int pass = 0; pass < PASSES; pass++) {
        for (unsigned weight = 2; weight < profile->max_distance; weight++) {
            const double now = codec_search_clock();
            const codec_u128 end = first_below(fronts, weight)->degree;
            if (now >= deadline || !may_advance(&fronts[weight], weight, limits) ||
                !codec_u128_less(fronts[weight].degree, end))
                continue;
            unsigned open = 1;
            for (unsigned later = weight + 1; later < profile->max_distance; later++)
                open += may_advance(&fronts[later], later, limits);
            struct search search =
                codec_search_start(profile, limits, now + (deadline - now) / open);
            advance(&search, &fronts[weight], weight, end);
            codec_search_end(&search);
        }
    }
}

enum codec_status codec_profile_describe(struct codec_generator generator,
                                         struct codec_profile *profile)
{
    const unsigned weight =
        1 + codec_weight(generator.poly.low) + codec_weight(generator.poly.high);
    memset(profile, 0, sizeof *profile);
    profile->generator = generator;
    profile->catches_odd = weight % 2 == 0;
    profile->max_distance = weight > 3 ? weight : 3;
    profile->burst_bits = generator.width - codec_generator_trailing_zeros(generator);

    struct codec_poly poly;
    enum codec_status status = codec_poly_init(&poly, CODEC_MAX_WIDTH + 1);
    if (status == CODEC_OK) {
        codec_generator_to_poly(generator, &poly);
        status = codec_factor(&poly, CODEC_MAX_WIDTH, &profile->factors);
    }
    codec_poly_free(&poly);
    profile->period_exact = codec_period(&profile->factors, &profile->period);
    return status;
}

enum codec_status codec_profile(struct codec_generator generator, const struct codec_limits *limits,
                                struct codec_profile *profile)
{
    if (codec_generator_check(generator) != CODEC_OK)
        return CODEC_BAD_GENERATOR;
    if (isnan(limits->seconds))
        return CODEC_BAD_ARGUMENT;
    struct front *fronts = calloc(CODEC_MAX_WEIGHT, sizeof *fronts);
    if (fronts == NULL || codec_profile_describe(generator, profile) != CODEC_OK) {
        free(fronts);
        return CODEC_NO_MEMORY;
    }
    list_short_multiples(profile, limits, fronts);
    struct front *pairs = &fronts[2];
    if (profile->period_exact && !pairs->found) {
        const codec_u128 lowest = {.low = generator.width - profile->burst_bits};
        *pairs = (struct front){profile->period, .found = true,
                                .witness = {2, {codec_u128_add(profile->period, lowest), lowest}}};
    }
    search_weights(profile, limits, fronts);
    profile->period = pairs->degree;
    profile->period_exact = pairs->found;

    for (unsigned distance = 3; distance <= profile->max_distance; distance++) {
        const struct front *first = first_below(fronts, distance);
        profile->steps[distance] = (struct codec_step){
            codec_u128_minus(first->degree, profile->burst_bits), first->found, first->witness};
    }
    free(fronts);
    return CODEC_OK;
}
