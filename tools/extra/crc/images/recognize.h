/* Telling the format of an image from its content. */
#ifndef CLI_RECOGNIZE_H
#define CLI_RECOGNIZE_H

#include "format.h"

/* A damaged file of records gets its text format too, so that its reader can name the damage. */
const struct image_format *image_format_of(const uint8_t *bytes, size_t size);

/* Whether it is several lines of text, mostly hex digits, as TI-TXT and Verilog's files are. */
bool is_mostly_hex(const uint8_t *bytes, size_t size);

#endif
