/* File names, and those that stand for an open file or a device. */
#include "posix.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t os_directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

bool os_is_absolute(const char *path)
{
    return path[0] == '/';
}

const char *os_temporary_directory(void)
{
    const char *directory = getenv("TMPDIR");
    return directory != NULL && *directory != '\0' ? directory : "/tmp";
}

/* The descriptor of ours that the path spells, as /dev/stdout does; or -1. */
static int spelled_descriptor(const char *path)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/", NULL};
    if (strcmp(path, "/dev/stdout") == 0)
        return OS_STDOUT;
    if (strcmp(path, "/dev/stderr") == 0)
        return OS_STDERR;
    for (const char *const *directory = directories; *directory != NULL; directory++) {
        if (strncmp(path, *directory, strlen(*directory)) != 0)
            continue;
        const char *number = path + strlen(*directory);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && number[digits] == '\0')
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

bool os_follow_links(char path[OS_PATH_SIZE])
{
    enum { MAX_LINKS = 40 };
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[OS_PATH_SIZE + 1] = "";
        if (spelled_descriptor(path) >= 0 || readlink(path, link, OS_PATH_SIZE) < 0)
            return true;
        const size_t kept = os_is_absolute(link) ? 0 : os_directory_length(path);
        if (kept + strlen(link) >= OS_PATH_SIZE)
            return fail_with(ENAMETOOLONG);
        stpcpy(path + kept, link);
    }
    return fail_with(ELOOP);
}

/* As spelled_descriptor, also through links. */
static int named_descriptor(const char *path)
{
    char target[OS_PATH_SIZE];
    snprintf(target, sizeof target, "%s", path);
    return os_follow_links(target) ? spelled_descriptor(target) : -1;
}

bool os_is_written_in_place(const char *path)
{
    struct stat status;
    return named_descriptor(path) >= 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

int os_open_in_place(const char *path)
{
    const int fd = named_descriptor(path);
    if (fd < 0)
        return open(path, O_WRONLY | O_CLOEXEC);
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
        return os_duplicate(fd);
    errno = EBADF;
    return -1;
}
