#include "input.h"

#include "cli/core/progress.h"
#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char changed_size[] = "the file changed size while it was read";

/* The kernel's own files, as under /proc and /sys, claim a size of 0 or a page, and no blocks. */
static bool has_true_size(const struct stat *status)
{
    enum { LARGEST_PAGE = 65536 };
    return S_ISREG(status->st_mode) && (status->st_blocks > 0 || status->st_size > LARGEST_PAGE);
}

bool input_try_open(struct input *input, const char *path)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    *input = (struct input){.name = is_stdin ? "standard input" : path,
                            .fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY)};
    struct stat status;
    if (input->fd < 0 || fstat(input->fd, &status) != 0) {
        input->error = strerror(errno);
    } else if (S_ISDIR(status.st_mode)) {
        input->error = strerror(EISDIR);
    } else if (has_true_size(&status)) {
        const off_t start = lseek(input->fd, 0, SEEK_CUR);
        input->sized = start >= 0 && start <= status.st_size;
        input->start = input->sized ? (uint64_t)start : 0;
        input->size = input->sized ? (uint64_t)(status.st_size - start) : 0;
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
        const ssize_t count = read(input->fd, bytes + filled, size - filled);
        if (count < 0 && errno != EINTR)
            input->error = strerror(errno);
        input->ended = count == 0;
        filled += count > 0 ? (size_t)count : 0;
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
    for (size_t filled = 0; filled < size;) {
        const ssize_t count = pread(input->fd, bytes + filled, size - filled,
                                    (off_t)(input->start + offset + filled));
        if (count == 0)
            return changed_size;
        if (count < 0 && errno != EINTR)
            return strerror(errno);
        filled += count > 0 ? (size_t)count : 0;
    }
    return NULL;
}

void input_skip(struct input *input, uint64_t size)
{
    input->done += size;
    if (lseek(input->fd, (off_t)(input->start + input->done), SEEK_SET) < 0)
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
    struct output copy;
    output_open_scratch(&copy);
    uint8_t *chunk = allocate_chunks(1);
    for (size_t count; (count = input_read(input, chunk, CHUNK_SIZE)) > 0;)
        output_write(&copy, chunk, count);
    free(chunk);

    input_close(input);
    *input = (struct input){.name = input->name, .fd = copy.fd, .sized = true, .size = input->done};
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
    if (input->fd > STDIN_FILENO)
        close(input->fd);
    input->fd = -1;
}
