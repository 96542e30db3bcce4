/* A list does not end at a mistake: in "01, 02, 0O" and "300, 1, 2", the odd item is neither a note
 * nor a label. */
#ifndef PASTED_STRAY_H
#define PASTED_STRAY_H

#include "reading.h"

/* An item that is joined to the run by a separator, and is not a word or a time; or a second
 * bit string; or NULL. In hex,
 * only the run's own separator counts. */
const char *stray_item(const struct reading *reading, const struct run *run);

#endif
