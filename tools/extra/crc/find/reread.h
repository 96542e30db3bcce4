/* Other readings of the same frames. Each prints its fits, and returns true, if it has any that are
 * better than those of the search. */
#ifndef FIND_REREAD_H
#define FIND_REREAD_H

#include "search.h"

/* For text that spells bytes in hex, such as Modbus ASCII. */
bool print_fits_of_spelled_bytes(const struct search *search);

/* For bit strings whose check was computed on bytes in another bit order than they were sent in. */
bool print_fits_of_cut_rows(const struct search *search);

#endif
