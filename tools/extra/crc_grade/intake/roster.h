/* Who handed in what: the operands, parted into submissions. */
#ifndef GRADE_ROSTER_H
#define GRADE_ROSTER_H

#include "tree.h"

#include "cli/parse/options.h"

struct submission {
    char *name; /* legible, and unlike any other's */
    char *full_name;
    const struct node *root;

    /* Whether the root is the class's own folder. The student then has the loose programs with this
     * number, and shares the files that belong to nobody. */
    bool loose;
    struct student_number number;
};

struct roster {
    struct submission *submissions;
    size_t count;
    struct node *trees;
    size_t tree_count;
};

struct roster roster_read(struct operands operands, const char *scratch);
void roster_free(struct roster *roster);

/* Whether this child of the submission's root is part of it. */
bool submission_has(const struct submission *submission, const struct node *child);

#endif
