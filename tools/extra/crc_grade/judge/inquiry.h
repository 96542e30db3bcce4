/* Why a submission's cases failed. Each output is compared with the hypotheses of diagnose/, and
 * where that settles nothing, the program is run again on an input made to tell. */
#ifndef GRADE_INQUIRY_H
#define GRADE_INQUIRY_H

#include "sitting.h"

/* Gives causes to each verdict that has a symptom. */
void find_causes(struct sitting *sitting);

#endif
