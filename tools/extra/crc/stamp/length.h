/* --size-at: a header that holds the length, from the lowest covered address to the highest. */
#ifndef CRC_STAMP_LENGTH_H
#define CRC_STAMP_LENGTH_H

#include "plan.h"

/* These two do nothing without --size-at, and say why they fail. */

/* Writes the length of the plan's ranges into the image. */
bool store_length(struct plan *plan);

/* Ends the ranges where the stored length says. EXIT_CHECK_FAILED if it does not fit them. */
enum exit_status apply_stored_length(struct plan *plan);

/* Says what store_length has stored. */
void report_length(const struct plan *plan);

#endif
