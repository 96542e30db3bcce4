#include "run.h"

#include "extra/crc_grade/base/legible.h"
#include "extra/crc_grade/cases/table.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MEMORY_MIB = 1024,
    FILE_MIB = 32,
    PRINTED_MIB = 256,
    BYTES_A_SECOND = 4000, /* a right solution can be as slow as 10000 */
};

/* Files. The program may have put links in the place of any of them, or of its directory. The
 * grader is not confined, so it follows none that leaves the workspace. */

static char *file_of(const struct runner *runner, const char *name)
{
    return text_of("%s/%s", runner->program->directory, name);
}

static bool has_directory(const struct runner *runner)
{
    return leads_inside(runner->program->directory, runner->workspace->root);
}

/* No run may see the files of another, which could be its answers. */
static void clear_files(const struct runner *runner)
{
    static const char *const names[] = {INPUT_FILE, OUTPUT_FILE, RESULT_FILE, NOWHERE_FOLDER};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *path = file_of(runner, names[i]);
        os_remove_tree(path);
        free(path);
    }
}

/* The program may have spoiled its own directory, but a full disk is not its fault. */
static void put_input(const struct runner *runner, const struct buffer *input)
{
    char *path = file_of(runner, INPUT_FILE);
    if (!os_put_file(path, input->bytes, input->size) && errno == ENOSPC)
        fail("cannot write %s: %s", path, strerror(errno));
    free(path);
}

static bool collect(const struct runner *runner, const char *name, struct buffer *bytes)
{
    char *path = file_of(runner, name);
    const bool there = leads_inside(path, runner->workspace->root) &&
                       buffer_add_file(bytes, path, LARGEST_CASE_FILE);
    free(path);
    return there;
}

/* Endings */

static void note_mishap(struct run *run, const struct os_outcome *outcome, double seconds)
{
    run->mishap = CRASH;
    switch (outcome->ending) {
    case OS_EXITED:
        run->mishap = 0;
        break;
    case OS_KILLED:
        run->symptom = text_of("crashed with signal %d", outcome->code);
        break;
    case OS_NOT_STARTED:
        run->mishap = BUILD;
        run->symptom = text_of("cannot be run: %s", strerror(outcome->code));
        break;
    case OS_OUT_OF_TIME:
    case OS_INTERRUPTED:
        run->mishap = TIMEOUT;
        run->symptom = text_of("hung for %g s", round(100 * seconds) / 100);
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

/* The trace of an uncaught exception quotes the source and its line numbers, so it must not be
 * judged as an answer. Java names the exception in the first line, and Python in the last. */
static void note_printed(struct run *run, const struct os_outcome *outcome)
{
    static const char java[] = "Exception in thread \"main\" ";
    const char *java_trace = strstr(outcome->printed, java);
    const char *python_trace = strstr(outcome->printed, "Traceback (most recent call last):");
    const char *trace = python_trace != NULL ? python_trace : java_trace;
    if (trace == NULL || outcome->ending != OS_EXITED || outcome->code == 0) {
        buffer_add(&run->printed, outcome->printed, outcome->printed_size);
        return;
    }
    buffer_add(&run->printed, outcome->printed, (size_t)(trace - outcome->printed));
    const char *line = trace == java_trace ? trace + strlen(java) : trace;
    for (const char *at = python_trace;
         at != NULL && (at = strchr(at, '\n')) != NULL && *++at != '\0';)
        line = at;
    run->exception = words_of(line, strcspn(line, "\n"));
}

/* Time */

/* Each hang shortens the limit, so that the budget lasts for more cases. It stays well above what
 * this program has needed so far. Returns 0 if the case is not to be run. */
static double seconds_for(const struct runner *runner, size_t work)
{
    static const double shortest = 0.25;
    static const double after_other_hang = 2;
    const double wasted = runner->workspace->wasted;
    const double left = runner->limits.budget - wasted;
    const size_t for_size = work / BYTES_A_SECOND;
    double seconds = runner->limits.seconds;
    if (runner->stopped_for != 0 && left < (runner->limits.fixed ? seconds : shortest))
        return 0;
    if (runner->limits.fixed || wasted == 0)
        return seconds + (double)for_size;
    if (runner->hangs > 0)
        seconds = runner->hangs == 1 ? 1 : fmin(1, fmax(shortest, 5 * runner->slowest));
    else if (wasted >= seconds)
        seconds = after_other_hang;
    return fmin(seconds + (double)for_size,
                runner->hangs > 0 ? left : fmax(left, after_other_hang));
}

static void note_time(struct runner *runner, const struct os_outcome *outcome, unsigned mishap)
{
    runner->hangs += mishap == TIMEOUT;
    if (outcome->ending == OS_EXITED || outcome->ending == OS_KILLED)
        runner->slowest = fmax(runner->slowest, outcome->seconds);
    else if (mishap != BUILD && runner->stopped_for == 0)
        runner->stopped_for = mishap;
}

/* Running */

/* `work` is the size of the file that it must get through, which earns more time. */
static struct run run_program(struct runner *runner, const char *arguments,
                              const struct buffer *typed, const struct buffer *input, size_t work)
{
    const struct program *program = runner->program;
    const struct os_limits limits = {
        .seconds = seconds_for(runner, work),
        .memory = (uint64_t)MEMORY_MIB << 20,
        .file_size = (uint64_t)FILE_MIB << 20,
        .printed = (uint64_t)PRINTED_MIB << 20,
    };
    if (program->trouble != NULL)
        return (struct run){.mishap = BUILD, .symptom = text_of("%s", program->trouble)};
    if (!has_directory(runner))
        return (struct run){.mishap = CRASH, .symptom = text_of("its folder was removed")};
    if (limits.seconds == 0)
        return (struct run){.mishap = runner->stopped_for,
                            .symptom = text_of("not run, as it had to be stopped too often"),
                            .skipped = true};

    struct run run = {0};
    struct words command = {0};
    words_add_all(&command, &program->command);
    words_add_line(&command, arguments);
    clear_files(runner);
    put_input(runner, input);
    struct os_outcome *outcome =
        workspace_run(runner->workspace, program->directory, &command, typed, limits);
    note_mishap(&run, outcome, limits.seconds);
    note_time(runner, outcome, run.mishap);
    note_printed(&run, outcome);
    free(outcome);
    words_free(&command);

    if (run.mishap == 0) {
        struct buffer result = {0};
        run.wrote_output = collect(runner, OUTPUT_FILE, &run.answer.data);
        if (collect(runner, RESULT_FILE, &result))
            run.answer.result = words_of(result.bytes, result.size);
        buffer_free(&result);
    }
    if (has_directory(runner))
        clear_files(runner);
    return run;
}

struct run run_command(struct runner *runner, const struct command_case *command)
{
    return run_program(runner, buffer_text(&command->arguments), &command->typed, &command->input,
                       command->input.size + command->typed.size);
}

struct run run_trial(struct runner *runner, const struct trial *trial, enum case_kind program,
                     const struct buffer *input)
{
    char *arguments = trial_arguments(trial, program == DECODER);
    const struct run run = run_program(runner, arguments, NULL, input, trial->sent.size);
    free(arguments);
    return run;
}

void run_free(struct run *run)
{
    free(run->symptom);
    free(run->exception);
    free(run->answer.result);
    buffer_free(&run->answer.data);
    buffer_free(&run->printed);
}
