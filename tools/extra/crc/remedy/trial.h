/* Trying one change on the failed frames, and counting the tries. */
#ifndef CRC_TRIAL_H
#define CRC_TRIAL_H

#include "remedy.h"

struct trial {
    const struct framing *given;
    struct frame frames[MAX_SAMPLES]; /* under the current rereading */
    size_t count;
    enum rereading rereading;
    size_t newline;
    bool has_signs;      /* the frames show signs of the change, such as flags or hex digits */
    size_t tries;        /* that got as far as comparing two checks */
    uint64_t bytes_read; /* by all of the tries */
    struct remedy *remedy;
};

/* True, with the remedy filled in, if the frames fit and that is unlikely to be chance. */
bool try_layout(struct trial *trial, const char *change, struct codec_layout layout);

/* The same with the bytes of each word reversed, or with none reversed for 0. */
bool try_swap(struct trial *trial, struct codec_layout layout, unsigned swap);

#endif
