/* Building one program from its source, or all of them with a Makefile. */
#ifndef GRADE_COMPILE_H
#define GRADE_COMPILE_H

#include "copy.h"
#include "toolchain.h"

/* What building needs. */
struct builder {
    struct workspace *workspace;
    const struct toolchains *toolchains;
    double seconds; /* for one command */
    struct copy copy;
};

struct program {
    const char *name;
    char *directory;      /* where it runs */
    struct words command; /* what starts it there */
    char *shown;          /* the same, as the student would type it */

    /* If there is no program: why, in a line; and if a build failed, its command and first lines.
     */
    char *trouble;
    char *build_log;
};

/* Makes the program run as ./NAME in this directory. A usage message may be made from that name.
 * Returns the path, which is cleared, for the caller to fill and free. */
char *program_place(struct program *program, const char *directory, const struct words *runner);

/* Builds the program beside its source, with the other files if it needs them. Returns NULL, or
 * else the command and its first lines, for the caller to free. */
char *compile(const struct builder *builder, const struct copied_file *source,
              struct program *program);

/* Runs the program `make` beside the Makefile. Returns its log even if it succeeds. */
char *run_make(const struct builder *builder, const char *make, const struct copied_file *makefile);

#endif
