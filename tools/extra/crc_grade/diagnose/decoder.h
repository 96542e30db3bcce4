/* Why a decoder's answer is wrong. */
#ifndef GRADE_DECODER_H
#define GRADE_DECODER_H

#include "counts.h"

/* Adds each set of mistakes that turns the trial's received stream into this answer. Each set also
 * has the `causes` that are known already. */
void explain_answer(const struct trial *trial, const struct answer *answer,
                    const struct background *background, unsigned causes,
                    struct explanations *explanations);

#endif
