/* What a generator guarantees. An error pattern is missed just when it is a multiple of the
 * generator, and the Hamming distance at a length is the lowest weight of a multiple that fits.
 *
 * The searches end at a limit of time or memory. What they did not finish is marked as a bound. */
#ifndef CODEC_ANALYSIS_H
#define CODEC_ANALYSIS_H

#include <codec/factor.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_WEIGHT (CODEC_MAX_WIDTH + 1)

struct codec_limits {
    double seconds;
    size_t bytes;
    void (*tick)(void *context); /* called now and then, unless NULL */
    void *context;
};

/* The powers of x in an error pattern, highest first. */
struct codec_pattern {
    unsigned weight;
    codec_u128 powers[CODEC_MAX_WEIGHT];
};

struct codec_step {
    codec_u128 data_bits;         /* the longest dataword that keeps the distance */
    bool exact;                   /* if not, longer ones may keep it too */
    struct codec_pattern witness; /* if exact, what one more bit lets through */
};

/* Some 300 KiB. */
struct codec_profile {
    struct codec_generator generator;
    struct codec_factors factors;
    codec_u128 period;                             /* see codec_period */
    bool period_exact;                             /* if not, it is at least that */
    unsigned burst_bits;                           /* every burst up to this long is caught */
    bool catches_odd;                              /* so is every pattern of odd weight */
    unsigned max_distance;                         /* the generator's own weight, but at least 3 */
    struct codec_step steps[CODEC_MAX_WEIGHT + 1]; /* for each distance from 3 to max_distance */
};

/* Fails as codec_generator_check, with CODEC_BAD_ARGUMENT for a time that is not a number, or with
 * CODEC_NO_MEMORY. */
enum codec_status codec_profile(struct codec_generator generator, const struct codec_limits *limits,
                                struct codec_profile *profile);

struct codec_weights {
    uint64_t code_bits;
    unsigned distance;
    bool distance_exact; /* if not, it is at least that */
    unsigned counted;    /* the counts are exact up to this weight */
    bool cut_short;      /* the next one was wanted too, and its count is a lower bound */
    codec_u128 counts[CODEC_MAX_WEIGHT + 4]; /* the undetected patterns of each weight */
};

/* Counts on 1 to 2^60 data bits, up to weight `heaviest`. With 0 for that, it goes to weight 6 or
 * to two more than the distance. */
void codec_count_weights(const struct codec_profile *profile, uint64_t data_bits, unsigned heaviest,
                         const struct codec_limits *limits, struct codec_weights *weights);

/* Bounds on the probability of an undetected error, when bits flip independently. */
struct codec_bounds {
    double low, high;
};

struct codec_bounds codec_undetected_bounds(const struct codec_profile *profile,
                                            const struct codec_weights *weights, double ratio);

CODEC_END_DECLS
#endif
