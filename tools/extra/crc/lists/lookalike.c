#include "lookalike.h"

#include "cli/os/extra/code_page.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

/* Western Windows, DOS and Korean Windows. */
static const unsigned code_pages[] = {1252, 437, 949};

/* Latin, Greek, Cyrillic and Armenian. Every `step`th character of a run is a capital. */
static uint32_t lower_case(uint32_t c)
{
    static const struct {
        uint32_t first, last, step, lower_first;
    } runs[] = {
        {'A', 'Z', 1, 'a'},          {0xc0, 0xd6, 1, 0xe0},    {0xd8, 0xde, 1, 0xf8},
        {0x100, 0x12e, 2, 0x101},    {0x130, 0x130, 1, 'i'},   {0x132, 0x136, 2, 0x133},
        {0x139, 0x147, 2, 0x13a},    {0x14a, 0x176, 2, 0x14b}, {0x178, 0x178, 1, 0xff},
        {0x179, 0x17d, 2, 0x17a},    {0x1a0, 0x1a4, 2, 0x1a1}, {0x1af, 0x1af, 1, 0x1b0},
        {0x1cd, 0x1db, 2, 0x1ce},    {0x1f8, 0x21e, 2, 0x1f9}, {0x386, 0x386, 1, 0x3ac},
        {0x388, 0x38a, 1, 0x3ad},    {0x38c, 0x38c, 1, 0x3cc}, {0x38e, 0x38f, 1, 0x3cd},
        {0x391, 0x3ab, 1, 0x3b1},    {0x3c2, 0x3c2, 1, 0x3c3}, {0x400, 0x40f, 1, 0x450},
        {0x410, 0x42f, 1, 0x430},    {0x460, 0x480, 2, 0x461}, {0x48a, 0x4be, 2, 0x48b},
        {0x4d0, 0x52e, 2, 0x4d1},    {0x531, 0x556, 1, 0x561}, {0x1e00, 0x1e94, 2, 0x1e01},
        {0x1ea0, 0x1efe, 2, 0x1ea1},
    };
    for (size_t i = 0; i < COUNT_OF(runs) && c >= runs[i].first; i++)
        if (c <= runs[i].last && (c - runs[i].first) % runs[i].step == 0)
            return c - runs[i].first + runs[i].lower_first;
    return c;
}

/* Keys: a name stands for each text that it may mean, and a text has one hash for its bytes and a
 * looser one for its letters. */

enum likeness { SAME_TEXT, SAME_LETTERS, LIKENESSES };
enum { LAST_CHARACTER = 0x10ffff };

struct keys {
    uint64_t hashes[1 + COUNT_OF(code_pages)][LIKENESSES];
    size_t count;
};

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 32;
}

static uint32_t highest_character(const char *text)
{
    uint32_t highest = 0;
    for (struct scanner scanner = scan(text); *scanner.at != '\0'; advance(&scanner))
        highest = peek(&scanner) > highest ? peek(&scanner) : highest;
    return highest;
}

static void add_text(struct keys *keys, uint64_t directory, const char *text)
{
    uint64_t *hashes = keys->hashes[keys->count++];
    hashes[SAME_TEXT] = mix(directory, SAME_TEXT);
    for (const char *at = text; *at != '\0'; at++)
        hashes[SAME_TEXT] = mix(hashes[SAME_TEXT], (uint8_t)*at);
    hashes[SAME_LETTERS] = mix(directory, SAME_LETTERS);
    for (struct scanner scanner = scan(text); *scanner.at != '\0'; advance(&scanner)) {
        const uint32_t c = peek(&scanner);
        hashes[SAME_LETTERS] = mix(hashes[SAME_LETTERS],
                                   c > LAST_CHARACTER ? c + (uint8_t)*scanner.at : lower_case(c));
    }
}

static struct keys keys_of(uint64_t directory, const char *name, bool maybe_legacy)
{
    struct keys keys = {0};
    add_text(&keys, directory, name);
    for (size_t i = 0; maybe_legacy && i < COUNT_OF(code_pages); i++) {
        char utf8[OS_PATH_SIZE];
        if (os_decode(code_pages[i], name, utf8, sizeof utf8))
            add_text(&keys, directory, utf8);
    }
    return keys;
}

/* The index: one table for all directories, from a key to the real name. Keys have 64 bits and a
 * fresh seed, so they do not collide in practice, and the file's CRC is still to be checked. */

struct slot {
    uint64_t key;
    const char *name; /* NULL in a free slot */
    bool several;
};

static struct {
    struct slot *slots;
    size_t capacity, used;
    uint64_t seed;
} table;

static struct slot *slot_of(uint64_t key)
{
    size_t at = (size_t)(key & (table.capacity - 1));
    while (table.slots[at].name != NULL && table.slots[at].key != key)
        at = (at + 1) & (table.capacity - 1);
    return &table.slots[at];
}

static void grow_table(void)
{
    struct slot *old = table.slots;
    const size_t old_capacity = table.capacity;
    table.capacity = old_capacity > 0 ? 2 * old_capacity : 64;
    table.slots = allocate(table.capacity * sizeof *old);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].name != NULL)
            *slot_of(old[i].key) = old[i];
    free(old);
}

static void remember(uint64_t key, const char *name)
{
    if (2 * table.used >= table.capacity)
        grow_table();
    struct slot *slot = slot_of(key);
    table.used += slot->name == NULL;
    *slot = (struct slot){key, name, slot->several || (slot->name != NULL && slot->name != name)};
}

static void remember_entry(void *directory, const char *name, enum os_kind kind)
{
    (void)kind;
    const struct keys keys =
        keys_of(*(const uint64_t *)directory, name, highest_character(name) > LAST_CHARACTER);
    const char *kept = copy_name(name);
    for (size_t i = 0; i < keys.count; i++)
        for (int likeness = 0; likeness < LIKENESSES; likeness++)
            remember(keys.hashes[i][likeness], kept);
}

/* A directory is known by what it is, since a list may spell it in ever new ways. */
static bool index_directory(const char *path, uint64_t *key)
{
    struct os_file file;
    if (!os_describe_path(path, &file))
        return false;
    if (table.capacity == 0) {
        table.seed = os_fresh_number();
        grow_table();
    }
    *key = mix(mix(table.seed, file.device), file.number);
    if (slot_of(*key)->name == NULL) {
        remember(*key, "");
        os_list_directory(path, remember_entry, key);
    }
    return true;
}

static enum match find_entry(const char *directory, const char *name, const char **real)
{
    uint64_t key;
    if (!index_directory(*directory != '\0' ? directory : ".", &key))
        return NO_MATCH;
    /* Some Korean text is valid UTF-8 too, so validity tells nothing here. */
    const struct keys keys = keys_of(key, name, highest_character(name) >= 0x80);
    *real = NULL;
    for (int likeness = 0; likeness < LIKENESSES && *real == NULL; likeness++) {
        for (size_t i = 0; i < keys.count; i++) {
            const struct slot *slot = slot_of(keys.hashes[i][likeness]);
            if (slot->name == NULL)
                continue;
            if (slot->several || (*real != NULL && *real != slot->name))
                return SEVERAL_MATCHES;
            *real = slot->name;
        }
    }
    return *real != NULL ? ONE_MATCH : NO_MATCH;
}

static bool put_part(char path[OS_PATH_SIZE], size_t at, const char *part, size_t length)
{
    if (at + length >= OS_PATH_SIZE)
        return false;
    memcpy(path + at, part, length);
    path[at + length] = '\0';
    return true;
}

/* The last part of the path starts at `at`, and does not exist as written. */
static enum match correct_part(char path[OS_PATH_SIZE], size_t at)
{
    char directory[OS_PATH_SIZE];
    snprintf(directory, sizeof directory, "%.*s", (int)at, path);
    const char *real;
    const enum match match = find_entry(directory, path + at, &real);
    return match == ONE_MATCH && !put_part(path, at, real, strlen(real)) ? NO_MATCH : match;
}

enum match find_lookalike(char path[OS_PATH_SIZE], const char *name)
{
    for (int parts = 0; parts < MAX_PARTS; parts++) {
        const size_t at = strlen(path);
        const size_t length = strcspn(name, "/");
        if (!put_part(path, at, name, length))
            return NO_MATCH;
        const enum match match =
            length == 0 || os_exists(path) ? ONE_MATCH : correct_part(path, at);
        if (match != ONE_MATCH || name[length] == '\0')
            return match;
        if (!put_part(path, strlen(path), "/", 1))
            return NO_MATCH;
        name += length + 1;
    }
    return NO_MATCH;
}
