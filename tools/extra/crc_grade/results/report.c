#include "report.h"

#include "commands.h"
#include "extra/crc_grade/base/legible.h"

#include <stdlib.h>
#include <string.h>

static void add_indented(struct buffer *report, const char *indent, const char *lines)
{
    while (*lines != '\0') {
        const size_t length = strcspn(lines, "\n");
        buffer_printf(report, "%s%.*s\n", indent, (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

/* The cases */

static void add_failure(struct buffer *report, const char *name, const char *symptom,
                        unsigned causes)
{
    buffer_printf(report, "FAIL  %s: %s [", name, symptom);
    add_cause_names(report, causes);
    buffer_printf(report, "]\n");
}

/* Whether the case could not run, because a program is missing or was not built. */
static bool is_unbuilt(const struct grade *grade, const struct test_case *test)
{
    const struct program *programs = grade->build.programs;
    return programs[test->program].trouble != NULL ||
           (test->kind == ROUND_TRIP && programs[DECODER].trouble != NULL);
}

/* Why the programs were not built, with or without their logs. Two may have the same trouble. */
static struct words list_troubles(const struct grade *grade, bool with_logs)
{
    struct words troubles = {0};
    for (size_t i = 0; i < MAX_PROGRAMS; i++) {
        const struct program *program = &grade->build.programs[i];
        if (program->trouble != NULL && (!with_logs || program->build_log != NULL))
            words_add_once(&troubles, with_logs ? program->build_log : program->trouble);
    }
    return troubles;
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
    struct words troubles = list_troubles(grade, false);
    buffer_printf(report, "FAIL  build, %zu case%s: ", unbuilt, unbuilt == 1 ? "" : "s");
    for (size_t i = 0; i < troubles.count; i++)
        buffer_printf(report, "%s%s", i > 0 ? "; " : "", troubles.list[i]);
    buffer_printf(report, " [build]\n");
    words_free(&troubles);
}

/* The causes */

static size_t input_size(const struct test_case *test)
{
    return case_input(test)->size + test->command.typed.size;
}

/* The lower the better. One program shows a mistake more plainly than two, and a case more plainly
 * if it has no other cause. */
static size_t awkwardness(const struct test_case *test, bool alone, bool shows_cause)
{
    const size_t size = 2 * input_size(test) + !alone;
    return size + (test->kind == ROUND_TRIP ? SIZE_MAX / 2 : 0) + (shows_cause ? 0 : SIZE_MAX / 4);
}

/* A wrong count is shown by the result file, even where another mistake spoils the data. */
static const char *symptom_of(const struct verdict *verdict, unsigned cause)
{
    return (cause & (COUNT | COUNT_WRAPS)) ? verdict->miscount : verdict->symptom;
}

/* The smallest case that was run and has the cause, among the round trips that misread their pad
 * count or among the rest; or NULL. A `degree` other than 0 is that of its generator. */
static const struct test_case *smallest_case(const struct grade *grade, const struct suite *suite,
                                             unsigned cause, bool misread, size_t degree)
{
    const struct test_case *best = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct verdict *verdict = &grade->verdicts[i];
        if (!(verdict->causes & cause) || verdict->skipped ||
            verdict->misreads_own_pad != misread ||
            (degree != 0 && trial_degree(suite->cases[i].trial) != degree))
            continue;
        const size_t figure = awkwardness(&suite->cases[i], verdict->causes == cause,
                                          symptom_of(verdict, cause) != NULL);
        if (figure < least) {
            best = &suite->cases[i];
            least = figure;
        }
    }
    return best;
}

static void add_example(struct buffer *report, const struct grade *grade, const struct suite *suite,
                        const struct test_case *test, unsigned cause)
{
    const size_t size = input_size(test);
    const struct verdict *verdict = &grade->verdicts[test - suite->cases];
    const char *symptom = symptom_of(verdict, cause);
    if (test->kind == COMMAND)
        buffer_printf(report, "  Smallest failing input: %s\n", test->name);
    else
        buffer_printf(report, "  Smallest failing input, of %zu byte%s: %s\n", size,
                      size == 1 ? "" : "s", test->name);
    buffer_printf(report, "  What happened: %s\n", symptom != NULL ? symptom : verdict->symptom);
    if (test->command.hint.size > 0) {
        char *hint = legible(buffer_text(&test->command.hint));
        buffer_printf(report, "  Hint: %s\n", hint);
        free(hint);
    }
    add_commands(report, suite, &grade->build, test);
}

/* Says so if the cause shows with every generator from some degree up, and with none below.
 * Returns that degree, or else 0. */
static size_t add_degree_limit(struct buffer *report, const struct grade *grade,
                               const struct suite *suite, unsigned cause)
{
    size_t lowest = SIZE_MAX;
    for (size_t i = 0; i < suite->case_count; i++)
        if (grade->verdicts[i].causes & cause)
            lowest = smaller(
                lowest, suite->cases[i].kind == COMMAND ? 0 : trial_degree(suite->cases[i].trial));
    size_t highest_good = 0;
    for (size_t i = 0; i < suite->trial_count; i++) {
        const size_t degree = trial_degree(suite->trials[i]);
        bool shows = false;
        for (size_t k = 0; k < suite->case_count; k++)
            shows |= (grade->verdicts[k].causes & cause) && suite->cases[k].kind != COMMAND &&
                     trial_degree(suite->cases[k].trial) == degree;
        if (degree >= lowest && !shows)
            return 0;
        if (degree < lowest && degree > highest_good)
            highest_good = degree;
    }
    if (highest_good > 0)
        buffer_printf(report,
                      "  Only generators of degree %zu and up fail in this way; those up to degree "
                      "%zu do not.\n  Check that your arrays and integers can hold a generator of "
                      "%zu bits.\n",
                      lowest, highest_good, lowest + 1);
    return highest_good > 0 ? lowest : 0;
}

static void add_cause(struct buffer *report, const struct grade *grade, const struct suite *suite,
                      unsigned cause)
{
    buffer_printf(report, "\n%s:\n", cause_name(cause));
    const struct test_case *test = smallest_case(grade, suite, cause, false, 0);
    const bool has_models = test != NULL && test->kind != COMMAND && !test->trial->changed;
    if (test != NULL)
        add_indented(
            report, "  ",
            cause != OTHER || has_models
                ? cause_advice(cause)
                : "The output is not the expected one. Work this case by hand, and compare.");
    if (cause == BUILD && test != NULL && is_unbuilt(grade, test)) {
        struct words logs = list_troubles(grade, true);
        for (size_t i = 0; i < logs.count; i++)
            add_indented(report, "    ", logs.list[i]);
        words_free(&logs);
    } else if (test != NULL) {
        const size_t degree = add_degree_limit(report, grade, suite, cause);
        const struct test_case *of_degree = smallest_case(grade, suite, cause, false, degree);
        add_example(report, grade, suite, of_degree != NULL ? of_degree : test, cause);
    }

    test = smallest_case(grade, suite, cause, true, 0);
    if (test != NULL) {
        buffer_printf(
            report, "  The decoder cannot read the pad count of 8 that its own encoder writes.\n");
        add_example(report, grade, suite, test, cause);
    }
}

struct buffer make_feedback(const struct grade *grade, const struct rules *rules)
{
    struct buffer report = {0};
    const struct score score = score_of(grade, rules);
    if (suite_judges_values(rules->suite))
        buffer_printf(&report, "\nOnly the values that were printed are judged, not the prompts or "
                               "the other text.\n");
    for (size_t i = 0; i < grade->build.notes.count; i++)
        buffer_printf(&report, "\n%s\n", grade->build.notes.list[i]);
    if (score.skipped > 0)
        buffer_printf(&report,
                      "\n%zu cases were not run, and count as failed: the time for programs "
                      "that have to be\nstopped was used up. They are marked \"not run\".\n",
                      score.skipped);
    if (grade->forgiven != 0) {
        buffer_printf(&report, "\nForgiven: ");
        add_cause_names(&report, grade->forgiven);
        buffer_printf(&report, "\n");
    }
    for (unsigned cause = 1; cause <= OTHER; cause <<= 1)
        if (score.causes & cause)
            add_cause(&report, grade, rules->suite, cause);
    buffer_printf(&report, "%s%zu passed, %zu failed\n", report.size > 0 ? "\n" : "", score.passed,
                  score.failed);
    return report;
}

struct buffer make_report(const struct grade *grade, const struct rules *rules)
{
    struct buffer report = {0};
    struct buffer feedback = make_feedback(grade, rules);
    add_cases(&report, grade, rules->suite);
    buffer_add(&report, feedback.bytes, feedback.size);
    buffer_free(&feedback);
    return report;
}
