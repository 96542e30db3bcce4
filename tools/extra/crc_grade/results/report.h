/* One student's report: a line for each case, and then the feedback. */
#ifndef GRADE_REPORT_H
#define GRADE_REPORT_H

#include "score.h"

struct buffer make_report(const struct grade *grade, const struct rules *rules);

/* Notes on the build, each cause with its smallest failing input, and the count of the cases. */
struct buffer make_feedback(const struct grade *grade, const struct rules *rules);

#endif
