/* Repair by its definition: flip the bits of each pattern, and verify the frame. */
#ifndef REPAIR_TRIAL_H
#define REPAIR_TRIAL_H

#include "fits.h"

/* Fails as codec_repair. */
enum codec_status codec_repair_by_trial(const struct codec_received *frame,
                                        struct codec_damage damage, struct codec_repair *repair);

#endif
