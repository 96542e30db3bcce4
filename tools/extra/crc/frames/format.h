/* Writing a frame in the form in which it came. */
#ifndef CRC_FORMAT_H
#define CRC_FORMAT_H

#include "frame.h"

/* How a frame is written: as its bytes, or as a line of text that lists them. */
struct style {
    enum { RAW_BYTES, LINE_OF_TEXT, LINE_OF_HEX, LINE_OF_DECIMALS } form;
    const char *gap;
};

/* Bits, hex and decimal bytes come back as a line of the same, spaced as they were typed. */
struct style style_as_typed(void);

/* Appends to `line`. A frame of bits is written as bits, whatever the style. */
void format_frame(struct bitstring *line, struct frame frame, struct style style);

#endif
