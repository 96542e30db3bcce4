/* hamming distance: what a list of codewords can detect and correct. */
#ifndef CLI_HAMMING_DISTANCE_H
#define CLI_HAMMING_DISTANCE_H

#include "cli/parse/options.h"

void report_distance(struct operands words);

#endif
