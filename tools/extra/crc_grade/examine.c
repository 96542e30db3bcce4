#include "examine.h"

#include "compare.h"

#include "cli/os/extra/process.h"

#include <stdlib.h>

/* The student's stream is at hand from the encoder's case. */
static char *run_round_trip(struct runner *decoder, const struct trial *trial,
                            const struct run *encoding, struct run *run)
{
    if (encoding->mishap != 0 || !encoding->wrote_output)
        return compare_stream(encoding, &trial->sent);
    struct buffer received = trial_transmit(trial, &encoding->answer.data);
    *run = run_trial(decoder, trial, &received);
    char *symptom = compare_round_trip(run, trial, &encoding->answer.data, &received);
    buffer_free(&received);
    return symptom;
}

/* Returns the symptom. */
static char *run_case(struct sitting *sitting, size_t index)
{
    const struct test_case *test = &sitting->suite->cases[index];
    struct runner *runner = &sitting->runners[case_program(test)];
    struct run *run = &sitting->runs[index];
    if (test->part == ROUND_TRIP)
        return run_round_trip(&sitting->runners[DECODER], test->trial, run - ROUND_TRIP, run);
    if (test->part == MESSAGES) {
        *run = run_program(runner, test->message->arguments, case_input(test), 0);
        return compare_message(run, test->message->text);
    }
    *run = run_trial(runner, test->trial, case_input(test));
    return test->part == ENCODER ? compare_stream(run, &test->trial->sent)
                                 : compare_answer(run, &test->trial->expected);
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

void examine(const struct submission *submission, const struct rules *rules, const char *directory,
             atomic_size_t *cases_done, struct grade *grade)
{
    struct sitting sitting = {.suite = rules->suite, .verdicts = grade->verdicts};
    build_programs(submission, directory, grade->programs);
    for (enum part program = ENCODER; program <= DECODER; program++)
        sitting.runners[program] = (struct runner){&grade->programs[program], rules->patience};
    for (size_t i = 0; i < rules->suite->case_count; i++) {
        grade->verdicts[i].symptom = run_case(&sitting, i);
        ++*cases_done;
    }
    find_causes(&sitting);
    for (size_t i = 0; i < rules->suite->case_count; i++) {
        forgive(grade, &grade->verdicts[i], rules->allowed);
        run_free(&sitting.runs[i]);
    }
    os_remove_tree(directory);
}

void grade_free(struct grade *grade)
{
    for (size_t i = 0; i < MAX_CASES; i++)
        free(grade->verdicts[i].symptom);
    for (size_t i = 0; i < PROGRAM_COUNT; i++)
        program_free(&grade->programs[i]);
}
