/* A remedy is a small change to the model, or to how the input is read, with which failed frames
 * would fit. The likeliest changes are tried first. Each try could fit by chance, so the search
 * stops when the tries so far would fit random data too often. */
#ifndef CRC_REMEDY_H
#define CRC_REMEDY_H

#include "rereading.h"

/* The first failures of a log that are searched together. */
enum { MAX_SAMPLES = 8 };

struct remedy {
    struct framing framing;
    enum rereading rereading;
    const char *change; /* in words; NULL if it is at most the order, the skip and the tail */
    size_t newline;     /* the bytes of a final newline, by which the tail has grown */
    size_t tries;       /* the changes that were tried, with this one */
    double chance;      /* that random frames fit one of those as well; an upper bound */
};

/* Looks for a remedy that fits more than half of the frames, which all differ. `verbatim` says that
 * they are the input's own bytes, and were not decoded from hex. */
bool find_remedy(const struct framing *given, const struct frame *frames, size_t count,
                 bool verbatim, struct remedy *remedy);

bool remedy_fits(const struct remedy *remedy, struct frame frame);

#endif
