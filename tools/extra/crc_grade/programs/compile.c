#include "compile.h"

#include "extra/crc_grade/base/legible.h"

#include <stdlib.h>
#include <string.h>

enum { LOG_LINES = 8, LOG_WIDTH = 200 };

char *program_place(struct program *program, const char *directory, const struct words *runner)
{
    free(program->directory);
    free(program->shown);
    words_free(&program->command);
    program->directory = text_of("%s", directory);
    program->shown = text_of("./%s", program->name);
    words_add_all(&program->command, runner);
    words_add(&program->command, "./%s", program->name);
    return text_of("%s/%s", directory, program->name);
}

static char *make_log(const char *shown_command, const struct os_outcome *outcome)
{
    struct buffer log = {0};
    char *command = legible(shown_command);
    buffer_printf(&log, "$ %s\n", command);
    free(command);
    const char *at = outcome->printed;
    for (int i = 0; i < LOG_LINES && *at != '\0'; i++) {
        const size_t length = strcspn(at, "\n");
        char *line = text_of("%.*s", (int)smaller(length, LOG_WIDTH), at);
        char *shown = legible(line);
        buffer_printf(&log, "%s\n", shown);
        free(shown);
        free(line);
        at += length + (at[length] == '\n');
    }
    if (outcome->ending != OS_EXITED)
        buffer_printf(&log, "It was stopped: it crashed, or needed too much time or memory.\n");
    return (char *)log.bytes;
}

/* After a command that ran out of time, the others get little, so the whole build stays short. */
static struct os_outcome *run_tool(const struct builder *builder, const char *directory,
                                   const struct words *command)
{
    enum { AFTER_WASTE = 5 };
    const struct os_limits limits = {.seconds = builder->seconds /
                                                (builder->workspace->wasted > 0 ? AFTER_WASTE : 1),
                                     .memory = (uint64_t)2 << 30,
                                     .file_size = 1 << 28,
                                     .printed = 1 << 24};
    struct os_outcome *outcome =
        workspace_run(builder->workspace, directory, command, NULL, limits);
    if (outcome->ending == OS_NOT_STARTED)
        fail("cannot run %s: %s", command->list[0], strerror(outcome->code));
    return outcome;
}

char *run_make(const struct builder *builder, const char *make, const struct copied_file *makefile)
{
    /* -B builds anew whatever was handed in already built, and -k goes on after an error. */
    struct words command = {0};
    words_add(&command, "%s", make);
    words_add_line(&command, "-B -k -s -f");
    words_add(&command, "%s", makefile->node->name);
    struct os_outcome *outcome = run_tool(builder, makefile->directory, &command);
    char *log = make_log("make", outcome);
    free(outcome);
    words_free(&command);
    return log;
}

/* One program's build. If the command fails, it is tried again with `more` added. */
struct recipe {
    struct words command, more;
    char *shown;
};

/* C and C++ */

static void add_header_folders(struct words *command, const struct copy *copy, const char *own)
{
    const char *last = own;
    for (size_t i = 0; i < copy->count; i++) {
        if (is_header(copy->files[i].node->name) && strcmp(copy->files[i].directory, last) != 0) {
            last = copy->files[i].directory;
            words_add(command, "-I%s", last);
        }
    }
}

/* As in the handout, nothing is optimized. Warnings would crowd the errors out of the log. The
 * second try adds the sources beside and below it that have no main. */
static void plan_native(struct recipe *recipe, const struct builder *builder,
                        const struct copied_file *source, struct program *program)
{
    const struct copy *copy = &builder->copy;
    char *path = program_place(program, source->directory, &(struct words){0});
    os_remove_tree(path);
    free(path);
    words_add_line(&recipe->command, "-w -pipe -o");
    words_add(&recipe->command, "%s", program->name);
    words_add(&recipe->command, "./%s", source->node->name);
    add_header_folders(&recipe->command, copy, source->directory);
    words_add(&recipe->command, "-lm");
    for (size_t i = 0; i < copy->count; i++) {
        const struct copied_file *file = &copy->files[i];
        const enum form form = source_form(file->node->name);
        if ((form == C_SOURCE || form == CXX_SOURCE) && !file->node->has_main && file != source &&
            is_inside(file->path, source->directory))
            words_add(&recipe->more, ".%s", file->path + strlen(source->directory));
    }
    if (recipe->more.count > 0)
        words_add(&recipe->more, "-lm");
    recipe->shown = text_of("-o %s %s", program->name, source->node->name);
}

/* Python */

static char *shown_command(const char *tool, const char *argument)
{
    struct buffer command = {0};
    char *name = legible(argument);
    buffer_printf(&command, "%s ", tool);
    add_shell_word(&command, name);
    free(name);
    return (char *)command.bytes;
}

/* Compiling finds a syntax error once, and not in every case. */
static void plan_python(struct recipe *recipe, const struct builder *builder,
                        const struct copied_file *source, struct program *program)
{
    const struct toolchain *python = &builder->toolchains->of[PYTHON_SOURCE];
    char *path = program_place(program, source->directory, &python->runner);
    os_remove_tree(path);
    os_copy_file(source->path, path);
    free(path);
    free(program->shown);
    program->shown = shown_command("python3", source->node->name);
    words_add_line(&recipe->command, "-I -m py_compile");
    words_add(&recipe->command, "./%s", source->node->name);
    recipe->shown = text_of("-m py_compile %s", source->node->name);
}

/* Java */

/* The file's name without .java, after that of its package if a line declares one. */
static char *class_of(const struct copied_file *source)
{
    static const char keyword[] = "package ";
    struct buffer text = {0};
    buffer_add_byte(&text, '\n');
    buffer_add_file(&text, source->path, 1 << 16);
    const char *package = "";
    for (const char *line = buffer_text(&text); line != NULL && *package == '\0';
         line = strchr(line, '\n')) {
        line += strspn(line, "\n\t ");
        if (strncmp(line, keyword, strlen(keyword)) == 0)
            package = line + strlen(keyword) + strspn(line + strlen(keyword), " ");
    }
    const char *name = source->node->name;
    char *class = text_of("%.*s%s%.*s", (int)strcspn(package, "; \r\n"), package,
                          *package != '\0' ? "." : "", (int)(strrchr(name, '.') - name), name);
    buffer_free(&text);
    return class;
}

/* The source path is the top of its packages. Comments may be in any encoding, and ISO 8859-1 takes
 * every byte. */
static void plan_java(struct recipe *recipe, const struct builder *builder,
                      const struct copied_file *source, struct program *program)
{
    char *class = class_of(source);
    struct buffer top = {0};
    buffer_printf(&top, ".");
    for (const char *dot = class; (dot = strchr(dot, '.')) != NULL; dot++)
        buffer_printf(&top, "/..");
    char *classes = text_of(".%s.classes", program->name);
    char *path = text_of("%s/%s", source->directory, classes);
    os_make_directory(path);

    words_add_line(&recipe->command, "-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC "
                                     "-J-XX:-UsePerfData -nowarn -encoding UTF-8");
    words_add_line(&recipe->more, "-encoding ISO-8859-1");
    words_add(&recipe->command, "-sourcepath");
    words_add(&recipe->command, ".:%s", buffer_text(&top));
    words_add(&recipe->command, "-d");
    words_add(&recipe->command, "%s", classes);
    words_add(&recipe->command, "./%s", source->node->name);
    recipe->shown = text_of("%s", source->node->name);

    program->directory = text_of("%s", source->directory);
    program->shown = shown_command("java", class);
    words_add_all(&program->command, &builder->toolchains->of[JAVA_SOURCE].runner);
    words_add(&program->command, "-cp");
    words_add(&program->command, "%s", classes);
    words_add(&program->command, "%s", class);
    buffer_free(&top);
    free(path);
    free(classes);
    free(class);
}

static bool succeeded(const struct os_outcome *outcome)
{
    return outcome->ending == OS_EXITED && outcome->code == 0;
}

char *compile(const struct builder *builder, const struct copied_file *source,
              struct program *program)
{
    const enum form form = source->node->program.form;
    const struct toolchain *toolchain = &builder->toolchains->of[form];
    struct recipe recipe = {0};
    words_add_all(&recipe.command, &toolchain->compiler);
    if (form == PYTHON_SOURCE)
        plan_python(&recipe, builder, source, program);
    else if (form == JAVA_SOURCE)
        plan_java(&recipe, builder, source, program);
    else
        plan_native(&recipe, builder, source, program);

    char *shown = text_of("%s %s", toolchain->name, recipe.shown);
    struct os_outcome *outcome = run_tool(builder, source->directory, &recipe.command);
    char *log = succeeded(outcome) ? NULL : make_log(shown, outcome);
    if (log != NULL && outcome->ending == OS_EXITED && recipe.more.count > 0) {
        words_add_all(&recipe.command, &recipe.more);
        free(outcome);
        outcome = run_tool(builder, source->directory, &recipe.command);
    }
    if (succeeded(outcome)) {
        free(log);
        log = NULL;
    }
    free(outcome);
    free(shown);
    free(recipe.shown);
    words_free(&recipe.command);
    words_free(&recipe.more);
    return log;
}
