/* An assignment as a folder of files. docs/assignments.md describes them. */
#ifndef GRADE_EXPORT_H
#define GRADE_EXPORT_H

#include "suite.h"

void export_suite(const struct suite *suite, const char *directory);

#endif
