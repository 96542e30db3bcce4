/* Running $CC or $CXX. */
#ifndef GRADE_COMPILE_H
#define GRADE_COMPILE_H

#include "tree.h"

struct copied_file {
    const struct node *node;
    char *directory, *path; /* in the copy */
    unsigned depth;
};

struct copied_files {
    struct copied_file *list;
    size_t count;
};

bool have_compiler(const struct copied_file *source);

/* Builds the program beside its source, with the other files if it needs them. Returns NULL,
 * or else the command and the compiler's first lines, for the caller to free. */
char *compile(const struct copied_file *source, const struct copied_files *files);

#endif
