#include "message.h"

#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "paste/frame_log.h"

#include <stdlib.h>
#include <string.h>

struct option text_option = {
    .name = "text", .value_name = "S", .help = "the input is this text", .flag_with = "--lines"};
struct option hex_option = {.name = "hex",
                            .value_name = "H",
                            .help = "the input is these bytes, or this dump",
                            .flag_with = "--lines"};
struct option hex_file_option = {
    .name = "hex-file", .value_name = "FILE", .help = "the same from a file, or - for stdin"};
struct option decimal_option = {.name = "decimal", .help = "the input is a list of decimal bytes"};
struct option bits_option = {.name = "bits",
                             .value_name = "B",
                             .help = "the input is these bits, in the order sent",
                             .flag_with = "--lines"};

enum { MAX_LISTED_BYTES = 64 << 20 };

/* What the operands after --decimal are: the bytes, or the file that lists them. */
static char *decimal_operands;
static const char *decimal_file = "-";

static bool typed(void)
{
    return text_option.given || hex_option.given || hex_file_option.given || decimal_option.given ||
           bits_option.given;
}

bool input_is_verbatim(void)
{
    return text_option.given || !typed();
}

enum notation chosen_notation(void)
{
    const struct option *const kinds[] = {&text_option, &hex_option, &hex_file_option,
                                          &bits_option};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        for (size_t j = 0; j < i; j++)
            forbid_together(kinds[j], kinds[i]);
    forbid_together(&text_option, &decimal_option);
    forbid_together(&bits_option, &decimal_option);
    forbid_together(&bits_option, &swap_option);
    if (bits_option.given)
        return IN_BITS;
    return decimal_option.given ? IN_DECIMAL : IN_HEX;
}

static void take_decimal_operands(struct operands operands)
{
    const char *first = operands.values[0];
    const bool only_numbers = first[strspn(first, "0123456789, ")] == '\0';
    if (operands.count == 1 && !only_numbers && (strcmp(first, "-") == 0 || os_exists(first)))
        decimal_file = first;
    else if (decimal_operands == NULL)
        decimal_operands = join_operands(operands);
}

bool input_is_typed(struct operands operands)
{
    if (chosen_notation() == IN_DECIMAL && !hex_option.given && !hex_file_option.given) {
        if (operands.count > 0)
            take_decimal_operands(operands);
    } else if (typed() && operands.count > 0) {
        fail("'%s' would be a file, but the input is typed; put quotes around text with spaces",
             operands.values[0]);
    }
    return typed();
}

const char *typed_list(void)
{
    if (hex_option.given)
        return hex_option.value;
    return decimal_operands != NULL ? decimal_operands : "";
}

const char *only_input(struct operands operands)
{
    if (!input_is_typed(operands) && operands.count > 1) {
        char *all = join_operands(operands);
        suggest_bits(all);
        if (all[strspn(all, "0123456789abcdefABCDEFx, ")] == '\0' &&
            strspn(all, "01 ") < strlen(all) && !os_exists(operands.values[0]))
            warn_user("for these bytes rather than files, write --hex '%s'", all);
        free(all);
        fail_usage("expected one input");
    }
    return operands.count > 0 ? operands.values[0] : "-";
}

/* The bytes of all the frames that a file lists. */
static void read_listed(const char *path, struct message *message)
{
    struct bitstring *bits = &message->bits;
    struct frame_log log;
    frame_log_open(&log, path, chosen_notation(), NULL);
    log.reading.input = ONE_MESSAGE;
    message->input.name = log.lines.input.name;
    message->input.file = log.lines.input.file;
    bitstring_clear(bits);
    while (frame_log_next(&log)) {
        struct problem problem;
        const struct bitstring *row = &log.frame.bits;
        if (message->first_line == 0)
            message->first_line = bits->length / 8;
        bitstring_append_bytes(bits, row->bytes, row->length / 8);
        if (bits->length / 8 > MAX_LISTED_BYTES)
            fail("the bytes listed are more than the limit of %d MiB", MAX_LISTED_BYTES >> 20);
        if (row->length % 8 != 0) {
            refuse(&problem, 0, "%zu bits are not a whole number of bytes", row->length);
            frame_log_refuse(&log, &problem);
        }
    }
    if (frame_log_close(&log) != EXIT_GOOD)
        exit(EXIT_TROUBLE);
}

static void read_bits(struct bitstring *bits)
{
    struct problem problem;
    const char *text = bits_option.value;
    if (chosen_scheme().check.swap > 1)
        fail("the model swaps the bytes of words, so it needs bytes and not --bits");
    if (parse_bits_or_polynomial(text, bits, &problem))
        return;
    if (is_algebraic(text) || !parse_pasted(text, IN_BITS, bits, &problem))
        fail_option(&bits_option, &problem);
}

/* 0 unless more lines follow. */
static size_t size_of_first_line(const char *text)
{
    text += strspn(text, "\r\n");
    const size_t length = strcspn(text, "\r\n");
    if (text[length + strspn(text + length, " \t\r\n")] == '\0')
        return 0;
    char *line = memcpy(allocate(length + 1), text, length);
    struct bitstring bits = {0};
    struct left_out left_out = {0};
    struct problem problem;
    const bool read = join_pasted(line, chosen_notation(), &bits, &left_out, &problem);
    const size_t size = read ? bits.length / 8 : 0;
    bitstring_free(&bits);
    free(line);
    return size;
}

static void read_typed(struct message *message)
{
    struct problem problem;
    message->input = (struct input){.fd = -1, .ended = true};
    message->first_line = size_of_first_line(typed_list());
    if (text_option.given)
        bitstring_append_bytes(&message->bits, text_option.value, strlen(text_option.value));
    else if (bits_option.given)
        read_bits(&message->bits);
    else if (!hex_option.given && decimal_operands == NULL)
        read_listed(hex_file_option.given ? hex_file_option.value : decimal_file, message);
    else if (!parse_pasted(typed_list(), chosen_notation(), &message->bits, &problem))
        fail_option(decimal_option.given ? &decimal_option : &hex_option, &problem);
    message->size = message->bits.length / message->unit;
}

void suggest_bits(const char *path)
{
    const bool all_bits = *path != '\0' && path[strspn(path, "01 ")] == '\0';
    if ((all_bits || (is_algebraic(path) && strchr(path, '+') != NULL)) && !os_exists(path))
        warn_user("for these bits rather than a file, write --bits '%s'", path);
}

static bool report_input(struct message *message)
{
    message->size = message->input.done;
    if (message->input.error != NULL)
        warn_user("%s: %s", message->name, message->input.error);
    return message->input.error == NULL;
}

bool open_message(struct message *message, const char *path, size_t most)
{
    *message = (struct message){.name = "the input", .unit = bits_option.given ? 1 : 8};
    if (typed()) {
        read_typed(message);
        return true;
    }
    struct input *input = &message->input;
    input_try_open(input, path);
    message->name = input->name;
    message->bits.bytes = reallocate(NULL, most + 1);
    message->bits.capacity = input_try_read(input, message->bits.bytes, most);
    message->bits.length = 8 * message->bits.capacity;
    if (report_input(message))
        return true;
    suggest_bits(path);
    return false;
}

void close_message(struct message *message)
{
    input_close(&message->input);
    bitstring_free(&message->bits);
}

bool pass_over_message(struct message *message, const struct file_pass *pass)
{
    pass_over_file(pass, &message->input, &message->bits);
    return report_input(message);
}

struct codec_check_state state_after(const struct codec_check *check, unsigned unit,
                                     const uint8_t *bytes, size_t length)
{
    struct codec_check_state state = codec_check_start(check);
    if (unit == 1)
        codec_check_update_bits(check, &state, bytes, 0, length);
    else
        codec_check_update(check, &state, bytes, length);
    return state;
}

bool sum_message(struct message *message, const char *path, const struct file_pass *pass)
{
    bool good = open_message(message, path, 0);
    const struct bitstring *bits = &message->bits;
    for (size_t i = 0; i < pass->count; i++)
        pass->states[i] =
            state_after(&pass->checks[i], message->unit, bits->bytes, bits->length / message->unit);
    if (good && !message->input.ended)
        good = pass_over_message(message, pass);
    close_message(message);
    return good;
}

void read_short_message(struct message *message, const char *path, size_t most)
{
    if (!open_message(message, path, most / 8 + 1))
        exit(EXIT_TROUBLE);
    input_close(&message->input);
    if (!message->input.ended)
        fail("%s: longer than the limit of %zu bytes", message->name, most / 8);
    if (message->bits.length > most)
        fail("the input is longer than the limit of %zu bits", most);
}

enum exit_status refuse_partial_word(const struct message *message)
{
    const unsigned swap = chosen_scheme().check.swap;
    warn_user("%s: %s%u needs a whole number of %u-byte words", message->name,
              swap_option.given ? "--swap " : "swap=", swap, swap);
    return EXIT_TROUBLE;
}

void append_field(struct bitstring *bits, struct codec_field field, codec_u128 value)
{
    const size_t at = bits->length;
    while (bits->length < at + codec_field_bits(field))
        bitstring_append(bits, 0, field.unit);
    codec_field_write(field, bits->bytes, at, value);
}
