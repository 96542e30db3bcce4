#include "commands.h"
#include "model.h"

#include <stdlib.h>

static void print_entry(const struct named_model *named)
{
    const struct codec_check_model *check = &named->scheme.check;
    const unsigned width = codec_check_width(check);
    printf("%s check=0x%s", check_line(check).text, hex_digits(check_value(check), width).text);
    if (!check->is_sum)
        printf(" residue=0x%s", hex_digits(codec_crc_residue(&check->crc), width).text);
    if (named->scheme.layout.low_first && !check->crc.refout)
        printf(" order=little");
    printf(" name=\"%s\"", named->name);
    if (*named->aliases != '\0')
        printf(" alias=\"%s\"", named->aliases);
    putchar('\n');
}

static enum exit_status run(struct operands words)
{
    char *word = join_operands(words);
    enum exit_status status = EXIT_CHECK_FAILED;
    for (size_t i = 0; i < named_model_count(); i++) {
        const struct named_model named = named_model(i);
        if (name_distance(&named, word, true) == 0) {
            print_entry(&named);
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
        .summary = "List the named CRCs and checksums, or those with WORD in a name.",
        .description =
            "Each line can be given to -m. Case and punctuation in WORD do not matter. The\n"
            "CRCs are those of Greg Cook's CRC RevEng catalogue; checksums and STM32 follow.\n",
        .examples = "crc list\n"
                    "crc list ccitt\n",
    },
    run,
};
