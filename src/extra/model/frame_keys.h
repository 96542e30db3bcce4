/* The keys of a model line that describe the frame. */
#ifndef FRAME_KEYS_H
#define FRAME_KEYS_H

#include "extra/check/kinds/settings.h"

#include <codec/layout.h>

extern const struct key_group codec_frame_keys;

/* Changes the layout of a scheme whose check is already read. */
bool codec_read_layout(struct settings *given, struct codec_frame_scheme *scheme);

void codec_write_layout(const struct codec_layout *layout, struct text line);

#endif
