#include "copy.h"

#include "extra/crc_grade/base/legible.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Beyond this, only programs, sources and headers are copied. */
static const uint64_t copy_budget = 64 << 20;

struct copying {
    const struct workspace *workspace;
    struct copy copy;
    uint64_t copied;
    char home[OS_PATH_SIZE]; /* the real path of the student's own folder */
};

/* The grader follows a link with the teacher's rights. So one that leaves the student's folder may
 * lead only to a program, and not to another student's or to the reference. */
static bool may_follow(const struct copying *copying, const struct node *link)
{
    const struct confinement *confinement = copying->workspace->confinement;
    char target[OS_PATH_SIZE];
    char program[OS_PATH_SIZE];
    if (!confinement->on || leads_inside(link->path, copying->home))
        return true;
    return link->program.form == EXECUTABLE && os_real_path(link->path, target) &&
           os_find_program(target, program) && !confinement_hides(confinement, target);
}

static void leave_out(struct copying *copying, const struct node *file, const char *why)
{
    enum { MOST_NOTES = 5 };
    char *name = legible(file->name);
    if (copying->copy.notes.count < MOST_NOTES)
        words_add(&copying->copy.notes, "%s was left out: %s.", name, why);
    free(name);
}

static void copy_file(struct copying *copying, const struct node *file, const char *directory,
                      unsigned depth)
{
    const bool needed = file->program.form != NO_PROGRAM || source_form(file->name) != NO_PROGRAM ||
                        is_header(file->name);
    if (file->is_link && (file->kind != PLAIN_FILE || !may_follow(copying, file))) {
        leave_out(copying, file, "it is a link");
        return;
    }
    if (file->kind != PLAIN_FILE || (!needed && copying->copied + file->size > copy_budget))
        return;
    copying->copied += file->size;
    char *path = text_of("%s/%s", directory, file->name);
    if (!os_copy_file(file->path, path)) {
        if (errno == ENOSPC)
            fail("cannot write %s: %s", path, strerror(errno));
        leave_out(copying, file, errno == EEXIST ? "another file has its name" : strerror(errno));
        free(path);
        return;
    }
    struct copy *copy = &copying->copy;
    copy->files = reallocate(copy->files, (copy->count + 1) * sizeof *copy->files);
    copy->files[copy->count++] = (struct copied_file){
        file, text_of("%s", directory), path, path + strlen(copying->workspace->copy) + 1, depth};
}

static void set_home(struct copying *copying, const struct node *top)
{
    if (top->path == NULL || !os_real_path(top->path, copying->home))
        snprintf(copying->home, sizeof copying->home, "%s", copying->workspace->root);
}

/* With `gathered`, each child is a top of its own. */
static void copy_folder(struct copying *copying, const struct node *folder, const char *directory,
                        unsigned depth, bool gathered)
{
    if (folder->trouble != NULL && copying->copy.unread == NULL)
        copying->copy.unread = folder;
    if (!os_make_directory(directory) && depth == 0)
        fail("cannot make %s: %s", directory, strerror(errno));
    /* Its own files come first, as they have the best claim on the budget. */
    for (int folders = 0; folders <= 1; folders++) {
        for (const struct node *child = folder->children; child != tree_end(folder); child++) {
            if ((child->kind == FOLDER || child->kind == ARCHIVE) != folders)
                continue;
            if (gathered)
                set_home(copying, child);
            char *inner = text_of("%s/%s", directory, child->name);
            if (!folders)
                copy_file(copying, child, directory, depth);
            else if (child->is_link && !may_follow(copying, child))
                leave_out(copying, child, "it is a link");
            else
                copy_folder(copying, child, inner, depth + 1, false);
            free(inner);
        }
    }
}

struct copy copy_submission(const struct submission *submission, const struct workspace *workspace)
{
    struct copying copying = {.workspace = workspace};
    os_remove_tree(workspace->copy);
    set_home(&copying, &submission->root);
    copy_folder(&copying, &submission->root, workspace->copy, 0, submission->gathered);
    return copying.copy;
}

void copy_free(struct copy *copy)
{
    for (size_t i = 0; i < copy->count; i++) {
        free(copy->files[i].directory);
        free(copy->files[i].path);
    }
    free(copy->files);
    words_free(&copy->notes);
}
