/* Temporary files that no exit or signal leaves behind. What fails leaves its cause in errno. For
 * the main thread alone. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include "cli/os/os.h"

#include <stdatomic.h>

/* A new file beside its target, until it takes the target's place. */
struct replacement {
    char target[OS_PATH_SIZE];
    char temporary[OS_PATH_SIZE];
    atomic_bool pending;
};

/* Returns the descriptor of a new file for `path`, or -1. Four may be pending at a time. */
int replacement_open(struct replacement **opened, const char *path);
bool replacement_commit(struct replacement *replacement);

/* Commits both or neither. Returns NULL, or the one that failed. */
struct replacement *replacements_commit(struct replacement *first, struct replacement *second);

/* Whether both have one target, which need not exist. */
bool replacements_collide(const struct replacement *a, const struct replacement *b);

/* The descriptor of a file with no name, to write and read. Fails the tool if there is none. */
int open_scratch(void);

#endif
