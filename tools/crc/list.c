#include "commands.h"
#include "model.h"

#include <stdlib.h>

static void print_entry(const struct codec_catalogue_entry *entry)
{
    const struct codec_crc_model *model = &entry->model;
    struct codec_crc crc;
    require(codec_crc_init(&crc, model));
    print_parameters(model);
    printf(" check=0x%s residue=0x%s name=\"%s\"",
           hex_digits(codec_crc_check_value(&crc), model->width).text,
           hex_digits(codec_crc_residue(model), model->width).text, entry->name);
    if (*entry->aliases != '\0')
        printf(" alias=\"%s\"", entry->aliases);
    putchar('\n');
}

static enum exit_status run(struct operands words)
{
    char *word = join_operands(words);
    enum exit_status status = EXIT_CHECK_FAILED;
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        if (codec_catalogue_distance(&codec_catalogue[i], word, true) == 0) {
            print_entry(&codec_catalogue[i]);
            status = EXIT_GOOD;
        }
    }
    if (status != EXIT_GOOD)
        warn_user("no name or alias has '%s' in it", word);
    free(word);
    return status;
}

const struct subcommand list_command = {
    {
        .name = "crc list",
        .usage = "[WORD]",
        .summary = "List the catalogue's models, or those with WORD in a name.",
        .description =
            "Each line can be given to -m. Case and punctuation in WORD do not matter. The\n"
            "parameters are from Greg Cook's CRC RevEng catalogue.\n",
        .examples = "crc list\n"
                    "crc list ccitt\n",
    },
    run,
};
