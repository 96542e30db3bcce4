/* How strictly to grade, and the options that say so. */
#ifndef GRADE_RULES_H
#define GRADE_RULES_H

#include "run.h"

struct rules {
    const struct suite *suite;
    struct patience patience;
    unsigned allowed; /* the causes that are forgiven */
    double weights[PART_COUNT];
};

/* The columns of the parts, which --weights also goes by. */
extern const char *const part_names[PART_COUNT];

extern struct option timeout_option, allow_option, weights_option;

/* Fails the tool on a bad value. */
struct rules rules_from_options(const struct suite *suite);

#endif
