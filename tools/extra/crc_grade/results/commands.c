#include "commands.h"

#include "extra/crc_grade/judge/compare.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_SPELLED = 400, PRINTF_WIDTH = 64 };

/* Adds one printf, as any shell reads it, for the bytes from `at` on. Returns where it stopped. */
static size_t add_printf(struct buffer *report, const struct buffer *input, size_t at, size_t width)
{
    buffer_printf(report, "    printf '");
    for (const size_t start = report->size; at < input->size && report->size - start < width;
         at++) {
        const uint8_t byte = input->bytes[at];
        const bool plain = isalnum(byte) || byte == ' ' || byte == ',' || byte == '.';
        if (byte == '\n')
            buffer_printf(report, "\\n");
        else
            buffer_printf(report, plain ? "%c" : "\\%03o", byte);
    }
    buffer_printf(report, "'");
    return at;
}

static void add_input(struct buffer *report, const struct suite *suite,
                      const struct test_case *test)
{
    const struct buffer *input = case_input(test);
    if (input->size > LONGEST_SPELLED && suite->exportable && test->kind != COMMAND &&
        !test->trial->changed) {
        buffer_printf(report, "    crc_grade --export cases");
        if (suite->seeded)
            buffer_printf(report, " --seed %" PRIu64, suite->seed);
        buffer_printf(report, "\n    cp cases/%s/%s " INPUT_FILE "\n", test->trial->name,
                      test->kind == DECODER ? "codedstream.rx" : "datastream.tx");
        return;
    }
    size_t at = 0;
    do {
        const char *redirection = at == 0 ? ">" : ">>";
        at = add_printf(report, input, at, PRINTF_WIDTH);
        buffer_printf(report, " %s" INPUT_FILE "\n", redirection);
    } while (at < input->size);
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

static void add_program(struct buffer *report, const struct program *program, const char *arguments)
{
    struct words words = {0};
    words_add_line(&words, arguments);
    if (program->shown != NULL)
        buffer_printf(report, "%s", program->shown);
    else
        buffer_printf(report, "./%s", program->name);
    for (size_t i = 0; i < words.count; i++) {
        buffer_printf(report, " ");
        add_shell_word(report, words.list[i]);
    }
    words_free(&words);
}

static void add_trial_run(struct buffer *report, const struct build *build,
                          const struct trial *trial, size_t program)
{
    char *arguments = trial_arguments(trial, program == DECODER);
    buffer_printf(report, "    ");
    add_program(report, &build->programs[program], arguments);
    buffer_printf(report, "\n");
    free(arguments);
}

static void add_command(struct buffer *report, const struct suite *suite, const struct build *build,
                        const struct test_case *test)
{
    const struct command_case *command = &test->command;
    if (strstr(buffer_text(&command->arguments), INPUT_FILE) != NULL ||
        (command->input.size > 0 && !test->is_pipeline_message))
        add_input(report, suite, test);
    if (command->typed.size > 0)
        add_printf(report, &command->typed, 0, SIZE_MAX);
    buffer_printf(report, command->typed.size > 0 ? " | " : "    ");
    add_program(report, &build->programs[test->program], buffer_text(&command->arguments));
    if (command->check == CHECK_FILE) {
        buffer_printf(report, "\n");
        add_dump(report, &command->expected);
        return;
    }
    char *expected = describe_text(&command->expected, command->check);
    buffer_printf(report, "  # should print: %s\n", expected);
    free(expected);
}

void add_commands(struct buffer *report, const struct suite *suite, const struct build *build,
                  const struct test_case *test)
{
    const struct trial *trial = test->trial;
    if (test->kind == COMMAND) {
        add_command(report, suite, build, test);
        return;
    }
    add_input(report, suite, test);
    add_trial_run(report, build, trial, test->program);
    if (test->kind == ENCODER) {
        add_dump(report, &trial->sent);
        return;
    }
    if (test->kind == ROUND_TRIP) {
        buffer_printf(report, "    linksim " OUTPUT_FILE " " INPUT_FILE " %s %" PRIu32 "\n",
                      trial->ratio_text, trial->noise_seed);
        add_trial_run(report, build, trial, DECODER);
    }
    /* The noise falls on the student's own stream, so only one number is known. */
    if (test->kind == ROUND_TRIP && trial->noisy && !trial->changed) {
        buffer_printf(report, "    cat " RESULT_FILE "  # should count %" PRIu64 " codewords\n",
                      trial->expected.codewords);
        return;
    }
    add_dump(report, &trial->expected.data);
    buffer_printf(report, "    cat " RESULT_FILE "  # should be %s\n", trial->expected.result);
}
