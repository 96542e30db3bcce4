/* A model as people type or paste it. */
#ifndef CRC_PARSE_H
#define CRC_PARSE_H

#include "cli/parse/text.h"

#include <codec/model_line.h>
#include <codec/protocol.h>

enum { MAX_UNCOVERED = CODEC_MAX_UNCOVERED };

/* A model line or a declaration in source code. On success the scheme is sound for frames of bytes.
 */
bool parse_scheme(const char *text, struct codec_frame_scheme *scheme, struct problem *problem);

/* The protocol that a good model line starts from, or NULL. */
const struct codec_protocol *protocol_of_line(const char *text);

#endif
