/* The pasted frames in a file of any size, or in arguments. */
#ifndef CLI_FRAME_LOG_H
#define CLI_FRAME_LOG_H

#include "cli/files/lines.h"
#include "paste/reader.h"

struct frame_log {
    /* Until the next call. From arguments, its `line` is the argument's number. */
    struct pasted_frame frame;
    bool only_binary;   /* the frames so far are hex with no digits but 0 and 1 */
    struct lines lines; /* of a file; it may be a line ahead of the frame */

    /* Private. */
    struct reading reading;
    char *const *arguments; /* NULL for a file */
    size_t argument_count, arguments_taken;
    struct text_lines argument;
    uint64_t frames;
    enum exit_status status;
};

/* The prompt is shown on a terminal, and may be NULL. The log must not be moved while it is open.
 */
void frame_log_open(struct frame_log *log, const char *path, enum notation notation,
                    const char *prompt);

/* An argument of bare bytes is one frame, however many lines it has. */
void frame_log_open_arguments(struct frame_log *log, char *const *arguments, size_t count,
                              enum notation notation);

/* False at the end. What cannot be read is reported and passed over. */
bool frame_log_next(struct frame_log *log);

/* Reports a problem with the current frame. */
void frame_log_refuse(struct frame_log *log, const struct problem *problem);

/* Says what was left out. EXIT_TROUBLE if anything was refused, or there was text but no frame. */
enum exit_status frame_log_close(struct frame_log *log);

#endif
