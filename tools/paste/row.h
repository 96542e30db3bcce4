/* One row of a dump: anything, an offset, groups of bytes, and perhaps their text. */
#ifndef PASTED_ROW_H
#define PASTED_ROW_H

#include "paste/words/meaning.h"

struct row {
    const struct word *offset;       /* NULL if the line is no row */
    const struct word *first, *stop; /* the groups of bytes */
    enum notation notation;
    size_t offset_width;
    size_t size, group; /* in bytes */
    bool colon;         /* or a like sign, after the offset */
    bool has_text, text_fits;
    bool in_order, reversed; /* what the text proves of the bytes within a group */
    bool damaged;            /* what follows the groups is neither text nor a comment */
};

/* `above` is the first row of the dump that the line may belong to, or NULL. */
struct row find_row(const struct line *line, enum notation notation, const struct row *above);

#endif
