/* What was handed in, as a tree of files with its archives opened. */
#ifndef GRADE_TREE_H
#define GRADE_TREE_H

#include "names.h"

struct node {
    char *name;
    char *path; /* where it lies on disk; NULL for a folder or a link in an archive */
    enum {
        PLAIN_FILE,
        FOLDER,
        ARCHIVE,
        UNUSED_FILE, /* a link that is not followed, a device, or a file that a system left */
        UNUSED_FOLDER,
    } kind;
    bool is_link;
    bool is_from_canvas; /* whether the teacher said so */
    uint64_t size;
    struct program_name program;
    bool has_main;         /* whether it is a source that can be run */
    char *trouble;         /* why it could not be read, or NULL */
    struct node *children; /* in the order of their names */
    size_t child_count;
};

/* Where a loop over the children stops. */
static inline const struct node *tree_end(const struct node *node)
{
    return node->child_count > 0 ? node->children + node->child_count : node->children;
}

struct intake {
    const struct words *programs; /* the assignment's */
    const char *scratch;          /* where archives are unpacked */
    unsigned code_page;           /* of the names in archives, or 0 if it was not given */
    bool is_from_canvas;
};

/* Reads a directory, an archive or a file, or fails the tool. */
struct node tree_read(const char *path, const struct intake *intake);
void tree_free(struct node *node);

/* Adds a child at the end, and returns where it lies until the next is added. */
struct node *tree_add(struct node *folder, struct node child);

/* Gives a file another name, and reads anew what that name tells. */
void tree_rename(struct node *node, const char *name, const struct words *programs);

/* A number on the programs of two people, such as a date, is no owner. Among the folder's children,
 * those programs get an owner such as kim_20260301. */
void tree_split_shared_numbers(struct node *folder);

/* An archive counts as one. */
size_t tree_count_files(const struct node *node);

/* Whether it is a source whose text has this in it. */
bool source_mentions(const struct node *node, const char *text);

#endif
