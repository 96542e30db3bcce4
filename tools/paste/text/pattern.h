/* Patterns: parsing expressions that are matched against a line's `code`.
 *
 *   abc  %[     these characters; % takes the special meaning from the next one
 *   [a-f] [^,]  one of these characters, or any but these;  .  is any character
 *   (a blank)   any number of blanks, between two words or beside a sign
 *   NAME        a rule of grammar.c;  ~  stands between two names that touch
 *   (a|b)       the first of these that fits
 *   ? * + {2} {2,} {2,4}   as many as fit, with none given back
 *   *?          as few as let the rest of the sequence fit
 *   &a !a       a comes next, or does not
 *   ^ $         the start and the end of the line */
#ifndef PASTED_PATTERN_H
#define PASTED_PATTERN_H

#include "values.h"

enum field { NO_FIELD, ID, LENGTH, DATA, CHECK, SIZE, VALUE, CULPRIT, FIELDS };

struct match {
    const struct line *line;
    enum notation notation;
    const char *stop;
    size_t recorded;            /* how often a field was set */
    const char *fields[FIELDS]; /* where each starts; NULL if it is not in the match */
};

struct rule {
    const char *name, *is;
    enum field field;                                          /* that it records */
    const char *(*scan)(const char *at, const struct match *); /* in place of a pattern */
};

/* Ends with a rule that has no name. */
extern const struct rule grammar[];

/* Starts as {text}, and is compiled when it is first used. */
struct pattern {
    const char *text;
    const struct node *root;
};

/* Whether the text at this place in the match's line starts as the pattern says. */
bool matches(struct pattern *pattern, const char *at, struct match *match);

#endif
