/* The files that the cases start from. */
#ifndef GRADE_INPUTS_H
#define GRADE_INPUTS_H

#include "extra/crc_grade/base/buffer.h"

#include <codec/random.h>

enum input_kind {
    EMPTY,
    ONE_BYTE,
    WORD,
    NO_PADDING,
    STOP_BYTES,
    TEXT,
    ALL_BYTES,
    BINARY,
    LONG_TEXT,
    PAST_255,
    PAST_65535,
};

const char *input_name(enum input_kind kind);

/* A fresh input has the size and the hazards of the standard one, and other bytes. */
struct buffer input_make(enum input_kind kind, bool fresh, struct codec_random *random);

#endif
