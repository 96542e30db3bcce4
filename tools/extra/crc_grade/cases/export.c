#include "export.h"

#include "cli/os/extra/process.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void make_directory(const char *path)
{
    if (!os_make_directory(path))
        fail("cannot make the directory %s: %s", path, strerror(errno));
}

char *export_name(const struct suite *suite, const struct trial *trial)
{
    return text_of("%02d-%s", (int)(trial - suite->trials) + 1, trial->input_name);
}

/* The files have the handout's names. */
static void export_trial(const struct trial *trial, const char *directory)
{
    struct buffer result = {0};
    buffer_printf(&result, "%" PRIu64 " %" PRIu64 "\n", trial->expected.codewords,
                  trial->expected.damaged);
    make_directory(directory);
    buffer_save(&trial->input, directory, "datastream.tx");
    buffer_save(&trial->sent, directory, "codedstream.tx");
    buffer_save(&trial->received, directory, "codedstream.rx");
    buffer_save(&trial->expected.data, directory, "datastream.rx");
    buffer_save(&result, directory, "result.txt");
    buffer_free(&result);
}

void export_suite(const struct suite *suite, const char *directory)
{
    struct buffer table = {0};
    buffer_printf(&table, "case\tgenerator\tdataword_size\terror_ratio\tseed\n");
    for (const struct trial *trial = suite->trials; trial < suite->trials + TRIAL_COUNT; trial++) {
        char *name = export_name(suite, trial);
        char *path = text_of("%s/%s", directory, name);
        export_trial(trial, path);
        buffer_printf(&table, "%s\t%s\t%u\t%s\t%" PRIu32 "\n", name, trial->generator,
                      trial->code.data_bits, trial->ratio, trial->noise_seed);
        free(path);
        free(name);
    }
    buffer_save(&table, directory, "cases.tsv");
    buffer_free(&table);

    buffer_printf(&table, "program\tmessage\targuments\n");
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct message *message = suite->cases[i].message;
        if (message != NULL)
            buffer_printf(&table, "%s\t%s\t%s\n", program_names[message->program], message->text,
                          message->arguments);
    }
    buffer_save(&table, directory, "messages.tsv");
    buffer_free(&table);
}
