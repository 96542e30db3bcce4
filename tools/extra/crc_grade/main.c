#include "cli/files/output.h"
#include "cli/os/extra/process.h"
#include "cli/parse/numbers.h"
#include "extra/crc_grade/cases/export.h"
#include "extra/crc_grade/class.h"
#include "extra/shared/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static struct option csv = {
    .name = "csv", .value_name = "FILE", .help = "write the scores for a spreadsheet"};
static struct option reports = {
    .name = "reports", .value_name = "DIR", .help = "keep a report for each student"};
static struct option seed = {.name = "seed", .value_name = "S", .help = "draw fresh cases"};
static struct option export = {
    .name = "export", .value_name = "DIR", .help = "write the cases with their expected files"};
static struct option jobs = {.name = "jobs",
                             .letter = 'j',
                             .value_name = "N",
                             .help = "grade N at once (default: one for each processor)"};

static const struct command command = {
    .name = "crc_grade",
    .usage = "[OPTION]... SUBMISSION...\n[--seed S] --export DIR",
    .summary = "Grade students' crc_encoder and crc_decoder, and name their mistakes.",
    .description =
        "A submission is a directory or a zip with the two programs, or with their C or\n"
        "C++ sources, which $CC or $CXX builds in a scratch copy. A directory with the\n"
        "files, folders or zips of many students is a class.\n"
        "\n"
        "The cases have four parts: encoder, decoder, round trip and messages. One\n"
        "submission gets a line for each case, and then the cause of each failure. A\n"
        "class gets a line for each student. The exit status is 1 if any case failed.\n"
        "The programs run with your rights: this is no sandbox.\n"
        "\n"
        "The causes are build, pad-8, pad-behind, pad-count, bit-order, unpacked,\n"
        "extra-byte, stops-early, remainder, count, count-wraps, message, crash, timeout\n"
        "and other.\n",
    .options = OPTIONS(&csv, &reports, &allow_option, &weights_option, &seed, &export, &jobs,
                       &timeout_option),
    .examples = "crc_grade submissions/20261234\n"
                "crc_grade --allow pad-8 --csv scores.csv --reports reports zips\n"
                "crc_grade --seed 2026 --export cases\n",
};

static uint64_t read_seed(void)
{
    uint64_t number = 0;
    struct problem problem;
    if (seed.given && !parse_seed(seed.value, &number, &problem))
        fail_option(&seed, &problem);
    return number;
}

/* The outputs are tried first, so that a mistyped one costs no waiting. They are written last, as
 * they hold answers that no student's program should find. */
static enum exit_status grade(struct operands operands, const struct rules *rules, size_t job_count)
{
    const char *scratch = os_make_scratch_tree();
    if (scratch == NULL || !os_supervise(scratch, EXIT_TROUBLE))
        fail("cannot work in %s: %s", os_temporary_directory(), strerror(errno));
    struct roster roster = roster_read(operands, scratch);
    struct output table;
    if (reports.given)
        make_directory(reports.value);
    if (export.given)
        make_directory(export.value);
    if (csv.given)
        output_open(&table, csv.value);

    const bool silent = csv.given && output_is_stdout(&table);
    struct grade *grades = grade_class(&roster, rules, job_count, scratch, silent);
    if (csv.given) {
        struct buffer text = make_csv(&roster, grades, rules);
        output_write(&table, text.bytes, text.size);
        output_commit(&table);
        buffer_free(&text);
    }
    if (reports.given)
        save_reports(&roster, grades, rules, reports.value);

    const size_t failures = count_failures(&roster, grades, rules);
    for (size_t i = 0; i < roster.count; i++)
        grade_free(&grades[i]);
    free(grades);
    roster_free(&roster);
    return failures == 0 ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    if (operands.count == 0 && (!export.given || csv.given || reports.given))
        fail_usage("expected a directory or a zip");
    const size_t job_count = (size_t)option_count(&jobs, 1, MAX_WORKERS, processor_count());
    struct suite *suite = suite_make(seed.given, read_seed());
    const struct rules rules = rules_from_options(suite);

    const enum exit_status status =
        operands.count > 0 ? grade(operands, &rules, job_count) : EXIT_GOOD;
    if (export.given)
        export_suite(suite, export.value);
    suite_free(suite);
    return finish(status);
}
