/* A program that ignores its argument, and always uses one generator. */
#ifndef GRADE_FIXED_GENERATOR_H
#define GRADE_FIXED_GENERATOR_H

#include "hypotheses.h"

/* Looks for that generator, and adds what it explains to the listed explanations. */
void add_fixed_generator(struct inquiry *inquiry);

#endif
