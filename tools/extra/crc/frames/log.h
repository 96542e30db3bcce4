/* The frames in a log of any size, for a command's --lines. */
#ifndef CRC_LOG_H
#define CRC_LOG_H

#include "frame.h"
#include "paste/frame_log.h"

extern struct option id_option;

struct log {
    /* Until the next call. */
    struct frame frame;
    uint64_t line;
    const uint32_t *id; /* NULL unless the log has identifiers */

    bool is_text;               /* each line is a frame of text, and not a list of bytes */
    bool form_given;            /* an option says so, and not the model */
    uint64_t frames, other_ids; /* so far; the second are those that --id leaves out */

    /* Private. */
    struct frame_log source; /* for text, only its lines */
    uint32_t wanted_id;
};

/* The one file that the operands or --hex-file name, or "-". Fails if there are more. */
const char *only_log(struct operands operands);

/* Unless an option says otherwise, the log is text if the layout has hex=. It must not be moved. */
void log_open(struct log *log, const char *path, const struct codec_layout *layout);

/* False at the end. A line that cannot be read is reported and skipped. */
bool log_next(struct log *log);

/* Reports a problem with the current frame. */
void log_refuse(struct log *log, const struct problem *problem);

/* These say so if the frames were read as hex but could be bits, or as text because of the model.
 */
void log_doubt_bits(const struct log *log);
void log_doubt_text(const struct log *log);

/* EXIT_TROUBLE if a line was refused, or if there was no frame. */
enum exit_status log_close(struct log *log);

#endif
