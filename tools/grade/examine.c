#include "examine.h"

#include "compare.h"
#include "diagnose/decoder.h"
#include "diagnose/dialect.h"
#include "diagnose/encoder.h"

#include "cli/os/process.h"

#include <stdlib.h>
#include <string.h>

struct examination {
    const struct suite *suite;
    struct grade *grade;
    struct patience patience[PROGRAM_COUNT];
    struct run runs[MAX_CASES];
    struct explanations explanations[MAX_CASES];
    struct background background;
};

/* Running the cases */

static struct run run_trial(struct examination *exam, enum part program, const struct trial *trial,
                            const struct buffer *input)
{
    char *arguments = trial_arguments(trial, program);
    const struct run run = run_program(&exam->grade->programs[program], arguments, input,
                                       trial->sent.size, &exam->patience[program]);
    free(arguments);
    return run;
}

/* The student's stream is at hand from the encoder's case. */
static char *run_round_trip(struct examination *exam, const struct trial *trial,
                            const struct run *encoding, struct run *run)
{
    if (encoding->mishap != 0 || !encoding->wrote_output)
        return compare_stream(encoding, &trial->sent);
    struct buffer received = trial_transmit(trial, &encoding->answer.data);
    *run = run_trial(exam, DECODER, trial, &received);
    char *symptom = compare_round_trip(run, trial, &encoding->answer.data, &received);
    buffer_free(&received);
    return symptom;
}

/* Returns the symptom. */
static char *run_case(struct examination *exam, size_t index)
{
    const struct test_case *test = &exam->suite->cases[index];
    const enum part program = case_program(test);
    struct run *run = &exam->runs[index];
    if (test->part == ROUND_TRIP)
        return run_round_trip(exam, test->trial, &exam->runs[index - ROUND_TRIP], run);
    if (test->part == MESSAGES) {
        *run = run_program(&exam->grade->programs[program], test->message->arguments,
                           case_input(test), 0, &exam->patience[program]);
        return compare_message(run, test->message->text);
    }
    *run = run_trial(exam, program, test->trial, case_input(test));
    return program == ENCODER ? compare_stream(run, &test->trial->sent)
                              : compare_answer(run, &test->trial->expected);
}

/* Finding the causes */

/* Next to nothing fits almost any hypothesis, so it cannot be the only evidence for a cause where
 * the program has a mistake that we cannot name. */
static bool is_slight(const struct trial *trial, const struct run *run)
{
    return trial->input.size <= 3 || run->answer.data.size <= 2;
}

static struct explanations explain_run(const struct examination *exam, enum part program,
                                       const struct trial *trial, const struct run *run,
                                       unsigned known)
{
    struct explanations explanations = {0};
    if (run->mishap != 0)
        explanations_add(&explanations, known | run->mishap);
    else if (run->wrote_output && program == ENCODER)
        explain_stream(trial, &run->answer.data, &explanations);
    else if (run->wrote_output)
        explain_answer(trial, &run->answer, &exam->background, known, &explanations);
    if (explanations.count == 0 || (run->mishap == 0 && is_slight(trial, run)))
        explanations_add(&explanations, known | OTHER);
    return explanations;
}

/* The causes that account for a run, or 0 if none do. */
static unsigned sure_causes(const struct explanations *explanations, const struct run *run)
{
    const unsigned unexplained = BUILD | CRASH | TIMEOUT | OTHER;
    return run->answer.data.size > 2 ? cheapest_within(explanations, ~unexplained) : 0;
}

/* The case with which a decoder's dialect is tested: a long one with padding and no noise. */
static size_t probe_index(const struct suite *suite)
{
    size_t index = 0;
    for (const struct test_case *test = suite->cases;
         test->part != DECODER || test->trial->noisy || test->trial->input.size < 100 ||
         test->trial->sent.bytes[0] == 0;
         test++)
        index++;
    return index;
}

static struct run run_in_dialect(struct examination *exam, const struct trial *trial,
                                 const struct dialect *dialect)
{
    struct buffer stream = dialect_translate(dialect, &trial->received);
    const struct run run = run_trial(exam, DECODER, trial, &stream);
    buffer_free(&stream);
    return run;
}

/* NULL if the decoder makes sense of our stream, or of none. */
static const struct dialect *find_dialect(struct examination *exam)
{
    enum { MAX_HANGS = 2 };
    const size_t index = probe_index(exam->suite);
    const struct trial *trial = exam->suite->cases[index].trial;
    if (exam->grade->verdicts[index].symptom == NULL)
        return NULL;
    struct explanations explanations = explain_run(exam, DECODER, trial, &exam->runs[index], 0);
    if (sure_causes(&explanations, &exam->runs[index]) != 0)
        return NULL;

    const struct dialect *best = NULL;
    unsigned best_causes = 0;
    for (size_t i = 0, hangs = 0; dialect_at(i) != NULL && hangs < MAX_HANGS; i++) {
        struct run run = run_in_dialect(exam, trial, dialect_at(i));
        explanations = explain_run(exam, DECODER, trial, &run, dialect_cause(dialect_at(i)));
        const unsigned causes = sure_causes(&explanations, &run);
        if (causes != 0 && (best == NULL || is_cheaper(causes, best_causes))) {
            best = dialect_at(i);
            best_causes = causes;
        }
        hangs += run.mishap == TIMEOUT;
        run_free(&run);
    }
    return best;
}

/* Whether it finds damage where there is none, although it can count to zero. */
static bool rejects_good_codewords(const struct examination *exam)
{
    bool rejects = false;
    for (size_t i = 0; i < exam->suite->case_count; i++) {
        const struct test_case *test = &exam->suite->cases[i];
        const char *result = exam->runs[i].answer.result;
        int64_t codewords;
        int64_t damaged;
        if (test->part != DECODER || test->trial->noisy || result == NULL ||
            !read_counts(result, &codewords, &damaged))
            continue;
        if (damaged > codewords)
            return false;
        rejects |= damaged > 1;
    }
    return rejects;
}

static bool has_failed(const struct examination *exam, size_t index, enum part part)
{
    return exam->suite->cases[index].part == part && exam->grade->verdicts[index].symptom != NULL;
}

/* Gives each failed case of the program its causes, and returns them all. */
static unsigned diagnose(struct examination *exam, enum part program, unsigned known)
{
    const size_t count = exam->suite->case_count;
    memset(exam->explanations, 0, sizeof exam->explanations);
    for (size_t i = 0; i < count; i++)
        if (has_failed(exam, i, program))
            exam->explanations[i] =
                explain_run(exam, program, exam->suite->cases[i].trial, &exam->runs[i], known);
    const unsigned causes = cheapest_cover(exam->explanations, count);
    for (size_t i = 0; i < count; i++)
        if (has_failed(exam, i, program))
            exam->grade->verdicts[i].causes = cheapest_within(&exam->explanations[i], causes);
    return causes;
}

/* A decoder with a dialect is heard again in it, so that a second mistake can show. */
static void diagnose_decoder(struct examination *exam)
{
    const struct dialect *dialect = find_dialect(exam);
    for (size_t i = 0; dialect != NULL && i < exam->suite->case_count; i++) {
        if (has_failed(exam, i, DECODER)) {
            run_free(&exam->runs[i]);
            exam->runs[i] = run_in_dialect(exam, exam->suite->cases[i].trial, dialect);
        }
    }
    exam->background.rejects_good_codewords = rejects_good_codewords(exam);
    diagnose(exam, DECODER, dialect != NULL ? dialect_cause(dialect) : 0);
}

/* A round trip fails by the mistakes that its two programs showed on the same input. What a decoder
 * does with a wrong stream is not held against it. */
static void settle(struct examination *exam, size_t index)
{
    struct verdict *verdict = &exam->grade->verdicts[index];
    const enum part part = exam->suite->cases[index].part;
    if (part == ROUND_TRIP) {
        const struct verdict *trial = verdict - ROUND_TRIP;
        verdict->causes = trial[ENCODER].causes | trial[DECODER].causes;
        verdict->misreads_own_pad = trial[ENCODER].causes == PAD_8 && trial[DECODER].causes == 0;
    }
    if (verdict->causes == 0)
        verdict->causes = exam->runs[index].mishap;
    if (verdict->causes == 0)
        verdict->causes = part == MESSAGES ? MESSAGE : OTHER;
}

/* To allow a pad count of 8 is to allow a format, and a decoder must still read its own encoder's.
 */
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
             void (*tick)(void *context), void *context, struct grade *grade)
{
    struct examination *exam = allocate(sizeof *exam);
    exam->suite = rules->suite;
    exam->grade = grade;
    exam->patience[ENCODER] = exam->patience[DECODER] = rules->patience;
    build_programs(submission, directory, grade->programs);
    for (size_t i = 0; i < exam->suite->case_count; i++) {
        grade->verdicts[i] = (struct verdict){.symptom = run_case(exam, i)};
        tick(context);
    }
    exam->background.encoder_pads_behind = (diagnose(exam, ENCODER, 0) & PAD_BEHIND) != 0;
    diagnose_decoder(exam);
    for (size_t i = 0; i < exam->suite->case_count; i++)
        if (grade->verdicts[i].symptom != NULL)
            settle(exam, i);
    for (size_t i = 0; i < exam->suite->case_count; i++) {
        forgive(grade, &grade->verdicts[i], rules->allowed);
        run_free(&exam->runs[i]);
    }
    os_remove_tree(directory);
    free(exam);
}

void grade_free(struct grade *grade)
{
    for (size_t i = 0; i < MAX_CASES; i++)
        free(grade->verdicts[i].symptom);
    for (size_t i = 0; i < PROGRAM_COUNT; i++)
        program_free(&grade->programs[i]);
}
