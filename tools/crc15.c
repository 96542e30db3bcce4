#include "cli/files/chunks.h"
#include "cli/files/output.h"
#include "cli/parse/numbers.h"
#include "cli/show/division.h"
#include "paste/frame_log.h"

#include <codec/crc.h>

#include <stdlib.h>
#include <string.h>

static struct option spec = {.name = "spec", .help = "append 15 zeros, as the handout's rules say"};
static struct option can = {.name = "can", .help = "CRC-15/CAN: most significant bit first"};
static struct option hex = {.name = "hex", .help = "each message is hex bytes, or a dump"};
static struct option decimal = {.name = "decimal", .help = "each message is decimal bytes"};
static struct option file = {.name = "file", .help = "each message is the name of a file"};
static struct option check = {
    .name = "check", .value_name = "CRC", .help = "say whether the message has this CRC, in hex"};
static struct option steps = {.name = "steps", .help = "show the long division"};
static struct option append = {.name = "append", .help = "print the message and its CRC, in hex"};

static const struct command command = {
    .name = "crc15",
    .usage = "[OPTION]... [MESSAGE]...",
    .summary = "Compute the CRC-15 of a message, with generator 0xC599.",
    .description =
        "Each byte is sent least significant bit first. By default 16 zeros are appended,\n"
        "as in the handout's worked examples. Without a MESSAGE, each line of standard\n"
        "input is a message. Its spaces count, and empty lines are skipped.\n"
        "\n"
        "With --append, the remainder replaces the zeros, in the bit order of the\n"
        "message. A remainder of 15 bits is followed by one zero bit.\n",
    .options = OPTIONS(&spec, &can, &hex, &decimal, &file, &check, &steps, &append),
    .examples = "crc15 'Hello World!'\n"
                "crc15 --steps AB\n"
                "crc15 --append 'Hello World!'\n"
                "crc15 --can --check 0x654D --hex 4142\n",
};

/* The handout can be read in two ways, and a CAN bus is a third. See docs/handouts.md. */
enum { AS_EXAMPLES, AS_RULES, AS_CAN, READINGS, WIDTH = 15, MAX_APPENDED = 1 << 20 };

static const struct {
    const char *name;
    bool low_bit_first;
    unsigned zeros;
} readings[READINGS] = {
    [AS_EXAMPLES] = {"the default reading", true, WIDTH + 1},
    [AS_RULES] = {"--spec", true, WIDTH},
    [AS_CAN] = {"--can", false, WIDTH},
};

static const char prompt[] = "message (q to quit)> ";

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

/* The library appends WIDTH zeros. The handout's examples append one more. */
static unsigned remainder_of(size_t reading, codec_u128 value)
{
    const uint8_t zeros = 0;
    value =
        codec_crc_update_bits(&crcs[reading], value, &zeros, 0, readings[reading].zeros - WIDTH);
    return (unsigned)value.low;
}

static void print_appended(const struct bitstring *message, unsigned crc)
{
    struct bitstring end = {0};
    bitstring_append(&end, crc << (16 - readings[chosen].zeros), 16);
    if (readings[chosen].low_bit_first)
        bitstring_reflect_bytes(&end);
    print_hex(message->bytes, message->length / 8, " ");
    printf("%s%02x %02x\n", message->length > 0 ? " " : "", end.bytes[0], end.bytes[1]);
    bitstring_free(&end);
}

static void print_verdict(const codec_u128 values[READINGS])
{
    const unsigned crc = remainder_of(chosen, values[chosen]);
    puts(crc == expected ? "The data is OK" : "The data is not OK");
    for (size_t i = 0; i < READINGS && crc != expected; i++)
        if (remainder_of(i, values[i]) == expected)
            warn_user("0x%X would fit with %s", expected, readings[i].name);
    status = worse(status, crc == expected ? EXIT_GOOD : EXIT_CHECK_FAILED);
}

/* Without a label, the message is named by its bytes. */
static void print_steps(const char *label, const struct bitstring *message)
{
    enum { RESULT_INDENT = 13 }; /* from the end of the rows, as the handout has it */
    struct bitstring dividend = {0};
    printf("Message: ");
    if (label != NULL)
        fputs(label, stdout);
    else
        print_hex(message->bytes, message->length / 8, " ");
    printf(" (%s) 0xC599 n=%d\n", readings[chosen].low_bit_first ? "LSF" : "MSF", WIDTH);
    bitstring_append_part(&dividend, message, 0, message->length);
    if (readings[chosen].low_bit_first)
        bitstring_reflect_bytes(&dividend);
    bitstring_append(&dividend, 0, readings[chosen].zeros);
    const codec_u128 remainder =
        print_division(&dividend, message->length, codec_crc_generator(&crcs[chosen].model));
    printf("%*s= 0x%X\n", (int)(DIVISION_MARGIN + dividend.length - RESULT_INDENT), "",
           (unsigned)remainder.low);
    bitstring_free(&dividend);
}

static void print_result(const codec_u128 values[READINGS], const struct bitstring *message)
{
    if (check.given)
        print_verdict(values);
    else if (append.given)
        print_appended(message, remainder_of(chosen, values[chosen]));
    else if (!steps.given)
        printf("0x%X\n", remainder_of(chosen, values[chosen]));
}

/* In bytes, for a message that is printed. */
static size_t size_limit(void)
{
    return steps.given ? MAX_TRACED_BITS / 8 : MAX_APPENDED;
}

static bool run_bytes(const char *label, const struct bitstring *message, struct problem *problem)
{
    if ((steps.given || append.given) && message->length / 8 > size_limit())
        return refuse(problem, 0, "--%s takes at most %zu bytes",
                      steps.given ? steps.name : append.name, size_limit());
    codec_u128 values[READINGS] = {{0}};
    for (size_t i = 0; i < READINGS; i++)
        values[i] = codec_crc_update(&crcs[i], values[i], message->bytes, message->length / 8);
    if (steps.given)
        print_steps(label, message);
    print_result(values, message);
    return true;
}

/* Reads one byte past the limit, which is enough to refuse a longer file. */
static bool run_short_file(const char *path, struct input *input, struct problem *problem)
{
    struct bitstring message = {0};
    uint8_t *bytes = allocate(size_limit() + 1);
    bitstring_append_bytes(&message, bytes, input_try_read(input, bytes, size_limit() + 1));
    const bool good = input->error == NULL && run_bytes(path, &message, problem);
    bitstring_free(&message);
    free(bytes);
    return good;
}

/* Only --check looks at the readings that were not chosen. */
static void divide_chunk(void *context, const uint8_t *bytes, size_t size)
{
    codec_u128 *values = context;
    for (size_t i = 0; i < READINGS; i++)
        if (i == chosen || check.given)
            values[i] = codec_crc_update(&crcs[i], values[i], bytes, size);
}

static bool run_long_file(struct input *input)
{
    codec_u128 values[READINGS] = {{0}};
    if (!read_chunks(input, 0, NULL, divide_chunk, values))
        return false;
    print_result(values, &(struct bitstring){0});
    return true;
}

static bool run_file(const char *path, struct problem *problem)
{
    struct input input;
    bool good = input_try_open(&input, path);
    if (good) {
        stdout_guard(&input);
        good = steps.given || append.given ? run_short_file(path, &input, problem)
                                           : run_long_file(&input);
    }
    input_close(&input);
    if (input.error == NULL)
        return good;
    const bool all_bits = *path != '\0' && path[strspn(path, "01")] == '\0' && !os_exists(path);
    return refuse(problem, 0, "%.120s: %s%s", input.name, input.error,
                  all_bits ? "; to divide these bits, use 'crc trace -g 0xC599 --bits'" : "");
}

static bool is_pasted(void)
{
    return hex.given || decimal.given;
}

static enum notation pasted_notation(void)
{
    return decimal.given ? IN_DECIMAL : IN_HEX;
}

static bool run_message(const char *text, size_t length, struct problem *problem)
{
    if (file.given)
        return run_file(text, problem);
    struct bitstring message = {0};
    bool good = true;
    if (is_pasted())
        good = parse_pasted(text, pasted_notation(), &message, problem);
    else
        bitstring_append_bytes(&message, text, length);
    const bool is_dump = is_pasted() && strchr(text, '\n') != NULL;
    good = good && run_bytes(is_dump ? NULL : text, &message, problem);
    bitstring_free(&message);
    return good;
}

static void run_text_lines(void)
{
    struct lines lines;
    struct problem problem;
    lines_open(&lines, "-", LINES_BINARY, prompt);
    while (lines_next(&lines))
        if (!run_message(lines.text, lines.length, &problem))
            lines_refuse(&lines, &problem);
    status = worse(status, lines_close(&lines));
}

/* NULL if the reader has gone past the line in which the frame starts. */
static const char *typed_line(const struct frame_log *log)
{
    return log->lines.number == log->frame.line ? log->lines.text : NULL;
}

static void run_pasted_lines(void)
{
    struct frame_log log;
    struct problem problem;
    frame_log_open(&log, "-", pasted_notation(), prompt);
    while (frame_log_next(&log)) {
        const struct bitstring *message = &log.frame.bits;
        const bool whole =
            message->length % 8 == 0 ||
            refuse(&problem, 0, "%zu bits are not a whole number of bytes", message->length);
        if (!whole || !run_bytes(typed_line(&log), message, &problem))
            frame_log_refuse(&log, &problem);
    }
    status = worse(status, frame_log_close(&log));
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
    forbid_together(&decimal, &file);
    forbid_together(&hex, &decimal);
    forbid_together(&check, &append);
    if (spec.given || can.given)
        chosen = spec.given ? AS_RULES : AS_CAN;
    if (check.given)
        expected = parse_expected(check.value);
    for (size_t i = 0; i < READINGS; i++) {
        const struct codec_crc_model model = {
            .width = WIDTH, .poly = {.low = 0x4599}, .refin = readings[i].low_bit_first};
        require(codec_crc_init(&crcs[i], &model));
    }

    for (size_t i = 0; i < messages.count; i++)
        run_argument(messages.values[i], i + 1);
    if (messages.count == 0 && file.given)
        run_argument("-", 1);
    else if (messages.count == 0 && is_pasted())
        run_pasted_lines();
    else if (messages.count == 0)
        run_text_lines();
    return finish(status);
}
