/* Finds a file whose name differs from a given one only in letter case or code page. Each directory
 * is read once and remembered, so a search takes the same time however many names there are. */
#ifndef LISTS_LOOKALIKE_H
#define LISTS_LOOKALIKE_H

#include "cli/os/os.h"

enum match { NO_MATCH, ONE_MATCH, SEVERAL_MATCHES };

/* Each part costs a look-up of all that came before it. */
enum { MAX_PARTS = 64 };

/* Appends the real name to `path`, which is empty or a directory with its last separator. `name`
 * has up to MAX_PARTS parts between slashes, and each that exists as written stays so. */
enum match find_lookalike(char path[OS_PATH_SIZE], const char *name);

#endif
