/* For the targets that print a model line and read it back. */
#ifndef FUZZ_SCHEME_H
#define FUZZ_SCHEME_H

#include "extra/crc/notation.h"

#include <stdio.h>

static inline struct model_line scheme_line(const struct codec_frame_scheme *scheme)
{
    struct model_line line;
    snprintf(line.text, sizeof line.text, "%.249s %.149s", check_line(&scheme->check).text,
             layout_line(&scheme->layout).text);
    return line;
}

#endif
