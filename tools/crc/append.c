#include "commands.h"
#include "message.h"

#include <stdlib.h>
#include <string.h>

static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "FILE",
                                      .help = "write here, not to standard output"};

/* Typed bits or hex come back as a line of the same, with spaces if the hex had any. */
static void write_frame(struct output *output, const struct bitstring *frame)
{
    if (!hex_option.given && !bits_option.given) {
        output_write(output, frame->bytes, frame->length / 8);
        return;
    }
    const char *gap = hex_option.given && strchr(hex_option.value, ' ') != NULL ? " " : "";
    char *line = allocate(frame->length + 2);
    char *end = line;
    for (size_t at = 0; at < frame->length; at += hex_option.given ? 8 : 1) {
        if (hex_option.given)
            end += sprintf(end, "%s%02x", at > 0 ? gap : "", frame->bytes[at / 8]);
        else
            *end++ = codec_bit(frame->bytes, at) ? '1' : '0';
    }
    *end++ = '\n';
    output_write(output, line, (size_t)(end - line));
    free(line);
}

static enum exit_status finish_frame(const struct message *message,
                                     const struct framed_model *framed, const struct codec_crc *crc,
                                     codec_u128 value, struct output *output)
{
    if (message->size < framed->skip + framed->tail) {
        warn_user("%s is shorter than skip= and tail= together", message->name);
        return EXIT_TROUBLE;
    }
    const size_t stop = message->end.length - framed->tail * message->unit;
    if (!complete_crc(message, crc, stop, &value))
        return refuse_partial_word(message);

    struct bitstring frame = {0};
    bitstring_append_part(&frame, &message->end, 0, stop);
    append_field(&frame, field_of(message, framed), value);
    bitstring_append_part(&frame, &message->end, stop, message->end.length);
    write_frame(output, &frame);
    bitstring_free(&frame);
    output_commit(output);
    return EXIT_GOOD;
}

static enum exit_status run(struct operands operands)
{
    const char *path = only_input(operands);
    const struct framed_model framed = chosen_model();
    struct codec_crc crc;
    require(codec_crc_init(&crc, &framed.model));
    struct output output;
    output_open(&output, output_option.given ? output_option.value : "-");

    codec_u128 value;
    struct file_pass pass = {.crcs = &crc,
                             .values = &value,
                             .count = 1,
                             .skip = framed.skip,
                             .keep = framed.tail,
                             .copy = &output};
    struct message message;
    const bool read = read_message(&message, path, &pass);
    const enum exit_status status =
        read ? finish_frame(&message, &framed, &crc, value, &output) : EXIT_TROUBLE;
    bitstring_free(&message.end);
    return status;
}

const struct subcommand append_command = {
    {
        .name = "crc append",
        .usage = "[OPTION]... [FILE]",
        .summary = "Write the input followed by its CRC.",
        .description =
            "Hex and bits come out as hex and bits; text and files as bytes. If the model has\n"
            "skip= or tail=, the CRC leaves those bytes out, and goes before the tail.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &output_option),
        .examples = "crc append -m modbus --hex '01 03 00 00 00 0a'\n"
                    "crc append firmware.bin -o signed.bin\n",
    },
    run,
};
