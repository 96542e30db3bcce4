/* One run of a student's program, and what it left behind. */
#ifndef GRADE_RUN_H
#define GRADE_RUN_H

#include "diagnose/counts.h"
#include "intake/build.h"

/* Seconds for a run on a small file. */
struct patience {
    unsigned seconds, after_hang;
};

/* A hang shortens the patience with that program. */
struct runner {
    const struct program *program;
    struct patience patience;
};

struct run {
    /* BUILD, CRASH or TIMEOUT if it did not come to an end of its own, with the symptom; else 0. */
    unsigned mishap;
    char *symptom;

    bool wrote_output;
    struct answer answer;
    struct buffer printed;
};

/* `work` is the size of the coded stream, which earns more time. */
struct run run_program(struct runner *runner, const char *arguments, const struct buffer *input,
                       size_t work);

/* With the trial's arguments, on any input. */
struct run run_trial(struct runner *runner, const struct trial *trial, const struct buffer *input);

void run_free(struct run *run);

#endif
