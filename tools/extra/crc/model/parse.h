/* What a model line means. */
#ifndef CRC_PARSE_H
#define CRC_PARSE_H

#include "cli/parse/text.h"

#include <codec/layout.h>

/* The most that skip=, tail= and at= may be. */
enum { MAX_UNCOVERED = 1024 };

/* A name, key=value pairs, or both. On success the scheme is sound for frames of bytes. */
bool parse_scheme(const char *text, struct codec_frame_scheme *scheme, struct problem *problem);

#endif
