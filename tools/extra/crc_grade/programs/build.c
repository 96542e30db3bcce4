#include "build.h"

#include "extra/crc_grade/base/legible.h"

#include <stdlib.h>
#include <string.h>

struct building {
    struct builder builder;
    const struct submission *submission;
    const struct words *names;
    struct build *build;
    char *make_log; /* if a Makefile was run and did not make the programs */
};

/* Choosing files */

/* The lower the better: the handout's name, then the student's own number, then the nearest the
 * top, then any number. Of unnamed sources, main.c comes first and test.c last. */
static unsigned rank(const struct copied_file *file, const struct submission *submission)
{
    const struct program_name *name = &file->node->program;
    const struct owner own = folder_number(submission->name);
    const bool foreign = is_set(own) && is_number(name->owner) && !same_owner(name->owner, own);
    const bool is_test = is_test_name(file->name);
    return (name->exact ? 0U : 2000U + 500U * is_test) + (foreign ? 1000U : 0U) +
           (file->node->has_main ? 0U : 200U) + 4 * file->depth + 2U * !is_number(name->owner) +
           !is_main_file(file->node->name);
}

struct choice {
    const struct copied_file *file; /* the best, or NULL */
    size_t count;
};

static void consider(struct choice *choice, const struct copied_file *file,
                     const struct submission *submission)
{
    if (choice->count++ == 0 || rank(file, submission) < rank(choice->file, submission))
        choice->file = file;
}

static struct choice choose(const struct building *building, size_t program, bool source)
{
    const struct copy *copy = &building->builder.copy;
    struct choice choice = {0};
    for (size_t i = 0; i < copy->count; i++) {
        const struct copied_file *file = &copy->files[i];
        const struct program_name *name = &file->node->program;
        if (name->form != NO_PROGRAM && name->program == program &&
            (name->form != EXECUTABLE) == source)
            consider(&choice, file, building->submission);
    }
    return choice;
}

/* Among the unnamed sources, by their own names or else by those of their folders. */
static struct choice choose_by_hint(const struct building *building, size_t program)
{
    const struct copy *copy = &building->builder.copy;
    struct choice choice = {0};
    for (size_t i = 0; i < copy->count; i++) {
        const struct copied_file *file = &copy->files[i];
        size_t hinted = hinted_program(file->node->name, building->names);
        if (hinted == ANY_PROGRAM)
            hinted = hinted_program(file->name, building->names);
        if (file->node->program.program == ANY_PROGRAM && hinted == program)
            consider(&choice, file, building->submission);
    }
    return choice;
}

static bool has_named_file(const struct building *building, size_t program)
{
    return choose(building, program, true).count + choose(building, program, false).count > 0;
}

/* One source may be all the programs, if no file is named after any. */
static struct choice choose_source(const struct building *building, size_t program)
{
    const struct choice named = choose(building, program, true);
    const struct choice unnamed = choose(building, ANY_PROGRAM, true);
    const size_t count = building->names->count;
    if (count == 1 && named.file != NULL && !named.file->node->has_main && unnamed.file != NULL)
        return unnamed; /* as main.c is, beside a module crc15.c */
    if (has_named_file(building, program))
        return named;
    bool any_named = false;
    for (size_t i = 0; i < count; i++)
        any_named |= has_named_file(building, i);
    if (!any_named && (count == 1 || unnamed.count == 1))
        return unnamed;
    return choose_by_hint(building, program);
}

/* Executables */

/* A script with no #! line needs the shell. */
static void take_executable(const struct building *building, struct program *program,
                            const char *from, const char *directory, bool is_python)
{
    struct buffer start = {0};
    struct words runner = {0};
    buffer_add_file(&start, from, 64);
    if (is_python)
        words_add_all(&runner, &building->builder.toolchains->of[PYTHON_SOURCE].runner);
    else if (start.size > 0 && strlen(buffer_text(&start)) == start.size &&
             strncmp(buffer_text(&start), "#!", 2) != 0)
        words_add(&runner, "/bin/sh");

    char *path = program_place(program, directory, &runner);
    if (strcmp(from, path) != 0) {
        os_remove_tree(path);
        os_copy_file(from, path);
    }
    free(path);
    words_free(&runner);
    buffer_free(&start);
}

static void take_handed_in(const struct building *building, struct program *program,
                           const struct copied_file *file)
{
    take_executable(building, program, file->node->path, file->directory,
                    is_python_script(file->node));
}

/* Makefiles */

/* A search of the copy for one program's executable. */
struct search {
    const struct building *building;
    size_t program;
    const char *directory;
    unsigned depth;
    struct found {
        char *path;
        unsigned depth;
    } * found;
};

/* A link counts only if it stays in the workspace. */
static void search_entry(void *context, const char *name, enum os_kind kind)
{
    enum { MAX_DEPTH = 8 };
    struct search search = *(const struct search *)context;
    const struct program_name read = read_program_name(name, search.building->names);
    char *path = text_of("%s/%s", search.directory, name);
    if (kind != OS_DIRECTORY && read.form == EXECUTABLE && read.program == search.program &&
        (search.found->path == NULL || search.depth < search.found->depth) &&
        leads_inside(path, search.building->builder.workspace->root)) {
        free(search.found->path);
        *search.found = (struct found){path, search.depth};
        return;
    }
    search.directory = path;
    if (kind == OS_DIRECTORY && search.depth++ < MAX_DEPTH)
        os_list_directory(path, search_entry, &search);
    free(path);
}

/* The one nearest the top, for the caller to free; or NULL. */
static char *find_made(const struct building *building, size_t program)
{
    const struct workspace *workspace = building->builder.workspace;
    struct found found = {0};
    if (leads_inside(workspace->copy, workspace->root))
        os_list_directory(workspace->copy, search_entry,
                          &(struct search){building, program, workspace->copy, 0, &found});
    return found.path;
}

/* The one nearest the top, unless there is nothing to build. */
static const struct copied_file *choose_makefile(const struct copy *copy)
{
    const struct copied_file *best = NULL;
    bool has_sources = false;
    for (size_t i = 0; i < copy->count; i++) {
        const struct copied_file *file = &copy->files[i];
        has_sources |= source_form(file->node->name) != NO_PROGRAM;
        if (is_makefile(file->node->name) && (best == NULL || file->depth < best->depth))
            best = file;
    }
    return has_sources ? best : NULL;
}

/* A stale binary must not pass for one that make built. A script may be the student's own work. */
static void remove_binaries(const struct copy *copy)
{
    for (size_t i = 0; i < copy->count; i++) {
        struct buffer start = {0};
        if (copy->files[i].node->program.form == EXECUTABLE &&
            buffer_add_file(&start, copy->files[i].path, 2) &&
            strcmp(buffer_text(&start), "#!") != 0)
            os_remove_tree(copy->files[i].path);
        buffer_free(&start);
    }
}

/* It counts if it made something, and every program that has a file of its own. */
static bool build_with_make(struct building *building, const char *make,
                            const struct copied_file *makefile)
{
    const size_t count = building->names->count;
    char *made[MAX_PROGRAMS] = {NULL};
    bool any = false;
    bool all = true;
    remove_binaries(&building->builder.copy);
    building->make_log = run_make(&building->builder, make, makefile);
    for (size_t i = 0; i < count; i++) {
        made[i] = find_made(building, i);
        any |= made[i] != NULL;
        all &= made[i] != NULL || !has_named_file(building, i);
    }
    for (size_t i = 0; i < count; i++) {
        struct program *program = &building->build->programs[i];
        if (any && all && made[i] != NULL) {
            char *directory = text_of("%.*s", (int)os_directory_length(made[i]) - 1, made[i]);
            take_executable(building, program, made[i], directory, false);
            free(directory);
        } else if (any && all) {
            program->trouble = text_of("the Makefile made no %s", program->name);
            program->build_log = text_of("%s", building->make_log);
        }
        free(made[i]);
    }
    return any && all;
}

/* Sources */

static char *why_missing(const struct program *program, const struct node *unread)
{
    if (unread == NULL)
        return text_of("no executable or source of %s", program->name);
    char *name = legible(unread->name);
    char *why = text_of("cannot open %s: %s", name, unread->trouble);
    free(name);
    return why;
}

/* A source wins over an executable, which may be stale. But one above a tree of sources, or under
 * its plain name at the top of a directory, may come from a build that we cannot repeat. */
static bool can_stand_in(const struct building *building, const struct copied_file *executable,
                         const struct copied_file *source, const char *name)
{
    const bool in_place =
        building->submission->root.kind == FOLDER && strcmp(executable->name, name) == 0;
    return in_place || executable->depth < source->depth;
}

static const char *missing_for(const struct building *building, const struct copied_file *file)
{
    const enum form form = is_python_script(file->node) ? PYTHON_SOURCE : file->node->program.form;
    return building->builder.toolchains->of[form].missing;
}

static void build_program(struct building *building, size_t index)
{
    struct program *program = &building->build->programs[index];
    struct words *notes = &building->build->notes;
    const struct copied_file *executable = choose(building, index, false).file;
    const struct choice sources = choose_source(building, index);
    if (sources.file == NULL && executable == NULL) {
        program->trouble = why_missing(program, building->builder.copy.unread);
        return;
    }
    if (executable != NULL &&
        (sources.file == NULL || missing_for(building, sources.file) != NULL)) {
        take_handed_in(building, program, executable);
        return;
    }

    char *name = legible(sources.file->name);
    char *log = compile(&building->builder, sources.file, program);
    if (log != NULL && executable != NULL &&
        can_stand_in(building, executable, sources.file, program->name)) {
        take_handed_in(building, program, executable);
        words_add(notes, "%s does not compile here, so the executable was graded.", name);
        free(log);
    } else {
        program->build_log = log;
        program->trouble = log != NULL ? text_of("%s does not compile", name) : NULL;
        building->build->tell_teacher |= sources.count > 1;
        if (sources.count > 1)
            words_add(notes, "Of several sources of %s, %s was graded.", program->name, name);
        else if (sources.file->node->program.program == ANY_PROGRAM)
            words_add(notes, "%s was graded as %s.", name, program->name);
    }
    free(name);
}

/* Any executable stands in for a source that this machine cannot build. */
static const char *find_missing_tool(const struct building *building)
{
    for (size_t i = 0; i < building->names->count; i++) {
        const struct copied_file *source = choose_source(building, i).file;
        const struct copied_file *executable = choose(building, i, false).file;
        if (source != NULL && missing_for(building, source) == NULL)
            continue;
        const struct copied_file *file = executable != NULL ? executable : source;
        if (file != NULL && missing_for(building, file) != NULL)
            return missing_for(building, file);
    }
    return NULL;
}

/* The program may be there in another language, or under a name such as crc_encoder.c.txt. */
static void note_other_files(struct building *building)
{
    enum { MOST_NAMES = 5 };
    const struct copy *copy = &building->builder.copy;
    struct buffer list = {0};
    for (size_t i = 0; i < smaller(copy->count, MOST_NAMES); i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", copy->files[i].name);
    char *names = legible(buffer_text(&list));
    words_add(&building->build->notes, "Not every program was found among the files: %s%s.", names,
              copy->count > MOST_NAMES ? " and more" : "");
    building->build->tell_teacher = true;
    free(names);
    buffer_free(&list);
}

/* Where the Makefile failed too, its log is the one that the student knows. */
static void build_without_make(struct building *building, bool lacks_make)
{
    struct build *build = building->build;
    bool lacks_file = false;
    for (size_t i = 0; i < building->names->count; i++) {
        struct program *program = &build->programs[i];
        build_program(building, i);
        lacks_file |= program->trouble != NULL && program->build_log == NULL;
        if (program->trouble != NULL && lacks_make)
            build->missing = "the program 'make', which is not installed";
        if (program->trouble != NULL && building->make_log != NULL) {
            free(program->build_log);
            program->build_log = text_of("%s", building->make_log);
        }
    }
    if (lacks_file && building->builder.copy.count > 0)
        note_other_files(building);
    if (building->make_log != NULL)
        words_add(&build->notes,
                  "The Makefile did not make the programs, so they were built without it.");
}

void build_programs(struct builder builder, const struct submission *submission,
                    const struct words *names, struct build *build)
{
    struct building building = {builder, submission, names, build, NULL};
    struct copy *copy = &building.builder.copy;
    *copy = copy_submission(submission, builder.workspace);
    for (size_t i = 0; i < names->count; i++)
        build->programs[i].name = names->list[i];
    words_add_all(&build->notes, &copy->notes);
    build->missing = find_missing_tool(&building);

    char make[OS_PATH_SIZE];
    const struct copied_file *makefile = choose_makefile(copy);
    const bool has_make =
        makefile != NULL && (os_find_program("gmake", make) || os_find_program("make", make));
    bool built = build->missing != NULL;
    if (!built && has_make) {
        built = build_with_make(&building, make, makefile);
        if (!built) { /* make may have left anything behind */
            copy_free(copy);
            *copy = copy_submission(submission, builder.workspace);
        }
    }
    if (!built)
        build_without_make(&building, makefile != NULL && !has_make);
    free(building.make_log);
    copy_free(copy);
}

void build_free(struct build *build)
{
    for (struct program *program = build->programs; program < build->programs + MAX_PROGRAMS;
         program++) {
        free(program->directory);
        free(program->shown);
        free(program->trouble);
        free(program->build_log);
        words_free(&program->command);
    }
    words_free(&build->notes);
}
