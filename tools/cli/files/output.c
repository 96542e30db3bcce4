#include "output.h"

#include "temporary.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const char standard_output[] = "standard output";

static bool try_open(struct output *output, const char *path)
{
    const bool is_stdout = strcmp(path, "-") == 0;
    *output = (struct output){.name = is_stdout ? standard_output : path};
    if (is_stdout)
        output->fd = os_duplicate(OS_STDOUT);
    else if (os_is_written_in_place(path))
        output->fd = os_open_in_place(path);
    else
        output->fd = replacement_open(&output->replacement, path);
    return output->fd >= 0;
}

void output_open(struct output *output, const char *path)
{
    if (!try_open(output, path))
        fail("%s: %s", path, strerror(errno));
}

void output_open_as_handout(struct output *output, const char *path, const char *message)
{
    if (!try_open(output, path))
        fail_as_handout(message, strerror(errno));
}

_Noreturn static void fail_to_write(const struct output *output)
{
    fail("cannot write to %s: %s", output->name, strerror(errno));
}

static void write_fully(const struct output *output, const void *bytes, size_t size)
{
    if (!os_write(output->fd, bytes, size))
        fail_to_write(output);
}

static void flush(struct output *output)
{
    write_fully(output, output->buffer, output->held);
    output->held = 0;
}

void output_write(struct output *output, const void *bytes, size_t size)
{
    flush(output);
    write_fully(output, bytes, size);
}

uint8_t *output_room(struct output *output)
{
    if (output->buffer == NULL)
        output->buffer = allocate_chunks(2);
    return output->buffer + output->held;
}

void output_keep(struct output *output, size_t size)
{
    output->held += size;
    if (output->held >= CHUNK_SIZE) {
        write_fully(output, output->buffer, CHUNK_SIZE);
        output->held -= CHUNK_SIZE;
        memcpy(output->buffer, output->buffer + CHUNK_SIZE, output->held);
    }
}

void output_printf(struct output *output, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length =
        (size_t)vsnprintf((char *)output_room(output), CHUNK_SIZE, format, arguments);
    va_end(arguments);
    if (length < CHUNK_SIZE) {
        output_keep(output, length);
        return;
    }
    char *text = allocate(length + 1);
    va_start(arguments, format);
    vsnprintf(text, length + 1, format, arguments);
    va_end(arguments);
    output_write(output, text, length);
    free(text);
}

static bool is_regular(const struct output *output, struct os_file *file)
{
    const bool exists = output->replacement != NULL
                            ? os_describe_path(output->replacement->target, file)
                            : os_describe(output->fd, file);
    return exists && file->kind == OS_REGULAR;
}

bool output_is_input(const struct output *output, const struct input *input)
{
    struct os_file file;
    return is_regular(output, &file) && os_same_file(&file, &input->file);
}

void output_guard(struct output *output, const struct input *input)
{
    output->replaces_input = output_is_input(output, input);
    if (output->replaces_input && output->replacement == NULL)
        fail("%s: the output is the same file as the input, and would be read as it is written",
             input->name);
}

void stdout_guard(const struct input *input)
{
    output_guard(&(struct output){.fd = OS_STDOUT}, input);
}

bool outputs_collide(const struct output *a, const struct output *b)
{
    struct os_file first;
    struct os_file second;
    if (is_regular(a, &first) && is_regular(b, &second))
        return os_same_file(&first, &second);
    return a->replacement != NULL && b->replacement != NULL &&
           replacements_collide(a->replacement, b->replacement);
}

bool output_is_stdout(const struct output *output)
{
    struct os_file ours;
    struct os_file standard;
    return output->name == standard_output ||
           (os_describe(output->fd, &ours) && os_describe(OS_STDOUT, &standard) &&
            os_same_file(&ours, &standard));
}

void output_close(struct output *output)
{
    flush(output);
    free(output->buffer);
    output->buffer = NULL;
    if (output->fd >= 0 && output->replaces_input && !os_sync(output->fd))
        fail_to_write(output);
    if (output->fd >= 0 && !os_close(output->fd))
        fail_to_write(output);
    output->fd = -1;
}

void output_commit(struct output *output)
{
    output_close(output);
    flush_stdout();
    if (output->replacement != NULL && !replacement_commit(output->replacement))
        fail_to_write(output);
}

void outputs_commit(struct output *first, struct output *second)
{
    output_close(first);
    output_close(second);
    if (first->replacement == NULL || second->replacement == NULL) {
        output_commit(first);
        output_commit(second);
        return;
    }
    flush_stdout();
    const struct replacement *failed = replacements_commit(first->replacement, second->replacement);
    if (failed != NULL)
        fail_to_write(failed == first->replacement ? first : second);
}
