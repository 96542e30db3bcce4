#include "message.h"

#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

#include <stdlib.h>
#include <string.h>

struct option text_option = {.name = "text", .value_name = "S", .help = "the input is this text"};
struct option hex_option = {.name = "hex", .value_name = "H", .help = "the input is these bytes"};
struct option bits_option = {
    .name = "bits", .value_name = "B", .help = "the input is these bits, in the order sent"};

static bool typed(void)
{
    return text_option.given || hex_option.given || bits_option.given;
}

bool input_is_typed(struct operands operands)
{
    forbid_together(&text_option, &hex_option);
    forbid_together(&text_option, &bits_option);
    forbid_together(&hex_option, &bits_option);
    forbid_together(&bits_option, &swap_option);
    if (typed() && operands.count > 0)
        fail("'%s' would be a file, but the input is typed; put quotes round text with spaces",
             operands.values[0]);
    return typed();
}

const char *only_input(struct operands operands)
{
    if (!input_is_typed(operands) && operands.count > 1)
        fail_usage("expected one input");
    return operands.count > 0 ? operands.values[0] : "-";
}

static void read_typed(struct message *message)
{
    struct problem problem;
    if (bits_option.given && chosen_scheme().check.swap > 1)
        fail("the model swaps the bytes of words, so it needs bytes and not --bits");
    if (text_option.given)
        bitstring_append_bytes(&message->end, text_option.value, strlen(text_option.value));
    else if (hex_option.given && !parse_hex(hex_option.value, &message->end, &problem))
        fail_option(&hex_option, &problem);
    else if (bits_option.given &&
             !parse_bits_or_polynomial(bits_option.value, &message->end, &problem))
        fail_option(&bits_option, &problem);
    message->size = message->end.length / message->unit;
    message->input = (struct input){.fd = -1, .ended = true};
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
    *message = (struct message){
        .name = "the input", .unit = bits_option.given ? 1 : 8, .swap = chosen_scheme().check.swap};
    if (typed()) {
        read_typed(message);
        return true;
    }
    struct input *input = &message->input;
    input_try_open(input, path);
    message->name = input->name;
    message->end.bytes = reallocate(NULL, most + 1);
    message->end.capacity = input_try_read(input, message->end.bytes, most);
    message->end.length = 8 * message->end.capacity;
    if (report_input(message))
        return true;
    suggest_bits(path);
    return false;
}

void close_message(struct message *message)
{
    input_close(&message->input);
    bitstring_free(&message->end);
}

bool pass_over_message(struct message *message, const struct file_pass *pass)
{
    pass_over_file(pass, &message->input, &message->end);
    return report_input(message);
}

bool sum_message(struct message *message, const char *path, const struct file_pass *pass)
{
    bool good = open_message(message, path, 0);
    const struct bitstring *bits = &message->end;
    for (size_t i = 0; i < pass->count; i++) {
        pass->states[i] = codec_check_start(&pass->checks[i]);
        if (message->unit == 1)
            codec_check_update_bits(&pass->checks[i], &pass->states[i], bits->bytes, 0,
                                    bits->length);
        else
            codec_check_update(&pass->checks[i], &pass->states[i], bits->bytes, bits->length / 8);
    }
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
    if (message->end.length > most)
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

struct codec_field field_of(const struct message *message, const struct framed_model *framed)
{
    return (struct codec_field){framed->model.width, message->unit, framed->low_first};
}
