/* Shell commands that repeat a case on the student's own machine. */
#ifndef GRADE_COMMANDS_H
#define GRADE_COMMANDS_H

#include "extra/crc_grade/programs/build.h"

/* Adds them as indented lines, with what they should print in comments. */
void add_commands(struct buffer *report, const struct suite *suite, const struct build *build,
                  const struct test_case *test);

#endif
