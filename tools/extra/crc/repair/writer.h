/* Where crc repair puts its frames, and its notes on them. */
#ifndef CRC_REPAIR_WRITER_H
#define CRC_REPAIR_WRITER_H

#include "extra/crc/frames/format.h"

#include <codec/repair.h>

enum { MAX_NOTE = 4000 };

struct writer {
    struct style style;
    bool to_stdout;
    struct output output; /* not used for lines that go to stdout, so that notes stay in order */
};

/* `path` is "-" for stdout. Fails the tool if that is the input. */
void writer_open(struct writer *writer, struct style style, const char *path,
                 const struct input *input);
void writer_commit(struct writer *writer);

/* A frame that is in memory, with these bits flipped. `id` may be NULL. */
void write_repaired(struct writer *writer, struct frame frame, const uint32_t *id,
                    const struct codec_flips *flips);

/* The same for a sized input, which is read again from its start. */
void copy_repaired(struct writer *writer, struct input *input, const struct codec_flips *flips);

/* A comment on stdout. If bytes or text go there, which a comment would spoil, it goes to stderr.
 */
PRINTF_LIKE(2) void write_note(const struct writer *writer, const char *format, ...);

#endif
