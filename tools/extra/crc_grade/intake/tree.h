/* What was handed in, as a tree of files with its zips opened. */
#ifndef GRADE_TREE_H
#define GRADE_TREE_H

#include "names.h"

struct node {
    char *name;
    char *path; /* for an archive, where it was unpacked */
    enum { PLAIN_FILE, FOLDER, ARCHIVE } kind;
    uint64_t size;
    struct program_name program;
    char *trouble;         /* why it could not be read, or NULL */
    struct node *children; /* in the order of their names */
    size_t child_count;
};

/* Reads a directory or a zip, or fails the tool. Zips are unpacked under `scratch`. */
struct node tree_read(const char *path, const char *scratch);
void tree_free(struct node *node);

#endif
