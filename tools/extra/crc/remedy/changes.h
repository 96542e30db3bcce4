/* The changes to a layout that are worth a try. Both functions stop at the first that fits. */
#ifndef CRC_CHANGES_H
#define CRC_CHANGES_H

#include "trial.h"

/* Those of which this frame shows signs: a final newline, hex digits, flags. */
bool try_visible_changes(struct trial *trial, struct frame frame);

/* Those that only the check can show: another order, skip or tail, or swapped words. */
bool try_hidden_changes(struct trial *trial);

#endif
