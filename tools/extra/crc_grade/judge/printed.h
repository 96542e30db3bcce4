/* Finding a value among whatever else a program printed, such as its prompts. The strings that
 * these return are for the caller to free. */
#ifndef GRADE_PRINTED_H
#define GRADE_PRINTED_H

#include "extra/crc_grade/base/buffer.h"

/* Blanks at the end of a line do not count. */
bool has_line(const struct buffer *printed, const char *line);

/* Whether a line, after any prompt, has the letters and digits of `text` and no others. */
bool has_similar_line(const struct buffer *printed, const char *text);

/* The last line that is not blank; it may be empty. */
char *last_line(const struct buffer *printed);

bool same_but_for_spaces(const struct buffer *a, const struct buffer *b);

/* The digits of the last value that has exactly so many bits, or NULL. A value is a row of words
 * of 0s and 1s on one line, as in "0001 011" or "[0, 0, 0, 1]". If there is none, `in_pairs` allows
 * the first group of the last pair. */
char *last_bits(const struct buffer *printed, size_t length, bool in_pairs);

/* All the digits of the last value that is a group of so many bits and a shorter group, as data and
 * their syndrome are; or NULL. */
char *last_pair(const struct buffer *printed, size_t length);

/* Whether some word is this number in hex, as 0x54FB, 54FB and 54FBh are, and no other value with
 * as many digits follows. One in parentheses is a remark, and one in the input an echo. */
bool has_hex(const struct buffer *printed, uint64_t number, const struct buffer *input);

/* The last word that is a number in hex, without its h; or NULL. One with 0x wins over those
 * without, and then one that is no remark. */
char *last_hex(const struct buffer *printed);

#endif
