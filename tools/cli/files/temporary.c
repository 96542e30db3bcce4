#include "temporary.h"

#include "cli/base/report.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

static struct replacement replacements[4];

static void remove_temporaries(void)
{
    for (size_t i = 0; i < COUNT_OF(replacements); i++)
        if (replacements[i].pending)
            os_remove(replacements[i].temporary);
}

/* Puts `name` in the directory of `neighbour`. */
static bool place_beside(char path[OS_PATH_SIZE], const char *neighbour, const char *name)
{
    const int directory = (int)os_directory_length(neighbour);
    if (snprintf(path, OS_PATH_SIZE, "%.*s%s", directory, neighbour, name) < OS_PATH_SIZE)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

static bool draw_name_beside(char path[OS_PATH_SIZE], const char *neighbour)
{
    char name[32];
    snprintf(name, sizeof name, ".crckit-%" PRIx64, os_fresh_number());
    return place_beside(path, neighbour, name);
}

/* With a record, makes the file that will replace `neighbour`; without one, a scratch file. Signals
 * are blocked until the file is recorded for removal, or is unlinked. */
static int make_temporary(char path[OS_PATH_SIZE], const char *neighbour, atomic_bool *record)
{
    int fd = -1;
    os_hold_signals();
    while (draw_name_beside(path, neighbour)) {
        fd = record != NULL ? os_create_successor(path, neighbour) : os_create_scratch(path);
        if (fd >= 0 || errno != EEXIST)
            break;
    }
    if (record != NULL)
        *record = fd >= 0;
    os_release_signals();
    return fd;
}

static struct replacement *unused_replacement(void)
{
    static bool watched;
    if (!watched)
        os_at_any_exit(remove_temporaries);
    watched = true;
    for (size_t i = 0; i < COUNT_OF(replacements); i++)
        if (!replacements[i].pending)
            return &replacements[i];
    fail("%s", strerror(EMFILE));
}

int replacement_open(struct replacement **opened, const char *path)
{
    struct replacement *replacement = *opened = unused_replacement();
    errno = ENOENT;
    if (*path == '\0' || !place_beside(replacement->target, "", path) ||
        !os_follow_links(replacement->target))
        return -1;
    return make_temporary(replacement->temporary, replacement->target, &replacement->pending);
}

static bool move_in(struct replacement *replacement)
{
    if (!os_rename(replacement->temporary, replacement->target))
        return false;
    replacement->pending = false;
    return true;
}

bool replacement_commit(struct replacement *replacement)
{
    os_hold_signals();
    const bool moved = move_in(replacement);
    os_release_signals();
    return moved;
}

/* Where letter case does not count, two new names may turn out to be one. */
static bool targets_differ(const struct replacement *a, const struct replacement *b)
{
    struct os_file first;
    struct os_file second;
    const bool same = os_describe_path(a->target, &first) && os_describe_path(b->target, &second) &&
                      os_same_file(&first, &second);
    errno = EEXIST;
    return !same;
}

/* The second goes in first, with its old file set aside until the first is in too. So the first
 * target, which may be the only copy of some data, has its name at every moment. */
static struct replacement *commit_both(struct replacement *first, struct replacement *second)
{
    char aside[OS_PATH_SIZE];
    const bool replaces = os_exists(second->target);
    if (replaces && !(draw_name_beside(aside, second->target) && os_rename(second->target, aside)))
        return second;

    struct replacement *failed = second;
    if (move_in(second))
        failed = targets_differ(first, second) && move_in(first) ? NULL : first;
    const int cause = errno;
    if (replaces && failed == NULL)
        os_remove(aside);
    else if (replaces)
        os_rename(aside, second->target);
    else if (failed == first)
        os_remove(second->target);
    errno = cause;
    return failed;
}

struct replacement *replacements_commit(struct replacement *first, struct replacement *second)
{
    os_hold_signals();
    struct replacement *failed = commit_both(first, second);
    os_release_signals();
    return failed;
}

static const char *last_part(const char *path)
{
    return path + os_directory_length(path);
}

/* The same name, in a directory that also holds the other's temporary file. */
bool replacements_collide(const struct replacement *a, const struct replacement *b)
{
    char path[OS_PATH_SIZE];
    return strcmp(last_part(a->target), last_part(b->target)) == 0 &&
           place_beside(path, a->target, last_part(b->temporary)) && os_exists(path);
}

int open_scratch(void)
{
    char inside[OS_PATH_SIZE];
    char path[OS_PATH_SIZE];
    snprintf(inside, sizeof inside, "%s/", os_temporary_directory());
    const int fd = make_temporary(path, inside, NULL);
    if (fd < 0)
        fail("cannot make a temporary file in %s: %s", os_temporary_directory(), strerror(errno));
    return fd;
}
