/* From a submission to two programs that can be run, in a copy of its files. */
#ifndef GRADE_BUILD_H
#define GRADE_BUILD_H

#include "roster.h"

struct program {
    enum part part;
    const char *name;
    char *directory;  /* where it lies under that name, and runs */
    bool needs_shell; /* a script with no #! line */

    /* If there is no program: why, in a line; and for a source that does not compile, the command
     * and the compiler's first lines. */
    char *trouble;
    char *compiler_log;

    char *note; /* a sentence on which file was graded, if there was a choice; or NULL */
};

/* Fills the new directory `copy`. Fails the tool if a compiler is needed and absent. */
void build_programs(const struct submission *submission, const char *copy,
                    struct program programs[PROGRAM_COUNT]);

void program_free(struct program *program);

#endif
