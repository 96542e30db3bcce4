/* Finds a file whose name differs from a given one only in letter case or code page. Each directory
 * is read once and remembered, so a search takes the same time however many names there are. */
#ifndef LISTS_LOOKALIKE_H
#define LISTS_LOOKALIKE_H

#include "cli/os/os.h"

enum match { NO_MATCH, ONE_MATCH, SEVERAL_MATCHES };

/* Appends the real name to `path`, which is empty or a directory with its last separator. The parts
 * of `name` are parted by slashes, and each that exists as written stays so. */
enum match find_lookalike(char path[OS_PATH_SIZE], const char *name);

#endif
