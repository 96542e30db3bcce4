/* The files below a directory, in an order that is the same on every system. */
#ifndef LISTS_WALK_H
#define LISTS_WALK_H

#include "cli/os/os.h"

struct walker {
    void (*visit)(const char *path, const struct os_file *file);
    void (*complain)(const char *path, const char *cause);
};

/* Visits regular files and links to them, depth first, with each directory's names in the order of
 * their bytes. Links to directories are not followed. */
void walk_directory(const char *path, const struct walker *walker);

#endif
