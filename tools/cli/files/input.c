#include "input.h"

#include "cli/base/progress.h"
#include "temporary.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char changed_size[] = "the file changed size while it was read";

bool input_try_open(struct input *input, const char *path)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    *input = (struct input){.name = is_stdin ? "standard input" : path,
                            .fd = is_stdin ? OS_STDIN : os_open(path)};
    if (input->fd < 0 || !os_describe(input->fd, &input->file)) {
        input->error = strerror(errno);
    } else if (input->file.kind == OS_DIRECTORY) {
        input->error = strerror(EISDIR);
    } else if (input->file.sized) {
        uint64_t start = 0;
        input->sized = !is_stdin || (os_position(input->fd, &start) && start <= input->file.size);
        input->start = input->sized ? start : 0;
        input->size = input->sized ? input->file.size - start : 0;
    }
    if (input->error != NULL)
        input_close(input);
    return input->error == NULL;
}

void input_open(struct input *input, const char *path)
{
    if (!input_try_open(input, path))
        fail("%s: %s", input->name, input->error);
}

void input_open_as_handout(struct input *input, const char *path)
{
    if (!input_try_open(input, path))
        fail_as_handout("input file open error.", input->error);
}

size_t input_try_read(struct input *input, uint8_t *bytes, size_t size)
{
    size_t filled = 0;
    while (filled < size && input->error == NULL && !input->ended) {
        size_t count;
        if (os_read(input->fd, bytes + filled, size - filled, &count))
            input->ended = count == 0;
        else
            input->error = strerror(errno);
        filled += count;
    }
    input->done += filled;
    if (input->error == NULL && input->sized &&
        (input->ended ? input->done != input->size : input->done > input->size))
        input->error = changed_size;

    if (input->ended)
        progress_end();
    else
        progress_update(input->done, input->size);
    return input->error == NULL ? filled : 0;
}

size_t input_read(struct input *input, uint8_t *bytes, size_t size)
{
    const size_t count = input_try_read(input, bytes, size);
    if (input->error != NULL)
        fail("%s: %s", input->name, input->error);
    return count;
}

const char *input_read_at(const struct input *input, uint64_t offset, uint8_t *bytes, size_t size)
{
    for (size_t filled = 0, count; filled < size; filled += count) {
        if (!os_read_at(input->fd, input->start + offset + filled, bytes + filled, size - filled,
                        &count))
            return strerror(errno);
        if (count == 0)
            return changed_size;
    }
    return NULL;
}

void input_skip(struct input *input, uint64_t size)
{
    input->done += size;
    if (!os_seek(input->fd, input->start + input->done))
        input->error = strerror(errno);
}

void input_rewind(struct input *input)
{
    input->done = 0;
    input->ended = false;
    input_skip(input, 0);
}

void input_measure(struct input *input)
{
    if (input->sized)
        return;
    const int copy = open_scratch();
    uint8_t *chunk = allocate_chunks(1);
    for (size_t count; (count = input_read(input, chunk, CHUNK_SIZE)) > 0;)
        if (!os_write(copy, chunk, count))
            fail("cannot write to a temporary file (see TMPDIR): %s", strerror(errno));
    free(chunk);

    input_close(input);
    *input = (struct input){.name = input->name, .fd = copy, .sized = true, .size = input->done};
    input_rewind(input);
}

void read_whole_file(const char *path, size_t limit, struct bitstring *bits)
{
    struct input input;
    input_open(&input, path);
    while (!input.ended) {
        uint8_t bytes[4096];
        bitstring_append_bytes(bits, bytes, input_read(&input, bytes, sizeof bytes));
        if (input.done > limit)
            fail("%s: longer than the limit of %zu bytes", input.name, limit);
    }
    input_close(&input);
}

void input_close(struct input *input)
{
    if (input->fd > OS_STDIN)
        os_close(input->fd);
    input->fd = -1;
}
