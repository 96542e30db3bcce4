/* Describing, reading and writing files. */
#include "posix.h"

#include <fcntl.h>
#include <unistd.h>

static bool describe(const struct stat *status, struct os_file *file)
{
    /* The kernel's own files, as under /proc, claim a size of 0 or a page, and no blocks. */
    enum { LARGEST_PAGE = 65536 };
    const bool stored = status->st_blocks > 0 || status->st_size > LARGEST_PAGE;
    *file = (struct os_file){.kind = kind_of(status->st_mode),
                             .sized = S_ISREG(status->st_mode) && stored,
                             .size = (uint64_t)status->st_size,
                             .device = (uint64_t)status->st_dev,
                             .number = (uint64_t)status->st_ino};
    return true;
}

bool os_describe(int fd, struct os_file *file)
{
    struct stat status;
    return fstat(fd, &status) == 0 && describe(&status, file);
}

bool os_describe_path(const char *path, struct os_file *file)
{
    struct stat status;
    return stat(path, &status) == 0 && describe(&status, file);
}

int os_open(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

int os_duplicate(int fd)
{
    return fcntl(fd, F_DUPFD_CLOEXEC, 0);
}

static bool was_interrupted(ssize_t result)
{
    return result < 0 && errno == EINTR;
}

/* macOS refuses a transfer of 2 GiB or more, where Linux would do a part of it. */
static size_t at_most_a_transfer(size_t size)
{
    enum { MAX_TRANSFER = 1 << 30 };
    return size < MAX_TRANSFER ? size : MAX_TRANSFER;
}

bool os_read(int fd, void *bytes, size_t size, size_t *count)
{
    ssize_t result;
    while (was_interrupted(result = read(fd, bytes, at_most_a_transfer(size))))
        continue;
    *count = result > 0 ? (size_t)result : 0;
    return result >= 0;
}

bool os_read_at(int fd, uint64_t offset, void *bytes, size_t size, size_t *count)
{
    ssize_t result;
    while (was_interrupted(result = pread(fd, bytes, at_most_a_transfer(size), (off_t)offset)))
        continue;
    *count = result > 0 ? (size_t)result : 0;
    return result >= 0;
}

bool os_write(int fd, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t result =
            write(fd, (const uint8_t *)bytes + done, at_most_a_transfer(size - done));
        if (result < 0 && !was_interrupted(result))
            return false;
        done += result > 0 ? (size_t)result : 0;
    }
    return true;
}

bool os_position(int fd, uint64_t *offset)
{
    const off_t position = lseek(fd, 0, SEEK_CUR);
    *offset = (uint64_t)position;
    return position >= 0;
}

bool os_seek(int fd, uint64_t offset)
{
    return lseek(fd, (off_t)offset, SEEK_SET) >= 0;
}

bool os_sync(int fd)
{
#ifdef F_FULLFSYNC /* on macOS, fsync leaves the bytes in the drive's cache */
    if (fcntl(fd, F_FULLFSYNC) == 0)
        return true;
#endif
    return fsync(fd) == 0 || errno == EINVAL; /* which says that this file system has no need */
}

bool os_close(int fd)
{
    return close(fd) == 0;
}

bool os_is_terminal(int fd)
{
    return isatty(fd);
}

bool os_has_colour(int fd)
{
    return isatty(fd);
}
