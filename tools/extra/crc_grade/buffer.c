#include "buffer.h"

#include "cli/files/output.h"
#include "cli/os/extra/code_page.h"
#include "cli/parse/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* Returns the new bytes, to be filled in. */
static uint8_t *extend(struct buffer *buffer, size_t size)
{
    if (buffer->bytes == NULL || buffer->size + size >= buffer->capacity) {
        buffer->capacity = 2 * buffer->size + size + 1;
        buffer->bytes = reallocate(buffer->bytes, buffer->capacity);
    }
    buffer->size += size;
    buffer->bytes[buffer->size] = 0;
    return buffer->bytes + buffer->size - size;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    uint8_t *room = extend(buffer, size);
    if (size > 0)
        memcpy(room, bytes, size);
}

void buffer_add_byte(struct buffer *buffer, unsigned byte)
{
    *extend(buffer, 1) = (uint8_t)byte;
}

VPRINTF_LIKE(2) static void add_format(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    vsnprintf((char *)extend(buffer, size), size + 1, format, again);
    va_end(again);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_format(buffer, format, arguments);
    va_end(arguments);
}

char *text_of(const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    add_format(&text, format, arguments);
    va_end(arguments);
    return (char *)text.bytes;
}

bool buffer_add_file(struct buffer *buffer, const char *path, size_t limit)
{
    struct os_file file;
    extend(buffer, 0);
    const int fd = os_describe_path(path, &file) && file.kind == OS_REGULAR ? os_open(path) : -1;
    if (fd < 0)
        return false;
    uint8_t chunk[1 << 14];
    size_t size;
    for (; os_read(fd, chunk, smaller(sizeof chunk, limit), &size) && size > 0; limit -= size)
        buffer_add(buffer, chunk, size);
    return os_close(fd);
}

void buffer_save(const struct buffer *buffer, const char *directory, const char *name)
{
    char *path = text_of("%s/%s", directory, name);
    struct output output;
    output_open(&output, path);
    output_write(&output, buffer->bytes, buffer->size);
    output_commit(&output);
    free(path);
}

bool buffers_equal(const struct buffer *a, const struct buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->bytes, b->bytes, a->size) == 0);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}

char *words_of(const void *bytes, size_t size)
{
    enum { MOST_SHOWN = 400 };
    const uint8_t *text = bytes;
    struct buffer words = {0};
    extend(&words, 0);
    for (size_t i = 0; i < smaller(size, MOST_SHOWN); i++) {
        if (isspace(text[i]))
            continue;
        if (words.size > 0 && isspace(text[i - 1]))
            buffer_add_byte(&words, ' ');
        buffer_add_byte(&words, isprint(text[i]) ? text[i] : '?');
    }
    return (char *)words.bytes;
}

static bool is_utf8(const char *text)
{
    enum { LAST_CHARACTER = 0x10ffff };
    struct scanner scanner = scan(text);
    while (peek(&scanner) != 0 && peek(&scanner) <= LAST_CHARACTER)
        advance(&scanner);
    return peek(&scanner) == 0;
}

char *legible(const char *text)
{
    enum { KOREAN = 949 };
    const size_t room = 3 * strlen(text) + 1;
    char *decoded = allocate(room);
    bool readable = is_utf8(text);
    if (!readable && os_decode(KOREAN, text, decoded, room)) {
        text = decoded;
        readable = true;
    }

    struct buffer shown = {0};
    extend(&shown, 0);
    for (const uint8_t *at = (const uint8_t *)text; *at != 0; at++) {
        if (*at >= 0x80 && !readable)
            buffer_printf(&shown, "%%%02X", *at);
        else
            buffer_add_byte(&shown, *at < 0x80 && iscntrl(*at) ? ' ' : *at);
    }
    free(decoded);
    return (char *)shown.bytes;
}
