/* What a word may stand for. */
#ifndef WORDS_MEANING_H
#define WORDS_MEANING_H

#include "cli/parse/bitstring.h"
#include "line.h"

enum notation { IN_HEX, IN_DECIMAL, IN_BITS };

#define OPENERS "([{"
#define CLOSERS ")]}"
#define QUOTES "\"'`"

size_t length_of(const struct word *word);

bool is_sign(const struct word *word, const char *signs);

/* Whether it is one of these lower-case names, each of which has a blank after it. */
bool is_named(const struct word *word, const char *names);

/* Whether nothing at all stands between it and the word before. */
bool is_glued(const struct word *word);

/* Whether a colon, a dot or a dash ties it to the digits before. */
bool is_joined(const struct word *word);

bool is_ellipsis(const struct word *word);

/* The word before, or the one before that if a colon or an equals sign is between. */
const struct word *label_of(const struct word *word);

/* Digits up to the base, with no mark such as 0x. */
bool is_number(const struct word *word, int base);

/* Its digits in that base. UINT64_MAX if they are too many, or are not of that base. */
uint64_t number_of(const struct word *word, int base);

/* Two hex digits, or one after a mark. */
bool is_byte(const struct word *word);

/* One digit with no mark: a byte as Arduino prints it, or a count. */
bool is_lone_digit(const struct word *word);

/* Whether it can be part of a frame. */
bool is_value(const struct word *word, enum notation notation);
void append_value(struct bitstring *bits, const struct word *word, enum notation notation);

/* Whether it has one of 0 to 9. */
bool has_digit(const struct word *word);

/* A word of a language, and no mistyped hex such as 0g, OO or 01o3c5cd. */
bool is_prose(const struct word *word);

/* TX, received, an arrow and the like. */
bool is_direction(const struct word *word);

/* Len, DLC and the like. */
bool names_length(const struct word *word);

#endif
