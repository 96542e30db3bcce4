/* Where the check of an image lies and what it covers, from the options and their defaults. */
#ifndef CRC_STAMP_COVERAGE_H
#define CRC_STAMP_COVERAGE_H

#include "plan.h"

/* Where the check lies when --at does not say. */
enum default_place { AFTER_IMAGE, END_OF_IMAGE, NOWHERE };

/* The first sets the plan's slot and ranges, and the second tells whether the model can cover
 * those ranges. Both say why they fail. */
bool choose_coverage(struct plan *plan, const struct codec_check_model *model,
                     enum default_place place);
bool check_ranges(const struct plan *plan, const struct codec_check_model *model);

/* Warns if the default range leaves out bytes of the image, and gives the --range for them all. */
void warn_of_uncovered_bytes(const struct plan *plan, const struct codec_check_model *model);

#endif
