/* What a word may stand for. */
#ifndef PASTED_MEANING_H
#define PASTED_MEANING_H

#include "words.h"

#define OPENERS "([{"
#define CLOSERS ")]}"

bool is_sign(const struct word *word, const char *signs);

/* Whether it is one of these lower-case names, each of which has a blank after it. */
bool is_named(const struct word *word, const char *names);

/* Whether nothing at all stands between it and the word before. */
bool is_glued(const struct word *word);

/* Digits up to the base, with no mark such as 0x. */
bool is_number(const struct word *word, int base);

/* Its digits in that base. UINT64_MAX if they are too many, or are not of that base. */
uint64_t number_of(const struct word *word, int base);

/* Two hex digits, or one after a mark. */
bool is_byte(const struct word *word);

/* Whether it can be part of a frame. */
bool is_value(const struct word *word, enum notation notation);
void append_value(struct bitstring *bits, const struct word *word, enum notation notation);

/* A word of a language, and no mistyped hex such as 0g, OO or 01o3c5cd. */
bool is_prose(const struct word *word);

/* TX, received, an arrow and the like. */
bool is_direction(const struct word *word);

#endif
