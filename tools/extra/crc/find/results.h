/* The fits that crc find prints, with their evidence. */
#ifndef FIND_RESULTS_H
#define FIND_RESULTS_H

#include "search.h"

/* A whole model line. */
void print_match(const struct codec_match *match);

/* For a search that has results. `said` is as in doubts.h. */
void print_results(const struct search *search, unsigned *said);

/* Says what the search had to leave out, if anything. */
void print_narrowing(const struct search *search, unsigned *said);

#endif
