#include "message.h"

#include "cli/parse/numbers.h"

#include <string.h>

struct option text_option = {.name = "text", .value_name = "S", .help = "the input is this text"};
struct option hex_option = {.name = "hex", .value_name = "H", .help = "the input is these bytes"};
struct option bits_option = {
    .name = "bits", .value_name = "B", .help = "the input is these bits, in the order sent"};
struct option swap_option = {
    .name = "swap", .value_name = "N", .help = "reverse each N-byte word first, as an STM32 does"};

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

static void read_typed(struct message *message, uint64_t skip)
{
    struct problem problem;
    if (text_option.given)
        bitstring_append_bytes(&message->end, text_option.value, strlen(text_option.value));
    else if (hex_option.given && !parse_hex(hex_option.value, &message->end, &problem))
        fail_option(&hex_option, &problem);
    else if (bits_option.given && !parse_bits(bits_option.value, &message->end, &problem))
        fail_option(&bits_option, &problem);
    message->size = message->end.length / message->unit;
    message->first = (size_t)skip * message->unit;
}

static struct message start_message(void)
{
    enum { MAX_SWAP = 64 };
    return (struct message){.name = "the input",
                            .unit = bits_option.given ? 1 : 8,
                            .swap = (size_t)option_count(&swap_option, 1, MAX_SWAP, 0)};
}

void read_short_message(struct message *message, const char *path, size_t most)
{
    *message = start_message();
    if (typed())
        read_typed(message, 0);
    else
        read_whole_file(path, most / 8, &message->end);
    if (message->end.length > most)
        fail("the input is longer than the limit of %zu bits", most);
}

bool read_message(struct message *message, const char *path, struct file_pass *pass)
{
    *message = start_message();
    pass->swap = message->swap;
    for (size_t i = 0; i < pass->count; i++)
        pass->values[i] = pass->crcs[i].empty;
    if (typed()) {
        read_typed(message, pass->skip);
        return true;
    }

    struct input input;
    if (!input_try_open(&input, path) || !pass_over_file(pass, &input, &message->end))
        warn_user("%s: %s", input.name, input.error);
    input_close(&input);
    message->name = input.name;
    message->size = input.done;
    return input.error == NULL;
}

bool complete_crc(const struct message *message, const struct codec_crc *crc, size_t stop,
                  codec_u128 *value)
{
    const size_t count = stop - message->first;
    if (message->swap > 0 && count / 8 % message->swap != 0)
        return false;
    if (message->unit == 1)
        *value = codec_crc_update_bits(crc, *value, message->end.bytes, message->first, count);
    else
        *value = update_swapped(crc, *value, message->end.bytes + message->first / 8, count / 8,
                                message->swap);
    return true;
}

enum exit_status refuse_partial_word(const struct message *message)
{
    warn_user("%s: --swap %zu needs a whole number of %zu-byte words", message->name, message->swap,
              message->swap);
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
