/* What the POSIX files share. */
#ifndef OS_POSIX_H
#define OS_POSIX_H

#include "cli/os/os.h"

#include <errno.h>
#include <sys/stat.h>

static inline bool fail_with(int cause)
{
    errno = cause;
    return false;
}

static inline enum os_kind kind_of(mode_t mode)
{
    if (S_ISREG(mode))
        return OS_REGULAR;
    if (S_ISDIR(mode))
        return OS_DIRECTORY;
    return S_ISLNK(mode) ? OS_LINK : OS_SPECIAL;
}

#endif
