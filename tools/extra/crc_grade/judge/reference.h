/* Taking the expected results from the teacher's own solution. */
#ifndef GRADE_REFERENCE_H
#define GRADE_REFERENCE_H

#include "examine.h"

/* Builds the solution in `directory`, and runs every case with it. Fails the tool if it cannot be
 * built, or gives no result for a case. */
void take_reference(struct suite *suite, const struct submission *solution,
                    const struct rules *rules, const char *directory);

#endif
