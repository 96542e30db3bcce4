/* A check in base64, high byte first, as cloud stores show it. */
#ifndef LISTS_BASE64_H
#define LISTS_BASE64_H

#include "extra/crc/notation.h"

/* Of the whole bytes that `width` bits need, padded with '='. */
struct digits base64_digits(codec_u128 value, unsigned width);

/* How many characters at the start of the text are base64 digits or padding. */
size_t base64_span(const char *text);

/* False unless these characters are just what base64_digits gives for some value. */
bool parse_base64(const char *text, size_t length, unsigned width, codec_u128 *value);

#endif
