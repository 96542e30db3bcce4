/* The record of what the reader took for no part of a frame. */
#ifndef PASTED_LEFT_OUT_H
#define PASTED_LEFT_OUT_H

#include "line.h"

enum omission { TEXT_LINE, OFFSET, PREFIX, TEXT_COLUMN, NOTE, OMISSIONS };
enum { SAMPLE_SIZE = 140 };

/* Starts as {0}. */
struct left_out {
    struct omitted {
        uint64_t count;
        uint64_t line;            /* of the first */
        char sample[SAMPLE_SIZE]; /* the start of the first, safe to print */
    } kinds[OMISSIONS];
    uint64_t joined;    /* frames that were run together */
    bool assumed_order; /* the text of a dump did not show the order of the bytes in its pairs */
    char doubtful[SAMPLE_SIZE]; /* the first value that was kept though it is unlike the others */
};

/* Copies the start of the text between two places in the line, made safe to print. */
void take_sample(char sample[SAMPLE_SIZE], const struct line *line, const char *first,
                 const char *stop);

/* Records the text between two places in the line, unless it is only brackets and separators. */
void leave_out(struct left_out *left_out, enum omission kind, const struct line *line,
               const char *start, const char *stop);

bool nothing_left_out(const struct left_out *left_out);

/* One line on stderr, or none. `unit` is what the numbers count, such as "line", or NULL. */
void report_left_out(const struct left_out *left_out, const char *unit);

#endif
