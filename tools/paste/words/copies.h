/* The same bytes again after a frame: as text, or in binary. */
#ifndef WORDS_COPIES_H
#define WORDS_COPIES_H

#include "meaning.h"

struct text_column {
    const struct word *stop; /* of the groups that it shows; NULL if there is no such column */
    bool as_written;         /* it shows each group's bytes in the order written */
    bool reversed;           /* or in the opposite order; both, if it cannot tell */
};

/* Looks for a place among the groups, from `first` up to `stop`, after which the rest of the line
 * shows them as text. Text that looks like more groups needs a wide gap, unless it is `expected`.
 */
struct text_column find_text_column(const struct line *line, const struct word *first,
                                    const struct word *stop, enum notation notation, bool expected);

/* Where a binary copy of the bytes from `first` on begins, if one ends the line; else NULL. */
const struct word *find_binary_copy(const struct word *first);

#endif
