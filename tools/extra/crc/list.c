#include "commands.h"
#include "model.h"

#include <stdlib.h>

static struct option protocols_option = {.name = "protocols",
                                         .help = "list protocols, not CRCs and checksums"};

static void print_names(const char *name, const char *aliases)
{
    printf(" name=\"%s\"", name);
    if (*aliases != '\0')
        printf(" alias=\"%s\"", aliases);
    putchar('\n');
}

static void print_check(const struct codec_check_model *check)
{
    const unsigned width = codec_check_width(check);
    printf("%s check=0x%s", check_line(check).text,
           hex_digits(codec_check_test_value(check), width).text);
    if (codec_check_kind(check) == CODEC_KIND_CRC)
        printf(" residue=0x%s", hex_digits(codec_crc_residue(&check->crc), width).text);
}

/* Each of the next three returns how many names have the word in them. */
static size_t list_named_models(const char *word)
{
    size_t count = 0;
    for (size_t i = 0; i < codec_named_model_count(); i++) {
        const struct codec_named_model named = codec_named_model_at(i);
        if (codec_name_distance(named.name, named.aliases, word, true) != 0)
            continue;
        count++;
        print_check(&named.scheme.check);
        if (named.scheme.layout.low_first && !named.scheme.check.crc.refout)
            printf(" order=little");
        print_names(named.name, named.aliases);
    }
    return count;
}

static size_t list_ones_checksums(const char *word)
{
    const unsigned asked = codec_ones_width(word);
    const bool wants_all = codec_name_distance("ONES", "ONES-N", word, false) == 0;
    size_t count = 0;
    for (unsigned width = 1; width <= CODEC_MAX_SUM_WIDTH; width++) {
        if (width != asked && !wants_all)
            continue;
        count++;
        const struct codec_check_model check = codec_ones_checksum(width);
        print_check(&check);
        printf(" name=\"ONES-%u\"\n", width);
    }
    return count;
}

static size_t list_protocols(const char *word, bool only_count)
{
    size_t count = 0;
    for (size_t i = 0; i < codec_protocol_count(); i++) {
        const struct codec_protocol *protocol = codec_protocol_at(i);
        if (codec_name_distance(protocol->name, protocol->aliases, word, true) != 0)
            continue;
        count++;
        if (only_count)
            continue;
        struct codec_frame_scheme scheme;
        require(codec_model_parse(protocol->model, &scheme, NULL));
        fputs(codec_model_print(&scheme).text, stdout);
        print_names(protocol->name, protocol->aliases);
    }
    return count;
}

static enum exit_status run(struct operands words)
{
    char *word = join_operands(words);
    const size_t models =
        protocols_option.given ? 0 : list_named_models(word) + list_ones_checksums(word);

    /* Scripts take the one line of "crc list modbus" as a model, so that gains no more lines. */
    struct codec_named_model named;
    const bool only_count =
        models > 0 && words.count > 0 &&
        (codec_protocol_named(word) == NULL || codec_named_model_find(word, &named));
    const size_t protocols = list_protocols(word, only_count);
    if (only_count && protocols > 0)
        hint("there are protocols with this name too; add --protocols to see them");
    if (models + protocols == 0)
        warn_user("no name or alias has '%s' in it", word);
    free(word);
    return models + protocols > 0 ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

const struct subcommand list_command = {
    {
        .name = "crc list",
        .usage = "[--protocols] [WORD]",
        .summary = "List the named CRCs, checksums and protocols.",
        .description =
            "With WORD, lists only those with WORD in a name; case and punctuation do not\n"
            "matter. Each line can be given to -m, and so can the name in it.\n"
            "\n"
            "First come the CRCs of Greg Cook's CRC RevEng catalogue, then the checksums and\n"
            "STM32, then the protocols. A protocol's line also says where the check lies in\n"
            "its frames. If WORD finds a CRC or a checksum, and is not the whole name of a\n"
            "protocol, the protocols are left out; --protocols shows them.\n"
            "\n"
            "The textbook checksum over words of N bits is ONES-N: see 'crc list ones'.\n",
        .options = OPTIONS(&protocols_option),
        .examples = "crc list ccitt\n"
                    "crc list ethernet\n"
                    "crc list --protocols modbus\n",
    },
    run,
};
