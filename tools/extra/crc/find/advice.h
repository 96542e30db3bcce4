/* What crc find says if it has established nothing. */
#ifndef FIND_ADVICE_H
#define FIND_ADVICE_H

#include "search.h"

/* Any weak fits, what was tried, and what to do next. */
void print_advice(const struct search *search);

/* The best of the fits that chance could give, or NULL if none is worth a line. */
const struct codec_match *best_weak_fit(const struct search *search);

#endif
