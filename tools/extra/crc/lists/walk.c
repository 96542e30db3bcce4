#include "walk.h"

#include "cli/base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct child {
    char *path;
    enum os_kind kind;
};

struct listing {
    const char *directory;
    struct child *children;
    size_t count, capacity;
};

/* A Windows path goes on with backslashes if it was typed with them. */
static const char *separator_after(const char *directory)
{
    const size_t length = os_directory_length(directory);
    if (directory[length] == '\0')
        return "";
    return length > 0 && directory[length - 1] == '\\' ? "\\" : "/";
}

static void add_child(void *context, const char *name, enum os_kind kind)
{
    struct listing *listing = context;
    if (listing->count == listing->capacity) {
        listing->capacity = 2 * listing->capacity + 16;
        listing->children = reallocate(listing->children, listing->capacity * sizeof(struct child));
    }
    const char *separator = separator_after(listing->directory);
    char *path = allocate(strlen(listing->directory) + strlen(separator) + strlen(name) + 1);
    sprintf(path, "%s%s%s", listing->directory, separator, name);
    listing->children[listing->count++] = (struct child){path, kind};
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const struct child *)a)->path, ((const struct child *)b)->path);
}

static void visit_child(const struct child *child, const struct walker *walker)
{
    struct os_file file;
    if (strlen(child->path) >= OS_PATH_SIZE)
        walker->complain(child->path, strerror(ENAMETOOLONG));
    else if (child->kind == OS_DIRECTORY)
        walk_directory(child->path, walker);
    else if (!os_describe_path(child->path, &file))
        walker->complain(child->path, strerror(errno));
    else if (file.kind == OS_REGULAR)
        walker->visit(child->path, &file);
}

void walk_directory(const char *path, const struct walker *walker)
{
    struct listing listing = {.directory = path};
    if (!os_list_directory(path, add_child, &listing))
        walker->complain(path, strerror(errno));
    if (listing.count > 0)
        qsort(listing.children, listing.count, sizeof *listing.children, by_path);
    for (size_t i = 0; i < listing.count; i++) {
        visit_child(&listing.children[i], walker);
        free(listing.children[i].path);
    }
    free(listing.children);
}
