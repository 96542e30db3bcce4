/* How strictly to grade, and the options that say so. */
#ifndef GRADE_RULES_H
#define GRADE_RULES_H

#include "run.h"

struct rules {
    const struct suite *suite;
    struct time_limits limits;
    unsigned allowed; /* the causes that are forgiven */
    struct confinement confinement;
    struct toolchains toolchains;
};

extern struct option timeout_option, allow_option, weights_option;

/* Also puts the weights into the suite. Fails the tool on a bad value. */
struct rules rules_from_options(struct suite *suite);

#endif
