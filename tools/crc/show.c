#include "commands.h"
#include "model.h"

#include <string.h>

static void print_value(const char *key, codec_u128 value, unsigned width)
{
    printf("%s: 0x%s\n", key, hex_digits(value, width).text);
}

static void print_generator(const struct codec_crc_model *model)
{
    const unsigned width = model->width;
    const codec_u128 one = {.low = 1};
    print_value("normal", model->poly, width);
    if (width == CODEC_MAX_WIDTH)
        printf("full: 0x1%s\n", hex_digits(model->poly, width).text);
    else
        print_value("full", codec_u128_xor(model->poly, codec_u128_left(one, width)), width + 1);
    print_value("reversed", codec_u128_reflect(model->poly, width), width);
    if (model->poly.low & 1)
        print_value(
            "koopman",
            codec_u128_xor(codec_u128_right(model->poly, 1), codec_u128_left(one, width - 1)),
            width);
    else
        puts("koopman: none (that form assumes a last term of 1)");
    printf("algebraic: ");
    print_algebraic(codec_crc_generator(model), " + ");
    putchar('\n');
}

static enum exit_status run(struct operands operands)
{
    const struct codec_crc_model model = model_of_operands(operands).model;
    const struct codec_catalogue_entry *entry = codec_catalogue_identify(&model);
    struct codec_crc crc;
    require(codec_crc_init(&crc, &model));

    if (entry != NULL)
        printf("name: %s\n", entry->name);
    if (entry != NULL && *entry->aliases != '\0')
        printf("aliases: %s\n", entry->aliases);
    printf("model: ");
    print_parameters(&model);
    putchar('\n');
    print_generator(&model);
    print_value("check", codec_crc_check_value(&crc), model.width);
    print_value("residue", codec_crc_residue(&model), model.width);
    codec_u128 nondirect;
    if (codec_crc_nondirect_init(&model, &nondirect))
        print_value("non-direct init", nondirect, model.width);
    else
        puts("non-direct init: none");
    return EXIT_GOOD;
}

const struct subcommand show_command = {
    {
        .name = "crc show",
        .usage = "[OPTION]... [MODEL]",
        .summary = "Show one model in every notation.",
        .description =
            "The check is the CRC of 123456789. The residue is what the register holds after\n"
            "a message and its CRC. The non-direct init is for code that appends zeros.\n",
        .options = OPTIONS(&model_option, &generator_option),
        .examples = "crc show CRC-16/SPI-FUJITSU\n"
                    "crc show -m 'width=8 koopman=0xea'\n",
    },
    run,
};
