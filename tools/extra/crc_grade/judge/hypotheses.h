/* All the explanations of one program's failed cases, checked against each other and against the
 * cases that it passed. */
#ifndef GRADE_HYPOTHESES_H
#define GRADE_HYPOTHESES_H

#include "extra/crc_grade/diagnose/dialect.h"
#include "sitting.h"

/* The search for the mistakes of the encoder or of the decoder. */
struct inquiry {
    struct sitting *sitting;
    enum case_kind program;
    const struct dialect *dialect; /* or NULL */
    struct background background;
    struct words *generators; /* those that may be fixed in a program; both inquiries add to it */
    struct explanations *explanations; /* for each case; empty unless the program failed it */
};

/* These say where an output is wrong, or that there is none. All other causes predict it. */
enum { DESCRIPTIVE = BUILD | REMAINDER | COUNT | CRASH | TIMEOUT | OTHER };

/* An input of this many bytes fits no wrong hypothesis by chance. */
enum { CONVINCING_SIZE = 16 };

static inline const struct trial *trial_of(const struct inquiry *inquiry, size_t index)
{
    return inquiry->sitting->suite->cases[index].trial;
}

/* Whether it is a case of the program for which our models hold; and whether it also failed. */
bool is_modelled(const struct inquiry *inquiry, size_t index);
bool has_failed(const struct inquiry *inquiry, size_t index);

/* Adds what turns the trial's input into the run's output, given the causes that are known. */
void explain_output(const struct inquiry *inquiry, const struct trial *trial, const struct run *run,
                    unsigned known, struct explanations *explanations);

/* Fills in the explanations. */
void list_explanations(struct inquiry *inquiry);

/* Drops those that may fit by chance. Each failed case keeps at least one, if only OTHER. */
void keep_credible(struct inquiry *inquiry);

#endif
