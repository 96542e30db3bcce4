/* A small change to the model, or to the frame's end, with which a failed frame would fit. */
#ifndef CRC_REMEDY_H
#define CRC_REMEDY_H

#include "frame.h"

struct remedy {
    struct framing framing;
    size_t dropped;     /* the bytes of a final newline */
    const char *change; /* in words; NULL if it is at most the order */
};

bool find_remedy(const struct framing *given, struct frame frame, struct remedy *remedy);
bool remedy_fits(const struct remedy *remedy, struct frame frame);

/* "SUBJECT would fit ...", on stderr. */
void report_remedy(const char *subject, const struct framing *given, unsigned unit,
                   const struct remedy *remedy);

#endif
