/* What crc find says of the fits that it has established. */
#ifndef FIND_RESULTS_H
#define FIND_RESULTS_H

#include "search.h"

/* The line that -m takes. */
void print_match(const struct codec_match *match);

/* `said` starts as 0, and keeps general remarks from being made twice. */
void print_results(const struct search *search, unsigned *said);

#endif
