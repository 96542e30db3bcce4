#include "output.h"

#include "temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int duplicate_for_writing(int fd)
{
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
        return dup(fd);
    errno = EBADF;
    return -1;
}

static int open_path(struct output *output, const char *path)
{
    char target[PATH_SIZE];
    if (!set_path(target, 0, path) || !follow_links(target))
        return -1;
    if (named_descriptor(target) >= 0)
        return duplicate_for_writing(named_descriptor(target));

    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return open(path, O_WRONLY);
    if (!exists && (errno != ENOENT || *path == '\0'))
        return -1;
    return replacement_open(&output->replacement, target, exists ? &old : NULL);
}

static bool try_open(struct output *output, const char *path)
{
    const bool is_stdout = strcmp(path, "-") == 0;
    *output = (struct output){.name = is_stdout ? "standard output" : path};
    output->fd = is_stdout ? dup(STDOUT_FILENO) : open_path(output, path);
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

void output_open_scratch(struct output *output)
{
    const char *directory = getenv("TMPDIR");
    if (directory == NULL || *directory == '\0')
        directory = "/tmp";
    *output =
        (struct output){.name = "a temporary file (see TMPDIR)", .fd = open_nameless(directory)};
    if (output->fd < 0)
        fail("cannot make a temporary file in %s: %s", directory, strerror(errno));
}

_Noreturn static void fail_to_write(const struct output *output)
{
    fail("cannot write to %s: %s", output->name, strerror(errno));
}

static void write_fully(const struct output *output, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(output->fd, (const uint8_t *)bytes + done, size - done);
        if (count < 0 && errno != EINTR)
            fail_to_write(output);
        done += count > 0 ? (size_t)count : 0;
    }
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

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_regular(const struct output *output, struct stat *status)
{
    const int failed = output->replacement != NULL ? stat(output->replacement->target, status)
                                                   : fstat(output->fd, status);
    return !failed && S_ISREG(status->st_mode);
}

bool output_is_file(const struct output *output, int fd)
{
    struct stat ours;
    struct stat other;
    return stat_regular(output, &ours) && fstat(fd, &other) == 0 && same_file(&ours, &other);
}

bool outputs_collide(const struct output *a, const struct output *b)
{
    struct stat first;
    struct stat second;
    if (stat_regular(a, &first) && stat_regular(b, &second))
        return same_file(&first, &second);
    return a->replacement != NULL && b->replacement != NULL &&
           replacements_collide(a->replacement, b->replacement);
}

bool output_is_stdout(const struct output *output)
{
    struct stat ours;
    struct stat standard;
    return fstat(output->fd, &ours) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
           same_file(&ours, &standard);
}

void output_close(struct output *output)
{
    flush(output);
    free(output->buffer);
    output->buffer = NULL;
    if (output->fd >= 0 && close(output->fd) != 0)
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
