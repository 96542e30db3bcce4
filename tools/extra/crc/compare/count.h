/* Counts the damage in a pair of files, on several threads if they are large. */
#ifndef CRC_COMPARE_COUNT_H
#define CRC_COMPARE_COUNT_H

#include "pair.h"

#include <codec/compare.h>

/* Reads both files to their end. The result has code_bits + 1 entries, by the number of flips; the
 * caller frees it. */
struct codec_damage *count_damage(struct file_pair *pair);

#endif
