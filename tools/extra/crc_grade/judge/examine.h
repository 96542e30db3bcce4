/* Grading one submission: every case, and the causes of those that fail. */
#ifndef GRADE_EXAMINE_H
#define GRADE_EXAMINE_H

#include "inquiry.h"
#include "rules.h"

#include <stdatomic.h>

/* Starts as {0}. */
struct grade {
    enum {
        INCOMPLETE, /* the run was interrupted first */
        NOT_GRADED, /* this machine lacks a tool; see the build */
        GRADED,
    } state;
    struct build build;
    struct verdict *verdicts; /* one for each case */
    size_t verdict_count;
    unsigned forgiven; /* the allowed causes that were met */
};

/* Works in `directory`, which it makes and removes. Adds to `cases_done` as it goes. */
void examine(const struct submission *submission, const struct rules *rules, const char *directory,
             atomic_size_t *cases_done, struct grade *grade);

/* The first step of that: builds the programs, and gives each its runner. */
void prepare_runners(const struct submission *submission, const struct rules *rules,
                     struct workspace *workspace, struct build *build, struct runner runners[]);

void grade_free(struct grade *grade);

#endif
