/* What framing.c needs of layout.c, beyond <codec/layout.h>. */
#ifndef FRAME_READER_H
#define FRAME_READER_H

#include <codec/layout.h>

/* The fewest units that a frame can have, with its check. */
size_t codec_frame_least_length(const struct codec_frame_reader *reader);

/* Tells a reader the length of the whole frame. False if that is too short. */
bool codec_frame_set_length(struct codec_frame_reader *reader, uint64_t length);

/* Once the length is set: where the mark and the check start. */
uint64_t codec_frame_slot_start(const struct codec_frame_reader *reader);

/* The result, once the reader has taken the whole frame. */
struct codec_reading codec_frame_conclude(struct codec_frame_reader *reader);

void codec_copy_units(unsigned unit, uint8_t *to, size_t to_at, const uint8_t *from, size_t from_at,
                      size_t count);

#endif
