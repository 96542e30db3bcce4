/* Values as they are written, and runs of them. */
#ifndef PASTED_VALUES_H
#define PASTED_VALUES_H

#include "cli/parse/bitstring.h"
#include "line.h"

enum notation { IN_HEX, IN_DECIMAL, IN_BITS };

/* 1e, 0x1E, \x1e, $1E, 1Eh or 1e2f; in decimal 30 or -30; in bits 0110 or 0b0110. */
struct value {
    const char *start, *stop; /* `stop` is NULL if there is no value here */
    const char *digits;
    size_t width; /* in digits */
    size_t bits;
    int base;
    bool marked; /* with 0x or the like */
};

struct value value_at(const char *at, enum notation notation);
void append_value(struct bitstring *bits, const struct value *value);

/* The digits here as a number. UINT64_MAX if there are none, too many, or some of a higher base. */
uint64_t number_at(const char *at, int base);

/* Whether it is also a number as people write one: decimal, with no leading zero. */
bool is_decimal(const struct value *value);

/* Values with the same separator between them. */
struct run {
    struct value first, last, before_last;
    size_t count, bits;
    char separator;         /* a blank, or a sign */
    const char *lone_digit; /* the first byte that is written with one digit, or NULL */
    bool padded;            /* some value has a leading zero, a mark, or more than two digits */
};

/* Appends the values to `bits`, unless that is NULL. With `counted`, the run ends before a value
 * that is wider than the first or stands in another column. */
struct run run_at(const char *at, enum notation notation, bool counted, struct bitstring *bits);

/* Groups of bytes as a dump shows them, perhaps followed by the same bytes as text. */
struct columns {
    const char *stop; /* of the groups */
    size_t count;
    size_t size, group; /* in bytes */
    size_t last_gap;    /* the blanks before the last group */
    bool has_text;
    bool in_order, reversed; /* the text shows each group's bytes so; both, if it cannot tell */
    bool damaged;            /* what follows the groups is not their text */
};

/* The bytes start `bits`. Text that looks like more groups needs a wide gap before it, unless it is
 * `expected`. */
struct columns columns_at(const struct line *line, const char *at, enum notation notation,
                          bool expected, struct bitstring *bits);

#endif
