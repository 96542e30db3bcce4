/* Which of a student's uploads are graded, when they handed in more than once. */
#ifndef GRADE_VERSIONS_H
#define GRADE_VERSIONS_H

#include "tree.h"

/* Whether two uploads may be the same program. The names are those that the student gave them. */
bool are_rivals(const struct node *a, const char *name_of_a, const struct node *b,
                const char *name_of_b, const struct words *programs);

/* The folder's children are one student's uploads on Canvas, the latest first. Removes those that
 * later ones replace, and returns their number. What is unclear is a message about `student`. */
size_t keep_latest(struct node *folder, const struct words *programs, const char *student);

#endif
