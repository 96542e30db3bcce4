/* Grading all the submissions, several at a time, and what is kept of it. */
#ifndef GRADE_CLASS_H
#define GRADE_CLASS_H

#include "judge/examine.h"

struct class
{
    const struct roster *roster;
    const struct rules *rules;
    struct grade *grades; /* one for each submission */
    size_t passed, failed, not_graded, incomplete;
};

/* Prints the report of a single submission, or a line for each of a class, in the roster's order.
 * With `silent`, it shows only its progress. After Ctrl-C it returns with the grades so far. */
struct class grade_class(const struct roster *roster, const struct rules *rules, size_t jobs,
                         const char *scratch, bool silent);

void save_reports(const struct class *class, const char *directory);
struct buffer make_csv(const struct class *class);
void class_free(struct class *class);

#endif
