#include "lookalike.h"

#include "cli/os/extra/code_page.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

enum { LAST_CHARACTER = 0x10ffff };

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

/* In lower case. A byte that is not UTF-8 gets a number of its own. */
static uint32_t letter_at(const struct scanner *scanner)
{
    const uint32_t c = peek(scanner);
    return c > LAST_CHARACTER ? c + (uint8_t)*scanner->at : lower_case(c);
}

static int compare_letters(const char *left, const char *right)
{
    struct scanner a = scan(left);
    struct scanner b = scan(right);
    for (; *a.at != '\0' && letter_at(&a) == letter_at(&b); advance(&b))
        advance(&a);
    return (letter_at(&a) > letter_at(&b)) - (letter_at(&a) < letter_at(&b));
}

static bool has_character_above(const char *text, uint32_t limit)
{
    struct scanner scanner = scan(text);
    while (*scanner.at != '\0' && peek(&scanner) <= limit)
        advance(&scanner);
    return *scanner.at != '\0';
}

/* A file's name, and a text that it may mean: the name itself, or its reading in a code page. */
struct spelling {
    const char *name, *text;
};

/* Each directory is read once, and its spellings are sorted by their letters. */
struct directory {
    struct os_file file;
    struct spelling *spellings;
    size_t count, capacity;
    struct directory *next;
};

static void add_spelling(struct directory *directory, const char *name, const char *text)
{
    if (directory->count == directory->capacity) {
        directory->capacity = 2 * directory->capacity + 16;
        directory->spellings =
            reallocate(directory->spellings, directory->capacity * sizeof(struct spelling));
    }
    directory->spellings[directory->count++] = (struct spelling){name, text};
}

static void add_file(void *directory, const char *name, enum os_kind kind)
{
    (void)kind;
    const char *kept = copy_name(name);
    char text[OS_PATH_SIZE];
    add_spelling(directory, kept, kept);
    for (size_t i = 0; i < COUNT_OF(code_pages) && has_character_above(name, LAST_CHARACTER); i++)
        if (os_decode(code_pages[i], name, text, sizeof text))
            add_spelling(directory, kept, copy_name(text));
}

static int by_letters(const void *a, const void *b)
{
    return compare_letters(((const struct spelling *)a)->text, ((const struct spelling *)b)->text);
}

/* NULL if there is none. It is known by its file number, since many paths may lead to it. */
static const struct directory *read_directory(const char *path)
{
    static struct directory *chains[1024];
    struct os_file file;
    if (!os_describe_path(path, &file))
        return NULL;
    struct directory **chain = &chains[file.number % COUNT_OF(chains)];
    for (const struct directory *known = *chain; known != NULL; known = known->next)
        if (known->file.number == file.number && known->file.device == file.device)
            return known;
    struct directory *directory = allocate(sizeof *directory);
    *directory = (struct directory){.file = file, .next = *chain};
    os_list_directory(path, add_file, directory);
    if (directory->count > 0)
        qsort(directory->spellings, directory->count, sizeof(struct spelling), by_letters);
    return *chain = directory;
}

struct matches {
    const char *name; /* NULL if there is none */
    bool several;
};

/* Adds the files that have a spelling with the letters of the text. */
static void find_text(const struct directory *directory, const char *text,
                      struct matches *same_text, struct matches *same_letters)
{
    size_t first = 0;
    for (size_t end = directory->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (compare_letters(directory->spellings[middle].text, text) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    for (size_t i = first;
         i < directory->count && compare_letters(directory->spellings[i].text, text) == 0; i++) {
        const struct spelling spelling = directory->spellings[i];
        struct matches *matches = strcmp(spelling.text, text) == 0 ? same_text : same_letters;
        matches->several |= matches->name != NULL && matches->name != spelling.name;
        matches->name = spelling.name;
    }
}

static struct matches find_name(const char *path, const char *name)
{
    const struct directory *directory = read_directory(*path != '\0' ? path : ".");
    struct matches same_text = {0};
    struct matches same_letters = {0};
    char text[OS_PATH_SIZE];
    if (directory == NULL)
        return same_text;
    find_text(directory, name, &same_text, &same_letters);
    /* Some Korean text is valid UTF-8 too, so any name that is not ASCII is decoded. */
    for (size_t i = 0; i < COUNT_OF(code_pages) && has_character_above(name, 0x7f); i++)
        if (os_decode(code_pages[i], name, text, sizeof text))
            find_text(directory, text, &same_text, &same_letters);
    return same_text.name != NULL ? same_text : same_letters;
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
    const struct matches found = find_name(directory, path + at);
    if (found.several)
        return SEVERAL_MATCHES;
    return found.name != NULL && put_part(path, at, found.name, strlen(found.name)) ? ONE_MATCH
                                                                                    : NO_MATCH;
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
