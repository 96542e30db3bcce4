/* From a name in a list to its file. */
#ifndef LISTS_LOCATE_H
#define LISTS_LOCATE_H

#include "entry.h"
#include "lookalike.h"

/* Whether the path is "-", or leads to anything but a directory; and if not, an errno for it. */
bool is_file(const char *path, struct os_file *file);
int why_no_file(const char *path);

struct location {
    char path[OS_PATH_SIZE];
    char label[OS_PATH_SIZE]; /* what the report calls it */
    struct os_file file;
};

/* The name may be padded or quoted, and may have backslashes. That of an SFV entry is looked for
 * beside the list, and then in the current directory. */
bool locate_as_written(const char *list, const struct list_entry *entry, struct location *location);

/* The same in another letter case or code page. */
enum match locate_lookalike(const char *list, const struct list_entry *entry,
                            struct location *location);

/* Where a file that was not found should have been. Leaves `file` unset. */
void expected_location(const char *list, const struct list_entry *entry, struct location *location);

#endif
