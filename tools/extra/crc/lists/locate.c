#include "locate.h"

#include <errno.h>
#include <string.h>

bool is_file(const char *path, struct os_file *file)
{
    *file = (struct os_file){.kind = OS_SPECIAL};
    return strcmp(path, "-") == 0 || (os_describe_path(path, file) && file->kind != OS_DIRECTORY);
}

int why_no_file(const char *path)
{
    return os_exists(path) ? EISDIR : errno;
}

/* Each also removes what those before it remove. */
enum tidiness { AS_WRITTEN, NO_PADDING, NO_INDENT, NO_QUOTES, TIDINESSES };

/* Writes the name as tidied, and returns its length. */
static size_t tidy(const char *name, enum tidiness tidiness, char tidied[OS_PATH_SIZE])
{
    size_t length = strlen(name);
    while (tidiness >= NO_PADDING && length > 1 && strchr(" \t", name[length - 1]) != NULL)
        length--;
    for (; tidiness >= NO_INDENT && length > 1 && strchr(" \t", *name) != NULL; length--)
        name++;
    if (tidiness >= NO_QUOTES && length > 2 && strchr("\"'", *name) != NULL &&
        name[length - 1] == *name) {
        name++;
        length -= 2;
    }
    memcpy(tidied, name, length);
    tidied[length] = '\0';
    return length;
}

/* Returns whether there were any. */
static bool turn_backslashes(char *name)
{
    const bool any = strchr(name, '\\') != NULL;
    while ((name = strchr(name, '\\')) != NULL)
        *name = '/';
    return any;
}

/* How much of the list's path goes before the name. A list in one of the directories that stand for
 * open files has no files beside it. */
static size_t prefix_length(const char *list, const struct list_entry *entry, const char *name)
{
    static const char *const unreal[] = {"/dev/", "/dev/fd/", "/proc/self/fd/"};
    const size_t length =
        entry->form == FORM_SFV && !os_is_absolute(name) ? os_directory_length(list) : 0;
    for (size_t i = 0; i < COUNT_OF(unreal); i++)
        if (length == strlen(unreal[i]) && strncmp(list, unreal[i], length) == 0)
            return 0;
    return length;
}

/* False if the path had to be cut. */
static bool set_path(struct location *location, const char *list, size_t prefix, const char *name)
{
    return snprintf(location->path, OS_PATH_SIZE, "%.*s%s", (int)prefix, list, name) < OS_PATH_SIZE;
}

/* A way to look for the location's label after the first `prefix` bytes of the list's path. */
typedef enum match seeker(const char *list, size_t prefix, struct location *location);

static enum match seek_as_written(const char *list, size_t prefix, struct location *location)
{
    if (!set_path(location, list, prefix, location->label))
        return NO_MATCH;
    char *path = location->path;
    const bool found = is_file(path, &location->file) ||
                       (turn_backslashes(path + prefix) && is_file(path, &location->file));
    return found ? ONE_MATCH : NO_MATCH;
}

static enum match seek_lookalike(const char *list, size_t prefix, struct location *location)
{
    turn_backslashes(location->label);
    if (!set_path(location, list, prefix, ""))
        return NO_MATCH;
    const enum match match = find_lookalike(location->path, location->label);
    if (match != ONE_MATCH)
        return match;
    tidy(location->path + prefix, AS_WRITTEN, location->label);
    return is_file(location->path, &location->file) ? ONE_MATCH : NO_MATCH;
}

static enum match seek_spellings(seeker *seek, const char *list, const struct list_entry *entry,
                                 struct location *location)
{
    enum match match = NO_MATCH;
    size_t last_length = 0;
    for (int tidiness = 0; tidiness < TIDINESSES && match == NO_MATCH; tidiness++) {
        const size_t length = tidy(entry->name, (enum tidiness)tidiness, location->label);
        if (length != last_length)
            match = seek(list, prefix_length(list, entry, location->label), location);
        last_length = length;
    }
    return match;
}

static enum match seek_everywhere(seeker *seek, const char *list, const struct list_entry *entry,
                                  struct location *location)
{
    const enum match match = seek_spellings(seek, list, entry, location);
    return match == NO_MATCH && prefix_length(list, entry, entry->name) > 0
               ? seek_spellings(seek, "", entry, location)
               : match;
}

bool locate_as_written(const char *list, const struct list_entry *entry, struct location *location)
{
    return seek_everywhere(seek_as_written, list, entry, location) == ONE_MATCH;
}

enum match locate_lookalike(const char *list, const struct list_entry *entry,
                            struct location *location)
{
    return seek_everywhere(seek_lookalike, list, entry, location);
}

void expected_location(const char *list, const struct list_entry *entry, struct location *location)
{
    tidy(entry->name, NO_PADDING, location->label);
    const size_t prefix = prefix_length(list, entry, location->label);
    if (set_path(location, list, prefix, location->label) && entry->form == FORM_SFV)
        turn_backslashes(location->path + prefix);
}
