/* Whether a folder that no platform named holds a class or one student's work. */
#ifndef GRADE_SURVEY_H
#define GRADE_SURVEY_H

#include "tree.h"

/* Whether it is, or holds, a program of the assignment or another source with a main function. */
bool holds_programs(const struct node *node);

/* Whether it is a file that can make a row with the other files of its owner. */
bool is_loose_program(const struct node *node, const struct words *programs);

/* Inside a class it takes stronger signs, since each folder there is expected to be a student. */
bool is_class(const struct node *node, const struct words *programs, bool inside_class);

/* Whether a folder that is taken for one student has programs in places that could be different
 * students'. If so, it gives the names of two. */
bool may_hold_others(const struct node *node, const struct words *programs, const char *names[2]);

#endif
