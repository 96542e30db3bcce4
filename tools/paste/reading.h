/* The state of the reader: the line, a look at the next one, and the result. */
#ifndef PASTED_READING_H
#define PASTED_READING_H

#include "paste/text/left_out.h"
#include "paste/text/pattern.h"

enum { MAX_PASTED_FRAME = 1 << 20 }; /* in bytes; also the limit on a statement of source code */

struct pasted_frame {
    struct bitstring bits; /* never empty */
    uint64_t line;         /* where it starts */
    bool has_id;
    uint32_t id; /* its CAN identifier */
};

enum verdict {
    NOT_MINE, /* the format does not apply after all */
    A_FRAME,
    NO_FRAME, /* a title, say */
    REFUSED,
};

/* Returns the next line and sets its number, or returns NULL at the end. */
typedef const char *line_source(void *source, uint64_t *number);

struct reading {
    struct pasted_frame frame;
    struct problem problem;
    struct left_out left_out;

    enum notation notation;
    enum { A_LOG, ONE_MESSAGE, ONE_LINE } input; /* the frames of the last two are joined */
    struct line line, ahead;
    const char *resume;   /* in a line of several frames, where the next starts; else NULL */
    size_t format;        /* the one that the line fits, */
    struct match match;   /* and how */
    struct bitstring row; /* of a dump */

    /* What earlier lines have shown. */
    uint64_t label_shape; /* of the last frame */
    bool had_id, had_one_word;
    enum { LENGTHS_UNKNOWN, WITH_LENGTHS, WITHOUT_LENGTHS } lengths;
    bool in_array;       /* the rows of a declared array have begun */
    size_t offset_width; /* of the last dump */

    line_source *next_line;
    void *source;
    bool has_ahead, ended, in_comment;
};

/* The next line that is not blank, a comment or a ruled line; at the end it is empty. A format
 * looks only where that may change its verdict, so that a typed line is answered at once. */
const struct line *look_ahead(struct reading *reading);

/* Makes that the current line. False at the end. */
bool take_line(struct reading *reading);

/* Where a pattern that fits at this place in the current line stops; else NULL. */
const char *after(const struct reading *reading, struct pattern *pattern, const char *at);

/* Whether the last frame had a label like the one before the match's DATA. */
bool has_last_label(const struct reading *reading);

/* Whether the next line has such a label, and the pattern fits after it. */
bool next_line_has(struct reading *reading, struct pattern *pattern);

/* For a format that has put its DATA, which ends at `stop`, into the frame. Records the rest of the
 * line as left out. If `next` is not NULL, another frame starts there. */
enum verdict found(struct reading *reading, const char *stop, const char *next);

#define MAY_BELONG "may or may not be part of the frame; "

/* The message is the word at this place, in quotes, and then `why`. */
enum verdict refuse_word(struct reading *reading, const char *word, const char *why);
enum verdict refuse_at(struct reading *reading, const char *place, const char *why);

#endif
