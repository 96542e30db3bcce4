#include "posix.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>

static enum os_kind kind_of_entry(DIR *directory, const struct dirent *entry)
{
#ifdef DT_REG /* most systems tell the kind with the name, which saves a call for each file */
    if (entry->d_type == DT_REG)
        return OS_REGULAR;
#endif
    struct stat status;
    return fstatat(dirfd(directory), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0
               ? kind_of(status.st_mode)
               : OS_REGULAR; /* whoever opens it learns what is wrong */
}

bool os_list_directory(const char *path, os_visitor *visit, void *context)
{
    DIR *directory = opendir(path);
    if (directory == NULL)
        return false;
    for (const struct dirent *entry; errno = 0, (entry = readdir(directory)) != NULL;)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visit(context, entry->d_name, kind_of_entry(directory, entry));
    const int cause = errno;
    closedir(directory);
    return cause == 0 || fail_with(cause);
}
