/* Who handed in what. Each file of the operands goes to exactly one submission, or is listed on
 * stderr as unassigned. */
#ifndef GRADE_ROSTER_H
#define GRADE_ROSTER_H

#include "tree.h"

#include "cli/parse/options.h"

struct submission {
    char *name;      /* legible, and unlike any other's */
    char *full_name; /* what it is called if another has the same name */
    char *student;   /* the platform's identifier or the student number; may be empty */

    /* Its files. If `gathered`, the root is made up: its children are files that lie among other
     * students'. It then owns only their list. */
    struct node root;
    bool gathered;
};

struct roster {
    struct submission *submissions;
    size_t count;
    size_t assigned, unassigned; /* files */
    struct node operands;        /* its children */
};

/* What each operand is. */
enum grouping { BY_CONTENTS, ONE_STUDENT, ONE_CLASS };

struct roster roster_read(struct operands operands, const struct intake *intake,
                          enum grouping grouping);
void roster_free(struct roster *roster);

#endif
