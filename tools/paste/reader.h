/* The one reader of pasted frames: bytes as they are typed, dumped, logged or written in source
 * code. Everything that could be a byte is data, or is set aside by a format that accounts for the
 * whole line, or the input is refused. docs/pasted.md has the grammar. */
#ifndef PASTED_READER_H
#define PASTED_READER_H

#include "reading.h"

/* A source for the lines of a string. Starts as {text}; free `line` afterwards. */
struct text_lines {
    const char *rest;
    uint64_t number;
    char *line;
};

const char *next_text_line(void *text_lines, uint64_t *number);

void pasted_start(struct reading *reading, enum notation notation, line_source *next_line,
                  void *source);

/* A_FRAME, REFUSED with the line in `frame.line`, or NO_FRAME at the end. The results are the
 * reading's `frame`, `problem` and `left_out`. */
enum verdict pasted_next(struct reading *reading);

void pasted_free(struct reading *reading);

/* All the frames of a text as one message, which may be empty. */
bool join_pasted(const char *text, enum notation notation, struct bitstring *bits,
                 struct left_out *left_out, struct problem *problem);

/* The same, but it says on stderr what was left out, and only IN_BITS takes part of a byte. */
bool parse_pasted(const char *text, enum notation notation, struct bitstring *bits,
                  struct problem *problem);

#endif
