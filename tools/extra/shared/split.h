/* Splitting a typed list, such as "1011, 1100", into its words. */
#ifndef CLI_SPLIT_H
#define CLI_SPLIT_H

#include "cli/parse/options.h"

enum split_at { AT_COMMAS, AT_COMMAS_AND_BLANKS }; /* a semicolon counts as a comma */

/* Copies of the words of all the texts, in order. A polynomial stays whole, and so does a word that
 * is written bit by bit, as (1, 0, 1, 1). The braces of a set and the "and" of a sentence are left
 * out. */
struct operands split_words(struct operands texts, enum split_at where);

void free_words(struct operands *words);

#endif
