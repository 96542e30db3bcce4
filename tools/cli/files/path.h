/* File names. What fails leaves its cause in errno. */
#ifndef CLI_PATH_H
#define CLI_PATH_H

#include <stdbool.h>
#include <stddef.h>

enum { PATH_SIZE = 4096 };

/* Up to and with the last slash. */
size_t directory_length(const char *path);

/* Puts `name` after the first `kept` characters of `path`. */
bool set_path(char path[PATH_SIZE], size_t kept, const char *name);

/* The descriptor of ours that the path names, as /dev/stdout does; or -1. */
int named_descriptor(const char *path);

/* Unlike realpath, this also follows a link whose target does not exist yet. */
bool follow_links(char path[PATH_SIZE]);

#endif
