/* A run of values, and the margins on either side of it. */
#ifndef PASTED_RUN_H
#define PASTED_RUN_H

#include "reading.h"

struct run {
    const struct word *first, *stop;
    /* How much it looks like a frame: 12, 20240115, c5cd, 01 02 03. */
    enum { FAINT, LONG_NUMBER, LIKELY, SURE } weight;
};

/* The run that starts with this value. */
struct run run_at(const struct word *first, enum notation notation);

/* Where the run's bytes are shown again, as text or in binary; or NULL. */
const struct word *copy_of(const struct line *line, const struct word *first);

/* The number in #12 or seq=12. */
bool is_measure(const struct word *word);

struct doubt {
    const struct word *word; /* NULL if there is none */
    const char *why;
};

/* What beside the run, or in it, may or may not be part of the frame. The prefix that counts begins
 * at `start`. */
struct doubt doubt_in_prefix(const struct word *start, const struct run *run);
struct doubt doubt_in_run(const struct run *run);
struct doubt doubt_in_note(const struct run *run, const struct bitstring *frame);

#endif
