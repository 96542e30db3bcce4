/* What the rules of the reader share: the line, a look at the next one, and the result. */
#ifndef PASTED_READING_H
#define PASTED_READING_H

#include "paste/words/left_out.h"
#include "paste/words/meaning.h"

enum { MAX_PASTED_FRAME = 1 << 20 }; /* in bytes; also the limit on a statement of source code */

struct pasted_frame {
    struct bitstring bits; /* never empty */
    uint64_t line;         /* where it starts */
    bool has_id;
    uint32_t id; /* its CAN identifier */
};

enum verdict {
    NOT_MINE, /* the rule does not apply, and has changed nothing */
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
    bool one_message; /* the lines are parts of one message */
    struct line line;
    const struct word *resume; /* in a line of several frames, where the next starts; else NULL */
    enum verdict (*rule)(struct reading *); /* the last that was tried */

    /* What earlier lines have shown. */
    uint64_t prefix_shape; /* of the last frame */
    bool had_id;
    enum { LENGTHS_UNKNOWN, WITH_LENGTHS, WITHOUT_LENGTHS } lengths;
    bool in_array;       /* the rows of a declared array have begun */
    size_t offset_width; /* of the last dump */

    line_source *next_line;
    void *source;
    struct line ahead;
    bool has_ahead, ended, in_comment;
};

/* The next line that is no blank, comment or ruled line. At the end it has no words. A rule looks
 * only where that may change its verdict, so that a typed line is answered at once. */
const struct line *look_ahead(struct reading *reading);

/* Makes that the current line. False at the end. */
bool take_line(struct reading *reading);

/* Whether the words before `first` have the shape of the last frame's prefix, */
bool has_last_prefix(const struct reading *reading, const struct word *first);

/* and if the next line starts in their shape, what follows there; else NULL. */
const struct word *after_prefix_ahead(struct reading *reading, const struct word *first);

/* The digits that "ID" names, before `stop`; or NULL. */
const struct word *labelled_identifier(const struct line *line, const struct word *stop);
void set_identifier(struct reading *reading, const struct word *id);

/* The frame was in the words from `first` up to `stop`, and the rest of the line is left out. If
 * `next` is not NULL, another frame starts there. */
enum verdict found_between(struct reading *reading, const struct word *first,
                           const struct word *stop, const struct word *next);

/* The same for words that are values, which it appends. */
enum verdict take_values(struct reading *reading, const struct word *first, const struct word *stop,
                         enum notation notation);

enum verdict refuse_at(struct reading *reading, const char *place, const char *why);
enum verdict refuse_ellipsis(struct reading *reading, const struct word *ellipsis);

#endif
