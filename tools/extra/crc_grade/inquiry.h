/* Why a submission's cases failed. Each output is held against the hypotheses of diagnose/, and
 * where that settles nothing, the program is run again on an input made to tell. */
#ifndef GRADE_INQUIRY_H
#define GRADE_INQUIRY_H

#include "run.h"

struct verdict {
    char *symptom; /* NULL if the case passed or is forgiven */
    unsigned causes;
    bool misreads_own_pad; /* a round trip that fails only because the decoder cannot read pad 8 */
};

/* A submission's programs, with a run and a verdict for each case. */
struct sitting {
    const struct suite *suite;
    struct runner runners[PROGRAM_COUNT];
    struct run runs[MAX_CASES];
    struct verdict *verdicts;
};

/* Gives causes to each verdict that has a symptom. */
void find_causes(struct sitting *sitting);

#endif
