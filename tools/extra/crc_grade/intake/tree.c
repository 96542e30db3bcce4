#include "tree.h"

#include "extra/crc_grade/archive/unpack.h"
#include "extra/crc_grade/base/legible.h"

#include "cli/os/extra/process.h"
#include "cli/parse/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 64, MAX_ARCHIVES_DEEP = 3, LARGEST_SOURCE = 1 << 20 };

/* An archive may unpack to a fixed size and some times its own, so that a whole class fits in one.
 * Those inside it have the same limit each, and may take SHARES times the outer limit together. */
enum { UNPACKED_BASE = 256 << 20, UNPACKED_TIMES = 4, SHARES = 4 };

struct place {
    const struct intake *intake;
    const char *shown; /* the path, for messages */
    unsigned depth, archives_deep;
    uint64_t *shared_limit; /* what is left for archives inside an archive, or NULL */
};

/* Sources */

static struct buffer text_of_source(const struct node *node)
{
    struct buffer text = {0};
    if (node->kind == PLAIN_FILE &&
        (source_form(node->name) != NO_PROGRAM || is_header(node->name)))
        buffer_add_file(&text, node->path, LARGEST_SOURCE);
    return text;
}

bool source_mentions(const struct node *node, const char *text)
{
    struct buffer source = text_of_source(node);
    const bool found = strstr(buffer_text(&source), text) != NULL;
    buffer_free(&source);
    return found;
}

/* Python needs no main function, so there it is main.py or a script that asks for its input. */
static bool has_main(const struct node *node)
{
    static const char *const python_signs[] = {"__main__", "argv", "stdin", "input(", "argparse"};
    struct buffer source = text_of_source(node);
    const char *text = buffer_text(&source);
    bool found = source_form(node->name) == PYTHON_SOURCE && is_main_file(node->name);
    for (const char *at = text; (at = strstr(at, "main")) != NULL; at++)
        found |= (at == text || strchr(" \t\n", at[-1]) != NULL) &&
                 at[4 + strspn(at + 4, " \t\r\n")] == '(';
    for (size_t i = 0; i < COUNT_OF(python_signs) && source_form(node->name) == PYTHON_SOURCE; i++)
        found |= strstr(text, python_signs[i]) != NULL;
    buffer_free(&source);
    return found;
}

static void read_name(struct node *file, const struct words *programs)
{
    file->has_main = source_form(file->name) != NO_PROGRAM && has_main(file);
    file->program = read_program_name(file->name, programs);
    if (file->program.form == NO_PROGRAM && file->has_main && file->name[0] != '.')
        file->program = unnamed_program(file->name, programs);
}

void tree_rename(struct node *node, const char *name, const struct words *programs)
{
    char *old_name = node->name;
    node->name = text_of("%s", name);
    free(old_name);
    if (node->kind == PLAIN_FILE)
        read_name(node, programs);
}

static bool shares_number(const struct node *folder, const struct program_name *own)
{
    if (!is_number(own->owner) || !is_set(own->person))
        return false;
    const struct node *longest = NULL;
    for (const struct node *file = folder->children; file != tree_end(folder); file++) {
        if (!file->has_main || !same_owner(file->program.owner, own->owner))
            continue;
        if (longest != NULL && are_different_people(longest->program.person, file->program.person))
            return true;
        if (longest == NULL ||
            strlen(file->program.person.text) > strlen(longest->program.person.text))
            longest = file;
    }
    return false;
}

void tree_split_shared_numbers(struct node *folder)
{
    bool *shared = allocate(folder->child_count + 1);
    for (size_t i = 0; i < folder->child_count; i++)
        shared[i] = shares_number(folder, &folder->children[i].program);
    for (size_t i = 0; i < folder->child_count; i++) {
        struct program_name *name = &folder->children[i].program;
        const struct owner number = name->owner;
        if (shared[i])
            snprintf(name->owner.text, sizeof name->owner.text, "%.90s_%.30s", name->person.text,
                     number.text);
    }
    free(shared);
}

/* Folders on disk */

struct node *tree_add(struct node *folder, struct node child)
{
    folder->children = reallocate(folder->children, (folder->child_count + 1) * sizeof child);
    folder->children[folder->child_count] = child;
    return &folder->children[folder->child_count++];
}

struct listing {
    struct node *folder;
    bool follows_links;
};

static void add_child(void *context, const char *name, enum os_kind kind)
{
    const struct listing *listing = context;
    struct node child = {.name = text_of("%s", name),
                         .path = text_of("%s/%s", listing->folder->path, name),
                         .kind = UNUSED_FILE,
                         .is_link = kind == OS_LINK};
    struct os_file file;
    if (os_describe_path(child.path, &file) && file.kind != OS_SPECIAL) {
        child.size = file.size;
        if (file.kind == OS_REGULAR)
            child.kind = PLAIN_FILE;
        else if (!child.is_link || listing->follows_links)
            child.kind = FOLDER;
    }
    tree_add(listing->folder, child);
}

/* A class may be a folder of links. Deeper ones could lead in a circle. */
static void list_folder(struct node *folder, struct place place)
{
    struct listing listing = {folder, .follows_links = place.depth == 0};
    if (!os_list_directory(folder->path, add_child, &listing))
        folder->trouble = text_of("%s", strerror(errno));
}

/* Archives */

static struct node *child_named(const struct node *folder, const char *name)
{
    for (size_t i = folder->child_count; i-- > 0;)
        if (strcmp(folder->children[i].name, name) == 0)
            return &folder->children[i];
    return NULL;
}

/* A name that is taken gets a number. Only a folder may be named twice. */
static struct node *add_member_part(struct node *folder, const char *part, bool is_folder,
                                    const char *shown)
{
    char *name = text_of("%s", part);
    for (size_t number = folder->child_count + 1;; number++) {
        struct node *other = child_named(folder, name);
        if (other == NULL)
            return tree_add(folder, (struct node){.name = name, .kind = FOLDER});
        free(name);
        if (is_folder && other->kind == FOLDER)
            return other;
        if (!is_folder)
            warn_legibly("%s holds the name %s more than once; the first is used", shown, part);
        name = text_of("%s (%zu)", part, number);
    }
}

static void add_member(struct node *node, struct member *member, const char *shown)
{
    const struct operands parts = split_list(member->name, '/');
    for (size_t i = 0; i < parts.count; i++) {
        const bool is_folder = i + 1 < parts.count || member->kind == MEMBER_FOLDER;
        if (*parts.values[i] == '\0' || strcmp(parts.values[i], ".") == 0)
            continue;
        node = add_member_part(node, parts.values[i], is_folder, shown);
        if (!is_folder) {
            node->kind = member->kind == MEMBER_FILE ? PLAIN_FILE : UNUSED_FILE;
            node->is_link = member->kind == MEMBER_LINK;
            node->size = member->size;
            node->path = member->path;
            member->path = NULL;
        }
    }
    free(parts.values);
}

static uint64_t unpacked_limit(const struct node *archive)
{
    return UNPACKED_BASE + UNPACKED_TIMES * archive->size;
}

static void open_archive(struct node *node, struct place place)
{
    static unsigned count;
    char *directory = text_of("%s/archive%u", place.intake->scratch, ++count);
    uint64_t limit = unpacked_limit(node) < SIZE_MAX / 4 ? unpacked_limit(node) : SIZE_MAX / 4;
    if (limit > *place.shared_limit)
        limit = *place.shared_limit;
    struct archive archive = {.directory = directory, .limit = (size_t)limit};
    make_directory(directory);
    if (!is_known_archive(node->name)) {
        node->trouble = text_of("only zip, tar and tar.gz files are opened, so unpack it first");
    } else if (place.archives_deep == MAX_ARCHIVES_DEEP) {
        node->trouble = text_of("it lies too deep in other archives");
    } else if (unpack(&archive, node->path, place.shown, place.intake->code_page)) {
        *place.shared_limit -= archive.size;
        for (size_t i = 0; i < archive.count; i++)
            add_member(node, &archive.members[i], place.shown);
    } else {
        node->trouble = legible(archive.trouble);
        os_remove_tree(directory);
    }
    archive_free(&archive);
    free(directory);
}

/* The whole tree */

/* What macOS, editors, Python and version control leave behind. Moodle writes "." for a
 * missing first name, and that folder is not hidden. */
static bool is_litter(const struct node *node)
{
    if (node->kind == FOLDER && strstr(node->name, MOODLE_MARK) != NULL)
        return false;
    if (node->kind == FOLDER)
        return node->name[0] == '.' || strcmp(node->name, "__MACOSX") == 0 ||
               strcmp(node->name, "__pycache__") == 0 || strcmp(node->name, "site-packages") == 0;
    return strncmp(node->name, "._", 2) == 0;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct node *)a)->name, ((const struct node *)b)->name);
}

static void fill(struct node *node, struct place place)
{
    uint64_t shared_limit = SHARES * unpacked_limit(node);
    if (node->kind == PLAIN_FILE && archive_suffix(node->name) != NULL)
        node->kind = ARCHIVE;
    if (node->kind == PLAIN_FILE)
        read_name(node, place.intake->programs);
    if (node->kind == PLAIN_FILE || node->kind == UNUSED_FILE || os_is_stopping())
        return;
    if (place.depth == MAX_DEPTH) {
        node->trouble = text_of("it lies too deep in other folders");
        node->kind = UNUSED_FILE;
        return;
    }
    if (node->kind == ARCHIVE) {
        place.shared_limit = place.shared_limit != NULL ? place.shared_limit : &shared_limit;
        open_archive(node, place);
        place.archives_deep++;
    } else if (node->path != NULL) {
        list_folder(node, place);
    }
    if (node->trouble != NULL)
        warn_legibly("cannot open %s: %s", place.shown, node->trouble);
    if (node->child_count > 0)
        qsort(node->children, node->child_count, sizeof *node, by_name);

    const char *parent = place.shown;
    place.depth++;
    for (struct node *child = node->children; child != tree_end(node); child++) {
        char *shown = text_of("%s/%s", parent, child->name);
        if (node->kind == UNUSED_FOLDER || is_litter(child))
            child->kind = child->kind == FOLDER ? UNUSED_FOLDER : UNUSED_FILE;
        place.shown = shown;
        fill(child, place);
        free(shown);
    }
    tree_split_shared_numbers(node);
}

/* The last name in the path; for one such as ".", that of the directory it means. */
static char *own_name(const char *path)
{
    char real[OS_PATH_SIZE];
    char *trimmed = text_of("%s", path);
    for (size_t end = strlen(trimmed); end > 1 && trimmed[end - 1] == '/'; end--)
        trimmed[end - 1] = '\0';
    const char *last = trimmed + os_directory_length(trimmed);
    if (last[strspn(last, ".")] == '\0' && os_real_path(path, real))
        last = real + os_directory_length(real);
    char *name = text_of("%s", last);
    free(trimmed);
    return name;
}

struct node tree_read(const char *path, const struct intake *intake)
{
    struct os_file file;
    if (!os_describe_path(path, &file))
        fail("%s: not a directory or a zip: %s", path, strerror(errno));
    if (file.kind == OS_SPECIAL)
        fail("%s: not a directory or a zip", path);
    struct node root = {.name = own_name(path),
                        .path = text_of("%s", path),
                        .kind = file.kind == OS_DIRECTORY ? FOLDER : PLAIN_FILE,
                        .size = file.size};
    fill(&root, (struct place){.intake = intake, .shown = path});
    return root;
}

size_t tree_count_files(const struct node *node)
{
    if (node->kind != FOLDER && node->kind != UNUSED_FOLDER)
        return 1;
    size_t count = 0;
    for (size_t i = 0; i < node->child_count; i++)
        count += tree_count_files(&node->children[i]);
    return count;
}

void tree_free(struct node *node)
{
    for (size_t i = 0; i < node->child_count; i++)
        tree_free(&node->children[i]);
    free(node->children);
    free(node->trouble);
    free(node->path);
    free(node->name);
}
