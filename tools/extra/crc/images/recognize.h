/* Telling the format of an image from its content. */
#ifndef CLI_RECOGNIZE_H
#define CLI_RECOGNIZE_H

#include "format.h"

/* A damaged file of records gets its text format too, so that its reader can name the damage. */
const struct image_format *image_format_of(const uint8_t *bytes, size_t size);

#endif
