#include "path.h"

#include "cli/core/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

bool set_path(char path[PATH_SIZE], size_t kept, const char *name)
{
    if (kept + strlen(name) >= PATH_SIZE) {
        errno = ENAMETOOLONG;
        return false;
    }
    stpcpy(path + kept, name);
    return true;
}

int named_descriptor(const char *path)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    for (size_t i = 0; i < COUNT_OF(directories); i++) {
        if (strncmp(path, directories[i], strlen(directories[i])) != 0)
            continue;
        const char *number = path + strlen(directories[i]);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && number[digits] == '\0')
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

bool follow_links(char path[PATH_SIZE])
{
    enum { MAX_LINKS = 40 };
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_SIZE + 1] = "";
        if (named_descriptor(path) >= 0 || readlink(path, link, PATH_SIZE) < 0)
            return true;
        if (!set_path(path, link[0] == '/' ? 0 : directory_length(path), link))
            return false;
    }
    errno = ELOOP;
    return false;
}
