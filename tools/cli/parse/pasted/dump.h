/* Hex dumps: rows whose offsets grow by the bytes of the row before. */
#ifndef PASTED_DUMP_H
#define PASTED_DUMP_H

#include "rules.h"

enum { MAX_PASTED_FRAME = 1 << 20 };

struct row {
    const struct word *offset;       /* NULL if the line is no row */
    const struct word *first, *stop; /* the groups of bytes */
    enum notation notation;
    size_t size, group; /* in bytes */
    bool colon;
    bool has_text, text_fits;
    bool in_order, reversed; /* what the text proves of the bytes within a group */
    bool damaged;            /* what follows the groups is neither text nor a comment */
};

enum { RADIXES = 3 };

struct dump {
    struct row first_row; /* its words are gone */
    size_t offset_width;
    struct radix {
        int base; /* 0 once an offset has shown that it is another */
        uint64_t start, last;
    } radixes[RADIXES];
    size_t last_size;
    bool starred; /* a * awaits the offset that tells how often the last row repeats */
    bool in_order, reversed;
    bool ended, refused;
};

/* `dump` is the one that the row may belong to, or NULL. */
struct row find_row(const struct line *line, enum notation notation, const struct dump *dump);

/* Whether the row starts a dump, given the line after it. */
bool starts_dump(const struct row *row, const struct line *next, const struct dump *before);

/* Starts a dump with a row of the reading's line. */
void start_dump(struct dump *dump, const struct row *row, struct reading *reading);

/* Adds the line if it belongs to the dump. After a fault the other rows are taken and ignored. */
bool continue_dump(struct dump *dump, const struct line *line, struct reading *reading);

enum verdict end_dump(struct dump *dump, struct reading *reading);

#endif
