/* Numbers as people type them. */
#ifndef CLI_NUMBERS_H
#define CLI_NUMBERS_H

#include "options.h"
#include "text.h"

/* 2.5, .5, 0,05, 5e-2, 10^-3, 5*10^-2 or 1/20; never negative. */
bool parse_real(const char *text, double *value, struct problem *problem);

/* The same or a percentage, from 0 to 1. */
bool parse_ratio(const char *text, double *ratio, struct problem *problem);

/* 10000000, 1e7, 2.5e6, 10^7, or thousands in groups: 10,000,000, 10.000.000, 10 000 000. */
bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *count,
                 struct problem *problem);

/* Any integer, taken modulo 2^64. */
bool parse_seed(const char *text, uint64_t *seed, struct problem *problem);

/* The option's value, or `fallback` if it was not given. These fail the tool on a bad value. */
uint64_t option_count(const struct option *option, uint64_t least, uint64_t most,
                      uint64_t fallback);
double option_real(const struct option *option, double least, double most, double fallback);

/* The mean length that --burst asks for, or 0 if it was not given. */
double option_burst(const struct option *option);

_Noreturn void fail_option(const struct option *option, const struct problem *problem);

#endif
