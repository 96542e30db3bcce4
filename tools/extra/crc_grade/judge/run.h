/* One run of a student's program, and what it left behind. */
#ifndef GRADE_RUN_H
#define GRADE_RUN_H

#include "extra/crc_grade/diagnose/counts.h"
#include "extra/crc_grade/programs/build.h"

struct time_limits {
    double seconds; /* for a run on a small file */
    bool fixed;     /* whether that also holds after a hang */
    double budget;  /* for all the runs of a submission that have to be stopped */
};

/* A program, with what its runs so far mean for the limit of the next. */
struct runner {
    const struct program *program;
    struct workspace *workspace;
    struct time_limits limits;
    unsigned hangs;
    unsigned stopped_for; /* TIMEOUT or CRASH, once a run had to be stopped */
    double slowest;       /* seconds of a run that ended by itself */
};

struct run {
    /* BUILD, CRASH or TIMEOUT if it did not come to an end of its own, with the symptom; else 0. */
    unsigned mishap;
    char *symptom;
    bool skipped;    /* whether it was not run, because the budget was spent */
    char *exception; /* the one that ended a Python or Java program, or NULL */

    bool wrote_output;
    struct answer answer;
    struct buffer printed;
    bool only_echoes; /* whether its program prints no pair of bit groups but its input */
};

struct run run_command(struct runner *runner, const struct command_case *command);

/* The trial's encoder or decoder, with its arguments, on any input. */
struct run run_trial(struct runner *runner, const struct trial *trial, enum case_kind program,
                     const struct buffer *input);

void run_free(struct run *run);

#endif
