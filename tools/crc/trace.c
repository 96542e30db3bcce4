#include "cli/show/division.h"
#include "commands.h"
#include "message.h"

#include <stdlib.h>

static struct option received = {.name = "received", .help = "the input is a codeword: check it"};

static void print_step(const char *label, const uint8_t *bytes, size_t count)
{
    printf("%-22s", label);
    print_bits(bytes, 0, count);
    putchar('\n');
}

static void print_register(const char *label, codec_u128 value, unsigned width)
{
    struct bitstring bits = {0};
    append_field(&bits, (struct codec_field){width, 1, false}, value);
    printf("%-22s", label);
    print_bits(bits.bytes, 0, width);
    printf(" (0x%s)\n", hex_digits(value, width).text);
    bitstring_free(&bits);
}

/* The received CRC, taken back through the final XOR and the reflection. */
static codec_u128 undo_output(const struct codec_crc_model *model, codec_u128 value)
{
    print_register("Received CRC:", value, model->width);
    value = codec_u128_xor(value, model->xorout);
    if (!codec_u128_is_zero(model->xorout))
        print_register("XOR with xorout:", value, model->width);
    if (model->refout) {
        value = codec_u128_reflect(value, model->width);
        print_register("Reflected:", value, model->width);
    }
    return value;
}

static void print_output(const struct codec_crc_model *model, codec_u128 value)
{
    if (model->refout) {
        value = codec_u128_reflect(value, model->width);
        print_register("Reflected:", value, model->width);
    }
    if (!codec_u128_is_zero(model->xorout))
        print_register("XOR with xorout:", model->xorout, model->width);
    print_register("CRC:", codec_u128_xor(value, model->xorout), model->width);
}

/* The covered part of the message, up to bit `stop`, in the order in which it is divided. */
static struct bitstring prepare(const struct message *message, const struct codec_crc_model *model,
                                size_t stop)
{
    struct bitstring bits = {0};
    bitstring_append_part(&bits, &message->end, message->first, stop);
    print_step("Message:", bits.bytes, bits.length);
    if (message->swap > 0) {
        swap_words(bits.bytes, message->end.bytes + message->first / 8, bits.length / 8,
                   message->swap);
        print_step("Words swapped:", bits.bytes, bits.length);
    }
    if (model->refin && message->unit == 8) {
        bitstring_reflect_bytes(&bits);
        print_step("Each byte reflected:", bits.bytes, bits.length);
    }
    return bits;
}

static enum exit_status conclude(bool good)
{
    puts(good ? "OK" : "FAILED");
    return good ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

static enum exit_status trace(const struct message *message, const struct framed_model *framed)
{
    const struct codec_crc_model *model = &framed->model;
    const size_t trailer =
        received.given ? codec_field_bits(field_of(message, framed)) + framed->tail * message->unit
                       : 0;
    if (message->end.length < message->first + trailer) {
        warn_user("%s is too short to hold this CRC", message->name);
        return conclude(false);
    }
    const size_t stop = message->end.length - trailer;
    if (message->swap > 0 && (stop - message->first) / 8 % message->swap != 0)
        return refuse_partial_word(message);
    const codec_u128 stored =
        received.given ? codec_field_read(field_of(message, framed), message->end.bytes, stop)
                       : (codec_u128){0};
    if (!codec_u128_fits(stored, model->width)) {
        warn_user("the last bytes have more bits than a CRC of width %u", model->width);
        return conclude(false);
    }

    printf("%-22s", "Generator:");
    print_algebraic(codec_crc_generator(model), " + ");
    putchar('\n');
    struct bitstring dividend = prepare(message, model, stop);
    const size_t message_bits = dividend.length;
    append_field(&dividend, (struct codec_field){model->width, 1, false},
                 received.given ? undo_output(model, stored) : stored);
    print_step(received.given ? "Joined:" : "Zeros appended:", dividend.bytes, dividend.length);
    if (!codec_u128_is_zero(model->init))
        print_register("XOR init at the left:", model->init, model->width);
    for (unsigned i = 0; i < model->width; i++)
        if (codec_u128_bit(model->init, model->width - 1 - i))
            codec_flip_bit(dividend.bytes, i);

    putchar('\n');
    const codec_u128 remainder =
        print_division(&dividend, message_bits, codec_crc_generator(model));
    bitstring_free(&dividend);
    putchar('\n');
    print_register("Remainder:", remainder, model->width);
    if (received.given)
        return conclude(codec_u128_is_zero(remainder));
    print_output(model, remainder);
    return EXIT_GOOD;
}

static enum exit_status run(struct operands operands)
{
    const char *path = only_input(operands);
    const struct framed_model framed = chosen_model();
    struct message message;
    read_short_message(&message, path, MAX_TRACED_BITS);
    message.first = received.given ? framed.skip * message.unit : 0;
    const enum exit_status status = trace(&message, &framed);
    bitstring_free(&message.end);
    return status;
}

const struct subcommand trace_command = {
    {
        .name = "crc trace",
        .usage = "[OPTION]... [FILE]",
        .summary = "Show the long division, step by step.",
        .description =
            "Reflection, init and the final XOR appear as steps of their own. The input has\n"
            "at most 4096 bits. With --received, a remainder other than 0 exits 1.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &received),
        .examples = "crc trace -g 1101 --bits 100100\n"
                    "crc trace -g 1101 --bits 100100001 --received\n"
                    "crc trace -m CRC-8/MAXIM --text A\n",
    },
    run,
};
