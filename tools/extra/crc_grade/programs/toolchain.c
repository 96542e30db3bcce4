#include "toolchain.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *variable, *role;
    const char *usual, *otherwise;
} tools[FORM_COUNT] = {
    [C_SOURCE] = {"CC", "compiler", "gcc", "cc"},
    [CXX_SOURCE] = {"CXX", "compiler", "g++", "c++"},
    [PYTHON_SOURCE] = {"PYTHON", "interpreter", "python3", "python3"},
    [JAVA_SOURCE] = {"JAVAC", "compiler", "javac", "javac"},
};

bool is_python_script(const struct node *file)
{
    struct buffer start = {0};
    if (file->program.form == EXECUTABLE)
        buffer_add_file(&start, file->path, 100);
    const char *line = buffer_text(&start);
    const char *word = strstr(line, "python");
    const bool found =
        strncmp(line, "#!", 2) == 0 && word != NULL && word < line + strcspn(line, "\n");
    buffer_free(&start);
    return found;
}

/* As make does, we take the variable for a command with options. */
static const char *command_for(enum form form)
{
    char path[OS_PATH_SIZE];
    const char *chosen = getenv(tools[form].variable);
    if (chosen != NULL && chosen[strspn(chosen, " ")] != '\0')
        return chosen + strspn(chosen, " ");
    if (!os_find_program(tools[form].usual, path) && os_find_program(tools[form].otherwise, path))
        return tools[form].otherwise;
    return tools[form].usual;
}

static void set_first_word(struct words *command, const char *word)
{
    free(command->list[0]);
    command->list[0] = text_of("%s", word);
}

/* Cuts the last name off a real path, in place. */
static char *parent_of(char *path)
{
    path[os_directory_length(path) - (os_directory_length(path) > 1)] = '\0';
    return path;
}

/* A tool in PREFIX/bin needs the rest of PREFIX, unless that is the teacher's home or holds it. */
static void allow_installation(struct confinement *confinement, const char *tool)
{
    char prefix[OS_PATH_SIZE];
    const char *home = getenv("HOME");
    confinement_allow(confinement, tool);
    if (!os_real_path(tool, prefix) || strcmp(strrchr(parent_of(prefix), '/'), "/bin") != 0)
        return;
    parent_of(prefix);
    if (strcmp(prefix, "/") != 0 && (home == NULL || !leads_inside(home, prefix)) &&
        !leads_inside(".", prefix) && strcmp(strrchr(prefix, '/'), "/.local") != 0)
        confinement_allow(confinement, prefix);
}

/* The command may be a script that chooses among versions, as pyenv's is. That would be slow, and
 * could not run confined. So it is asked once for the interpreter itself. */
static bool find_real_python(struct toolchain *python, struct confinement *confinement,
                             const char *scratch)
{
    static const struct os_limits limits = {60, 1 << 30, 1 << 20, 1 << 20};
    struct words command = {0};
    words_add_all(&command, &python->compiler);
    words_add_line(&command, "-I -c 'import sys; print(sys.executable, end=str())'");
    char *root = text_of("%s/python", scratch);
    struct workspace workspace = workspace_open(&(struct confinement){0}, root);
    struct os_outcome *outcome = workspace_run(&workspace, root, &command, NULL, limits);
    char path[OS_PATH_SIZE];
    const bool found = outcome->ending == OS_EXITED && outcome->code == 0 &&
                       os_is_absolute(outcome->printed) && os_find_program(outcome->printed, path);
    if (found) {
        set_first_word(&python->compiler, path);
        words_add_all(&python->runner, &python->compiler);
        confinement->first_in_path = text_of("%s", parent_of(path));
        char *environment = text_of("%s/pyvenv.cfg", parent_of(path)); /* a virtual one */
        if (os_exists(environment))
            confinement_allow(confinement, path);
        free(environment);
    }
    workspace_close(&workspace);
    words_free(&command);
    free(outcome);
    free(root);
    return found;
}

/* The one beside the compiler can read its classes. The options make it start sooner. */
static bool find_java(struct toolchain *java)
{
    char path[OS_PATH_SIZE];
    char *beside =
        text_of("%s/java", os_real_path(java->compiler.list[0], path) ? parent_of(path) : "");
    const bool found = os_find_program(beside, path) || os_find_program("java", path);
    words_add(&java->runner, "%s", path);
    words_add_line(&java->runner, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData");
    free(beside);
    return found;
}

static void find_toolchain(struct toolchain *toolchain, enum form form,
                           struct confinement *confinement, const char *scratch)
{
    char path[OS_PATH_SIZE];
    toolchain->name = text_of("%s", command_for(form));
    words_add_line(&toolchain->compiler, toolchain->name);
    bool found = os_find_program(toolchain->compiler.list[0], path);
    if (found)
        set_first_word(&toolchain->compiler, path);
    if (found && form == PYTHON_SOURCE)
        found = find_real_python(toolchain, confinement, scratch);
    if (found && form == JAVA_SOURCE)
        found = find_java(toolchain);
    if (found)
        allow_installation(confinement, toolchain->compiler.list[0]);
    else
        toolchain->missing = text_of("the %s '%s', which is not installed; install it, or set %s "
                                     "to another",
                                     tools[form].role, toolchain->name, tools[form].variable);
}

void toolchains_find(struct toolchains *toolchains, const struct node *tree,
                     struct confinement *confinement, const char *scratch)
{
    enum form form = NO_PROGRAM;
    if (tree->kind == PLAIN_FILE)
        form = is_python_script(tree) ? PYTHON_SOURCE : source_form(tree->name);
    if (form != NO_PROGRAM && toolchains->of[form].name == NULL)
        find_toolchain(&toolchains->of[form], form, confinement, scratch);
    for (const struct node *child = tree->children; child != tree_end(tree); child++)
        toolchains_find(toolchains, child, confinement, scratch);
}

void toolchains_free(struct toolchains *toolchains)
{
    for (size_t i = 0; i < FORM_COUNT; i++) {
        words_free(&toolchains->of[i].compiler);
        words_free(&toolchains->of[i].runner);
        free(toolchains->of[i].name);
        free(toolchains->of[i].missing);
    }
}
