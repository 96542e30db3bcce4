#include "import.h"

#include "extra/crc_grade/base/legible.h"
#include "pipeline.h"
#include "table.h"

#include "cli/parse/numbers.h"

#include <stdlib.h>
#include <string.h>

struct import {
    struct suite *suite;
    const char *directory;
    bool has_reference;
    bool programs_listed, parts_listed; /* if so, a case can name no others */
    bool round_trips_listed;
    struct words round_trips;
};

bool parse_weight(const char *text, double *weight)
{
    struct problem problem;
    return parse_real(text, weight, &problem) && *weight <= 1e9;
}

static void read_programs(struct import *import)
{
    struct table table;
    import->programs_listed = table_open(&table, import->directory, "programs.tsv", "program");
    while (import->programs_listed && table_next(&table))
        suite_program(import->suite, table_needed_cell(&table, "program"));
}

static void read_parts(struct import *import)
{
    struct table table;
    import->parts_listed = table_open(&table, import->directory, "parts.tsv", "part weight");
    while (import->parts_listed && table_next(&table)) {
        const size_t part = suite_part(import->suite, table_needed_cell(&table, "part"));
        if (!parse_weight(table_needed_cell(&table, "weight"), &import->suite->weights[part]))
            table_fail(&table, "the weight must be a number from 0 to 1e9");
    }
}

static size_t program_in(const struct import *import, const struct table *table)
{
    const struct words *programs = &import->suite->programs;
    if (*table_cell(table, "program") == '\0' && programs->count == 1)
        return 0;
    const char *name = table_needed_cell(table, "program");
    if (import->programs_listed && words_find(programs, name) == programs->count)
        table_fail(table, "the program '%s' is not in programs.tsv", name);
    return suite_program(import->suite, name);
}

static size_t part_in(const struct import *import, const struct table *table)
{
    const char *name = *table_cell(table, "part") != '\0' ? table_cell(table, "part") : "cases";
    const struct words *parts = &import->suite->parts;
    if (import->parts_listed && words_find(parts, name) == parts->count)
        table_fail(table, "the part '%s' is not in parts.tsv", name);
    return suite_part(import->suite, name);
}

static void check_arguments(const struct table *table, const char *arguments)
{
    struct words words = {0};
    if (!words_add_line(&words, arguments))
        table_fail(table, "a quote in the arguments is not closed");
    words_free(&words);
}

/* The pipeline's tables */

static uint64_t count_in(const struct table *table, const char *column, uint64_t least,
                         uint64_t most)
{
    uint64_t count;
    struct problem problem;
    if (!parse_count(table_needed_cell(table, column), least, most, &count, &problem))
        table_fail(table, "%s: %s", column, problem.message);
    return count;
}

static bool trial_file(const struct table *table, const char *name, struct buffer *bytes)
{
    char *path = text_of("%s/%s", table_cell(table, "case"), name);
    const bool there = table_file(table, path, bytes);
    free(path);
    return there;
}

/* A file that is missing stays as we computed it. Returns whether both programs' results are
 * there. */
static bool read_expected(const struct table *table, struct trial *trial)
{
    struct buffer file;
    size_t found = 0;
    if (trial_file(table, "codedstream.tx", &file) && ++found)
        trial_expect_sent(trial, file);
    if (trial_file(table, "codedstream.rx", &file))
        trial_expect_received(trial, file);
    if (trial_file(table, "datastream.rx", &file) && ++found)
        trial_expect_data(trial, file);
    if (trial_file(table, "result.txt", &file) && ++found) {
        const size_t mark = strncmp(buffer_text(&file), BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
        char *result = words_of(file.bytes + mark, file.size - mark);
        trial_expect_result(trial, result);
        free(result);
        buffer_free(&file);
    }
    return found == 3;
}

static void read_trial(const struct import *import, const struct table *table)
{
    enum { MAX_DEGREE = 4096 };
    const char *name = table_needed_cell(table, "case");
    const char *generator = table_needed_cell(table, "generator");
    const size_t length = strspn(generator, "01");
    if (strchr(name, '/') != NULL || name[0] == '.')
        table_fail(table, "the case must be the name of a folder beside this table");
    if (generator[0] != '1' || generator[length] != '\0' || length < 2 || length > MAX_DEGREE + 1)
        table_fail(table, "the generator must be 2 to %d bits that start with 1, such as 1101",
                   MAX_DEGREE + 1);
    struct trial trial = {
        .data_bits = (unsigned)count_in(table, "dataword_size", 1, 4096),
        .noise_seed = (uint32_t)count_in(table, "seed", 0, UINT32_MAX),
        .round_trip = import->round_trips_listed
                          ? words_find(&import->round_trips, name) < import->round_trips.count
                          : is_standard_round_trip(name),
    };
    struct problem problem;
    if (!parse_ratio(table_needed_cell(table, "error_ratio"), &trial.ratio, &problem))
        table_fail(table, "error_ratio: %s", problem.message);
    if (!trial_file(table, "datastream.tx", &trial.input))
        table_fail(table, "there is no file %s/%s/datastream.tx", import->directory, name);
    trial.name = legible(name);
    trial.generator = text_of("%s", generator);
    trial.ratio_text = text_of("%.15g", trial.ratio);
    trial_compute(&trial);

    const bool computed = !trial.changed;
    if (!import->has_reference && !read_expected(table, &trial) && trial.changed)
        table_fail(table,
                   computed
                       ? "some files of %s differ from the handout's, so give all of "
                         "codedstream.tx, datastream.rx and result.txt; or remove them all"
                       : "the handout has no such dataword size, so give the expected files of %s, "
                         "or use --reference",
                   name);
    if (!import->has_reference && trial.changed && computed)
        warn_user("the expected files of %s differ from the handout's, and are used as they are; "
                  "if you changed only the input or the row, remove them to have them computed",
                  trial.name);
    suite_add_trial(import->suite, trial);
}

static void read_round_trips(struct import *import)
{
    struct table table;
    import->round_trips_listed = table_open(&table, import->directory, "round_trips.tsv", "case");
    while (import->round_trips_listed && table_next(&table))
        words_add(&import->round_trips, "%s", table_cell(&table, "case"));
}

static void read_messages(const struct import *import)
{
    struct table table;
    const bool there =
        table_open(&table, import->directory, "messages.tsv", "program message arguments");
    while (there && table_next(&table)) {
        check_arguments(&table, table_cell(&table, "arguments"));
        pipeline_add_message(import->suite, program_in(import, &table),
                             table_cell(&table, "arguments"), table_needed_cell(&table, "message"));
    }
}

/* commands.tsv */

static enum check check_in(const struct table *table)
{
    const char *name = table_cell(table, "check");
    for (enum check check = 0; check < CHECK_COUNT; check++)
        if (strcmp(name, check_names[check]) == 0)
            return check;
    if (*name != '\0')
        table_fail(table, "the check must be text, contains, message, bits, hex or file");
    return CHECK_TEXT;
}

/* What is wrong with the expected result, or NULL. */
static const char *fault_of(const struct command_case *command, bool has_reference)
{
    const char *expected = buffer_text(&command->expected);
    char *rest;
    if (command->check == CHECK_FILE)
        return NULL;
    if (*expected == '\0')
        return has_reference && command->check != CHECK_BITS && command->check != CHECK_CONTAINS
                   ? NULL
                   : "the column 'expected' needs a value";
    if (command->check == CHECK_BITS &&
        (expected[strspn(expected, "01 |")] != '\0' || strpbrk(expected, "01") == NULL))
        return "for the check 'bits', the expected value must be 0s and 1s";
    if (command->check == CHECK_HEX && (strtoull(expected, &rest, 16), *rest != '\0'))
        return "for the check 'hex', the expected value must be a number in hex";
    return NULL;
}

static void read_command(const struct import *import, const struct table *table)
{
    suite_add_case(import->suite, (struct test_case){
                                      .kind = COMMAND,
                                      .part = part_in(import, table),
                                      .program = program_in(import, table),
                                      .name = legible(table_needed_cell(table, "case")),
                                  });
    struct command_case *command = &import->suite->cases[import->suite->case_count - 1].command;
    command->arguments = table_bytes(table, "arguments");
    command->typed = table_bytes(table, "stdin");
    command->input = table_bytes(table, "input");
    command->check = check_in(table);
    command->expected = table_bytes(table, "expected");
    command->forbidden = table_bytes(table, "forbidden");
    command->hint = table_bytes(table, "hint");
    check_arguments(table, buffer_text(&command->arguments));
    if (fault_of(command, import->has_reference) != NULL)
        table_fail(table, "%s", fault_of(command, import->has_reference));
}

void import_suite(struct suite *suite, const char *directory, bool has_reference)
{
    struct import import = {.suite = suite, .directory = directory, .has_reference = has_reference};
    struct table table;
    read_programs(&import);
    read_round_trips(&import);
    const bool has_trials =
        table_open(&table, directory, "cases.tsv", "case generator dataword_size error_ratio seed");
    if (has_trials && suite->programs.count == 1)
        fail("%s/programs.tsv must name the encoder, and then the decoder", directory);
    if (has_trials)
        pipeline_start(suite);
    read_parts(&import);
    while (has_trials && table_next(&table))
        read_trial(&import, &table);
    words_free(&import.round_trips);
    read_messages(&import);

    const bool has_commands =
        table_open(&table, directory, "commands.tsv",
                   "case part program arguments stdin input check expected forbidden hint");
    while (has_commands && table_next(&table))
        read_command(&import, &table);
    if (suite->case_count == 0)
        fail("%s has no cases in a cases.tsv or a commands.tsv; --export writes an example",
             directory);
}
