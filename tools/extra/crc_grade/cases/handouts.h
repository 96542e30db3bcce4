/* The assignments that are built in. Their cases are computed by libcodec, so the grader needs no
 * files beside it, and a seed can draw fresh ones. */
#ifndef GRADE_HANDOUTS_H
#define GRADE_HANDOUTS_H

#include "suite.h"

/* Their names, ending with NULL. The first is the file pipeline. */
extern const char *const handout_names[];

void handout_fill(struct suite *suite, size_t handout);

#endif
