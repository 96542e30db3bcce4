/* What the parsers of typed text share: a scanner over UTF-8, and a way to say what is wrong. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "cli/base/report.h"

struct problem {
    size_t column; /* in characters, from 1; 0 if the problem has no single place */
    char message[240];
};

/* Fills in the problem, and returns false for the parser to pass on. */
PRINTF_LIKE(3) bool refuse(struct problem *problem, size_t column, const char *format, ...);

/* Prints "tool: place, column N: message". The place may be NULL. */
void report_problem(const char *place, const struct problem *problem);
_Noreturn void fail_with_problem(const char *place, const struct problem *problem);

/* The same for a place such as "word 3". */
void report_numbered(const char *noun, size_t number, const struct problem *problem);

struct scanner {
    const char *at;
    size_t column;
};

struct scanner scan(const char *text);

/* The next character, or 0 at the end. Full-width forms, and the spaces, dashes and formula letters
 * of word processors, come out as their ASCII forms; any other blank is a space too. */
uint32_t peek(const struct scanner *scanner);
void advance(struct scanner *scanner);

/* Whether the next character is one of these ASCII ones. */
bool next_is(const struct scanner *scanner, const char *characters);

/* These move on only over what they find. The word is in lower case, and matches either case. */
bool accept_word(struct scanner *scanner, const char *word);
bool skip_any(struct scanner *scanner, const char *characters);

/* These take a sign together with the blanks on both sides of it. Times is *, a dot or a cross. */
bool accept_sign(struct scanner *scanner, uint32_t sign);
bool accept_times(struct scanner *scanner);

/* Whether an exponent that is marked as one comes next: ^3, **3, ^{-3}, ^(-3) or raised digits. */
bool at_exponent(const struct scanner *scanner);

/* Reads one, marked or not. A huge one comes out as some value past 10^8. */
bool scan_exponent(struct scanner *scanner, int32_t *exponent, struct problem *problem);

/* The value of the next character as a digit in this base (up to 16), or -1. */
int peek_digit(const struct scanner *scanner, int base);

/* Refuses the next character by name: "'x' is not a bit". */
bool refuse_character(struct problem *problem, const struct scanner *scanner, const char *wanted);

#endif
