/* The attempt to repair one frame, and the words for its result. */
#ifndef CRC_REPAIR_ATTEMPT_H
#define CRC_REPAIR_ATTEMPT_H

#include "writer.h"

enum outcome { WAS_GOOD, REPAIRED, NO_FIT, AMBIGUOUS, TOO_LONG };

struct attempt {
    enum outcome outcome;
    struct codec_flips flips;  /* none unless it was repaired */
    double chance;             /* that this search "repairs" a badly damaged frame of this length */
    char text[MAX_NOTE - 100]; /* what was changed, or why nothing was */
};

void attempt_repair(const struct framing *framing, struct frame frame, struct codec_damage damage,
                    struct attempt *attempt);

/* Says why the frame was not repaired, and gives the exit status for that. */
enum exit_status report_failure(const struct attempt *attempt);

void note_chance(const struct writer *writer, const struct framing *framing, double chance);

#endif
