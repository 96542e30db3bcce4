/* The frames that crc find is given. */
#ifndef FIND_COLLECTION_H
#define FIND_COLLECTION_H

#include "cli/parse/options.h"

#include <codec/recover.h>

enum frame_form {
    FRAMES_IN_HEX,
    FRAMES_IN_DECIMAL,
    FRAMES_IN_BITS,
    FRAMES_IN_TEXT,
    FRAMES_IN_FILES
};

#define NO_IDENTIFIER UINT64_MAX

/* Where a frame came from. */
struct origin {
    size_t number;       /* among all frames, from 1 */
    uint64_t line;       /* or 0 for an argument */
    uint64_t identifier; /* in a CAN log */
};

struct collection {
    struct codec_frame *frames;
    struct origin *origins;
    size_t count;
    unsigned unit; /* 1 if bits were asked for, or if any frame is no whole number of bytes */

    /* Private. The frames lie one after the other, each from a byte boundary. */
    uint8_t *bytes;
    size_t size;
};

/* Reads the operands, or stdin if there are none. A bad operand fails the tool; a bad line is
 * reported and passed over. */
enum exit_status collect_frames(struct collection *all, struct operands operands,
                                enum frame_form form);

/* A line each, in bare hex or bits. */
void print_frames(const struct collection *all);

void collection_free(struct collection *all);

#endif
