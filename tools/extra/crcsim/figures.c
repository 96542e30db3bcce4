/* Exact figures. Where a CRC is too large for codec_exact, its lightest undetected patterns often
 * settle them all the same. */
#include "study.h"

#include <codec/analysis.h>

#include <math.h>

struct counted_weights {
    struct codec_profile profile;
    struct codec_weights weights;
};

enum { MEMORY_LIMIT = 128 << 20, SUMS_THAT_FIT = 1000000 };

static double subsets(size_t positions, unsigned size)
{
    double ways = 1;
    for (unsigned i = 0; i < size; i++)
        ways *= (double)(positions - i) / (i + 1);
    return ways;
}

/* A count stores the sums of up to half of each pattern, and looks up the sums of the rest. */
static double lookups(size_t code_bits, unsigned weight)
{
    unsigned stored = (weight - 1) / 2;
    while (subsets(code_bits, stored) > SUMS_THAT_FIT)
        stored--;
    return subsets(code_bits, weight - 1 - stored);
}

/* How far to count in about a second. The cost decides this, not the clock, so that every machine
 * prints the same figures. */
static unsigned heaviest_affordable(size_t code_bits)
{
    const double affordable = 2e8;
    unsigned weight = 2;
    while (weight < code_bits / 2 && lookups(code_bits, weight + 1) <= affordable)
        weight++;
    return weight;
}

static struct counted_weights *count_weights(const struct codec_experiment *experiment)
{
    enum { AMPLE_SECONDS = 3600 };
    struct counted_weights *counted = allocate(sizeof *counted);
    require(codec_profile(experiment->generator, &(struct codec_limits){.bytes = MEMORY_LIMIT},
                          &counted->profile));
    codec_count_weights(&counted->profile, experiment->data_bits,
                        heaviest_affordable(codec_experiment_code_bits(experiment)),
                        &(struct codec_limits){.seconds = AMPLE_SECONDS, .bytes = MEMORY_LIMIT},
                        &counted->weights);
    return counted;
}

/* A bound on all undetected patterns that are heavier than those counted, for a ratio up to 1/2.
 *
 * The channel acts as if it drew some number of positions at random and flipped each, repeats
 * allowed. The chance that N draws add up to a codeword is the mean of t^N over the dual code, with
 * each |t| <= 1. So for any N past an even number of draws, it is at most the chance for that
 * number, which the counted weights give. */
static double heavier_patterns(const struct codec_weights *weights)
{
    const double length = (double)weights->code_bits;
    const unsigned draws = weights->counted / 2 * 2;
    double chances[CODEC_MAX_WEIGHT + 2] = {1}; /* of one given pattern of each weight */
    for (unsigned draw = 0; draw < draws; draw++) {
        double lighter = 0;
        for (unsigned weight = 0; weight <= draws; weight++) {
            const double before = chances[weight];
            chances[weight] = (weight * lighter + (length - weight) * chances[weight + 1]) / length;
            lighter = before;
        }
    }
    double sum = chances[0];
    for (unsigned weight = 1; weight <= draws; weight++) {
        const codec_u128 count = weights->counts[weight];
        sum += (ldexp((double)count.high, 64) + (double)count.low) * chances[weight];
    }
    return sum;
}

void find_exact(struct point *point, struct counted_weights **counted)
{
    const struct codec_experiment *experiment = &point->experiment;
    const enum codec_status status = codec_exact(experiment, point->exact);
    if (status != CODEC_OUT_OF_REACH)
        require(status);
    const bool settled =
        !isnan(point->exact[CODEC_DETECTED]) && !isnan(point->exact[CODEC_UNDETECTED]);
    if (settled || codec_exact_cost(experiment) <= CODEC_EXACT_MAX_COST ||
        experiment->noise.burst != 0)
        return;
    if (*counted == NULL)
        *counted = count_weights(experiment);
    const struct codec_bounds bounds = codec_undetected_bounds(
        &(*counted)->profile, &(*counted)->weights, experiment->noise.ratio);
    const double heavier =
        experiment->noise.ratio <= 0.5 ? heavier_patterns(&(*counted)->weights) : 1;
    codec_exact_from_bounds(point->exact, bounds.low, fmin(bounds.high, bounds.low + heavier));
}
