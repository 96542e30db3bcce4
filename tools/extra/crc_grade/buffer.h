/* Bytes and text that grow, and text that is safe to show. */
#ifndef GRADE_BUFFER_H
#define GRADE_BUFFER_H

#include "cli/base/report.h"

/* Starts as {0}. Once anything was added, even nothing, a zero follows the bytes. */
struct buffer {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
};

void buffer_add(struct buffer *buffer, const void *bytes, size_t size);
void buffer_add_byte(struct buffer *buffer, unsigned byte);
PRINTF_LIKE(2) void buffer_printf(struct buffer *buffer, const char *format, ...);

/* Adds up to `limit` bytes of a file. Fails unless it is a regular file that can be read. */
bool buffer_add_file(struct buffer *buffer, const char *path, size_t limit);

/* Makes a file of it, or fails the tool. */
void buffer_save(const struct buffer *buffer, const char *directory, const char *name);

bool buffers_equal(const struct buffer *a, const struct buffer *b);
void buffer_free(struct buffer *buffer);

/* The rest return strings for the caller to free. */

PRINTF_LIKE(1) char *text_of(const char *format, ...);

/* The start of some output, as one line of printable ASCII words. */
char *words_of(const void *bytes, size_t size);

/* The text as UTF-8 with no control characters. Text that is not UTF-8 is read as Korean Windows
 * writes it, or else has its high bytes spelled as %XX. */
char *legible(const char *text);

#endif
