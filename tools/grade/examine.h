/* Grading one submission: every case, and the causes of those that fail. */
#ifndef GRADE_EXAMINE_H
#define GRADE_EXAMINE_H

#include "rules.h"

struct verdict {
    char *symptom; /* NULL if the case passed or is forgiven */
    unsigned causes;
    bool misreads_own_pad; /* a round trip that fails only because the decoder cannot read pad 8 */
};

struct grade {
    struct program programs[PROGRAM_COUNT];
    struct verdict verdicts[MAX_CASES];
    unsigned forgiven; /* the allowed causes that were met */
};

/* Works in `directory`, which it makes and removes. Calls `tick` after each case. */
void examine(const struct submission *submission, const struct rules *rules, const char *directory,
             void (*tick)(void *context), void *context, struct grade *grade);

void grade_free(struct grade *grade);

#endif
