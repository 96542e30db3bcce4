/* One student's report: a line for each case, then each cause with its smallest failing input. */
#ifndef GRADE_REPORT_H
#define GRADE_REPORT_H

#include "score.h"

struct buffer make_report(const struct grade *grade, const struct rules *rules);

#endif
