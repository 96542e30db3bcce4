#include "build.h"

#include "compile.h"

#include "cli/os/extra/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Beyond this, only programs, sources and headers are copied. */
static const uint64_t copy_budget = 64 << 20;

struct copying {
    const struct submission *submission;
    struct copied_files files;
    uint64_t copied;
    const struct node *unread; /* the first archive or folder that could not be read */
};

static void copy_file(struct copying *copying, const struct node *file, const char *directory,
                      unsigned depth)
{
    const bool needed = file->program.form != NO_PROGRAM || source_form(file->name) != NO_PROGRAM ||
                        is_header(file->name);
    if (!needed && copying->copied + file->size > copy_budget)
        return;
    copying->copied += file->size;
    char *path = text_of("%s/%s", directory, file->name);
    if (os_copy_file(file->path, path)) {
        struct copied_files *files = &copying->files;
        files->list = reallocate(files->list, (files->count + 1) * sizeof *files->list);
        files->list[files->count++] =
            (struct copied_file){file, text_of("%s", directory), path, depth};
        return;
    }
    if (errno == ENOSPC)
        fail("cannot write %s: %s", path, strerror(errno));
    free(path);
}

static void copy_folder(struct copying *copying, const struct node *folder, const char *directory,
                        unsigned depth)
{
    if (folder->trouble != NULL && copying->unread == NULL)
        copying->unread = folder;
    if (!os_make_directory(directory) && depth == 0)
        fail("cannot make %s: %s", directory, strerror(errno));
    /* Its own files come first, as they have the best claim on the budget. */
    for (int folders = 0; folders <= 1; folders++) {
        for (size_t i = 0; i < folder->child_count; i++) {
            const struct node *child = &folder->children[i];
            if ((child->kind != PLAIN_FILE) != folders ||
                (depth == 0 && !submission_has(copying->submission, child)))
                continue;
            char *inner = text_of("%s/%s", directory, child->name);
            if (folders)
                copy_folder(copying, child, inner, depth + 1);
            else
                copy_file(copying, child, directory, depth);
            free(inner);
        }
    }
}

/* The lower the better: the handout's name, then the student's own number, then the nearest the
 * top, then any number. */
static unsigned rank(const struct copied_file *file, const struct submission *submission)
{
    const struct program_name *name = &file->node->program;
    const struct student_number own = folder_number(submission->name);
    const bool foreign = is_set(own) && is_set(name->number) && !same_number(name->number, own);
    return (name->exact ? 0U : 2000U) + (foreign ? 1000U : 0U) + 2 * file->depth +
           !is_set(name->number);
}

/* The best of the sources or of the executables, or NULL. */
static const struct copied_file *choose(const struct copying *copying, enum part program,
                                        bool source, size_t *rivals)
{
    const struct copied_files *files = &copying->files;
    const struct copied_file *best = NULL;
    *rivals = 0;
    for (const struct copied_file *file = files->list; file < files->list + files->count; file++) {
        const struct program_name *name = &file->node->program;
        if (name->form == NO_PROGRAM || name->program != program ||
            (name->form != EXECUTABLE) != source)
            continue;
        *rivals += best != NULL;
        if (best == NULL || rank(file, copying->submission) < rank(best, copying->submission))
            best = file;
    }
    return best;
}

/* Clears the way for the program, which takes its plain name beside the file that it comes from. */
static char *settle(struct program *program, const struct copied_file *file)
{
    free(program->directory);
    program->directory = text_of("%s", file->directory);
    char *path = text_of("%s/%s", file->directory, program->name);
    os_remove_tree(path);
    return path;
}

static void take_executable(struct program *program, const struct copied_file *file)
{
    struct buffer start = {0};
    buffer_add_file(&start, file->node->path, 64);
    program->needs_shell = start.size > 0 && strlen((const char *)start.bytes) == start.size &&
                           strncmp((const char *)start.bytes, "#!", 2) != 0;
    buffer_free(&start);

    char *path = settle(program, file);
    os_copy_file(file->node->path, path);
    free(path);
}

/* Returns what compile does. */
static char *take_source(struct program *program, const struct copied_file *source,
                         const struct copied_files *files)
{
    free(settle(program, source));
    return compile(source, files);
}

static char *why_missing(enum part program, const struct node *unread)
{
    if (unread == NULL)
        return text_of("no executable %s", program_names[program]);
    char *name = legible(unread->name);
    char *why = text_of("cannot open %s: %s", name, unread->trouble);
    free(name);
    return why;
}

/* A source wins over an executable, which may be stale. But one above a tree of sources, or under
 * its plain name at the top of a directory, may come from a build that we cannot repeat. */
static bool can_stand_in(const struct copied_file *executable, const struct copied_file *source,
                         const struct submission *submission)
{
    const bool in_place =
        executable->depth == 0 && submission->root->kind == FOLDER &&
        strcmp(executable->node->name, program_names[executable->node->program.program]) == 0;
    return in_place || executable->depth < source->depth;
}

static void build_program(struct program *program, enum part which, const struct copying *copying,
                          const char *copy)
{
    size_t rivals;
    const struct copied_file *executable = choose(copying, which, false, &rivals);
    const struct copied_file *source = choose(copying, which, true, &rivals);
    *program = (struct program){.part = which, .name = program_names[which]};
    if (source == NULL && executable == NULL) {
        program->trouble = why_missing(which, copying->unread);
        return;
    }
    if (source == NULL || (executable != NULL && !have_compiler(source))) {
        take_executable(program, executable);
        return;
    }

    char *name = legible(source->path + strlen(copy) + 1);
    char *log = take_source(program, source, &copying->files);
    if (log != NULL && executable != NULL &&
        can_stand_in(executable, source, copying->submission)) {
        take_executable(program, executable);
        program->note = text_of("%s does not compile here, so the executable was graded.", name);
        free(log);
    } else {
        program->compiler_log = log;
        program->trouble = log != NULL ? text_of("%s does not compile", name) : NULL;
        if (rivals > 0)
            program->note =
                text_of("Of several sources of %s, %s was graded.", program->name, name);
    }
    free(name);
}

void build_programs(const struct submission *submission, const char *copy,
                    struct program programs[PROGRAM_COUNT])
{
    struct copying copying = {.submission = submission};
    copy_folder(&copying, submission->root, copy, 0);
    for (enum part program = ENCODER; program <= DECODER; program++)
        build_program(&programs[program], program, &copying, copy);
    for (size_t i = 0; i < copying.files.count; i++) {
        free(copying.files.list[i].directory);
        free(copying.files.list[i].path);
    }
    free(copying.files.list);
}

void program_free(struct program *program)
{
    free(program->directory);
    free(program->trouble);
    free(program->compiler_log);
    free(program->note);
}
