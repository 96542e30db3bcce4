/* From a submission to programs that can be run, in a copy of its files. */
#ifndef GRADE_BUILD_H
#define GRADE_BUILD_H

#include "compile.h"
#include "extra/crc_grade/cases/suite.h"

struct build {
    struct program programs[MAX_PROGRAMS];
    struct words notes;  /* sentences on which files were graded, where there was a choice */
    bool tell_teacher;   /* whether a program had several sources, or none */
    const char *missing; /* a tool that it needs and this machine lacks, or NULL */
};

/* `names` are the assignment's programs. The builder needs no copy yet. */
void build_programs(struct builder builder, const struct submission *submission,
                    const struct words *names, struct build *build);

void build_free(struct build *build);

#endif
