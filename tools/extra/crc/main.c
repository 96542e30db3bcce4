#include "extra/crc/commands.h"
#include "extra/crc/model/help.h"

#include <string.h>

static const struct subcommand *const subcommands[] = {
    &sum_command,   &check_command,  &append_command, &verify_command,  &stamp_command,
    &trace_command, &list_command,   &show_command,   &gen_command,     &analyze_command,
    &find_command,  &choose_command, &repair_command, &compare_command,
};

static const char *short_name(const struct subcommand *subcommand)
{
    return subcommand->command.name + strlen("crc ");
}

static const char *describe(void)
{
    static char text[3000];
    char *end = text + sprintf(text, "Commands ('crc COMMAND --help' explains each):\n");
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        end += sprintf(end, "  %-8s  %s\n", short_name(subcommands[i]),
                       subcommands[i]->command.summary);
    sprintf(end,
            "\n"
            "The model says which check to use. It is CRC-32 unless you give one of these:\n"
            "  -m modbus           a CRC by name; 'crc list' shows them all\n"
            "  -m SUM-8            a checksum by name, such as XOR-8, INTERNET or ONES-8\n"
            "  -m nmea             a protocol by name: its check, and where that lies\n"
            "  -m stm32            what the CRC unit of an STM32 computes\n"
            "  -m 'PARAMETERS'     as in 'width=16 poly=0x1021', or a line from 'crc find'\n"
            "  -m 'xmodem init=1'  a name, with parameters to change\n"
            "  -g 1101             textbook division by this generator\n"
            "'crc help model' explains every parameter.\n"
            "\n"
            "The input is files or standard input, or is typed after --text, --hex, --decimal\n"
            "or --bits. 'crc sum -r' takes whole directories, and 'crc verify --lines' a log\n"
            "of frames. With --range or --at, sum and verify read a firmware image: a raw\n"
            "binary, Intel HEX, S-records or ELF.\n");
    return text;
}

static const struct subcommand *find_subcommand(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        if (strcmp(name, short_name(subcommands[i])) == 0)
            return subcommands[i];
    return NULL;
}

int main(int argc, char **argv)
{
    /* Options may stand before the command too. A word that follows one may be its value. */
    for (int i = 1; i < argc; i++) {
        const struct subcommand *subcommand = find_subcommand(argv[i]);
        if (subcommand != NULL && (i == 1 || !expects_value(&subcommand->command, argv[i - 1]))) {
            memmove(argv + 2, argv + 1, (size_t)(i - 1) * sizeof *argv);
            return finish(
                subcommand->run(parse_arguments(&subcommand->command, argc - 1, argv + 1)));
        }
        if (argv[1][0] != '-')
            break;
    }

    const struct command command = {
        .name = "crc",
        .usage = "COMMAND [OPTION]... [ARGUMENT]...",
        .summary = "Compute, check, identify, choose or embed any CRC or checksum.",
        .description = describe(),
        .examples = "crc sum backup.tar\n"
                    "crc sum -m modbus --hex '01 03 00 00 00 0a' --format bytes\n"
                    "crc stamp -m stm32 --at 0x0800fffc app.hex -o stamped.hex\n"
                    "crc trace -g 1101 --bits 100100\n"
                    "crc analyze -m CRC-16/XMODEM --length 48\n",
    };
    const struct operands operands = parse_arguments(&command, argc > 1 ? 2 : 1, argv);
    if (operands.count > 0 && strcmp(operands.values[0], "help") != 0)
        fail("unknown command '%s' (try 'crc --help')", operands.values[0]);
    const struct subcommand *asked = argc > 2 ? find_subcommand(argv[2]) : NULL;
    if (asked != NULL)
        print_help(&asked->command);
    else if (argc > 2 && (strcmp(argv[2], "model") == 0 || strcmp(argv[2], "models") == 0))
        print_model_help();
    else
        print_help(&command);
    return finish(EXIT_GOOD);
}
