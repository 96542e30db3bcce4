/* Reading an assignment from a folder: what export.h wrote, or a teacher's own. */
#ifndef GRADE_IMPORT_H
#define GRADE_IMPORT_H

#include "suite.h"

/* Fails the tool on any mistake in the files. With `has_reference`, expected results may be
 * missing. */
void import_suite(struct suite *suite, const char *directory, bool has_reference);

/* Reads a weight as it is typed in a table or an option. */
bool parse_weight(const char *text, double *weight);

#endif
