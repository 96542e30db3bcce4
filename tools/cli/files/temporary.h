/* Temporary files that no exit or signal leaves behind. What fails leaves its cause in errno. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include "path.h"

#include <signal.h>
#include <sys/stat.h>

/* A new file beside its target, until it takes the target's place. */
struct replacement {
    char target[PATH_SIZE];
    char temporary[PATH_SIZE];
    volatile sig_atomic_t pending;
};

/* Returns the new file's descriptor, or -1. It gets the mode and owner of `old`, the file to be
 * replaced, unless that is NULL. A program may open two. */
int replacement_open(struct replacement **opened, const char *target, const struct stat *old);
bool replacement_commit(struct replacement *replacement);

/* Whether both have one target, which need not exist. */
bool replacements_collide(const struct replacement *a, const struct replacement *b);

/* The descriptor of a file with no name, or -1. */
int open_nameless(const char *directory);

#endif
