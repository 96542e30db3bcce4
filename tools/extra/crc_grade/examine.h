/* Grading one submission: every case, and the causes of those that fail. */
#ifndef GRADE_EXAMINE_H
#define GRADE_EXAMINE_H

#include "inquiry.h"
#include "rules.h"

#include <stdatomic.h>

struct grade {
    struct program programs[PROGRAM_COUNT];
    struct verdict verdicts[MAX_CASES];
    unsigned forgiven; /* the allowed causes that were met */
};

/* Works in `directory`, which it makes and removes. Adds to `cases_done` as it goes. */
void examine(const struct submission *submission, const struct rules *rules, const char *directory,
             atomic_size_t *cases_done, struct grade *grade);

void grade_free(struct grade *grade);

#endif
