/* What `crc check` says of each file, and of them all. */
#ifndef LISTS_VERDICT_H
#define LISTS_VERDICT_H

#include "cli/base/report.h"

enum verdict { INTACT, DIFFERENT, UNCHECKED };

struct tally {
    bool quiet; /* nothing is printed for a file that is intact */
    uint64_t files[UNCHECKED + 1];
    uint64_t bad_lines;
};

/* Prints "NAME: OK" or "NAME: FAILED", and counts it. */
void give_verdict(struct tally *tally, const char *name, enum verdict verdict);

uint64_t verdict_count(const struct tally *tally);

/* Prints the count of failures, if there were any, and returns the status. */
enum exit_status sum_up(const struct tally *tally);

#endif
