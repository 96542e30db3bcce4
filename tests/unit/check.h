/* The unit tests' harness. Every test starts from the same seed. */
#ifndef UNIT_CHECK_H
#define UNIT_CHECK_H

#include "cli/base/report.h"

#include <codec/random.h>
#include <codec/u128.h>

#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define RUN(test) run_test(test, #test)
#define RUN_ON_EVERY_PATH(test) run_on_every_path(test, #test)

bool check(bool held, const char *condition, const char *file, int line);

/* Says which case is being checked, for the message of a failure. */
PRINTF_LIKE(1) void describe_case(const char *format, ...);

void run_test(void (*test)(void), const char *name);

/* Once for each vector size that this machine has, and once portable. */
void run_on_every_path(void (*test)(void), const char *name);

extern struct codec_random test_random;
uint64_t random_word(void);
size_t random_below(size_t bound);
codec_u128 random_bits(unsigned width);

/* The fields of the next row of a table in tests/vectors, after its heading; 0 at the end. The file
 * starts as NULL. */
enum { MAX_FIELDS = 10 };
size_t next_row(FILE **table, const char *name, char *fields[MAX_FIELDS]);

/* Copies up to 64 KiB to where they touch an unreadable page: before them if `at_start`, and else
 * after them. Each call reuses the same place. */
uint8_t *against_guard_page(const uint8_t *bytes, size_t size, bool at_start);

/* Whether `count` successes in `trials` is within five standard deviations of `probability`. */
bool plausible(uint64_t count, uint64_t trials, double probability);

#endif
