/* Making a new file, and putting it in the place of an old one. */
#include "posix.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

static int create(const char *path, mode_t mode)
{
    return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

#ifdef __linux__
/* Copies the extended attributes, of which the ACL is one. Only that one is sure to be ours to set.
 * Capabilities are left behind, as any write would drop them. */
static bool inherit_attributes(int fd, const char *old)
{
    static const char acl[] = "system.posix_acl_access";
    static char names[1 << 16];
    static char value[1 << 16];
    fremovexattr(fd, acl); /* the directory's default */
    const ssize_t length = listxattr(old, names, sizeof names);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        const char *name = names + at;
        if (strcmp(name, "security.capability") == 0)
            continue;
        const ssize_t size = getxattr(old, name, value, sizeof value);
        const bool copied = size >= 0 && fsetxattr(fd, name, value, (size_t)size, 0) == 0;
        if (!copied && strcmp(name, acl) == 0)
            return false;
    }
    return true;
}
#elif defined(__APPLE__)
static bool inherit_attributes(int fd, const char *old)
{
    const int from = open(old, O_RDONLY | O_CLOEXEC);
    if (from >= 0) { /* the calls fail where the file system has neither */
        fcopyfile(from, fd, NULL, COPYFILE_ACL);
        fcopyfile(from, fd, NULL, COPYFILE_XATTR);
        close(from);
    }
    return true;
}
#else
static bool inherit_attributes(int fd, const char *old)
{
    (void)fd;
    (void)old;
    return true;
}
#endif

/* Only root may give a file away; others keep the group if they are in it. Where the group changes,
 * it and the others get just what both had, so that nobody gains. */
static bool inherit(int fd, const char *path, const struct stat *old)
{
    mode_t mode = old->st_mode & 07777;
    if (fchown(fd, old->st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    if (fchown(fd, (uid_t)-1, old->st_gid) != 0) {
        const mode_t common = mode >> 3 & mode & S_IRWXO;
        mode = (mode & S_IRWXU) | common << 3 | common;
    }
    if (!inherit_attributes(fd, path))
        return false;
    fchmod(fd, mode); /* fails where the file system has no modes */
    return true;
}

/* Read-only means it, even to root. */
static bool is_writable(const char *path, const struct stat *status)
{
    return (status->st_mode & 0222) != 0 ? access(path, W_OK) == 0 : fail_with(EACCES);
}

int os_create_successor(const char *path, const char *target)
{
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (exists ? !is_writable(target, &old) : errno != ENOENT)
        return -1;
    const int fd = create(path, exists ? 0600 : 0666);
    if (fd < 0 || !exists || inherit(fd, target, &old))
        return fd;
    const int cause = errno;
    close(fd);
    unlink(path);
    errno = cause;
    return -1;
}

int os_create_scratch(const char *path)
{
    const int fd = create(path, 0600);
    if (fd >= 0)
        unlink(path);
    return fd;
}

bool os_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool os_remove(const char *path)
{
    return unlink(path) == 0;
}
