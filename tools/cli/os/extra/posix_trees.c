#include "process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char scratch[OS_PATH_SIZE];
static atomic_bool exiting;

static void remove_at(int parent, const char *name)
{
    struct stat status;
    if (fstatat(parent, name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return;
    if (!S_ISDIR(status.st_mode)) {
        unlinkat(parent, name, 0);
        return;
    }
    fchmodat(parent, name, S_IRWXU, 0); /* a zip may bring a read-only directory */
    const int fd = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *directory = fd >= 0 ? fdopendir(fd) : NULL;
    if (directory == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(directory)) != NULL;)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            remove_at(fd, entry->d_name);
    closedir(directory);
    unlinkat(parent, name, AT_REMOVEDIR);
}

void os_remove_tree(const char *path)
{
    remove_at(AT_FDCWD, path);
}

/* Another thread may be adding one last file. */
static void remove_scratch(void)
{
    exiting = true;
    for (int attempt = 0; attempt < 10 && os_exists(scratch); attempt++)
        os_remove_tree(scratch);
}

/* A thread that would write while the tree is being removed waits for the end instead. */
static bool unless_exiting(bool result)
{
    while (exiting)
        pause();
    return result;
}

bool os_real_path(const char *path, char real[OS_PATH_SIZE])
{
    char *found = realpath(path, NULL);
    const bool fits = found != NULL && snprintf(real, OS_PATH_SIZE, "%s", found) < OS_PATH_SIZE;
    free(found);
    return fits;
}

const char *os_make_scratch_tree(void)
{
    char pattern[OS_PATH_SIZE];
    snprintf(pattern, sizeof pattern, "%s/crc_grade.XXXXXX", os_temporary_directory());
    if (mkdtemp(pattern) == NULL || !os_real_path(pattern, scratch))
        return NULL;
    atexit(remove_scratch);
    return scratch;
}

static bool make_one_directory(const char *path)
{
    struct os_file file;
    if (unless_exiting(true) && mkdir(path, 0777) == 0)
        return true;
    const int cause = errno == EEXIST ? ENOTDIR : errno;
    const bool there = os_describe_path(path, &file) && file.kind == OS_DIRECTORY;
    errno = cause;
    return there;
}

bool os_make_directory(const char *path)
{
    bool made = make_one_directory(path);
    if (!made && errno == ENOENT && os_directory_length(path) > 1) {
        char *parent = strndup(path, os_directory_length(path) - 1);
        made = parent != NULL && os_make_directory(parent) && make_one_directory(path);
        free(parent);
    }
    return unless_exiting(made);
}

static int create(const char *path)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRWXU);
}

static bool close_after(int fd, bool written)
{
    const int cause = errno;
    if (fd >= 0 && !os_close(fd))
        return unless_exiting(false);
    errno = cause;
    return unless_exiting(written);
}

bool os_put_file(const char *path, const void *bytes, size_t size)
{
    const int fd = create(path);
    return close_after(fd, fd >= 0 && os_write(fd, bytes, size));
}

bool os_copy_file(const char *from, const char *to)
{
    const int source = os_open(from);
    if (source < 0)
        return unless_exiting(false);
    const int fd = create(to);
    char chunk[1 << 15];
    size_t size = 1;
    bool good = fd >= 0;
    while (good && size > 0)
        good = os_read(source, chunk, sizeof chunk, &size) && os_write(fd, chunk, size);
    return close_after(source, close_after(fd, good));
}
