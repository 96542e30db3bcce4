#include "reference.h"

#include "compare.h"
#include "printed.h"
#include "prompt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void require_result(const struct run *run, const char *case_name, bool has_result)
{
    if (os_is_stopping())
        fail("interrupted");
    if (run->mishap != 0 || !has_result)
        fail("the reference gives no result for the case '%s': %s", case_name,
             run->mishap != 0 ? run->symptom : "the output is missing");
}

/* Returns whether its files differ from those that the trial had. */
static bool take_trial(struct runner runners[], struct trial *trial)
{
    const bool changed_before = trial->changed;
    trial->changed = false;
    struct run run = run_trial(&runners[ENCODER], trial, ENCODER, &trial->input);
    require_result(&run, trial->name, run.wrote_output);
    trial_expect_sent(trial, buffer_of(run.answer.data.bytes, run.answer.data.size));
    run_free(&run);

    run = run_trial(&runners[DECODER], trial, DECODER, &trial->received);
    require_result(&run, trial->name, run.wrote_output && run.answer.result != NULL);
    trial_expect_data(trial, buffer_of(run.answer.data.bytes, run.answer.data.size));
    trial_expect_result(trial, run.answer.result);
    run_free(&run);
    const bool differs = trial->changed;
    trial->changed |= changed_before;
    return differs;
}

/* The value of the kind that the case asks for, or NULL if none was printed. */
static char *printed_value(const struct command_case *command, const struct buffer *printed)
{
    if (command->check == CHECK_HEX)
        return last_hex(printed);
    if (command->check == CHECK_TEXT)
        return text_of("%s", buffer_text(printed));
    if (command->check != CHECK_BITS)
        return NULL;
    struct words choices = bit_choices(command);
    struct buffer values = {0};
    for (size_t i = 0; i < choices.count; i++) {
        char *bits = last_bits(printed, strlen(choices.list[i]), true);
        if (bits != NULL)
            buffer_printf(&values, "%s%s", values.size > 0 ? "|" : "", bits);
        free(bits);
    }
    words_free(&choices);
    return (char *)values.bytes;
}

/* The last line after the prompt that is not one of the `constant` ones. If all cases print the
 * same, it is the last line. */
static char *last_answer(const struct buffer *printed, const struct buffer *prompt,
                         const struct buffer *constant)
{
    struct buffer rest = buffer_of(printed->bytes + prompt->size, printed->size - prompt->size);
    char *line;
    while (*(line = last_line(&rest)) != '\0' && has_line(constant, line)) {
        while (isspace(rest.bytes[rest.size - 1]))
            rest.size--;
        while (rest.size > 0 && rest.bytes[rest.size - 1] != '\n')
            rest.size--;
        free(line);
    }
    buffer_free(&rest);
    if (*line != '\0')
        return line;
    free(line);
    return last_line(printed);
}

/* If the solution prints the forbidden text, that is the verdict. If it prints no value of the kind
 * that was expected, its last answer must be printed. */
static void expect_printed(struct command_case *command, const struct buffer *printed,
                           const struct buffer *prompt, const struct buffer *constant)
{
    const struct buffer expected = command->expected;
    if (prints_forbidden(command, printed)) {
        command->expected = command->forbidden;
        command->forbidden = expected;
        if (command->check != CHECK_CONTAINS)
            buffer_free(&command->forbidden);
        command->check = CHECK_CONTAINS;
        return;
    }
    char *value = printed_value(command, printed);
    if (command->check == CHECK_MESSAGE) {
        value = last_answer(printed, &(struct buffer){0}, constant);
    } else if (value == NULL) {
        value = last_answer(printed, prompt, constant);
        command->check = CHECK_CONTAINS;
    }
    buffer_free(&command->expected);
    buffer_printf(&command->expected, "%s", value);
    free(value);
}

/* Returns whether it had to change a result that was expected. */
static bool take_command(struct run *run, struct test_case *test, const struct buffer *prompt,
                         const struct buffer *constant)
{
    struct command_case *command = &test->command;
    const bool had_result = command->expected.size > 0;
    char *symptom = compare_command(run, command);
    const bool differs = symptom != NULL;
    if (command->check == CHECK_FILE) {
        require_result(run, test->name, run->wrote_output);
        buffer_free(&command->expected);
        command->expected = buffer_of(run->answer.data.bytes, run->answer.data.size);
    } else if (differs || !had_result) {
        require_result(run, test->name, !same_but_for_spaces(&run->printed, &(struct buffer){0}));
        expect_printed(command, &run->printed, prompt, constant);
    }
    if (differs && had_result)
        buffer_free(&command->hint); /* it was about the other result */
    free(symptom);
    return differs && had_result;
}

/* A program that prints "invalid" has also printed "valid", so the longer verdict is forbidden. */
static void forbid_longer_verdict(const struct suite *suite, struct test_case *test,
                                  const struct buffer *printed)
{
    struct command_case *own = &test->command;
    for (const struct test_case *other = suite->cases; other < suite->cases + suite->case_count;
         other++) {
        const struct buffer *longer = &other->command.expected;
        if (other->program == test->program && other->command.check == CHECK_CONTAINS &&
            strstr(buffer_text(printed), buffer_text(longer)) == NULL &&
            strstr(buffer_text(longer), buffer_text(&own->expected)) != NULL) {
            buffer_free(&own->forbidden);
            own->forbidden = buffer_of(longer->bytes, longer->size);
            return;
        }
    }
}

static bool is_command_of(const struct test_case *test, size_t program)
{
    return test->kind == COMMAND && test->program == program;
}

/* The lines that the program prints in all its cases with typed input, or in all without. */
static struct buffer constant_lines(const struct suite *suite, const struct run *runs,
                                    size_t program, bool typed)
{
    struct buffer lines = {0};
    bool is_first = true;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct test_case *test = &suite->cases[i];
        if (!is_command_of(test, program) || (test->command.typed.size > 0) != typed)
            continue;
        struct buffer kept = {0};
        for (const char *at = buffer_text(is_first ? &runs[i].printed : &lines); *at != '\0';) {
            const size_t length = strcspn(at, "\r\n");
            char *line = text_of("%.*s", (int)length, at);
            if (length > 0 && has_line(&runs[i].printed, line))
                buffer_printf(&kept, "%s\n", line);
            free(line);
            at += length + (at[length] != '\0');
        }
        buffer_free(&lines);
        lines = kept;
        is_first = false;
    }
    return lines;
}

/* Returns the number of results that it had to change. */
static size_t take_commands(struct runner *runner, struct suite *suite, size_t program)
{
    static const struct buffer no_prompt;
    const size_t count = suite->case_count;
    struct run *runs = allocate(count * sizeof *runs);
    bool *differs = allocate(count);
    for (size_t i = 0; i < count; i++) {
        if (is_command_of(&suite->cases[i], program)) {
            runs[i] = run_command(runner, &suite->cases[i].command);
            require_result(&runs[i], suite->cases[i].name, true);
        }
    }
    struct buffer prompt = find_prompt(suite, runs, program);
    for (size_t i = 0; i < count; i++) {
        const struct command_case *command = &suite->cases[i].command;
        if (is_command_of(&suite->cases[i], program) && command->typed.size > 0 &&
            command->check != CHECK_TEXT && command->check != CHECK_MESSAGE)
            drop_repeated_prompts(&runs[i].printed, &prompt);
    }
    struct buffer constant[] = {constant_lines(suite, runs, program, false),
                                constant_lines(suite, runs, program, true)};
    for (size_t i = 0; i < count; i++) {
        struct test_case *test = &suite->cases[i];
        const bool typed = test->command.typed.size > 0;
        differs[i] = is_command_of(test, program) &&
                     take_command(&runs[i], test, typed ? &prompt : &no_prompt, &constant[typed]);
    }
    buffer_free(&constant[0]);
    buffer_free(&constant[1]);
    size_t differing = 0;
    for (size_t i = 0; i < count; i++) {
        struct test_case *test = &suite->cases[i];
        differing += differs[i];
        if (differs[i] && test->command.check == CHECK_CONTAINS)
            forbid_longer_verdict(suite, test, &runs[i].printed);
        run_free(&runs[i]);
    }
    buffer_free(&prompt);
    free(differs);
    free(runs);
    return differing;
}

void take_reference(struct suite *suite, const struct submission *solution,
                    const struct rules *rules, const char *directory)
{
    struct build build = {0};
    struct runner runners[MAX_PROGRAMS];
    struct workspace workspace = workspace_open(&(struct confinement){0}, directory);
    prepare_runners(solution, rules, &workspace, &build, runners);
    if (build.missing != NULL)
        fail("the reference needs %s", build.missing);
    for (size_t i = 0; i < suite->programs.count; i++) {
        const struct program *program = &build.programs[i];
        if (program->build_log != NULL)
            fputs(program->build_log, stderr);
        if (program->trouble != NULL)
            fail("the reference: %s", program->trouble);
    }

    size_t differing = 0;
    size_t total = suite->trial_count;
    for (size_t i = 0; i < suite->trial_count; i++)
        differing += take_trial(runners, suite->trials[i]);
    for (size_t i = 0; i < suite->programs.count; i++)
        differing += take_commands(&runners[i], suite, i);
    for (size_t i = 0; i < suite->case_count; i++)
        total += suite->cases[i].kind == COMMAND;
    if (differing > 0)
        warn_user("the reference differs from the assignment on %zu of %zu inputs; its results "
                  "are used",
                  differing, total);
    build_free(&build);
    workspace_close(&workspace);
}
