/* The cases as files, for courses that compare with scripts of their own. */
#ifndef GRADE_EXPORT_H
#define GRADE_EXPORT_H

#include "suite.h"

/* The name of the trial's own directory, for the caller to free. */
char *export_name(const struct suite *suite, const struct trial *trial);

void export_suite(const struct suite *suite, const char *directory);

/* Fails the tool if it cannot. */
void make_directory(const char *path);

#endif
