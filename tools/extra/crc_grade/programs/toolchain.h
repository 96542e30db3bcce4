/* The compilers and interpreters of this machine. */
#ifndef GRADE_TOOLCHAIN_H
#define GRADE_TOOLCHAIN_H

#include "extra/crc_grade/intake/tree.h"
#include "workspace.h"

struct toolchain {
    struct words compiler; /* its path and options; for Python, the interpreter */
    struct words runner;   /* what runs a built program; empty for one that runs by itself */
    char *name;            /* the compiler as the teacher would type it */
    char *missing;         /* what this machine lacks, to follow "needs"; or NULL */
};

/* One for each form of source. Starts as {0}. */
struct toolchains {
    struct toolchain of[FORM_COUNT];
};

/* Finds those that the files in the tree need, and lets confined programs read them. */
void toolchains_find(struct toolchains *toolchains, const struct node *tree,
                     struct confinement *confinement, const char *scratch);
void toolchains_free(struct toolchains *toolchains);

/* Whether a file that is named like an executable starts with a #! line for Python. */
bool is_python_script(const struct node *file);

#endif
