/* Which of a student's uploads are graded, when they handed in more than once. */
#ifndef GRADE_VERSIONS_H
#define GRADE_VERSIONS_H

#include "tree.h"

/* The programs that an upload may be, with a bit for each. `name` is what the student called it. */
unsigned possibly_in(const struct node *node, const char *name, const struct words *programs);

/* The folder's children are one student's uploads on Canvas, the latest first. Removes those that
 * later ones replace, and returns their number. What is unclear is a message about `student`. */
size_t keep_latest(struct node *folder, const struct words *programs, const char *student);

#endif
