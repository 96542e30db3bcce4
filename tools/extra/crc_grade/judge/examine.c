#include "examine.h"

#include "compare.h"
#include "printed.h"
#include "prompt.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The student's stream is at hand from the encoder's case. */
static char *run_round_trip(struct runner *decoder, const struct trial *trial,
                            const struct run *encoding, struct run *run)
{
    run->skipped = encoding->skipped;
    if (encoding->mishap != 0 || !encoding->wrote_output)
        return compare_stream(encoding, &trial->sent);
    struct buffer received = trial_transmit(trial, &encoding->answer.data);
    *run = run_trial(decoder, trial, DECODER, &received);
    char *symptom = compare_round_trip(run, trial, &encoding->answer.data, &received);
    buffer_free(&received);
    return symptom;
}

/* Returns the symptom. A command has been run already. */
static char *run_case(struct sitting *sitting, size_t index)
{
    const struct test_case *test = &sitting->suite->cases[index];
    struct runner *runner = &sitting->runners[test->program];
    struct run *run = &sitting->runs[index];
    if (test->kind == ROUND_TRIP)
        return run_round_trip(&sitting->runners[DECODER], test->trial, run - ROUND_TRIP, run);
    if (test->kind == COMMAND)
        return compare_command(run, &test->command);
    *run = run_trial(runner, test->trial, test->kind, case_input(test));
    if (test->kind == DECODER && run->answer.result != NULL)
        sitting->verdicts[index].miscount = compare_result(run, &test->trial->expected);
    return test->kind == ENCODER ? compare_stream(run, &test->trial->sent)
                                 : compare_answer(run, &test->trial->expected);
}

/* An exception is a crash only where the case failed: it may follow the right answer. */
static void judge_case(struct sitting *sitting, size_t index)
{
    struct verdict *verdict = &sitting->verdicts[index];
    struct run *run = &sitting->runs[index];
    verdict->symptom = run_case(sitting, index);
    verdict->skipped = run->skipped;
    if (verdict->symptom != NULL && run->exception != NULL) {
        char *symptom = text_of("%s; it ended with %s", verdict->symptom, run->exception);
        free(verdict->symptom);
        verdict->symptom = symptom;
        run->mishap = CRASH;
        run->symptom = text_of("%s", symptom);
    }
}

/* To allow pad-8 is to allow a format, and a decoder must still read its own encoder's. */
static void forgive(struct grade *grade, struct verdict *verdict, unsigned allowed)
{
    if (verdict->misreads_own_pad)
        return;
    grade->forgiven |= verdict->causes & allowed;
    verdict->causes &= ~allowed;
    if (verdict->causes == 0) {
        free(verdict->symptom);
        verdict->symptom = NULL;
    }
}

void prepare_runners(const struct submission *submission, const struct rules *rules,
                     struct workspace *workspace, struct build *build, struct runner runners[])
{
    const struct builder builder = {.workspace = workspace,
                                    .toolchains = &rules->toolchains,
                                    .seconds = fmax(10, 2 * rules->limits.seconds)};
    build_programs(builder, submission, &rules->suite->programs, build);
    for (size_t i = 0; i < MAX_PROGRAMS; i++)
        runners[i] = (struct runner){
            .program = &build->programs[i], .workspace = workspace, .limits = rules->limits};
}

/* Where the last value counts, a prompt's example must not be taken for it. */
static void drop_prompts(struct sitting *sitting, size_t program)
{
    const struct suite *suite = sitting->suite;
    struct buffer prompt = find_prompt(suite, sitting->runs, program);
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct command_case *command = &suite->cases[i].command;
        if (suite->cases[i].program == program && command->typed.size > 0 &&
            (command->check == CHECK_BITS || command->check == CHECK_HEX))
            drop_repeated_prompts(&sitting->runs[i].printed, &prompt);
    }
    buffer_free(&prompt);
}

/* In one case, data and their syndrome may equal the input. In every case, they are an echo. */
static void find_echoes(struct sitting *sitting, size_t program)
{
    const struct suite *suite = sitting->suite;
    bool only_echoes = true;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct command_case *command = &suite->cases[i].command;
        if (suite->cases[i].program != program || command->check != CHECK_BITS)
            continue;
        struct words choices = bit_choices(command);
        for (size_t k = 0; k < choices.count; k++) {
            char *pair = last_pair(&sitting->runs[i].printed, strlen(choices.list[k]));
            only_echoes &= pair == NULL || strstr(buffer_text(&command->typed), pair) != NULL;
            free(pair);
        }
        words_free(&choices);
    }
    for (size_t i = 0; i < suite->case_count; i++)
        if (suite->cases[i].program == program)
            sitting->runs[i].only_echoes = only_echoes;
}

/* The commands go first, so that a program which hangs on every file still shows its messages. */
static void run_cases(struct sitting *sitting, atomic_size_t *cases_done)
{
    const struct suite *suite = sitting->suite;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct test_case *test = &suite->cases[i];
        if (test->kind == COMMAND) {
            sitting->runs[i] = run_command(&sitting->runners[test->program], &test->command);
            ++*cases_done;
        }
    }
    for (size_t i = 0; i < suite->programs.count; i++) {
        drop_prompts(sitting, i);
        find_echoes(sitting, i);
    }
    for (size_t i = 0; i < suite->case_count; i++) {
        judge_case(sitting, i);
        *cases_done += suite->cases[i].kind != COMMAND;
    }
}

void examine(const struct submission *submission, const struct rules *rules, const char *directory,
             atomic_size_t *cases_done, struct grade *grade)
{
    const size_t count = rules->suite->case_count;
    struct workspace workspace = workspace_open(&rules->confinement, directory);
    grade->verdicts = allocate(count * sizeof *grade->verdicts);
    grade->verdict_count = count;
    struct sitting sitting = {.suite = rules->suite,
                              .runs = allocate(count * sizeof *sitting.runs),
                              .verdicts = grade->verdicts};
    prepare_runners(submission, rules, &workspace, &grade->build, sitting.runners);
    if (grade->build.missing == NULL) {
        run_cases(&sitting, cases_done);
        find_causes(&sitting);
    }
    if (!os_is_stopping())
        grade->state = grade->build.missing == NULL ? GRADED : NOT_GRADED;
    for (size_t i = 0; i < count; i++) {
        forgive(grade, &grade->verdicts[i], rules->allowed);
        run_free(&sitting.runs[i]);
    }
    free(sitting.runs);
    workspace_close(&workspace);
}

void grade_free(struct grade *grade)
{
    for (size_t i = 0; i < grade->verdict_count; i++) {
        free(grade->verdicts[i].symptom);
        free(grade->verdicts[i].miscount);
    }
    free(grade->verdicts);
    build_free(&grade->build);
}
