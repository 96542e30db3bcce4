/* The command line: Windows leaves its quotes and wildcards to the program. */
#include "win32.h"

enum { MAX_COMMAND_LINE = 1 << 15 };
static char argument_text[3 * MAX_COMMAND_LINE];
static bool was_quoted[sizeof argument_text]; /* at the start of each argument */

/* Unquotes one argument in place, by Microsoft's rules, and returns where the next may start.
 * Backslashes count by pairs before a quote, and an odd one makes the quote a plain character. */
static char *take_argument(char *from)
{
    char *const start = from;
    char *to = from;
    bool inside = false;
    while (*from != '\0' && (inside || (*from != ' ' && *from != '\t'))) {
        const size_t slashes = strspn(from, "\\");
        if (from[slashes] != '"') {
            *to++ = *from++;
            continue;
        }
        const bool doubled = slashes % 2 == 0 && inside && from[slashes + 1] == '"';
        to += slashes / 2;
        memset(to - slashes / 2, '\\', slashes / 2);
        from += slashes + 1 + doubled;
        if (slashes % 2 != 0 || doubled)
            *to++ = '"';
        else
            inside = !inside;
        was_quoted[start - argument_text] = true;
    }
    from += *from != '\0';
    *to = '\0';
    return from;
}

int main(int argc, char **argv);
int wmain(void);

/* A program that is linked with -municode starts here. */
int wmain(void)
{
    static char *arguments[MAX_COMMAND_LINE / 2 + 1];
    int count = 0;
    narrow(GetCommandLineW(), argument_text, sizeof argument_text);
    for (char *at = argument_text; *(at += strspn(at, " \t")) != '\0'; at = take_argument(at))
        arguments[count++] = at;
    for (int fd = OS_STDIN; fd <= OS_STDERR; fd++)
        _setmode(fd, _O_BINARY);
    return main(count, arguments);
}

/* In any letter case. Windows' own matching would also try each file's short name. */
static bool matches(const wchar_t *pattern, const wchar_t *name)
{
    const wchar_t *after_star = NULL;
    const wchar_t *retry = NULL;
    while (*name != '\0') {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (*pattern == '?' ||
                   CompareStringOrdinal(pattern, 1, name, 1, TRUE) == CSTR_EQUAL) {
            pattern++;
            name++;
        } else if (after_star != NULL) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern[wcsspn(pattern, L"*")] == '\0';
}

struct expansion {
    const char *path;
    size_t start, end; /* of its first part that has a wildcard */
    wchar_t pattern[OS_PATH_SIZE];
    os_visitor *visit;
    void *context;
};

static void expand(const char *path, size_t done, os_visitor *visit, void *context);

static void expand_entry(void *context, const char *name, enum os_kind kind)
{
    const struct expansion *job = context;
    wchar_t wide[OS_PATH_SIZE];
    char path[OS_PATH_SIZE];
    if (!widen(CP_UTF8, name, wide) || !matches(job->pattern, wide) ||
        (name[0] == '.' && job->pattern[0] != '.') ||
        snprintf(path, sizeof path, "%.*s%s%s", (int)job->start, job->path, name,
                 job->path + job->end) >= OS_PATH_SIZE)
        return;
    if (strpbrk(job->path + job->end, "*?") != NULL)
        expand(path, job->start + strlen(name), job->visit, job->context);
    else if (os_exists(path))
        job->visit(job->context, path, kind);
}

/* The first `done` characters are taken as they are. */
static void expand(const char *path, size_t done, os_visitor *visit, void *context)
{
    struct expansion job = {.path = path, .visit = visit, .context = context};
    const size_t wildcard = done + strcspn(path + done, "*?");
    char head[OS_PATH_SIZE];
    job.end = wildcard + strcspn(path + wildcard, "/\\");
    snprintf(head, sizeof head, "%.*s", (int)job.end, path);
    job.start = os_directory_length(head);
    const char *pattern = strcmp(head + job.start, "*.*") == 0 ? "*" : head + job.start;
    if (path[wildcard] == '\0' || !widen(CP_UTF8, pattern, job.pattern))
        return;
    memcpy(head + job.start, ".", 2);
    os_list_directory(head, expand_entry, &job);
}

void os_expand(const char *argument, os_visitor *visit, void *context)
{
    const uintptr_t at = (uintptr_t)argument - (uintptr_t)argument_text;
    if (at < sizeof was_quoted && !was_quoted[at] && strpbrk(argument, "*?") != NULL)
        expand(argument, strncmp(argument, "\\\\?\\", 4) == 0 ? 4 : 0, visit, context);
}
