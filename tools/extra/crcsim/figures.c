/* Exact and observed figures. Where a CRC is too large for codec_exact, its lightest undetected
 * patterns often settle them all the same. */
#include "study.h"

#include <codec/analysis.h>

#include <math.h>

/* How hard to count. The cost decides this, not the clock, so that every machine prints the same
 * figures. */
struct effort {
    double lookups, sums_that_fit;
    size_t bytes;
};

enum { QUICK, THOROUGH, EFFORTS };

/* About a second; and as far as crc analyze goes. */
static const struct effort efforts[EFFORTS] = {{2e8, 1e6, 128 << 20}, {5e9, 4e6, 512 << 20}};

struct counted_weights {
    struct codec_profile profile;
    struct codec_weights weights[EFFORTS]; /* all zeros until they are counted */
};

static double subsets(size_t positions, unsigned size)
{
    double ways = 1;
    for (unsigned i = 0; i < size; i++)
        ways *= (double)(positions - i) / (i + 1);
    return ways;
}

/* A count stores the sums of up to half of each pattern, and looks up the sums of the rest. */
static double lookups(size_t code_bits, unsigned weight, const struct effort *effort)
{
    unsigned stored = (weight - 1) / 2;
    while (subsets(code_bits, stored) > effort->sums_that_fit)
        stored--;
    return subsets(code_bits, weight - 1 - stored);
}

static unsigned heaviest_affordable(size_t code_bits, const struct effort *effort)
{
    unsigned weight = 2;
    while (weight < code_bits / 2 && lookups(code_bits, weight + 1, effort) <= effort->lookups)
        weight++;
    return weight;
}

/* A bound on all undetected patterns that are heavier than those counted, for a ratio up to 1/2.
 *
 * The channel acts as if it drew some number of positions at random and flipped each, repeats
 * allowed. The chance that N draws add up to a codeword is the mean of t^N over the dual code, with
 * each |t| <= 1. So for any N past an even number of draws, it is at most the chance for that
 * number, which the counted weights give. And a heavier pattern needs more draws than the weights
 * were counted to; their number has a Poisson distribution. */
static double heavier_patterns(const struct codec_weights *weights, double ratio)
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
    const double mean_draws = -length / 2 * log1p(-2 * ratio);
    double enough_draws = 1; /* at most mean^n / n! */
    for (unsigned n = 1; n <= weights->counted + 1; n++)
        enough_draws *= mean_draws / n;
    return sum * fmin(enough_draws, 1);
}

static bool is_settled(const struct point *point)
{
    return !isnan(point->exact[CODEC_DETECTED]) && !isnan(point->exact[CODEC_UNDETECTED]);
}

static void apply_weights(struct point *point, struct counted_weights *counted, size_t effort,
                          unsigned heaviest)
{
    enum { AMPLE_SECONDS = 3600 };
    const double ratio = point->experiment.noise.ratio;
    const struct codec_limits limits = {.seconds = AMPLE_SECONDS, .bytes = efforts[effort].bytes};
    struct codec_weights *weights = &counted->weights[effort];
    if (weights->code_bits == 0)
        codec_count_weights(&counted->profile, point->experiment.data_bits, heaviest, &limits,
                            weights);
    const struct codec_bounds bounds = codec_undetected_bounds(&counted->profile, weights, ratio);
    const double heavier = ratio <= 0.5 ? heavier_patterns(weights, ratio) : 1;
    codec_exact_from_bounds(point->exact, bounds.low, fmin(bounds.high, bounds.low + heavier));
}

static void settle_by_weights(struct point *point, struct counted_weights **counted)
{
    const struct codec_experiment *experiment = &point->experiment;
    const size_t length = codec_experiment_code_bits(experiment);
    if (is_settled(point) || codec_exact_cost(experiment) <= CODEC_EXACT_MAX_COST ||
        experiment->noise.burst != 0)
        return;
    if (*counted == NULL) {
        *counted = allocate(sizeof **counted);
        require(codec_profile(experiment->generator,
                              &(struct codec_limits){.bytes = efforts[QUICK].bytes},
                              &(*counted)->profile));
    }
    const unsigned quick = heaviest_affordable(length, &efforts[QUICK]);
    apply_weights(point, *counted, QUICK, quick);

    /* Two weights past the distance give six digits only where a second flip in a message is rare.
     */
    const double rare = 2e-3;
    const unsigned useful = (*counted)->weights[QUICK].distance + 2;
    const unsigned thorough =
        (unsigned)smaller(heaviest_affordable(length, &efforts[THOROUGH]), useful);
    if (!is_settled(point) && thorough > quick && (double)length * experiment->noise.ratio < rare)
        apply_weights(point, *counted, THOROUGH, thorough);
}

static double code_rate(const struct codec_experiment *experiment)
{
    return (double)codec_experiment_data_bits(experiment) /
           (double)codec_experiment_code_bits(experiment);
}

double exact_throughput(const struct codec_experiment *experiment, double corrected)
{
    const double intact =
        pow(1 - experiment->noise.ratio, (double)codec_experiment_code_bits(experiment));
    return experiment->noise.burst == 0 ? code_rate(experiment) * (intact + corrected) : NAN;
}

void find_exact(struct point *point, struct counted_weights **counted)
{
    const struct codec_experiment *experiment = &point->experiment;
    const enum codec_status status = codec_exact(experiment, point->exact);
    if (status != CODEC_OUT_OF_REACH)
        require(status);
    if (counted != NULL && experiment->scheme == CODEC_SCHEME_CRC)
        settle_by_weights(point, counted);
    point->exact[THROUGHPUT] = exact_throughput(experiment, point->exact[CODEC_CORRECTED]);
}

static struct interval wilson_interval(uint64_t successes, uint64_t total, double scale)
{
    const double z = 1.959964;
    const double trials = (double)total;
    const double count = (double)successes;
    if (total == 0)
        return (struct interval){NAN, 0, scale};
    const double centre = (count + z * z / 2) / (trials + z * z);
    const double spread =
        z * sqrt(count * (trials - count) / trials + z * z / 4) / (trials + z * z);
    return (struct interval){scale * count / trials, count > 0 ? scale * (centre - spread) : 0,
                             scale * fmin(centre + spread, 1)};
}

struct interval observed(const struct point *point, size_t figure)
{
    const struct codec_tally *tally = &point->tally;
    if (figure != THROUGHPUT)
        return wilson_interval(tally->outcomes[figure], tally->messages, 1);
    const uint64_t lost = tally->outcomes[CODEC_DETECTED] + tally->outcomes[CODEC_UNDETECTED];
    return wilson_interval(tally->messages - lost, tally->messages, code_rate(&point->experiment));
}
