#include "base/legible.h"
#include "cases/export.h"
#include "cases/handouts.h"
#include "cases/import.h"
#include "class.h"
#include "judge/reference.h"
#include "results/gradescope.h"

#include "cli/files/output.h"
#include "cli/parse/numbers.h"
#include "extra/shared/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static struct option csv = {
    .name = "csv", .value_name = "FILE", .help = "write the scores for a spreadsheet"};
static struct option reports = {
    .name = "reports", .value_name = "DIR", .help = "keep a report for each student"};
static struct option json = {
    .name = "json", .value_name = "FILE", .help = "write one student's results for Gradescope"};
static struct option assignment = {.name = "assignment",
                                   .value_name = "NAME",
                                   .help = "crc16file, crc15, crc8, hamming74 or layer2"};
static struct option cases = {
    .name = "cases", .value_name = "DIR", .help = "read the assignment from this folder"};
static struct option reference = {
    .name = "reference", .value_name = "DIR", .help = "expect the results of this solution"};
static struct option seed = {.name = "seed", .value_name = "S", .help = "draw fresh cases"};
static struct option max_degree = {
    .name = "max-degree", .value_name = "N", .help = "leave out generators of a higher degree"};
static struct option export = {
    .name = "export", .value_name = "DIR", .help = "write the cases with their expected files"};
static struct option one_class = {.name = "class", .help = "each SUBMISSION is a whole class"};
static struct option single = {.name = "single", .help = "each SUBMISSION is one student's"};
static struct option canvas = {.name = "canvas",
                               .help = "read name_1_2_file as Canvas's, even with no proof"};
static struct option code_page = {.name = "code-page",
                                  .value_name = "N",
                                  .help = "the encoding of names in old zips, such as 932"};
static struct option no_sandbox = {.name = "no-sandbox",
                                   .help = "run the programs with your rights"};
static struct option jobs = {.name = "jobs",
                             .letter = 'j',
                             .value_name = "N",
                             .help = "grade N at once (default: one for each processor)"};

static const struct command command = {
    .name = "crc_grade",
    .usage = "[OPTION]... SUBMISSION...\n[OPTION]... --export DIR",
    .summary = "Grade students' programs, and name their mistakes.",
    .description =
        "A submission is a folder, a zip, a tar.gz or one source file, in C, C++, Python\n"
        "or Java. A download from Moodle, Canvas or Blackboard is a class, and so is a\n"
        "folder of many submissions. Each is built and run in a copy, in a sandbox where\n"
        "the system has one. The first lines of a run say what is confined.\n"
        "\n"
        "By default the programs are crc_encoder and crc_decoder. One submission gets a\n"
        "line for each case, and then the cause of each failure. A class gets a line for\n"
        "each student. The exit status is 1 if any case failed, and 2 if any student was\n"
        "not graded.\n"
        "\n"
        "The causes are build, pad-8, pad-behind, pad-count, bit-order, unpacked,\n"
        "extra-byte, stops-early, remainder, count, count-wraps, message, crash, timeout,\n"
        "pad-16, pad-each-byte, fixed-generator, not-closed and other.\n",
    .options = OPTIONS(&csv, &reports, &json, &assignment, &cases, &reference, &allow_option,
                       &weights_option, &max_degree, &seed, &export, &one_class, &single, &canvas,
                       &code_page, &no_sandbox, &jobs, &timeout_option),
    .examples = "crc_grade submissions/20261234\n"
                "crc_grade --allow pad-8 --csv scores.csv --reports reports download.zip\n"
                "crc_grade --assignment hamming74 --csv scores.csv zips\n"
                "crc_grade --seed 2026 --export cases\n",
};

static void read_suite(struct suite *suite)
{
    struct problem problem;
    *suite =
        (struct suite){.seeded = seed.given,
                       .max_degree = (size_t)option_count(&max_degree, 1, INT32_MAX, INT32_MAX)};
    if (seed.given && !parse_seed(seed.value, &suite->seed, &problem))
        fail_option(&seed, &problem);
    if (cases.given)
        import_suite(suite, cases.value, reference.given);
    else
        handout_fill(suite, assignment.given ? option_choice(&assignment, handout_names) : 0);
    if (max_degree.given && suite->trial_count == 0)
        fail("--max-degree leaves no case with a generator");
}

static unsigned read_code_page(void)
{
    const unsigned page = (unsigned)option_count(&code_page, 1, UINT16_MAX, 0);
    char *sample = code_page.given ? from_code_page(page, "a") : NULL;
    if (code_page.given && sample == NULL)
        fail("--code-page: this system does not know the code page %u", page);
    free(sample);
    return page;
}

static const char *start_scratch(void)
{
    const char *scratch = os_make_scratch_tree();
    if (scratch == NULL || !os_supervise(EXIT_TROUBLE))
        fail("cannot work in %s: %s", os_temporary_directory(), strerror(errno));
    return scratch;
}

/* Students must read none of the files that the command line names. */
static void hide_private_files(struct confinement *confinement, struct operands operands,
                               const char *scratch)
{
    confinement_hide(confinement, scratch);
    for (size_t i = 0; i < operands.count; i++)
        confinement_hide(confinement, operands.values[i]);
    for (struct option *const *option = OPTIONS(&csv, &reports, &json, &cases, &reference, &export);
         *option != NULL; option++)
        if ((*option)->given)
            confinement_hide(confinement, (*option)->value);
}

static struct roster read_roster(struct operands operands, enum grouping grouping,
                                 struct rules *rules, const char *scratch)
{
    const struct intake intake = {&rules->suite->programs, scratch, read_code_page(),
                                  .is_from_canvas = canvas.given && grouping != ONE_STUDENT};
    const struct roster roster = roster_read(operands, &intake, grouping);
    if (roster.count == 0 && source_form(operands.values[0]) != NO_PROGRAM)
        fail("%s is not taken for a program: it is not named after %s, and it %s",
             operands.values[0], intake.programs->list[0],
             source_form(operands.values[0]) == PYTHON_SOURCE
                 ? "reads neither its arguments nor its input"
                 : "has no main function");
    if (roster.count == 0)
        fail("%s: not a directory, an archive or a program's source", operands.values[0]);
    toolchains_find(&rules->toolchains, &roster.operands, &rules->confinement, scratch);
    return roster;
}

static void use_reference(struct suite *suite, struct rules *rules, const char *scratch)
{
    char *path = text_of("%s", reference.value);
    char *directory = text_of("%s/reference", scratch);
    struct roster roster = read_roster((struct operands){1, &path}, ONE_STUDENT, rules, scratch);
    take_reference(suite, &roster.submissions[0], rules, directory);
    roster_free(&roster);
    free(directory);
    free(path);
}

static void tell_totals(const struct roster *roster)
{
    const size_t files = roster->assigned + roster->unassigned;
    warn_user("%zu file%s: %zu assigned to %zu student%s, %zu unassigned", files,
              files == 1 ? "" : "s", roster->assigned, roster->count, roster->count == 1 ? "" : "s",
              roster->unassigned);
}

static void commit(struct output *output, struct buffer text)
{
    output_write(output, text.bytes, text.size);
    output_commit(output);
    buffer_free(&text);
}

/* The outputs are tried first, so that a mistyped one costs no waiting. They are written last, as
 * they hold answers that no student's program should find. If nobody was graded, the files of an
 * earlier run stay. */
static enum exit_status grade(const struct roster *roster, const struct rules *rules,
                              const char *scratch)
{
    static struct output table;
    static struct output results;
    const size_t job_count = (size_t)option_count(&jobs, 1, MAX_WORKERS, processor_count());
    if (json.given && roster->count > 1)
        fail("--json is for one student, but there are %zu; if the files are one student's, give "
             "--single",
             roster->count);
    if (reports.given)
        make_directory(reports.value);
    if (csv.given)
        output_open(&table, csv.value);
    if (json.given)
        output_open(&results, json.value);
    if (csv.given && json.given &&
        (outputs_collide(&table, &results) ||
         (output_is_stdout(&table) && output_is_stdout(&results))))
        fail("--csv and --json name the same file");

    confinement_tell(&rules->confinement);
    if (suite_judges_values(rules->suite))
        warn_user("only the values that a program prints are judged, not its prompts");
    if (roster->count > 1 || roster->unassigned > 0)
        tell_totals(roster);
    const bool silent =
        (csv.given && output_is_stdout(&table)) || (json.given && output_is_stdout(&results));
    struct class class = grade_class(roster, rules, job_count, scratch, silent);
    if (csv.given && class.incomplete < roster->count)
        commit(&table, make_csv(&class));
    if (reports.given && class.incomplete < roster->count)
        save_reports(&class, reports.value);
    if (json.given && class.grades[0].state == GRADED)
        commit(&results, make_results_json(&class.grades[0], rules));
    if (class.incomplete > 0)
        warn_user("interrupted: %zu of %zu are incomplete", class.incomplete, roster->count);

    const bool all_graded = class.passed + class.failed == roster->count;
    const enum exit_status status = class.failed > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD;
    class_free(&class);
    return all_graded ? status : EXIT_TROUBLE;
}

static enum grouping read_grouping(void)
{
    if (one_class.given)
        return ONE_CLASS;
    return single.given ? ONE_STUDENT : BY_CONTENTS;
}

int main(int argc, char **argv)
{
    static struct suite suite;
    static struct rules rules;
    const struct operands operands = parse_arguments(&command, argc, argv);
    if (operands.count == 0 && (!export.given || csv.given || reports.given || json.given))
        fail_usage("expected a directory, an archive or a source file");
    forbid_together(&cases, &assignment);
    forbid_together(&cases, &seed);
    forbid_together(&one_class, &single);
    forbid_together(&one_class, &json);
    forbid_together(&canvas, &single);
    read_suite(&suite);
    rules = rules_from_options(&suite);
    if (export.given)
        make_directory(export.value);

    enum exit_status status = EXIT_GOOD;
    const char *scratch = operands.count > 0 || reference.given ? start_scratch() : NULL;
    if (scratch != NULL && !no_sandbox.given) {
        hide_private_files(&rules.confinement, operands, scratch);
        confinement_start(&rules.confinement);
    }
    if (reference.given)
        use_reference(&suite, &rules, scratch);
    if (operands.count > 0) {
        struct roster roster = read_roster(operands, read_grouping(), &rules, scratch);
        status = grade(&roster, &rules, scratch);
        roster_free(&roster);
    }
    if (export.given && !os_is_stopping())
        export_suite(&suite, export.value);
    toolchains_free(&rules.toolchains);
    confinement_free(&rules.confinement);
    suite_free(&suite);
    return finish(status);
}
