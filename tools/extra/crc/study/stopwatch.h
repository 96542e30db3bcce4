/* The time and memory for the searches of analyze and choose. */
#ifndef CRC_STOPWATCH_H
#define CRC_STOPWATCH_H

#include <codec/analysis.h>

struct stopwatch {
    double start, allowed; /* in seconds */
};

/* All the allowed time, and under 1 GiB. The progress bar shows how much of the time has gone. The
 * stopwatch must outlive the limits. */
struct codec_limits limits_with_progress(struct stopwatch *watch);

#endif
