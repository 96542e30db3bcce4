/* A frame under the chosen model: reading one of any size, and saying what is wrong with it. */
#ifndef CRC_FRAME_H
#define CRC_FRAME_H

#include "extra/crc/message.h"

/* In bytes. A frame under the first size is read whole. A longer one streams, or if its layout does
 * not allow that, may have up to the second size. */
enum { SMALL_FRAME = 4 << 20, MAX_HELD_FRAME = 64 << 20 };

enum { MAX_TRAILING_BLANKS = 64 };

/* A scheme that is ready for use. */
struct framing {
    struct codec_check check;
    struct codec_layout layout;
};

struct frame {
    unsigned unit;
    const uint8_t *bytes;
    size_t length;                           /* in units */
    const struct codec_frame_reader *before; /* what has streamed past; NULL if this is all */
};

void prepare_framing(struct framing *framing, const struct codec_frame_scheme *scheme);

/* The key of the model for which a frame cannot be streamed, or NULL. */
const char *key_that_needs_whole_frame(const struct codec_layout *layout);

/* As open_message. `held_for` is NULL if the frame may stream, or else the key that forbids it. */
bool open_frame(struct message *message, const char *path, const char *held_for);

/* Gives the reader, and any copy, all of the message but its last `keep` bytes, which stay. */
bool stream_frame(struct message *message, struct codec_frame_reader *reader, size_t keep,
                  struct output *copy);

/* The message as a frame to check. All but the end of a long one streams through `reader`. */
bool take_frame(const struct framing *framing, struct message *message,
                struct codec_frame_reader *reader, struct frame *frame);

/* Blanks and line ends after a check in hex are dropped, unless the tail needs them. */
struct codec_reading read_frame(const struct framing *framing, struct frame frame);

/* Why the frame of this name is not good. */
struct problem explain_reading(const struct framing *framing, unsigned unit,
                               struct codec_reading reading, const char *name);

/* Why the data of this name could not be given a check. */
struct problem explain_sealing(const struct framing *framing, unsigned unit,
                               enum codec_frame_verdict verdict, const char *name);

#endif
