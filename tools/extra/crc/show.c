#include "commands.h"
#include "model.h"

#include <inttypes.h>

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

/* What a checksum does, as the statements of a program. */
static void print_rule(const struct codec_sum_model *model)
{
    printf("terms: %u bit%s each%s%s\n", model->word, model->word == 1 ? "" : "s",
           model->little ? ", low byte first" : "", model->refin ? ", reflected" : "");
    const unsigned half = model->width / 2;
    if (model->kind == CODEC_SUM_FLETCHER) {
        printf("start: a = %" PRIu32 ", b = %" PRIu32 "\n", model->init % (1U << half),
               model->init >> half);
        printf("each term: a = (a + term) mod %" PRIu32 ", b = (b + a) mod %" PRIu32 "\n",
               model->modulus, model->modulus);
        printf("result: b * 2^%u + a", half);
    } else {
        printf("start: a = %" PRIu32 "\neach term: ", model->init);
        if (model->kind == CODEC_SUM_ONES)
            printf("a = a + term, with any carry out of %u bits added in again\n", model->width);
        else if (model->kind == CODEC_SUM_XOR)
            printf("a = (a XOR term) mod 2^%u\n", model->width);
        else
            printf("a = (a %c term) mod 2^%u\n", model->negated ? '-' : '+', model->width);
        printf("result: a");
    }
    if (model->refout)
        printf(", reflected");
    if (model->xorout != 0)
        printf(", XOR 0x%s", hex_digits(codec_u128_of(model->xorout, 0), model->width).text);
    putchar('\n');
}

static enum exit_status run(struct operands operands)
{
    take_model_operand(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    const struct codec_check_model *check = &scheme.check;
    struct named_model named;
    const bool has_name = identify_check(check, &named);
    if (has_name)
        printf("name: %s\n", named.name);
    if (has_name && *named.aliases != '\0')
        printf("aliases: %s\n", named.aliases);
    printf("model: %s\n", check_line(check).text);
    if (check->is_sum || check->swap > 1 || !is_plain_layout(&scheme.layout))
        printf("frame: %s\n", layout_line(&scheme.layout).text);
    if (check->is_sum)
        print_rule(&check->sum);
    else
        print_generator_forms(codec_crc_generator(&check->crc), "");
    print_value("check", check_value(check), codec_check_width(check));
    if (!check->is_sum)
        print_registers(&check->crc);
    return EXIT_GOOD;
}

const struct subcommand show_command = {
    {
        .name = "crc show",
        .usage = "[OPTION]... [MODEL]",
        .summary = "Show one model in every notation.",
        .description =
            "The check is the CRC of 123456789. The residue is what the register holds after\n"
            "a message and its CRC. The non-direct init is for code that appends zeros.\n"
            "For a checksum, the rule is spelled out instead.\n",
        .options = OPTIONS(&model_option, &generator_option),
        .examples = "crc show CRC-16/SPI-FUJITSU\n"
                    "crc show -m 'width=8 koopman=0xea'\n"
                    "crc show adler-32\n",
    },
    run,
};
