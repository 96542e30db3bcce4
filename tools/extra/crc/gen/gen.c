#include "cli/parse/numbers.h"
#include "extra/crc/commands.h"
#include "extra/crc/model.h"
#include "source.h"

#include <ctype.h>
#include <string.h>

static struct option language_option = {
    .name = "language", .value_name = "L", .help = "c (the default), python, verilog or vhdl"};
static struct option name_option = {
    .name = "name", .value_name = "N", .help = "the name in the code (default crc)"};
static struct option table_option = {
    .name = "table", .value_name = "SIZE", .help = "software: 0, 16 or 256 entries (default 256)"};
static struct option data_width_option = {.name = "data-width",
                                          .value_name = "BITS",
                                          .help = "hardware: 1 to 512 bits a clock (default 8)"};
static struct option test_option = {.name = "test",
                                    .help = "add a program or test bench that checks the code"};
static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "FILE",
                                      .help = "write here, not to standard output"};

static const struct language *const languages[] = {&c_language, &python_language, &verilog_language,
                                                   &vhdl_language};

/* Of languages for which C would be of no use. */
static const char other_extensions[] = " cs go java js kt lua php pl rb rs swift ts zig ";

static bool is_listed(const char *list, const char *word, bool in_any_case)
{
    char spaced[32];
    if (snprintf(spaced, sizeof spaced, " %s ", word) >= (int)sizeof spaced)
        return false;
    for (char *letter = spaced; in_any_case && *letter != '\0'; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return strstr(list, spaced) != NULL;
}

static const struct language *chosen_language(void)
{
    const char *names[COUNT_OF(languages) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        names[i] = languages[i]->name;
    if (language_option.given)
        return languages[option_choice(&language_option, names)];

    const char *dot = output_option.given ? strrchr(output_option.value, '.') : NULL;
    for (size_t i = 1; dot != NULL && i < COUNT_OF(languages); i++)
        if (is_listed(languages[i]->extensions, dot + 1, true))
            fail("the default language is C, but the file's name ends in %s; add --language %s, or "
                 "--language c",
                 dot, names[i]);
    if (dot != NULL && is_listed(other_extensions, dot + 1, true))
        fail("the file's name ends in %s, but the languages are c, python, verilog and vhdl; to "
             "write C there, add --language c",
             dot);
    return &c_language;
}

static void check_identifier(const struct language *language, const char *name)
{
    static const char allowed[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const bool is_vhdl = language == &vhdl_language;
    if (*name <= '9' || name[strspn(name, allowed)] != '\0')
        fail("--name must be a C identifier: letters, digits and _, with no digit first");
    if (is_vhdl && (*name == '_' || name[strlen(name) - 1] == '_' || strstr(name, "__") != NULL))
        fail("a name in VHDL cannot start or end with _, or have two in a row");
    if (is_listed(language->reserved, name, is_vhdl))
        fail("'%s' already has a meaning in the %s code; choose another --name", name,
             language->name);
}

static void warn_of_what_is_left_out(const struct language *language, const struct source *source)
{
    const struct codec_layout *layout = &source->scheme.layout;
    if (has_framing(source) && covers_all(layout))
        warn_user(
            "the code gives the CRC as a number. When you put it after the data, write its %s "
            "byte first: for example, 0x1234 as %s",
            layout->low_first ? "lowest" : "highest", layout->low_first ? "34 12" : "12 34");
    else if (has_framing(source))
        warn_user("the code computes only the CRC; your own code must do the framing: %s",
                  layout_line(layout).text);
    if (language->is_hardware && source->swap > 1)
        warn_user("the circuit does not reverse bytes, so your design must: for each group of %u "
                  "bytes, give it byte %u first and byte 1 last (swap=%u)",
                  source->swap, source->swap, source->swap);
}

static enum exit_status run(struct operands operands)
{
    take_model_operand(operands);
    const struct codec_frame_scheme scheme = chosen_crc();
    const struct language *language = chosen_language();
    if (language->is_hardware && table_option.given)
        fail("--table is for c and python; a circuit has no table");
    if (!language->is_hardware && data_width_option.given)
        fail("--data-width is for --language verilog or vhdl");

    struct output output;
    struct source source = {
        .output = &output,
        .scheme = scheme,
        .model = scheme.check.crc,
        .swap = scheme.check.swap > 1 ? scheme.check.swap : 1,
        .name = name_option.given ? name_option.value : "crc",
        .step = 8,
        .data_width = (unsigned)option_count(&data_width_option, 1, MAX_DATA_WIDTH, 8),
        .with_test = test_option.given,
    };
    if (table_option.given)
        source.step = 4 * (unsigned)option_choice(&table_option,
                                                  (const char *const[]){"0", "16", "256", NULL});
    check_identifier(language, source.name);

    output_open(&output, output_option.given ? output_option.value : "-");
    warn_of_what_is_left_out(language, &source);
    language->write(&source);
    output_commit(&output);
    return EXIT_GOOD;
}

const struct subcommand gen_command = {
    {
        .name = "crc gen",
        .usage = "[OPTION]... [MODEL]",
        .summary = "Write C, Python, Verilog or VHDL source for a CRC.",
        .description =
            "The file needs nothing else. C and Python define N_init(), N_update() and\n"
            "N_final(); Python also has N(data). A smaller table is slower. For a model that\n"
            "swaps words, such as stm32, the data must be a whole number of words.\n"
            "\n"
            "Verilog and VHDL define the function N_update and a clocked module N. The\n"
            "comment at the top explains the ports, and the order of bits and bytes.\n",
        .options = OPTIONS(&model_option, &generator_option, &language_option, &name_option,
                           &table_option, &data_width_option, &test_option, &output_option),
        .examples = "crc gen -m modbus --name modbus --table 16 -o modbus.c\n"
                    "crc gen CRC-32C --language python --name crc32c -o crc32c.py\n"
                    "crc gen CRC-32 --language verilog --data-width 64 --test -o crc.v\n",
    },
    run,
};
