#include "commands.h"
#include "message.h"

#include <string.h>

struct frame {
    struct framed_model framed;
    struct codec_crc crc;
    struct message message;
    codec_u128 value; /* of all before the message's end */
};

/* The units after the covered part. */
static size_t trailer_size(const struct frame *frame)
{
    return codec_field_bits(field_of(&frame->message, &frame->framed)) / frame->message.unit +
           frame->framed.tail;
}

static bool is_long_enough(const struct frame *frame, size_t dropped)
{
    return frame->message.size >= frame->framed.skip + trailer_size(frame) + dropped;
}

/* With the last `dropped` bytes left out. False if the frame is then no whole number of words. */
static bool compare(const struct frame *frame, size_t dropped, bool low_first, codec_u128 *computed,
                    codec_u128 *stored)
{
    const struct message *message = &frame->message;
    const size_t at = message->end.length - (trailer_size(frame) + dropped) * message->unit;
    *stored =
        codec_field_read((struct codec_field){frame->framed.model.width, message->unit, low_first},
                         message->end.bytes, at);
    *computed = frame->value;
    return complete_crc(message, &frame->crc, at, computed);
}

static bool fits(const struct frame *frame, size_t dropped, bool low_first)
{
    codec_u128 computed;
    codec_u128 stored;
    return is_long_enough(frame, dropped) &&
           compare(frame, dropped, low_first, &computed, &stored) &&
           codec_u128_equal(computed, stored);
}

static void suggest(const struct frame *frame)
{
    static const char *const endings[] = {"", "\n", "\r\n"};
    const struct bitstring *end = &frame->message.end;
    const bool low_first = frame->framed.low_first;
    for (size_t size = 0; size < (frame->message.unit == 8 ? COUNT_OF(endings) : 1); size++) {
        if (end->length < 8 * size ||
            memcmp(end->bytes + end->length / 8 - size, endings[size], size) != 0)
            continue;
        if (fits(frame, size, low_first))
            warn_user("it would fit without the final newline");
        else if (fits(frame, size, !low_first))
            warn_user("it would fit %sin the other %s order: try --order %s",
                      size > 0 ? "without the final newline, and " : "",
                      frame->message.unit == 8 ? "byte" : "bit", low_first ? "big" : "little");
    }
}

static enum exit_status judge(const struct frame *frame)
{
    codec_u128 computed;
    codec_u128 stored;
    if (fits(frame, 0, frame->framed.low_first)) {
        puts("OK");
        return EXIT_GOOD;
    }
    puts("FAILED");
    if (!is_long_enough(frame, 0))
        warn_user("%s is too short to hold this CRC", frame->message.name);
    else if (!compare(frame, 0, frame->framed.low_first, &computed, &stored))
        refuse_partial_word(&frame->message);
    else
        warn_user(
            "the data gives 0x%s, but it carries 0x%s",
            hex_digits(computed, frame->framed.model.width).text,
            hex_digits(stored, codec_field_bits(field_of(&frame->message, &frame->framed))).text);
    suggest(frame);
    return EXIT_CHECK_FAILED;
}

static enum exit_status run(struct operands operands)
{
    enum { LONGEST_NEWLINE = 2 };
    const char *path = only_input(operands);
    struct frame frame = {.framed = chosen_model()};
    require(codec_crc_init(&frame.crc, &frame.framed.model));
    struct file_pass pass = {.crcs = &frame.crc,
                             .values = &frame.value,
                             .count = 1,
                             .skip = frame.framed.skip,
                             .keep = CODEC_MAX_WIDTH / 8 + frame.framed.tail + LONGEST_NEWLINE};
    const enum exit_status status =
        read_message(&frame.message, path, &pass) ? judge(&frame) : EXIT_TROUBLE;
    bitstring_free(&frame.message.end);
    return status;
}

const struct subcommand verify_command = {
    {
        .name = "crc verify",
        .usage = "[OPTION]... [FILE]",
        .summary = "Check an input that ends in its CRC.",
        .description =
            "Prints OK, or FAILED and exits 1. On failure, says if the other byte order or\n"
            "dropping a final newline would fit. A line from 'crc find' serves as the model,\n"
            "with its order=, skip= and tail=.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option),
        .examples = "crc verify -m modbus --hex '01 03 00 00 00 0a c5 cd'\n"
                    "crc verify -g 1101 --bits 100100001\n",
    },
    run,
};
