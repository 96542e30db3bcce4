/* Frames that give up their check only when they are read in another way. */
#ifndef FIND_REREAD_H
#define FIND_REREAD_H

#include "search.h"

/* Text such as Modbus ASCII and Intel HEX spells bytes, and its check covers those. If that
 * explains the frames better than the search did, prints the results and returns true. */
bool print_fits_of_spelled_bytes(const struct search *search);

/* A check may share a byte with data. If one fits short frames as bit strings, says so in a remark
 * and returns true. */
bool print_fit_of_bits(const struct search *search);

#endif
