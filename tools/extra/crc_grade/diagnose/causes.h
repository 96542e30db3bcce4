/* The mistakes that we can name, and the choice among rival explanations.
 *
 * One wrong output may fit several sets of mistakes: an extra zero byte after an empty stream is
 * also a byte of padding. So each case lists every set that fits, and a program is then charged
 * with the fewest mistakes that account for all of its cases. */
#ifndef GRADE_CAUSES_H
#define GRADE_CAUSES_H

#include "extra/crc_grade/base/buffer.h"

/* A set of causes is an unsigned with these bits. */
enum cause {
    BUILD = 1 << 0,
    PAD_8 = 1 << 1,
    PAD_BEHIND = 1 << 2,
    PAD_COUNT = 1 << 3,
    BIT_ORDER = 1 << 4,
    UNPACKED = 1 << 5,
    EXTRA_BYTE = 1 << 6,
    STOPS_EARLY = 1 << 7,
    REMAINDER = 1 << 8,
    COUNT = 1 << 9,
    COUNT_WRAPS = 1 << 10,
    MESSAGE = 1 << 11,
    CRASH = 1 << 12,
    TIMEOUT = 1 << 13,
    PAD_16 = 1 << 14,
    PAD_EACH_BYTE = 1 << 15,
    FIXED_GENERATOR = 1 << 16,
    NOT_CLOSED = 1 << 17,
    OTHER = 1 << 18,
    ALL_CAUSES = 2 * OTHER - 1,
};

const char *cause_name(unsigned cause);

/* What is wrong and what to do, as whole lines. */
const char *cause_advice(unsigned cause);

/* 0 if there is none of that name. */
unsigned cause_named(const char *name);

/* Adds their names, separated by spaces. */
void add_cause_names(struct buffer *text, unsigned causes);

/* The sets of causes that fit one case. None contains another. Starts as {0}. */
struct explanations {
    size_t count;
    unsigned sets[24];
};

void explanations_add(struct explanations *explanations, unsigned causes);

/* Whether they are fewer, or as many and less in doubt. */
bool is_cheaper(unsigned causes, unsigned others);

/* The cheapest set that holds an explanation of each case that has any. */
unsigned cheapest_cover(const struct explanations *cases, size_t count);

/* The cheapest explanation among those within `causes`, or 0 if there is none. */
unsigned cheapest_within(const struct explanations *explanations, unsigned causes);

#endif
