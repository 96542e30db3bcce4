/* A submission's files, copied into its workspace. */
#ifndef GRADE_COPY_H
#define GRADE_COPY_H

#include "extra/crc_grade/intake/roster.h"
#include "workspace.h"

struct copied_file {
    const struct node *node;
    char *directory, *path; /* in the copy */
    const char *name;       /* its path from the top of the copy */
    unsigned depth;
};

struct copy {
    struct copied_file *files;
    size_t count;
    const struct node *unread; /* the first archive or folder that could not be read, or NULL */
    struct words notes;        /* on files that were left out */
};

/* Replaces any earlier copy. */
struct copy copy_submission(const struct submission *submission, const struct workspace *workspace);
void copy_free(struct copy *copy);

#endif
