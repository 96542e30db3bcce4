/* The failed frames of a log, and a remedy for most of them. */
#ifndef CRC_FAILURES_H
#define CRC_FAILURES_H

#include "remedy.h"

/* Starts with only the first two fields set. */
struct failures {
    const struct framing *given;
    bool verbatim; /* as for find_remedy */

    uint64_t count;
    uint64_t remedied; /* once the search has ended; 0 if it found nothing */
    struct remedy remedy;

    /* Private: the first frames that differ, until they are searched. */
    bool searched;
    size_t kept;
    struct frame samples[MAX_SAMPLES];
    struct bitstring stores[MAX_SAMPLES];
    uint64_t repeats[MAX_SAMPLES];
};

void add_failure(struct failures *failures, struct frame frame);

/* Ends the search, in a log of so many frames. True if the remedy fits more than half of the
 * failures, and is worth telling. */
bool finish_failures(struct failures *failures, uint64_t frames);

#endif
