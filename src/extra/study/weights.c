#include "weights.h"

#include "search.h"
#include "spectrum.h"

#include <float.h>
#include <math.h>

enum { USUAL_WEIGHTS = 6, WEIGHTS_PAST_DISTANCE = 2 };

enum goal {
    COUNT_IF_POSSIBLE, /* do not start what could never finish in time */
    COUNT_ANYWAY,      /* even a part of the count would settle the distance */
    FIND_ONE,
};

struct counting {
    enum goal goal;
    size_t length;
    size_t pivot;
    unsigned probed;
    codec_u128 total;
};

/* A multiple that starts at position 0 stands for all of its shifts that fit. */
static bool add_shifts(struct search *search, codec_u128 sum, uint64_t count)
{
    (void)sum;
    struct counting *counting = search->context;
    const uint64_t shifts =
        counting->length - (counting->probed > 0 ? search->chosen[0] : counting->pivot);
    counting->total = codec_u128_add(
        counting->total, count >> 32 == 0 ? codec_u128_of(count * shifts, 0)
                                          : codec_u128_times(codec_u128_of(count, 0), shifts));
    return counting->goal != FIND_ONE;
}

/* In order, a multiple's terms are: position 0, the stored ones, a pivot, the probed ones. The set
 * holds only terms below the pivot, so each multiple is met once. */
static bool count_by_search(struct search *search, size_t length, unsigned weight, unsigned stored,
                            enum goal goal, codec_u128 *count)
{
    struct counting counting = {.goal = goal, .length = length, .probed = weight - 2 - stored};
    search->context = &counting;
    bool going = codec_search_extend(search, length) &&
                 (stored > 0 || codec_search_store(search, (struct subsets){0}));
    for (counting.pivot = 1; going && counting.pivot < length; counting.pivot++) {
        const codec_u128 pivot = syndrome(search, counting.pivot);
        const struct subsets above = {counting.probed, counting.pivot + 1, length,
                                      codec_u128_xor(pivot, syndrome(search, 0))};
        going =
            codec_search_probe(search, above, add_shifts) &&
            (stored == 0 ||
             codec_search_store(search, (struct subsets){stored - 1, 1, counting.pivot, pivot}));
    }
    search->context = NULL;
    *count = counting.total;
    return going;
}

codec_u128 codec_count_pairs(uint64_t length, uint64_t period)
{
    /* The sum of length - k * period, for k from 1 to `gaps`. */
    const uint64_t gaps = (length - 1) / period;
    return codec_u128_right(
        codec_u128_times(codec_u128_of(gaps, 0), 2 * length - period * (gaps + 1)), 1);
}

static bool count_weight(const struct codec_profile *profile, uint64_t length, unsigned weight,
                         enum goal goal, const struct codec_limits *limits, double deadline,
                         codec_u128 *count)
{
    if (weight == 2 && profile->period_exact && profile->burst_bits > 0) {
        const bool fits = codec_u128_less(profile->period, codec_u128_of(length, 0));
        *count = codec_count_pairs(length, fits ? profile->period.low : length);
        return true;
    }
    const double probes_a_second = 1e9;
    const double insertion = 30; /* probes */
    const double capacity = codec_search_capacity(limits);
    const bool any_fit = ldexp(1, (int)profile->burst_bits) < capacity;
    unsigned stored = (weight - 1) / 2;
    while (stored > 0 && !any_fit && codec_choose((double)length, stored) >= capacity)
        stored--;
    const double cost = insertion * codec_choose((double)length, stored) +
                        codec_choose((double)length, weight - 1 - stored);
    if ((double)length > capacity ||
        (goal == COUNT_IF_POSSIBLE && cost > probes_a_second * (deadline - codec_search_clock())))
        return false;

    struct search search = codec_search_start(profile, limits, deadline);
    const bool finished = count_by_search(&search, (size_t)length, weight, stored, goal, count);
    codec_search_end(&search);
    return finished;
}

bool codec_count_weight(const struct codec_profile *profile, uint64_t length, unsigned weight,
                        const struct codec_limits *limits, double deadline, codec_u128 *count)
{
    return count_weight(profile, length, weight, COUNT_IF_POSSIBLE, limits, deadline, count);
}

/* A short multiple is much cheaper to find in a short codeword, so the length doubles. */
enum presence codec_look_for_weight(const struct codec_profile *profile, uint64_t length,
                                    unsigned weight, const struct codec_limits *limits,
                                    double deadline)
{
    if (caught_by_parity(profile, weight))
        return ABSENT;
    for (uint64_t part = profile->generator.width; part < length;) {
        part = 2 * part < length ? 2 * part : length;
        codec_u128 count = {0};
        const bool finished =
            count_weight(profile, part, weight, FIND_ONE, limits, deadline, &count);
        if (!codec_u128_is_zero(count))
            return PRESENT;
        if (!finished)
            return UNDECIDED;
    }
    return ABSENT;
}

static void read_distance(const struct codec_profile *profile, uint64_t data_bits,
                          struct codec_weights *weights)
{
    weights->distance = profile->burst_bits > 0 ? 2 : 1;
    weights->distance_exact = true;
    for (unsigned distance = 3; distance <= profile->max_distance; distance++) {
        if (codec_u128_less(profile->steps[distance].data_bits, codec_u128_of(data_bits, 0))) {
            weights->distance_exact = profile->steps[distance].exact;
            break;
        }
        weights->distance = distance;
    }
}

static bool is_wanted(const struct codec_weights *weights, unsigned weight, unsigned heaviest)
{
    if (heaviest > 0)
        return weight <= heaviest && weight <= CODEC_MAX_WEIGHT;
    return weight <= USUAL_WEIGHTS || weight <= weights->distance + WEIGHTS_PAST_DISTANCE;
}

void codec_count_weights(const struct codec_profile *profile, uint64_t data_bits, unsigned heaviest,
                         const struct codec_limits *limits, struct codec_weights *weights)
{
    const double deadline = codec_search_clock() + limits->seconds;
    const bool listed = data_bits <= SPECTRUM_MAX_DATA_BITS;
    struct spectrum spectrum;
    if (listed)
        codec_spectrum(profile->generator, (unsigned)data_bits, &spectrum);
    *weights = (struct codec_weights){.code_bits = data_bits + profile->generator.width};
    read_distance(profile, data_bits, weights);

    for (unsigned weight = 1; is_wanted(weights, weight, heaviest) && !weights->cut_short;
         weight++) {
        codec_u128 *count = &weights->counts[weight];
        const bool at_distance = weight == weights->distance;
        const enum goal goal =
            at_distance && !weights->distance_exact ? COUNT_ANYWAY : COUNT_IF_POSSIBLE;
        if (listed)
            count->low = spectrum.counts[weight];
        else if (weight == 1)
            count->low = at_distance ? data_bits : 0;
        else if (weight >= weights->distance && !caught_by_parity(profile, weight))
            weights->cut_short = !count_weight(profile, data_bits + profile->burst_bits, weight,
                                               goal, limits, deadline, count);

        if (at_distance && !codec_u128_is_zero(*count))
            weights->distance_exact = true;
        else if (at_distance && !weights->cut_short)
            weights->distance++;
        else if (at_distance)
            count->low = weights->distance_exact; /* the profile's witness */
        weights->counted += !weights->cut_short;
    }
}

static double log_choose(double n, unsigned k)
{
    double sum = 0;
    for (unsigned i = 0; i < k; i++)
        sum += log((n - i) / (i + 1));
    return sum;
}

/* For weights that were not counted, Johnson's bound: two codewords of weight w differ in at least
 * `distance` places, so no w - spare of their ones are common to both. */
struct codec_bounds codec_undetected_bounds(const struct codec_profile *profile,
                                            const struct codec_weights *weights, double ratio)
{
    enum { MAX_TERMS = 2000 };
    const double n = (double)weights->code_bits;
    const double damaged = fabs(expm1(n * log1p(-ratio)));
    const unsigned spare = (weights->distance - 1) / 2;
    struct codec_bounds bounds = {0, 0};
    if (ratio == 0 || ratio == 1)
        return (struct codec_bounds){0, damaged};

    double last_chance = 1; /* of exactly that many flips */
    unsigned weight = 1;
    for (; weight <= n && weight <= MAX_TERMS; weight++) {
        const double log_pattern = weight * log(ratio) + (n - weight) * log1p(-ratio);
        if (weight <= weights->counted + weights->cut_short) {
            const codec_u128 count = weights->counts[weight];
            const double term =
                exp(log(ldexp((double)count.high, 64) + (double)count.low) + log_pattern);
            bounds.low += term;
            bounds.high += weight <= weights->counted ? term : 0;
        }
        if (weight > weights->counted && weight >= weights->distance &&
            !caught_by_parity(profile, weight))
            bounds.high +=
                exp(log_choose(n, weight - spare) - log_choose(weight, spare) + log_pattern);
        last_chance = exp(log_choose(n, weight) + log_pattern);
    }
    /* Past twice the mean, each number of flips is less than half as likely as the one before. */
    if (weight <= n)
        bounds.high += 2 * n * ratio < MAX_TERMS * (1 - ratio) ? last_chance : 1;
    bounds.high = fmin(fmax(bounds.high, DBL_MIN), damaged);
    return bounds;
}
