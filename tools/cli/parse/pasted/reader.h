/* The one reader of pasted frames: bytes as they are typed, dumped, logged or written in source
 * code. What is in doubt is refused. docs/pasted.md has the rules. */
#ifndef PASTED_READER_H
#define PASTED_READER_H

#include "dump.h"

/* Returns the next line and sets its number, or returns NULL at the end. */
typedef const char *line_source(void *source, uint64_t *number);

struct pasted_reader {
    struct reading reading; /* its `frame`, `problem` and `left_out` are the results */

    /* Private. */
    line_source *next_line;
    void *source;
    struct line ahead;
    bool has_ahead, ended;
    struct dump dump;
};

/* A source for the lines of a string. Starts as {text}; free `line` afterwards. */
struct text_lines {
    const char *rest;
    uint64_t number;
    char *line;
};

const char *next_text_line(void *text_lines, uint64_t *number);

void pasted_start(struct pasted_reader *reader, enum notation notation, line_source *next_line,
                  void *source);

/* A_FRAME, REFUSED with the line in `frame.line`, or NO_FRAME at the end. It reads one line ahead
 * only where that may change the meaning, so a typed line is answered at once. */
enum verdict pasted_next(struct pasted_reader *reader);

void pasted_free(struct pasted_reader *reader);

/* All the frames of a text as one message, which may be empty. `left_out` is added to. */
bool join_pasted(const char *text, enum notation notation, struct bitstring *bits,
                 struct left_out *left_out, struct problem *problem);

/* The same, but it says on stderr what was left out, and only IN_BITS takes part of a byte. */
bool parse_pasted(const char *text, enum notation notation, struct bitstring *bits,
                  struct problem *problem);

#endif
