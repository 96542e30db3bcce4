#include "workspace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* What may be read */

void confinement_hide(struct confinement *confinement, const char *path)
{
    char real[OS_PATH_SIZE];
    if (os_real_path(path, real))
        words_add_once(&confinement->hidden, real);
}

static bool is_inside_any(const char *path, const struct words *directories)
{
    for (size_t i = 0; i < directories->count; i++)
        if (is_inside(path, directories->list[i]))
            return true;
    return false;
}

bool confinement_hides(const struct confinement *confinement, const char *real_path)
{
    return is_inside_any(real_path, &confinement->hidden);
}

struct listing {
    struct confinement *confinement;
    const char *directory;
    bool only_programs;
};

static void allow_entry(void *context, const char *name, enum os_kind kind)
{
    const struct listing *listing = context;
    char found[OS_PATH_SIZE];
    char *entry = text_of("%s/%s", listing->directory, name);
    if (listing->only_programs ? os_find_program(entry, found) : kind != OS_LINK)
        confinement_allow(listing->confinement, entry);
    free(entry);
}

/* A sandbox can only allow. So a directory with something hidden in it is allowed piece by piece.
 */
void confinement_allow(struct confinement *confinement, const char *path)
{
    char real[OS_PATH_SIZE];
    if (!os_real_path(path, real) || confinement_hides(confinement, real) ||
        is_inside_any(real, &confinement->readable))
        return;
    for (size_t i = 0; i < confinement->hidden.count; i++) {
        if (is_inside(confinement->hidden.list[i], real)) {
            os_list_directory(real, allow_entry, &(struct listing){confinement, real, false});
            return;
        }
    }
    words_add(&confinement->readable, "%s", real);
}

void confinement_start(struct confinement *confinement)
{
    static const char *const system_paths[] = {
        "/usr",  "/bin", "/sbin",      "/lib",       "/lib32",    "/lib64",      "/etc",
        "/proc", "/sys", "/nix/store", "/gnu/store", "/dev/zero", "/dev/random", "/dev/urandom"};
    confinement->on = true;
    for (size_t i = 0; i < COUNT_OF(system_paths); i++)
        confinement_allow(confinement, system_paths[i]);

    char real[OS_PATH_SIZE];
    for (const char *at = getenv("PATH"); at != NULL; at = strchr(at + 1, ':')) {
        const char *start = at + (*at == ':');
        char *directory = text_of("%.*s", (int)strcspn(start, ":"), start);
        if (os_is_absolute(directory) && os_real_path(directory, real) &&
            !is_inside_any(real, &confinement->readable))
            os_list_directory(real, allow_entry, &(struct listing){confinement, real, true});
        free(directory);
        if (*at == '\0')
            break;
    }
}

void confinement_tell(const struct confinement *confinement)
{
    const struct os_protection has = confinement->on ? os_protection() : (struct os_protection){0};
    const struct {
        bool confined;
        const char *what;
    } aspects[] = {
        {has.files, "reading and writing files"},
        {has.truncation, "emptying files"},
        {has.tcp, "TCP"},
        {has.sockets, "other sockets"},
        {has.signals, "signals"},
        {os_limits_memory(), "memory"},
        {false, "permissions and dates of files"},
        {false, "number of processes and files"},
    };
    struct buffer lists[2] = {{0}};
    for (size_t i = 0; i < COUNT_OF(aspects); i++) {
        struct buffer *list = &lists[aspects[i].confined];
        buffer_printf(list, "%s%s", list->size > 0 ? ", " : "", aspects[i].what);
    }
    warn_user("confined: %s", lists[true].size > 0 ? buffer_text(&lists[true]) : "nothing");
    warn_user("not confined%s: %s", confinement->on ? " on this machine" : " (--no-sandbox)",
              buffer_text(&lists[false]));
    buffer_free(&lists[true]);
    buffer_free(&lists[false]);
}

void confinement_free(struct confinement *confinement)
{
    words_free(&confinement->readable);
    words_free(&confinement->hidden);
    free(confinement->first_in_path);
}

/* Workspaces */

static bool is_variable(const char *setting, const char *names)
{
    char *name = text_of(" %.*s ", (int)strcspn(setting, "="), setting);
    const bool found = strstr(names, name) != NULL;
    free(name);
    return found;
}

/* The teacher's variables may hold secrets, so a confined program gets only those of its tools. */
static struct words make_environment(const struct confinement *confinement, const char *temporary)
{
    static const char replaced[] = " PATH TMPDIR LC_ALL MAKEFLAGS MFLAGS MAKELEVEL ";
    static const char of_tools[] =
        " CC CXX CPATH LIBRARY_PATH LD_LIBRARY_PATH SDKROOT DEVELOPER_DIR JAVA_HOME CODEC_CPU"
        " ASAN_OPTIONS UBSAN_OPTIONS TSAN_OPTIONS QEMU_LD_PREFIX ";
    const char *first = confinement->first_in_path;
    const char *path = getenv("PATH");
    struct words environment = {0};
    words_add(&environment, "PATH=%s%s%s", first != NULL ? first : "", first != NULL ? ":" : "",
              path != NULL ? path : "/usr/bin:/bin");
    words_add(&environment, "TMPDIR=%s", temporary);
    words_add(&environment, "LC_ALL=C");
    if (confinement->on)
        words_add(&environment, "HOME=%s", temporary);
    for (char *const *setting = os_environment(); *setting != NULL; setting++)
        if (confinement->on ? is_variable(*setting, of_tools) : !is_variable(*setting, replaced))
            words_add(&environment, "%s", *setting);
    return environment;
}

static struct os_sandbox *make_sandbox(const struct confinement *confinement, const char *root)
{
    struct os_sandbox *sandbox = os_sandbox_make();
    if (sandbox == NULL || !os_sandbox_allow(sandbox, root, OS_MAY_WRITE) ||
        !os_sandbox_allow(sandbox, "/dev/null", OS_MAY_WRITE))
        fail("cannot make a sandbox: %s; --no-sandbox grades without one", strerror(errno));
    for (size_t i = 0; i < confinement->readable.count; i++)
        os_sandbox_allow(sandbox, confinement->readable.list[i], OS_MAY_READ);
    return sandbox;
}

struct workspace workspace_open(const struct confinement *confinement, const char *root)
{
    char *temporary = text_of("%s/tmp", root);
    make_directory(temporary);
    const struct workspace workspace = {
        .confinement = confinement,
        .root = text_of("%s", root),
        .copy = text_of("%s/work", root),
        .sandbox = confinement->on ? make_sandbox(confinement, root) : NULL,
        .environment = make_environment(confinement, temporary),
    };
    free(temporary);
    return workspace;
}

void workspace_close(struct workspace *workspace)
{
    os_remove_tree(workspace->root);
    os_sandbox_free(workspace->sandbox);
    words_free(&workspace->environment);
    free(workspace->root);
    free(workspace->copy);
}

struct os_outcome *workspace_run(struct workspace *workspace, const char *directory,
                                 const struct words *command, const struct buffer *typed,
                                 struct os_limits limits)
{
    char *input = text_of("%s/stdin", workspace->root);
    struct os_job job = {.directory = directory,
                         .arguments = command->list,
                         .environment = workspace->environment.list,
                         .sandbox = workspace->sandbox,
                         .limits = limits};
    if (typed != NULL && typed->size > 0) {
        os_remove_tree(input);
        job.input = os_put_file(input, typed->bytes, typed->size) ? input : NULL;
    }
    struct os_outcome *outcome = reallocate(NULL, sizeof *outcome);
    if (!os_run(&job, outcome))
        fail("cannot start a program: %s", strerror(errno));
    if (outcome->ending != OS_EXITED && outcome->ending != OS_KILLED)
        workspace->wasted += outcome->seconds;
    free(input);
    return outcome;
}
