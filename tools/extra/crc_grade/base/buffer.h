/* Bytes and text that grow, and the files that hold them. */
#ifndef GRADE_BUFFER_H
#define GRADE_BUFFER_H

#include "cli/base/report.h"

#include <stdarg.h>

#define BYTE_ORDER_MARK "\357\273\277"

/* Starts as {0}. Once anything was added, even nothing, a zero follows the bytes. */
struct buffer {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
};

/* Returns the new bytes, to be filled in. */
uint8_t *buffer_extend(struct buffer *buffer, size_t size);

void buffer_add(struct buffer *buffer, const void *bytes, size_t size);
void buffer_add_byte(struct buffer *buffer, unsigned byte);
PRINTF_LIKE(2) void buffer_printf(struct buffer *buffer, const char *format, ...);
VPRINTF_LIKE(2) void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments);

/* A new buffer with a copy of the bytes. */
struct buffer buffer_of(const void *bytes, size_t size);

/* The bytes as a string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

/* Adds up to `limit` bytes of a file. Fails unless it is a regular file that can be read. */
bool buffer_add_file(struct buffer *buffer, const char *path, size_t limit);

/* Makes a file of it, or fails the tool. */
void buffer_save(const struct buffer *buffer, const char *directory, const char *name);

bool buffers_equal(const struct buffer *a, const struct buffer *b);
void buffer_free(struct buffer *buffer);

/* A string for the caller to free. */
PRINTF_LIKE(1) char *text_of(const char *format, ...);

/* Fails the tool if it cannot. */
void make_directory(const char *path);

/* Whether the path is the directory or lies below it. The first compares the two as they are
 * written. The second follows the links in `path`, and needs the real path of the directory. */
bool is_inside(const char *path, const char *directory);
bool leads_inside(const char *path, const char *directory);

#endif
