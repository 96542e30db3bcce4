/* Grading all the submissions, several at a time. */
#ifndef GRADE_CLASS_H
#define GRADE_CLASS_H

#include "examine.h"

/* Prints the report of a single submission, or a line for each of a class, in the roster's order.
 * With `silent`, it shows only its progress. Returns a grade for each. */
struct grade *grade_class(const struct roster *roster, const struct rules *rules, size_t jobs,
                          const char *scratch, bool silent);

void save_reports(const struct roster *roster, const struct grade *grades,
                  const struct rules *rules, const char *directory);

struct buffer make_csv(const struct roster *roster, const struct grade *grades,
                       const struct rules *rules);

size_t count_failures(const struct roster *roster, const struct grade *grades,
                      const struct rules *rules);

#endif
