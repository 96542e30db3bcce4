/* Other people's names and output, as text that is safe to show. The strings that these return are
 * for the caller to free. */
#ifndef GRADE_LEGIBLE_H
#define GRADE_LEGIBLE_H

#include "buffer.h"

enum { KOREAN_CODE_PAGE = 949 };

bool is_utf8(const char *text);

/* The text in UTF-8, or NULL if it is not valid in this Windows code page. */
char *from_code_page(unsigned code_page, const char *text);

/* The text with its bytes outside ASCII spelled as %XX. So is a backslash after one of them, since
 * it may be the second half of a character. */
char *with_bytes_spelled(const char *text);

/* The text as UTF-8 with no control characters. Text that is not UTF-8 is read as Korean Windows
 * writes it, or else has its bytes spelled. */
char *legible(const char *text);

/* The start of some output, as one line of words in UTF-8. A byte that is unsafe to show is a ?. */
char *words_of(const void *bytes, size_t size);

/* A message on stderr that may hold such names. */
PRINTF_LIKE(1) void warn_legibly(const char *format, ...);

#endif
