#include "tree.h"

#include "cli/os/extra/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 64, MAX_ZIPS_DEEP = 3 };

struct place {
    const char *scratch;
    unsigned depth, zips_deep;
};

struct listing {
    struct node *folder;
    bool follows_links;
};

/* What macOS, editors and version control leave behind. */
static bool is_litter(const char *name, bool is_folder)
{
    if (is_folder)
        return name[0] == '.' || strcmp(name, "__MACOSX") == 0;
    return strncmp(name, "._", 2) == 0;
}

static void add_child(void *context, const char *name, enum os_kind kind)
{
    const struct listing *listing = context;
    struct node *folder = listing->folder;
    struct os_file file;
    char *path = text_of("%s/%s", folder->path, name);
    const bool there = os_describe_path(path, &file) && file.kind != OS_SPECIAL;
    const bool is_folder = there && file.kind == OS_DIRECTORY;
    if (!there || is_litter(name, is_folder) ||
        (is_folder && kind == OS_LINK && !listing->follows_links)) {
        free(path);
        return;
    }
    struct node child = {.name = text_of("%s", name), .path = path, .size = file.size};
    if (is_folder)
        child.kind = FOLDER;
    else if (archive_suffix(name) != NULL)
        child.kind = ARCHIVE;
    else
        child.program = read_program_name(name);
    folder->children = reallocate(folder->children, (folder->child_count + 1) * sizeof child);
    folder->children[folder->child_count++] = child;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct node *)a)->name, ((const struct node *)b)->name);
}

/* Leaves the files in a new directory, which becomes the node's path. */
static void unpack(struct node *zip, char *unzip, const char *scratch)
{
    static unsigned count;
    static const struct os_limits limits = {
        .seconds = 120, .memory = 1 << 30, .file_size = 1 << 28, .printed = 1 << 24};

    /* It is copied, since unzip takes brackets and stars in a name for a pattern. */
    char *directory = text_of("%s/zip%u", scratch, ++count);
    char *copy = text_of("%s.zip", directory);
    char quietly[] = "-qqo";
    struct os_outcome *outcome = allocate(sizeof *outcome);
    if (!os_make_directory(directory) || !os_copy_file(zip->path, copy) ||
        !os_run(directory, (char *[]){unzip, quietly, copy, NULL}, &limits, outcome))
        zip->trouble = text_of("%s", strerror(errno));
    else if (outcome->ending != OS_EXITED || outcome->code > 1) /* 1 is a warning */
        zip->trouble = text_of("it is damaged, too large, locked with a password, or no zip");
    os_remove_tree(copy);
    free(outcome);
    free(copy);
    free(zip->path);
    zip->path = directory;
}

/* Without unzip, a zip that lies beside programs is passed over, since it may not matter. */
static bool open_archive(struct node *node, struct place place, bool beside_programs)
{
    char unzip[OS_PATH_SIZE];
    if (!is_zip(node->name)) {
        node->trouble = text_of("only zips are opened, so unpack it first");
    } else if (place.zips_deep == MAX_ZIPS_DEEP) {
        node->trouble = text_of("it lies too deep in other zips");
    } else if (os_find_program("unzip", unzip)) {
        unpack(node, unzip, place.scratch);
        return true;
    } else if (beside_programs) {
        node->trouble = text_of("unzip is not installed");
        warn_user("%s is not opened, as %s", node->path, node->trouble);
    } else {
        fail("%s: a zip needs the program unzip, which is not installed", node->path);
    }
    return false;
}

static void fill(struct node *node, struct place place, bool beside_programs)
{
    if (node->kind == PLAIN_FILE || place.depth == MAX_DEPTH ||
        (node->kind == ARCHIVE && !open_archive(node, place, beside_programs)))
        return;
    /* A class may be a folder of links. Deeper ones could lead in a circle. */
    struct listing listing = {node, .follows_links = place.depth == 0 && node->kind == FOLDER};
    if (!os_list_directory(node->path, add_child, &listing) && node->trouble == NULL)
        node->trouble = text_of("%s", strerror(errno));
    if (node->child_count > 0)
        qsort(node->children, node->child_count, sizeof *node, by_name);

    bool has_programs = false;
    for (size_t i = 0; i < node->child_count; i++)
        has_programs |= node->children[i].program.form != NO_PROGRAM;
    place.depth++;
    place.zips_deep += node->kind == ARCHIVE;
    for (size_t i = 0; i < node->child_count; i++)
        fill(&node->children[i], place, has_programs);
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

struct node tree_read(const char *path, const char *scratch)
{
    struct os_file file;
    if (!os_describe_path(path, &file))
        fail("%s: not a directory or a zip: %s", path, strerror(errno));
    if (file.kind != OS_DIRECTORY && (file.kind != OS_REGULAR || archive_suffix(path) == NULL))
        fail("%s: not a directory or a zip", path);
    struct node root = {.name = own_name(path),
                        .path = text_of("%s", path),
                        .kind = file.kind == OS_DIRECTORY ? FOLDER : ARCHIVE};
    fill(&root, (struct place){.scratch = scratch}, false);
    return root;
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
