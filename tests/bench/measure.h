/* What the benchmarks share: timing side by side, peers loaded at run time, and the report. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "cli/base/progress.h"
#include "cli/base/report.h"

/* Takes the directory of the tools from the arguments, and moves to a scratch directory. */
void bench_start(int argc, char **argv, const char *title);

/* The status for main. A missed target is printed, and is no failure: timings vary. */
int bench_finish(void);

/* Does its work once, and returns the seconds that count. */
struct contender {
    double (*run)(const void *context);
    const void *context;
};

/* Runs them in turn `rounds` times, so that all meet the same noise, and keeps each one's best. */
void race(const struct contender *contenders, size_t count, size_t rounds, double *seconds);

/* The time of a whole command, from its start to its exit. Spaces separate the words; "./" at
 * the start means one of our tools. It reads the file "stdin", and the file "out" is
 * removed beforehand. A status of 2 or more ends the benchmark. */
double time_command(const void *line);

/* Whether the last command printed this, within its first 64 KiB. */
bool last_output_has(const char *text);

/* The peak resident memory of any command so far, in MiB. */
double commands_peak_memory(void);

/* Seeded random bytes, for the caller to free, and as a file. */
uint8_t *random_bytes(size_t size);
void write_random_file(const char *name, size_t size);

/* Sets the function pointer at `function`. If the library is absent, says so and returns false. */
bool load_peer(const char *library, const char *symbol, void *function);

enum bound { AT_MOST, AT_LEAST, NO_TARGET };

PRINTF_LIKE(5)
void report(const char *what, double figure, enum bound bound, double target, const char *format,
            ...);

/* Figures from many sizes or parameters, of which the highest is the worst. Starts as zeros. */
struct sweep {
    size_t count;
    double sum_of_logs, highest;
    char place[100]; /* of the highest */
};

PRINTF_LIKE(3) void sweep_add(struct sweep *sweep, double figure, const char *place, ...);

/* Holds the highest against the target, and gives its place and the geometric mean. */
void report_highest(const char *what, const struct sweep *sweep, double target);

#endif
