/* One submission while it is graded. */
#ifndef GRADE_SITTING_H
#define GRADE_SITTING_H

#include "run.h"

struct verdict {
    char *symptom;  /* NULL if the case passed or is forgiven */
    char *miscount; /* how a decoder's result file differs, even if its data does too; or NULL */
    unsigned causes;
    bool skipped;          /* whether it failed without being run */
    bool misreads_own_pad; /* a round trip that fails only because the decoder cannot read pad 8 */
};

/* Its programs, with a run and a verdict for each case. */
struct sitting {
    const struct suite *suite;
    struct runner runners[MAX_PROGRAMS];
    struct run *runs;
    struct verdict *verdicts;
};

#endif
