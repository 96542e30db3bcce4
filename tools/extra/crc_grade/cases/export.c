#include "export.h"

#include "table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A table with no rows is not written, and one from an earlier export must not stay. */
static void save_table(struct buffer *rows, const char *heading, const char *directory,
                       const char *name)
{
    struct buffer table = {0};
    char *path = text_of("%s/%s", directory, name);
    buffer_printf(&table, "%s\n%s", heading, buffer_text(rows));
    if (rows->bytes != NULL)
        buffer_save(&table, directory, name);
    else if (os_exists(path))
        warn_user("%s is not part of this export; remove it before you use --cases", path);
    free(path);
    buffer_free(&table);
    buffer_free(rows);
}

/* The files have the handout's names. */
static void export_trial(const struct trial *trial, const char *parent)
{
    char *directory = text_of("%s/%s", parent, trial->name);
    struct buffer result = {0};
    buffer_printf(&result, "%s\n", trial->expected.result);
    make_directory(directory);
    buffer_save(&trial->input, directory, "datastream.tx");
    buffer_save(&trial->sent, directory, "codedstream.tx");
    buffer_save(&trial->received, directory, "codedstream.rx");
    buffer_save(&trial->expected.data, directory, "datastream.rx");
    buffer_save(&result, directory, "result.txt");
    buffer_free(&result);
    free(directory);
}

static void export_trials(const struct suite *suite, const char *directory)
{
    struct buffer rows = {0};
    struct buffer round_trips = {0};
    for (size_t i = 0; i < suite->trial_count; i++) {
        const struct trial *trial = suite->trials[i];
        export_trial(trial, directory);
        buffer_printf(&rows, "%s\t%s\t%u\t%s\t%" PRIu32 "\n", trial->name, trial->generator,
                      trial->data_bits, trial->ratio_text, trial->noise_seed);
        buffer_printf(&round_trips, trial->round_trip ? "%s\n" : "%.0s", trial->name);
    }
    save_table(&rows, "case\tgenerator\tdataword_size\terror_ratio\tseed", directory, "cases.tsv");
    save_table(&round_trips, "case", directory, "round_trips.tsv");
}

/* Long bytes go to a file of their own. */
static void add_bytes(struct buffer *row, const struct buffer *bytes, const char *directory,
                      size_t number, const char *column)
{
    enum { LONGEST_IN_CELL = 200 };
    buffer_printf(row, "\t");
    if (bytes->size <= LONGEST_IN_CELL) {
        add_escaped_cell(row, bytes);
        return;
    }
    char *name = text_of("%02zu.%s", number, column);
    buffer_save(bytes, directory, name);
    buffer_printf(row, "@%s", name);
    free(name);
}

static void add_command(struct buffer *row, const struct suite *suite, size_t index,
                        const char *directory)
{
    const struct test_case *test = &suite->cases[index];
    const struct command_case *command = &test->command;
    buffer_printf(row, "%s\t%s\t%s", test->name, suite->parts.list[test->part],
                  suite->programs.list[test->program]);
    add_bytes(row, &command->arguments, directory, index + 1, "arguments");
    add_bytes(row, &command->typed, directory, index + 1, "stdin");
    add_bytes(row, &command->input, directory, index + 1, "input");
    buffer_printf(row, "\t%s", check_names[command->check]);
    add_bytes(row, &command->expected, directory, index + 1, "expected");
    add_bytes(row, &command->forbidden, directory, index + 1, "forbidden");
    add_bytes(row, &command->hint, directory, index + 1, "hint");
    buffer_printf(row, "\n");
}

static void export_commands(const struct suite *suite, const char *directory)
{
    struct buffer messages = {0};
    struct buffer commands = {0};
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct test_case *test = &suite->cases[i];
        if (test->is_pipeline_message)
            buffer_printf(&messages, "%s\t%s\t%s\n", suite->programs.list[test->program],
                          buffer_text(&test->command.expected),
                          buffer_text(&test->command.arguments));
        else if (test->kind == COMMAND)
            add_command(&commands, suite, i, directory);
    }
    save_table(&messages, "program\tmessage\targuments", directory, "messages.tsv");
    save_table(&commands,
               "case\tpart\tprogram\targuments\tstdin\tinput\tcheck\texpected\tforbidden\thint",
               directory, "commands.tsv");
}

void export_suite(const struct suite *suite, const char *directory)
{
    struct buffer rows = {0};
    make_directory(directory);
    for (size_t i = 0; i < suite->programs.count; i++)
        buffer_printf(&rows, "%s\n", suite->programs.list[i]);
    save_table(&rows, "program", directory, "programs.tsv");
    for (size_t i = 0; i < suite->parts.count; i++)
        buffer_printf(&rows, "%s\t%.15g\n", suite->parts.list[i], suite->weights[i]);
    save_table(&rows, "part\tweight", directory, "parts.tsv");
    export_trials(suite, directory);
    export_commands(suite, directory);
}
