/* Exact figures. Where a CRC is too large for codec_exact, its lightest undetected patterns often
 * settle them all the same. */
#include "study.h"

#include <codec/analysis.h>

#include <math.h>

struct counted_weights {
    struct codec_profile profile;
    struct codec_weights weights;
};

/* How far to count in a fraction of a second. The cost decides this, not the clock, so that every
 * machine prints the same figures. */
static unsigned heaviest_affordable(size_t code_bits)
{
    enum { HEAVIEST = 16, PROBES_AN_INSERTION = 30 };
    const double affordable_probes = 2e8;
    double subsets = (double)code_bits; /* of `half` positions */
    for (unsigned half = 1; 2 * half < HEAVIEST; half++) {
        /* Weight 2 * half + 1 stores all these subsets, and the next one probes with larger ones.
         */
        if (subsets * PROBES_AN_INSERTION > affordable_probes / 2)
            return 2 * half;
        subsets *= (double)(code_bits - half) / (half + 1);
        if (subsets > affordable_probes)
            return 2 * half + 1;
    }
    return HEAVIEST;
}

static struct counted_weights *count_weights(const struct codec_experiment *experiment)
{
    enum { MEMORY_LIMIT = 900 << 20, AMPLE_SECONDS = 3600 };
    struct counted_weights *counted = allocate(sizeof *counted);
    require(codec_profile(experiment->generator, &(struct codec_limits){.bytes = MEMORY_LIMIT},
                          &counted->profile));
    codec_count_weights(&counted->profile, experiment->data_bits,
                        heaviest_affordable(codec_experiment_code_bits(experiment)),
                        &(struct codec_limits){.seconds = AMPLE_SECONDS, .bytes = MEMORY_LIMIT},
                        &counted->weights);
    return counted;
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
    codec_exact_from_bounds(point->exact, bounds.low, bounds.high);
}
