#include "buffer.h"

#include "cli/files/output.h"
#include "cli/os/extra/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

uint8_t *buffer_extend(struct buffer *buffer, size_t size)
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
    uint8_t *added = buffer_extend(buffer, size);
    if (size > 0)
        memcpy(added, bytes, size);
}

void buffer_add_byte(struct buffer *buffer, unsigned byte)
{
    *buffer_extend(buffer, 1) = (uint8_t)byte;
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    vsnprintf((char *)buffer_extend(buffer, size), size + 1, format, again);
    va_end(again);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

char *text_of(const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return (char *)text.bytes;
}

bool buffer_add_file(struct buffer *buffer, const char *path, size_t limit)
{
    struct os_file file;
    buffer_extend(buffer, 0);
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

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->bytes != NULL ? (const char *)buffer->bytes : "";
}

struct buffer buffer_of(const void *bytes, size_t size)
{
    struct buffer copy = {0};
    buffer_add(&copy, bytes, size);
    return copy;
}

void make_directory(const char *path)
{
    if (!os_make_directory(path))
        fail("cannot make the directory %s: %s", path, strerror(errno));
}

bool is_inside(const char *path, const char *directory)
{
    const size_t length = strlen(directory);
    return strncmp(path, directory, length) == 0 &&
           (path[length] == '\0' || path[length] == '/' || strcmp(directory, "/") == 0);
}

bool leads_inside(const char *path, const char *directory)
{
    char real[OS_PATH_SIZE];
    return os_real_path(path, real) && is_inside(real, directory);
}
