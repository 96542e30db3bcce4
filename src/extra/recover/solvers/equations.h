/* Two steps that the solvers for CRCs and digests share. */
#ifndef RECOVER_EQUATIONS_H
#define RECOVER_EQUATIONS_H

#include <codec/factor.h>
#include <codec/recover.h>

/* The values that an unknown remainder may still have: `point`, plus any sum of directions. */
struct space {
    struct codec_generator generator;
    codec_u128 point;
    unsigned dimension;
    codec_u128 directions[CODEC_MAX_WIDTH];
};

void codec_space_start(struct space *space, struct codec_generator generator);

/* Keeps the values with value * factor = target, by Gaussian elimination. If there is none, returns
 * false, and the space is of no more use. */
bool codec_space_constrain(struct space *space, codec_u128 factor, codec_u128 target);

/* Calls `visit` for each divisor of `multiple` whose degree is one of the widths. It stops early,
 * and sets `too_many`, after some hundreds of calls that return true. */
struct divisor_search {
    struct codec_range widths;
    bool (*visit)(void *context, struct codec_generator divisor);
    void *context;
    bool too_many;
};
enum codec_status codec_visit_divisors(struct divisor_search *search,
                                       const struct codec_poly *multiple);

#endif
