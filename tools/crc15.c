#include "cli/files/file_crc.h"
#include "cli/files/lines.h"
#include "cli/parse/numbers.h"
#include "cli/show/division.h"

#include <stdlib.h>
#include <string.h>

static struct option spec = {.name = "spec", .help = "append 15 zeros, as the handout's rules say"};
static struct option can = {.name = "can", .help = "CRC-15/CAN: most significant bit first"};
static struct option hex = {.name = "hex", .help = "each message is hex bytes"};
static struct option file = {.name = "file", .help = "each message is the name of a file"};
static struct option check = {
    .name = "check", .value_name = "CRC", .help = "say whether the message has this CRC, in hex"};
static struct option steps = {.name = "steps", .help = "show the long division"};

static const struct command command = {
    .name = "crc15",
    .usage = "[OPTION]... [MESSAGE]...",
    .summary = "Compute the CRC-15 of a message, with generator 0xC599.",
    .description =
        "Each byte goes in least significant bit first. By default 16 zeros are appended,\n"
        "as in the handout's worked examples. Without a MESSAGE, each line of standard\n"
        "input that is not empty is one, spaces and all.\n",
    .options = OPTIONS(&spec, &can, &hex, &file, &check, &steps),
    .examples = "crc15 'Hello World!'\n"
                "crc15 --steps AB\n"
                "crc15 --can --check 0x654D --hex 4142\n",
};

enum { AS_EXAMPLES, AS_RULES, AS_CAN, READINGS, WIDTH = 15 };

static const struct {
    const char *name;
    bool low_bit_first;
    unsigned zeros;
} readings[READINGS] = {
    [AS_EXAMPLES] = {"the default reading", true, WIDTH + 1},
    [AS_RULES] = {"--spec", true, WIDTH},
    [AS_CAN] = {"--can", false, WIDTH},
};

static struct codec_crc crcs[READINGS];
static size_t chosen;
static unsigned expected;
static enum exit_status status;

static unsigned parse_expected(const char *text)
{
    struct scanner scanner = scan(text);
    struct problem problem;
    unsigned value = 0;
    skip_any(&scanner, " ");
    accept_word(&scanner, "0x");
    do {
        if (peek_digit(&scanner, 16) < 0 && !refuse_character(&problem, &scanner, "a hex digit"))
            fail_option(&check, &problem);
        value = 16 * value + (unsigned)peek_digit(&scanner, 16);
        if (value >> WIDTH != 0)
            fail("--check: a CRC-15 is at most 0x7FFF");
        advance(&scanner);
        skip_any(&scanner, " ");
    } while (peek(&scanner) != 0);
    return value;
}

/* The engine's CRC stands for WIDTH zeros; a reading may divide further. */
static unsigned as_read(size_t reading, codec_u128 value)
{
    const uint8_t zeros = 0;
    value =
        codec_crc_update_bits(&crcs[reading], value, &zeros, 0, readings[reading].zeros - WIDTH);
    return (unsigned)value.low;
}

static void conclude(const codec_u128 values[READINGS])
{
    const unsigned crc = as_read(chosen, values[chosen]);
    if (!check.given) {
        if (!steps.given)
            printf("0x%X\n", crc);
        return;
    }
    puts(crc == expected ? "The data is OK" : "The data is not OK");
    for (size_t i = 0; i < READINGS && crc != expected; i++)
        if (as_read(i, values[i]) == expected)
            warn_user("0x%X would fit with %s", expected, readings[i].name);
    status = worse(status, crc == expected ? EXIT_GOOD : EXIT_CHECK_FAILED);
}

static void print_steps(const char *label, struct bitstring *message)
{
    enum { RESULT_INDENT = 13 }; /* from the end of the rows, as the handout has it */
    const size_t message_bits = message->length;
    printf("Message: %s (%s) 0xC599 n=%d\n", label, readings[chosen].low_bit_first ? "LSF" : "MSF",
           WIDTH);
    if (readings[chosen].low_bit_first)
        bitstring_reflect_bytes(message);
    bitstring_append(message, 0, readings[chosen].zeros);
    const codec_u128 remainder =
        print_division(message, message_bits, codec_crc_generator(&crcs[chosen].model));
    printf("%*s= 0x%X\n", (int)(DIVISION_MARGIN + message->length - RESULT_INDENT), "",
           (unsigned)remainder.low);
}

/* For --steps the file's bytes are left in `message`, or as many as show that it is too long. */
static bool read_file(const char *path, codec_u128 values[READINGS], struct bitstring *message,
                      struct problem *problem)
{
    const struct file_pass pass = {.crcs = check.given ? crcs : &crcs[chosen],
                                   .values = check.given ? values : &values[chosen],
                                   .count = check.given ? READINGS : 1};
    uint8_t start[MAX_TRACED_BITS / 8 + 1];
    struct input input;
    if (input_try_open(&input, path) && steps.given)
        bitstring_append_bytes(message, start, input_try_read(&input, start, sizeof start));
    else if (input.error == NULL)
        pass_over_file(&pass, &input, NULL);
    input_close(&input);
    return input.error == NULL || refuse(problem, 0, "%.150s: %s", input.name, input.error);
}

static bool run_message(const char *text, size_t length, struct problem *problem)
{
    codec_u128 values[READINGS] = {{0}};
    struct bitstring message = {0};
    bool good = true;
    if (file.given)
        good = read_file(text, values, &message, problem);
    else if (hex.given)
        good = parse_hex(text, &message, problem);
    else
        bitstring_append_bytes(&message, text, length);
    if (good && steps.given && message.length > MAX_TRACED_BITS)
        good = refuse(problem, 0, "--steps takes at most %d bytes", MAX_TRACED_BITS / 8);

    for (size_t i = 0; i < READINGS && good && message.length > 0; i++)
        values[i] = codec_crc_update(&crcs[i], values[i], message.bytes, message.length / 8);
    if (good && steps.given)
        print_steps(text, &message);
    if (good)
        conclude(values);
    bitstring_free(&message);
    return good;
}

static void run_lines(void)
{
    struct lines lines;
    struct problem problem;
    lines_open(&lines, "-", hex.given ? LINES_TYPED : LINES_BINARY, "message (q to quit)> ");
    while (lines_next(&lines))
        if (!run_message(lines.text, lines.length, &problem))
            lines_refuse(&lines, &problem);
    status = worse(status, lines_close(&lines));
}

static void run_argument(const char *text, size_t number)
{
    struct problem problem;
    if (run_message(text, strlen(text), &problem))
        return;
    if (file.given)
        report_problem(NULL, &problem);
    else
        report_numbered("message", number, &problem);
    status = EXIT_TROUBLE;
}

int main(int argc, char **argv)
{
    const struct operands messages = parse_arguments(&command, argc, argv);
    forbid_together(&spec, &can);
    forbid_together(&hex, &file);
    if (spec.given || can.given)
        chosen = spec.given ? AS_RULES : AS_CAN;
    if (check.given)
        expected = parse_expected(check.value);
    for (size_t i = 0; i < READINGS; i++)
        require(codec_crc_init(&crcs[i],
                               &(struct codec_crc_model){.width = WIDTH,
                                                         .poly = {.low = 0x4599},
                                                         .refin = readings[i].low_bit_first}));

    for (size_t i = 0; i < messages.count; i++)
        run_argument(messages.values[i], i + 1);
    if (messages.count == 0 && file.given)
        run_argument("-", 1);
    else if (messages.count == 0)
        run_lines();
    return finish(status);
}
