#include "measure.h"

#include "cli/files/input.h"
#include "cli/files/output.h"
#include "cli/parse/options.h"

#include <codec/random.h>

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

enum { PATH_SIZE = 4096 };
static char tools[2 * PATH_SIZE];
static char scratch[PATH_SIZE];

static void remove_scratch(void)
{
    DIR *directory = opendir(".");
    for (const struct dirent *entry; directory != NULL && (entry = readdir(directory)) != NULL;)
        unlink(entry->d_name);
    if (directory != NULL)
        closedir(directory);
    rmdir(scratch);
}

void bench_start(int argc, char **argv, const char *title)
{
    char here[PATH_SIZE];
    report_start("bench");
    if (argc != 2 || getcwd(here, sizeof here) == NULL)
        fail("usage: %s DIRECTORY_OF_TOOLS", argv[0]);
    snprintf(tools, sizeof tools, "%s/%s", argv[1][0] == '/' ? "" : here, argv[1]);
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/crckit-bench-XXXXXX",
             temporary != NULL ? temporary : "/tmp");
    if (mkdtemp(scratch) == NULL || chdir(scratch) != 0)
        fail("cannot make %s", scratch);
    atexit(remove_scratch);
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("\n%s\n", title);
}

int bench_finish(void)
{
    return finish(EXIT_GOOD);
}

void race(const struct contender *contenders, size_t count, size_t rounds, double *seconds)
{
    for (size_t round = 0; round < rounds; round++) {
        for (size_t i = 0; i < count; i++) {
            const double time = contenders[i].run(contenders[i].context);
            seconds[i] = round == 0 || time < seconds[i] ? time : seconds[i];
        }
    }
}

double time_command(const void *line)
{
    const struct operands words = split_list(line, ' ');
    char path[3 * PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", tools, words.values[0]);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "stdin", O_RDONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "stdout", O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    unlink("out");
    unlink("stdout");

    pid_t child;
    int status;
    const double start = os_seconds();
    if (posix_spawnp(&child, words.values[0][0] == '.' ? path : words.values[0], &actions, NULL,
                     words.values, environ) != 0 ||
        waitpid(child, &status, 0) != child || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
        fail("this failed: %s", (const char *)line);
    const double seconds = os_seconds() - start;
    posix_spawn_file_actions_destroy(&actions);
    free(words.values);
    return seconds;
}

bool last_output_has(const char *text)
{
    static uint8_t printed[1 << 16];
    struct input input;
    input_open(&input, "stdout");
    printed[input_read(&input, printed, sizeof printed - 1)] = '\0';
    input_close(&input);
    return strstr((const char *)printed, text) != NULL;
}

double commands_peak_memory(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / (1 << 20);
#else
    return (double)usage.ru_maxrss / (1 << 10);
#endif
}

uint8_t *random_bytes(size_t size)
{
    struct codec_random random = codec_random_start(size, 0);
    uint8_t *bytes = allocate_chunks(size / CHUNK_SIZE + 1);
    codec_random_fill(&random, bytes, size);
    return bytes;
}

void write_random_file(const char *name, size_t size)
{
    static uint8_t chunk[CHUNK_SIZE];
    struct codec_random random = codec_random_start(size, 0);
    struct output file = {.name = name, .fd = open(name, O_WRONLY | O_CREAT | O_TRUNC, 0600)};
    for (size_t done = 0; done < size; done += sizeof chunk) {
        codec_random_fill(&random, chunk, sizeof chunk);
        output_write(&file, chunk, size - done < sizeof chunk ? size - done : sizeof chunk);
    }
    output_close(&file);
}

bool load_peer(const char *library, const char *symbol, void *function)
{
    void *handle = dlopen(library, RTLD_NOW);
    void *address = handle != NULL ? dlsym(handle, symbol) : NULL;
    if (address == NULL)
        printf("  skipped: %s of %s is not installed\n", symbol, library);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

void report(const char *what, double figure, enum bound bound, double target, const char *format,
            ...)
{
    const bool met = bound == AT_MOST ? figure <= target : figure >= target;
    printf("  %-46s %8.2f  ", what, figure);
    if (bound == NO_TARGET) {
        printf("%18s", "");
    } else {
        printf("%s %-6g %-8s", bound == AT_MOST ? "<=" : ">=", target, met ? "met" : "MISSED");
    }
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
}

void sweep_add(struct sweep *sweep, double figure, const char *place, ...)
{
    sweep->count++;
    sweep->sum_of_logs += log(figure);
    if (figure <= sweep->highest)
        return;
    sweep->highest = figure;
    va_list arguments;
    va_start(arguments, place);
    vsnprintf(sweep->place, sizeof sweep->place, place, arguments);
    va_end(arguments);
}

void report_highest(const char *what, const struct sweep *sweep, double target)
{
    report(what, sweep->highest, AT_MOST, target, "the worst, at %s; mean of %zu: %.2f",
           sweep->place, sweep->count, exp(sweep->sum_of_logs / (double)sweep->count));
}
