/* Canvas does not say which files were handed in together. So an upload is judged by the programs
 * that it offers: a set with a bit for each. */
#include "versions.h"

#include "extra/crc_grade/base/legible.h"
#include "extra/crc_grade/cases/suite.h"

#include <stdlib.h>
#include <string.h>

/* A source with a main function, whose name does not say which program it is. */
enum { UNNAMED = 1 << MAX_PROGRAMS };

static unsigned all_of(const struct words *programs)
{
    return (1U << programs->count) - 1;
}

static unsigned offered_by_files(const struct node *node, const char *name,
                                 const struct words *programs)
{
    unsigned offered = 0;
    for (const struct node *child = node->children; child != tree_end(node); child++)
        offered |= offered_by_files(child, child->name, programs);
    if (node->kind != PLAIN_FILE)
        return offered;
    const struct program_name read = read_program_name(name, programs);
    if ((read.form != EXECUTABLE && !node->has_main) || (!read.exact && is_test_name(name)))
        return 0;
    if (read.form != NO_PROGRAM)
        return 1U << read.program;
    const size_t hinted = programs->count > 1 ? hinted_program(name, programs) : ANY_PROGRAM;
    return hinted != ANY_PROGRAM ? 1U << hinted : UNNAMED;
}

/* An archive with only unnamed sources is a whole solution. A loose one may be a helper. */
static unsigned offered_by(const struct node *node, const char *name, const struct words *programs)
{
    const unsigned offered = offered_by_files(node, name, programs);
    if (node->kind == PLAIN_FILE)
        return offered;
    return offered == UNNAMED ? all_of(programs) : offered & all_of(programs);
}

unsigned possibly_in(const struct node *node, const char *name, const struct words *programs)
{
    const unsigned offered = offered_by(node, name, programs);
    return offered == UNNAMED || node->kind == ARCHIVE ? all_of(programs) : offered;
}

/* A Python module may have a main function too. */
static bool is_imported(const struct node *folder, const struct node *file)
{
    if (source_form(file->name) != PYTHON_SOURCE)
        return false;
    const int length = (int)strcspn(file->name, ".");
    char *whole = text_of("import %.*s", length, file->name);
    char *part = text_of("from %.*s ", length, file->name);
    bool found = false;
    for (const struct node *other = folder->children; other != tree_end(folder); other++)
        found |= other != file && (source_mentions(other, whole) || source_mentions(other, part));
    free(part);
    free(whole);
    return found;
}

/* Whether a later file has its name; or, among unnamed sources, more than its name, as main_v2.c
 * has after main.c. */
static bool has_later_namesake(const struct node *folder, const unsigned *offers, size_t index)
{
    const char *name = folder->children[index].name;
    for (size_t i = 0; i < index; i++)
        if (strcmp(folder->children[i].name, name) == 0 ||
            (offers[i] == UNNAMED && offers[index] == UNNAMED &&
             strncmp(folder->children[i].name, name, strcspn(name, ".")) == 0))
            return true;
    return false;
}

/* The files stay, since the archive's other programs may need them. */
static void withdraw(struct node *node, unsigned replaced, const struct words *programs)
{
    for (size_t i = 0; i < node->child_count; i++)
        withdraw(&node->children[i], replaced, programs);
    if (node->kind == PLAIN_FILE && (offered_by_files(node, node->name, programs) & replaced) != 0)
        node->program = (struct program_name){.form = NO_PROGRAM};
}

size_t keep_latest(struct node *folder, const struct words *programs, const char *student)
{
    const size_t count = folder->child_count;
    unsigned *offers = allocate((count + 1) * sizeof *offers);
    bool *replaced = allocate(count + 1);
    unsigned later = 0;
    const char *unnamed = NULL;
    for (size_t i = 0; i < count; i++) {
        struct node *upload = &folder->children[i];
        offers[i] = is_imported(folder, upload) ? 0 : offered_by(upload, upload->name, programs);
        const unsigned needed = offers[i] == UNNAMED ? all_of(programs) : offers[i];
        replaced[i] =
            has_later_namesake(folder, offers, i) || (needed != 0 && (needed & ~later) == 0);
        if (replaced[i] || needed == 0)
            continue;
        if (unnamed != NULL)
            warn_legibly("%s handed in %s after %s, and it is unclear whether it replaces that "
                         "file; if it does, remove the earlier one from the download",
                         student, unnamed, upload->name);
        if (offers[i] != UNNAMED && (needed & later) != 0) {
            warn_legibly(
                "%s handed in a part of %s again; for that part, the later upload is graded",
                student, upload->name);
            withdraw(upload, later, programs);
        }
        unnamed = offers[i] == UNNAMED ? upload->name : NULL;
        later |= offers[i] & all_of(programs);
    }

    folder->child_count = 0;
    for (size_t i = 0; i < count; i++)
        if (!replaced[i])
            folder->children[folder->child_count++] = folder->children[i];
    free(replaced);
    free(offers);
    return count - folder->child_count;
}
