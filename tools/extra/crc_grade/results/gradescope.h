/* One student's grade as the results.json that Gradescope reads. */
#ifndef GRADE_GRADESCOPE_H
#define GRADE_GRADESCOPE_H

#include "score.h"

struct buffer make_results_json(const struct grade *grade, const struct rules *rules);

#endif
