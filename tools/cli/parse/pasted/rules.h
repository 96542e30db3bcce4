/* The rules that find a frame in one line. docs/pasted.md describes them for users. */
#ifndef PASTED_RULES_H
#define PASTED_RULES_H

#include "left_out.h"
#include "meaning.h"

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

/* What the rules read and write. It lasts from line to line. */
struct reading {
    enum notation notation;
    struct line line;
    const struct word *resume; /* in a line of several frames, where the next starts; else NULL */
    struct pasted_frame frame;
    struct problem problem;
    struct left_out left_out;

    /* What the lines round it show. */
    bool labelled; /* a time or a number before the bytes is a label */
    bool counted;  /* the frames have a column of lengths */
    bool in_array; /* the line is a row of a declared array */
};

/* In the order in which they are tried. The last always applies. */
enum verdict read_string(struct reading *reading);
enum verdict read_counted(struct reading *reading);
enum verdict read_list(struct reading *reading);
enum verdict read_run(struct reading *reading);

/* Whether a cast such as (byte) starts here. */
bool is_cast(const struct word *word);

/* The digits that "ID" names, before `stop`; or NULL. */
const struct word *labelled_identifier(const struct line *line, const struct word *stop);

static inline void set_identifier(struct pasted_frame *frame, const struct word *id)
{
    frame->has_id = id != NULL;
    frame->id = id != NULL ? (uint32_t)number_of(id, 16) : 0;
}

/* The frame was in the words from `first` up to `stop`, and the rest of the line is left out. If
 * `next` is not NULL, another frame starts there. */
static inline enum verdict found_between(struct reading *reading, const struct word *first,
                                         const struct word *stop, const struct word *next)
{
    const struct line *line = &reading->line;
    if (reading->resume == NULL)
        leave_out(&reading->left_out, PREFIX, line, line->ascii, first->start);
    if (next == NULL) {
        const bool inside =
            line->aside != NULL && line->aside > first->start && line->aside < stop[-1].stop;
        leave_out(&reading->left_out, NOTE, line, inside ? line->aside : stop[-1].stop, line->end);
    }
    reading->resume = next;
    return A_FRAME;
}

static inline enum verdict refuse_at(struct reading *reading, const char *place, const char *why)
{
    refuse(&reading->problem, column_of(&reading->line, place), "%s", why);
    return REFUSED;
}

#endif
