/* The assignment of the file pipeline: crc_encoder and crc_decoder. */
#ifndef GRADE_PIPELINE_H
#define GRADE_PIPELINE_H

#include "suite.h"

/* The standard cases, or with the suite's seed fresh ones of the same sizes. */
void pipeline_fill(struct suite *suite);

/* The rest is for a pipeline whose cases are read from files. */

/* Gives the suite its four parts, and the handout's programs unless it has two already. */
void pipeline_start(struct suite *suite);

/* Whether a standard trial has this name, and makes a round trip. */
bool is_standard_round_trip(const char *name);

/* Call this after the trials are added, since one of them gives the input file. */
void pipeline_add_message(struct suite *suite, size_t program, const char *arguments,
                          const char *text);

#endif
