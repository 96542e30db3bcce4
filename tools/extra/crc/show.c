#include "commands.h"
#include "model.h"

#include <string.h>

static void print_value(const char *key, codec_u128 value, unsigned width)
{
    printf("%s: 0x%s\n", key, hex_digits(value, width).text);
}

static void print_registers(const struct codec_crc_model *model)
{
    print_value("residue", codec_crc_residue(model), model->width);
    codec_u128 nondirect;
    if (codec_crc_nondirect_init(model, &nondirect))
        print_value("non-direct init", nondirect, model->width);
    else
        puts("non-direct init: none");
}

static void print_names(const char *key, const char *name, const char *aliases)
{
    printf("%s: %s\n", key, name);
    if (*aliases != '\0')
        printf("aliases: %s\n", aliases);
}

static void print_protocol(const struct codec_protocol *protocol)
{
    static const char *const options[] = {
        [CODEC_FORM_HEX] = "--hex", [CODEC_FORM_TEXT] = "--text", [CODEC_FORM_BITS] = "--bits"};
    print_names("protocol", protocol->name, protocol->aliases);
    printf("a frame is: %s\n", protocol->title);
    if (protocol->note != NULL)
        printf("note: %s\n", protocol->note);
    printf("source: %s\n", protocol->source);
    if (strpbrk(protocol->frame, "\r\n'") == NULL)
        printf("example: crc verify -m %s %s '%s'\n", protocol->name, options[protocol->form],
               protocol->frame);
}

static void print_check_name(const struct codec_check_model *check)
{
    struct codec_named_model named;
    const unsigned width = codec_check_width(check);
    if (codec_named_model_identify(check, &named)) {
        print_names("name", named.name, named.aliases);
    } else if (width <= CODEC_MAX_SUM_WIDTH) {
        const struct codec_check_model ones = codec_ones_checksum(width);
        if (codec_check_equal(check, &ones))
            printf("name: ONES-%u\n", width);
    }
}

static enum exit_status run(struct operands operands)
{
    take_model_operand(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    const struct codec_check_model *check = &scheme.check;
    const struct codec_protocol *protocol = chosen_protocol();
    const bool is_crc = codec_check_kind(check) == CODEC_KIND_CRC;
    if (protocol != NULL)
        print_protocol(protocol);
    print_check_name(check);
    printf("model: %s\n", check_line(check).text);
    if (!is_crc || protocol != NULL || check->swap > 1 || !is_plain_layout(&scheme.layout))
        printf("frame: %s\n", layout_line(&scheme.layout).text);
    if (is_crc)
        print_generator_forms(codec_crc_generator(&check->crc), "");
    fputs(codec_model_explain(check).text, stdout);
    print_value("check", codec_check_test_value(check), codec_check_width(check));
    if (is_crc)
        print_registers(&check->crc);
    return EXIT_GOOD;
}

const struct subcommand show_command = {
    {
        .name = "crc show",
        .usage = "[OPTION]... [MODEL]",
        .summary = "Show one model in every notation.",
        .description =
            "'check' is the result for the text 123456789. 'residue' is what the register\n"
            "holds after a message and its CRC. 'non-direct init' is the start value for code\n"
            "that appends zero bits to the message.\n"
            "\n"
            "For a checksum or a digest, shows how it is computed. For a protocol, also shows\n"
            "which bytes make a frame, and the document that defines its check.\n",
        .options = OPTIONS(&model_option, &generator_option),
        .examples = "crc show CRC-16/SPI-FUJITSU\n"
                    "crc show -m 'width=8 koopman=0xea'\n"
                    "crc show adler-32\n"
                    "crc show nmea\n",
    },
    run,
};
