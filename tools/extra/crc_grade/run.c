#include "run.h"

#include "cli/os/extra/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    MEMORY_MIB = 1024,
    FILE_MIB = 32,
    PRINTED_MIB = 256,
    BYTES_A_SECOND = 4000, /* a right solution can be as slow as 10000 */
};

static char *file_of(const struct program *program, const char *name)
{
    return text_of("%s/%s", program->directory, name);
}

/* No run may see the files of another, which could be its answers. */
static void clear_files(const struct program *program)
{
    static const char *const names[] = {INPUT_FILE, OUTPUT_FILE, RESULT_FILE, NOWHERE_FOLDER};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *path = file_of(program, names[i]);
        os_remove_tree(path);
        free(path);
    }
}

/* The program may have spoiled its own directory, but a full disk is not its fault. */
static void put_input(const struct program *program, const struct buffer *input)
{
    char *path = file_of(program, INPUT_FILE);
    if (!os_put_file(path, input->bytes, input->size) && errno == ENOSPC)
        fail("cannot write %s: %s", path, strerror(errno));
    free(path);
}

static bool collect(const struct program *program, const char *name, struct buffer *bytes)
{
    enum { MOST_READ = 4 << 20 }; /* far more than any hypothesis predicts */
    char *path = file_of(program, name);
    const bool there = buffer_add_file(bytes, path, MOST_READ);
    free(path);
    return there;
}

static void note_mishap(struct run *run, const struct os_outcome *outcome, unsigned seconds)
{
    /* A shell passes on a signal as 128 and its number. Above those are -1 and the like. */
    const bool passed_on = outcome->code > 128 && outcome->code <= 192;
    run->mishap = CRASH;
    switch (outcome->ending) {
    case OS_EXITED:
        run->mishap = passed_on ? CRASH : 0U;
        run->symptom = passed_on ? text_of("crashed with signal %d", outcome->code - 128) : NULL;
        break;
    case OS_KILLED:
        run->symptom = text_of("crashed with signal %d", outcome->code);
        break;
    case OS_NOT_STARTED:
        run->mishap = BUILD;
        run->symptom = text_of("cannot be run: %s", strerror(outcome->code));
        break;
    case OS_OUT_OF_TIME:
        run->mishap = TIMEOUT;
        run->symptom = text_of("hung for %u s", seconds);
        break;
    case OS_OUT_OF_MEMORY:
        run->symptom = text_of("stopped at %d MiB of memory", MEMORY_MIB);
        break;
    case OS_FILE_TOO_LARGE:
        run->symptom = text_of("stopped at a file of %d MiB", FILE_MIB);
        break;
    case OS_PRINTED_TOO_MUCH:
        run->symptom = text_of("stopped after printing %d MiB", PRINTED_MIB);
        break;
    }
}

/* It is started as ./NAME, since a usage message may be made from that name. */
static void execute(const struct program *program, const char *arguments,
                    const struct os_limits *limits, struct os_outcome *outcome)
{
    char *line = text_of("%s./%s%s%s", program->needs_shell ? "/bin/sh " : "", program->name,
                         *arguments != '\0' ? " " : "", arguments);
    const struct operands words = split_list(line, ' ');
    char **list = allocate((words.count + 1) * sizeof *list);
    memcpy(list, words.values, words.count * sizeof *list);
    if (!os_run(program->directory, list, limits, outcome))
        fail("cannot start a program: %s", strerror(errno));
    free(list);
    free(words.values);
    free(line);
}

struct run run_program(struct runner *runner, const char *arguments, const struct buffer *input,
                       size_t work)
{
    const struct program *program = runner->program;
    struct patience *patience = &runner->patience;
    struct run run = {0};
    if (program->trouble != NULL)
        return (struct run){.mishap = BUILD, .symptom = text_of("%s", program->trouble)};

    const struct os_limits limits = {
        .seconds = patience->seconds + (unsigned)(work / BYTES_A_SECOND),
        .memory = (uint64_t)MEMORY_MIB << 20,
        .file_size = (uint64_t)FILE_MIB << 20,
        .printed = (uint64_t)PRINTED_MIB << 20,
    };
    struct os_outcome *outcome = allocate(sizeof *outcome);
    clear_files(program);
    put_input(program, input);
    execute(program, arguments, &limits, outcome);
    note_mishap(&run, outcome, limits.seconds);
    if (run.mishap == TIMEOUT)
        patience->seconds = patience->after_hang;
    buffer_add(&run.printed, outcome->printed, outcome->printed_size);
    free(outcome);

    if (run.mishap == 0) {
        struct buffer result = {0};
        run.wrote_output = collect(program, OUTPUT_FILE, &run.answer.data);
        if (collect(program, RESULT_FILE, &result))
            run.answer.result = words_of(result.bytes, result.size);
        buffer_free(&result);
    }
    clear_files(program);
    return run;
}

struct run run_trial(struct runner *runner, const struct trial *trial, const struct buffer *input)
{
    char *arguments = trial_arguments(trial, runner->program->part);
    const struct run run = run_program(runner, arguments, input, trial->sent.size);
    free(arguments);
    return run;
}

void run_free(struct run *run)
{
    free(run->symptom);
    free(run->answer.result);
    buffer_free(&run->answer.data);
    buffer_free(&run->printed);
}
