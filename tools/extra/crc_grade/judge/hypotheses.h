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
    struct explanations *explanations; /* for each case; empty unless the program failed it */
};

/* An input of this many bytes fits no wrong hypothesis by chance. */
enum { CONVINCING_SIZE = 16 };

static inline const struct trial *trial_of(const struct inquiry *inquiry, size_t index)
{
    return inquiry->sitting->suite->cases[index].trial;
}

/* Whether it is a case of the program for which our models hold; and whether it also failed. */
bool is_modelled(const struct inquiry *inquiry, size_t index);
bool has_failed(const struct inquiry *inquiry, size_t index);

/* Fills in the explanations. Each failed case gets at least one, if only OTHER. */
void list_explanations(struct inquiry *inquiry);

#endif
