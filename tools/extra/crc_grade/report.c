#include "report.h"

#include "cases/export.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_SPELLED = 400, PRINTF_WIDTH = 64 };

static void add_indented(struct buffer *report, const char *indent, const char *lines)
{
    while (*lines != '\0') {
        const size_t length = strcspn(lines, "\n");
        buffer_printf(report, "%s%.*s\n", indent, (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static void add_failure(struct buffer *report, const char *name, const char *symptom,
                        unsigned causes)
{
    buffer_printf(report, "FAIL  %s: %s [", name, symptom);
    add_cause_names(report, causes);
    buffer_printf(report, "]\n");
}

/* Whether the case could not run, for a source that does not compile. */
static bool is_unbuilt(const struct grade *grade, const struct test_case *test)
{
    return grade->programs[case_program(test)].compiler_log != NULL ||
           (test->part == ROUND_TRIP && grade->programs[DECODER].compiler_log != NULL);
}

/* A failed build is one line, for all the cases that it cost. */
static void add_cases(struct buffer *report, const struct grade *grade, const struct suite *suite)
{
    size_t unbuilt = 0;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct verdict *verdict = &grade->verdicts[i];
        if (verdict->symptom == NULL)
            buffer_printf(report, "ok    %s\n", suite->cases[i].name);
        else if ((verdict->causes & BUILD) && is_unbuilt(grade, &suite->cases[i]))
            unbuilt++;
        else
            add_failure(report, suite->cases[i].name, verdict->symptom, verdict->causes);
    }
    if (unbuilt == 0)
        return;
    struct buffer troubles = {0};
    for (size_t i = 0; i < PROGRAM_COUNT; i++)
        if (grade->programs[i].compiler_log != NULL)
            buffer_printf(&troubles, "%s%s", troubles.size > 0 ? "; " : "",
                          grade->programs[i].trouble);
    char *name = text_of("build, %zu cases", unbuilt);
    add_failure(report, name, (const char *)troubles.bytes, BUILD);
    free(name);
    buffer_free(&troubles);
}

/* Commands that write the bytes, as any shell's printf reads them. */
static void add_printf(struct buffer *report, const struct buffer *input)
{
    size_t at = 0;
    do {
        const char *redirection = at == 0 ? ">" : ">>";
        buffer_printf(report, "    printf '");
        for (const size_t start = report->size;
             at < input->size && report->size - start < PRINTF_WIDTH; at++) {
            const uint8_t byte = input->bytes[at];
            const bool plain = isalpha(byte) || byte == ' ' || byte == ',' || byte == '.';
            buffer_printf(report, plain ? "%c" : "\\%03o", byte);
        }
        buffer_printf(report, "' %s" INPUT_FILE "\n", redirection);
    } while (at < input->size);
}

static void add_input(struct buffer *report, const struct suite *suite,
                      const struct test_case *test)
{
    if (case_input(test)->size <= LONGEST_SPELLED) {
        add_printf(report, case_input(test));
        return;
    }
    char *name = export_name(suite, test->trial);
    buffer_printf(report, "    crc_grade --export cases");
    if (suite->seeded)
        buffer_printf(report, " --seed %" PRIu64, suite->seed);
    buffer_printf(report, "\n    cp cases/%s/%s " INPUT_FILE "\n", name,
                  case_program(test) == DECODER ? "codedstream.rx" : "datastream.tx");
    free(name);
}

static void add_dump(struct buffer *report, const struct buffer *expected)
{
    enum { MOST_SHOWN = 16 };
    buffer_printf(report, "    od -An -tx1 " OUTPUT_FILE "  # should be");
    for (size_t i = 0; i < smaller(expected->size, MOST_SHOWN); i++)
        buffer_printf(report, " %02x", expected->bytes[i]);
    if (expected->size > MOST_SHOWN)
        buffer_printf(report, " ... (%zu bytes)", expected->size);
    buffer_printf(report, expected->size == 0 ? " empty\n" : "\n");
}

static void add_run(struct buffer *report, const struct trial *trial, enum part program)
{
    char *arguments = trial_arguments(trial, program);
    buffer_printf(report, "    ./%s %s\n", program_names[program], arguments);
    free(arguments);
}

static void add_commands(struct buffer *report, const struct suite *suite,
                         const struct test_case *test)
{
    const struct trial *trial = test->trial;
    if (test->part == MESSAGES) {
        const char *arguments = test->message->arguments;
        if (strstr(arguments, INPUT_FILE) != NULL)
            add_input(report, suite, test);
        buffer_printf(report, "    ./%s %s  # should print: %s\n",
                      program_names[case_program(test)], arguments, test->message->text);
        return;
    }
    add_input(report, suite, test);
    add_run(report, trial, case_program(test));
    if (test->part == ENCODER) {
        add_dump(report, &trial->sent);
        return;
    }
    if (test->part == ROUND_TRIP) {
        buffer_printf(report, "    linksim " OUTPUT_FILE " " INPUT_FILE " %s %" PRIu32 "\n",
                      trial->ratio, trial->noise_seed);
        add_run(report, trial, DECODER);
    }
    /* The noise falls on the student's own stream, so only one number is known. */
    if (test->part == ROUND_TRIP && trial->noisy) {
        buffer_printf(report, "    cat " RESULT_FILE "  # should count %" PRIu64 " codewords\n",
                      trial->expected.codewords);
        return;
    }
    add_dump(report, &trial->expected.data);
    buffer_printf(report, "    cat " RESULT_FILE "  # should be %" PRIu64 " %" PRIu64 "\n",
                  trial->expected.codewords, trial->expected.damaged);
}

/* The lower the better. One program shows a mistake more plainly than two, and a case more plainly
 * if it has no other cause. */
static size_t awkwardness(const struct test_case *test, bool alone)
{
    const size_t size = 2 * case_input(test)->size + !alone;
    return test->part == ROUND_TRIP ? SIZE_MAX / 2 + size : size;
}

/* The smallest case that has the cause, among the round trips that misread their pad count or among
 * the rest; or NULL. */
static const struct test_case *smallest_case(const struct grade *grade, const struct suite *suite,
                                             unsigned cause, bool misread)
{
    const struct test_case *best = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct verdict *verdict = &grade->verdicts[i];
        const size_t figure = awkwardness(&suite->cases[i], verdict->causes == cause);
        if ((verdict->causes & cause) && verdict->misreads_own_pad == misread && figure < least) {
            best = &suite->cases[i];
            least = figure;
        }
    }
    return best;
}

static void add_example(struct buffer *report, const struct grade *grade, const struct suite *suite,
                        const struct test_case *test)
{
    const size_t size = case_input(test)->size;
    if (test->part == MESSAGES)
        buffer_printf(report, "  Smallest failing input: %s\n", test->name);
    else
        buffer_printf(report, "  Smallest failing input, of %zu byte%s: %s\n", size,
                      size == 1 ? "" : "s", test->name);
    buffer_printf(report, "  What happened: %s\n", grade->verdicts[test - suite->cases].symptom);
    add_commands(report, suite, test);
}

static void add_cause(struct buffer *report, const struct grade *grade, const struct suite *suite,
                      unsigned cause)
{
    buffer_printf(report, "\n%s:\n", cause_name(cause));
    const struct program *programs = grade->programs;
    const struct test_case *test = smallest_case(grade, suite, cause, false);
    if (test != NULL)
        add_indented(report, "  ", cause_advice(cause));
    if (cause == BUILD &&
        (programs[ENCODER].trouble != NULL || programs[DECODER].trouble != NULL)) {
        for (const struct program *program = programs; program < programs + PROGRAM_COUNT;
             program++)
            if (program->trouble != NULL)
                add_indented(report, "    ",
                             program->compiler_log != NULL ? program->compiler_log
                                                           : program->trouble);
    } else if (test != NULL) {
        add_example(report, grade, suite, test);
    }

    test = smallest_case(grade, suite, cause, true);
    if (test != NULL) {
        buffer_printf(
            report, "  The decoder cannot read the pad count of 8 that its own encoder writes.\n");
        add_example(report, grade, suite, test);
    }
}

struct buffer make_report(const struct grade *grade, const struct rules *rules)
{
    struct buffer report = {0};
    const struct score score = score_of(grade, rules);
    add_cases(&report, grade, rules->suite);
    const size_t size_of_cases = report.size;

    for (const struct program *program = grade->programs; program < grade->programs + PROGRAM_COUNT;
         program++)
        if (program->note != NULL)
            buffer_printf(&report, "\n%s\n", program->note);
    if (grade->forgiven != 0) {
        buffer_printf(&report, "\nForgiven: ");
        add_cause_names(&report, grade->forgiven);
        buffer_printf(&report, "\n");
    }
    for (unsigned cause = 1; cause <= OTHER; cause <<= 1)
        if (score.causes & cause)
            add_cause(&report, grade, rules->suite, cause);
    buffer_printf(&report, "%s%zu passed, %zu failed\n", report.size > size_of_cases ? "\n" : "",
                  score.passed, score.failed);
    return report;
}
