#include "compile.h"

#include "cli/os/extra/process.h"
#include "cli/parse/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LOG_LINES = 8, LOG_WIDTH = 200, LARGEST_SOURCE = 1 << 20 };

/* A list that ends with NULL, and owns its strings. */
struct command_line {
    char **words;
    size_t count;
};

static void add_word(struct command_line *line, char *word)
{
    line->words = reallocate(line->words, (line->count + 2) * sizeof *line->words);
    line->words[line->count++] = word;
    line->words[line->count] = NULL;
}

static void line_free(struct command_line *line)
{
    for (size_t i = 0; i < line->count; i++)
        free(line->words[i]);
    free(line->words);
}

static bool is_cxx(const struct copied_file *source)
{
    return source->node->program.form == CXX_SOURCE;
}

/* As make does, we take the variable for a command with options. Without it, the handout's. */
static const char *compiler_for(const struct copied_file *source)
{
    char path[OS_PATH_SIZE];
    const char *chosen = getenv(is_cxx(source) ? "CXX" : "CC");
    if (chosen != NULL && chosen[strspn(chosen, " ")] != '\0')
        return chosen + strspn(chosen, " ");
    if (is_cxx(source))
        return os_find_program("g++", path) ? "g++" : "c++";
    return os_find_program("gcc", path) ? "gcc" : "cc";
}

/* Leaves the line empty if there is no such compiler. */
static struct command_line start_line(const struct copied_file *source)
{
    struct command_line line = {0};
    char path[OS_PATH_SIZE];
    const struct operands words = split_list(compiler_for(source), ' ');
    if (os_find_program(words.values[0], path)) {
        add_word(&line, text_of("%s", path));
        for (size_t i = 1; i < words.count; i++)
            if (words.values[i][0] != '\0')
                add_word(&line, text_of("%s", words.values[i]));
    }
    free(words.values);
    return line;
}

bool have_compiler(const struct copied_file *source)
{
    struct command_line line = start_line(source);
    const bool found = line.count > 0;
    line_free(&line);
    return found;
}

/* A source with no main of its own. */
static bool is_companion(const struct copied_file *file)
{
    if (source_form(file->node->name) == NO_PROGRAM || file->node->program.form != NO_PROGRAM)
        return false;
    struct buffer text = {0};
    buffer_add_file(&text, file->path, LARGEST_SOURCE);
    bool has_main = false;
    for (const char *at = (const char *)text.bytes; (at = strstr(at, "main")) != NULL; at++)
        has_main |= at > (const char *)text.bytes && strchr(" \t\n", at[-1]) != NULL &&
                    at[4 + strspn(at + 4, " \t")] == '(';
    buffer_free(&text);
    return !has_main;
}

static void add_headers(struct command_line *line, const struct copied_file *source,
                        const struct copied_files *files)
{
    const char *last = source->directory;
    for (const struct copied_file *file = files->list; file < files->list + files->count; file++) {
        if (is_header(file->node->name) && strcmp(file->directory, last) != 0) {
            add_word(line, text_of("-I%s", file->directory));
            last = file->directory;
        }
    }
}

/* Those beside it, or below. */
static void add_companions(struct command_line *line, const struct copied_file *source,
                           const struct copied_files *files)
{
    const size_t length = strlen(source->directory);
    for (const struct copied_file *file = files->list; file < files->list + files->count; file++)
        if (strncmp(file->path, source->directory, length) == 0 && file->path[length] == '/' &&
            is_companion(file))
            add_word(line, text_of(".%s", file->path + length));
}

static char *make_log(const struct copied_file *source, const struct os_outcome *outcome)
{
    struct buffer log = {0};
    char *name = legible(source->node->name);
    buffer_printf(&log, "$ %s -o %s %s\n", compiler_for(source),
                  program_names[source->node->program.program], name);
    free(name);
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
        buffer_printf(&log, "The compiler was stopped: it crashed, or needed too much.\n");
    return (char *)log.bytes;
}

/* As in the handout, nothing is optimized. Warnings would crowd the errors out of the log. */
static bool run_compiler(struct command_line *line, const struct copied_file *source,
                         struct os_outcome *outcome)
{
    static const struct os_limits limits = {
        .seconds = 120, .memory = (uint64_t)2 << 30, .file_size = 1 << 28, .printed = 1 << 24};
    add_word(line, text_of("-lm"));
    if (!os_run(source->directory, line->words, &limits, outcome))
        fail("cannot run %s: %s", line->words[0], strerror(errno));
    if (outcome->ending == OS_NOT_STARTED)
        fail("cannot run %s: %s", line->words[0], strerror(outcome->code));
    return outcome->ending == OS_EXITED && outcome->code == 0;
}

char *compile(const struct copied_file *source, const struct copied_files *files)
{
    struct command_line line = start_line(source);
    if (line.count == 0)
        fail("%s needs the compiler '%s', which is not installed; set %s to another",
             source->node->name, compiler_for(source), is_cxx(source) ? "CXX" : "CC");
    add_word(&line, text_of("-w"));
    add_word(&line, text_of("-o"));
    add_word(&line, text_of("%s", program_names[source->node->program.program]));
    add_word(&line, text_of("./%s", source->node->name));
    add_headers(&line, source, files);

    char *log = NULL;
    struct os_outcome *outcome = allocate(sizeof *outcome);
    if (!run_compiler(&line, source, outcome)) {
        log = make_log(source, outcome);
        const size_t alone = line.count;
        add_companions(&line, source, files);
        if (line.count > alone && run_compiler(&line, source, outcome)) {
            free(log);
            log = NULL;
        }
    }
    free(outcome);
    line_free(&line);
    return log;
}
