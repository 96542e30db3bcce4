#include "addition.h"
#include "cli/parse/polynomial.h"
#include "cli/show/division.h"
#include "extra/crc/commands.h"
#include "extra/crc/message.h"
#include "terms.h"

#include <stdlib.h>

static struct option received = {.name = "received", .help = "the input is a codeword: check it"};
static struct option long_form = {.name = "long",
                                  .help = "draw it as textbooks do, with the quotient"};

/* " = x^5 + x^4 + x" */
static void print_as_polynomial(const struct bitstring *bits)
{
    bool any = false;
    for (size_t i = 0; i < bits->length; i++) {
        if (codec_bit(bits->bytes, i))
            print_term(codec_u128_of(bits->length - 1 - i, 0), any ? " + " : " = ");
        any |= codec_bit(bits->bytes, i);
    }
    if (!any)
        printf(bits->length > 0 ? " = 0" : "0");
}

static void print_step(const char *label, const struct bitstring *bits)
{
    printf("%-22s", label);
    print_bits(bits->bytes, 0, bits->length);
    if (long_form.given)
        print_as_polynomial(bits);
    putchar('\n');
}

static void print_generator(struct codec_generator generator)
{
    struct bitstring bits = {0};
    bitstring_append(&bits, 1, 1);
    append_field(&bits, (struct codec_field){generator.width, 1, false}, generator.poly);
    printf("%-22s", "Generator:");
    if (long_form.given) {
        print_bits(bits.bytes, 0, bits.length);
        printf(" = ");
    }
    print_algebraic(generator, " + ");
    putchar('\n');
    bitstring_free(&bits);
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

/* Returns the CRC. */
static codec_u128 print_output(const struct codec_crc_model *model, codec_u128 value)
{
    if (model->refout) {
        value = codec_u128_reflect(value, model->width);
        print_register("Reflected:", value, model->width);
    }
    if (!codec_u128_is_zero(model->xorout))
        print_register("XOR with xorout:", model->xorout, model->width);
    value = codec_u128_xor(value, model->xorout);
    print_register("CRC:", value, model->width);
    return value;
}

/* The covered part of the message, from bit `first` to `stop`, as it is divided or added. */
static struct bitstring prepare(const struct message *message,
                                const struct codec_check_model *check, size_t first, size_t stop)
{
    struct bitstring bits = {0};
    bitstring_append_part(&bits, &message->bits, first, stop);
    print_step("Message:", &bits);
    if (check->swap > 1) {
        codec_swap_words(bits.bytes, message->bits.bytes + first / 8, bits.length / 8, check->swap);
        print_step("Words swapped:", &bits);
    }
    if (codec_check_kind(check) == CODEC_KIND_CRC && check->crc.refin && message->unit == 8) {
        bitstring_reflect_bytes(&bits);
        print_step("Each byte reflected:", &bits);
    }
    return bits;
}

static enum exit_status conclude(bool good)
{
    puts(good ? "OK" : "FAILED");
    return good ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

/* Prints the division and its results, and returns the remainder. */
static codec_u128 divide(const struct bitstring *dividend, struct codec_generator generator)
{
    putchar('\n');
    if (!long_form.given) {
        const codec_u128 remainder =
            print_division(dividend, dividend->length - generator.width, generator);
        putchar('\n');
        print_register("Remainder:", remainder, generator.width);
        return remainder;
    }
    struct bitstring bits = {0};
    const codec_u128 remainder = print_long_division(dividend, generator, &bits);
    putchar('\n');
    print_step("Quotient:", &bits);
    bitstring_free(&bits);
    append_field(&bits, (struct codec_field){generator.width, 1, false}, remainder);
    print_step("Remainder:", &bits);
    bitstring_free(&bits);
    return remainder;
}

/* Returns the remainder of the message followed by `last`, with init added at the left. */
static codec_u128 join_and_divide(const struct bitstring *bits, codec_u128 last,
                                  const struct codec_crc_model *model)
{
    struct bitstring dividend = {0};
    bitstring_append_part(&dividend, bits, 0, bits->length);
    append_field(&dividend, (struct codec_field){model->width, 1, false}, last);
    print_step(received.given ? "Joined:" : "Zeros appended:", &dividend);
    if (!codec_u128_is_zero(model->init))
        print_register("XOR init at the left:", model->init, model->width);
    for (unsigned i = 0; i < model->width; i++)
        if (codec_u128_bit(model->init, model->width - 1 - i))
            codec_flip_bit(dividend.bytes, i);
    const codec_u128 remainder = divide(&dividend, codec_crc_generator(model));
    bitstring_free(&dividend);
    return remainder;
}

/* Where the covered bits lie in the input, and with --received the check that follows them. */
struct parts {
    size_t first, stop;
    codec_u128 stored;
};

/* These two return whether a received codeword is good. */

static bool trace_crc(const struct message *message, const struct codec_frame_scheme *scheme,
                      struct parts parts)
{
    const struct codec_crc_model *model = &scheme->check.crc;
    print_generator(codec_crc_generator(model));
    struct bitstring bits = prepare(message, &scheme->check, parts.first, parts.stop);
    const codec_u128 remainder = join_and_divide(
        &bits, received.given ? undo_output(model, parts.stored) : parts.stored, model);
    const codec_u128 crc = received.given ? parts.stored : print_output(model, remainder);
    const bool good = codec_u128_is_zero(remainder);
    if (long_form.given) {
        /* As the bits are sent, so that --bits takes it back. */
        const bool low_first = message->unit == 1 ? scheme->layout.low_first : model->refout;
        append_field(&bits, (struct codec_field){model->width, 1, low_first}, crc);
        print_step(received.given ? "Received codeword:" : "Codeword:", &bits);
    }
    bitstring_free(&bits);
    if (long_form.given && received.given)
        puts(good ? "The remainder is 0, so no error is detected."
                  : "The remainder is not 0, so the codeword is damaged.");
    return good;
}

static void print_codeword(const struct message *message, struct codec_field field,
                           uint32_t checksum)
{
    struct bitstring bits = {0};
    bitstring_append_part(&bits, &message->bits, 0, message->bits.length);
    append_field(&bits, field, codec_u128_of(checksum, 0));
    print_step("Codeword:", &bits);
    bitstring_free(&bits);
}

static bool trace_checksum(const struct message *message, const struct codec_frame_scheme *scheme,
                           struct parts parts)
{
    const struct codec_sum_model *model = &scheme->check.sum;
    long_form.given = false; /* the working has only one form, and no polynomials */
    struct bitstring bits = prepare(message, &scheme->check, parts.first, parts.stop);
    uint32_t checksum = (uint32_t)parts.stored.low;
    if (!received.given) {
        checksum = print_sending(model, &bits);
        print_codeword(message,
                       (struct codec_field){model->width, message->unit, scheme->layout.low_first},
                       checksum);
        putchar('\n');
    }
    const bool good = print_receiving(model, &bits, checksum, received.given);
    bitstring_free(&bits);
    return good;
}

static enum exit_status trace(const struct message *message,
                              const struct codec_frame_scheme *scheme)
{
    const struct codec_check_model *check = &scheme->check;
    const struct codec_layout *layout = &scheme->layout;
    const struct codec_field field = {codec_check_width(check), message->unit, layout->low_first};
    const size_t first = received.given ? layout->skip * message->unit : 0;
    const size_t trailer =
        received.given ? codec_field_bits(field) + layout->tail * message->unit : 0;
    if (message->bits.length < first + trailer) {
        warn_user("%s is too short to hold this %s", message->name, codec_check_noun(check));
        return conclude(false);
    }
    struct parts parts = {.first = first, .stop = message->bits.length - trailer};
    if (check->swap > 1 && (parts.stop - first) / 8 % check->swap != 0)
        return refuse_partial_word(message);
    if (received.given)
        parts.stored = codec_field_read(field, message->bits.bytes, parts.stop);
    if (!codec_u128_fits(parts.stored, field.width)) {
        warn_user("the value in the last bytes is too large to be a %s of %u bits; if it is only "
                  "the last %u bits, give the codeword after --bits",
                  codec_check_noun(check), field.width, field.width);
        return conclude(false);
    }
    const bool good = codec_check_kind(check) == CODEC_KIND_SUM
                          ? trace_checksum(message, scheme, parts)
                          : trace_crc(message, scheme, parts);
    return received.given ? conclude(good) : EXIT_GOOD;
}

static bool are_bits(const char *text)
{
    struct bitstring bits = {0};
    struct problem ignored;
    const bool good = parse_bits_or_polynomial(text, &bits, &ignored);
    bitstring_free(&bits);
    return good && !decimal_option.given;
}

static enum exit_status run(struct operands operands)
{
    if (operands.count == 2 && !model_option.given && are_bits(operands.values[0]) &&
        are_bits(operands.values[1]))
        fail("say which is which: crc trace -g GENERATOR --bits MESSAGE");
    const char *path = only_input(operands);
    const struct codec_frame_scheme any = chosen_scheme();
    const struct codec_frame_scheme scheme =
        codec_check_kind(&any.check) == CODEC_KIND_SUM ? any : chosen_crc();
    if (!is_plain_layout(&scheme.layout))
        fail("trace cannot draw this frame layout; it takes only order=, skip= and tail=");
    struct message message;
    if (codec_check_kind(&scheme.check) != CODEC_KIND_SUM || !read_terms(&message, &scheme))
        read_short_message(&message, path, MAX_TRACED_BITS);

    const enum exit_status status = trace(&message, &scheme);
    close_message(&message);
    return status;
}

const struct subcommand trace_command = {
    {
        .name = "crc trace",
        .usage = "[OPTION]... [FILE]",
        .summary = "Show the long division or the additions, step by step.",
        .description =
            "Reflection, init and the final XOR appear as steps of their own. The input has\n"
            "at most 4096 bits. With --received, a damaged codeword gives exit status 1.\n"
            "\n"
            "--long also shows the steps that subtract zeros, and ends with the quotient, the\n"
            "remainder and the codeword, in bits and as polynomials. -g and --bits take\n"
            "either form.\n"
            "\n"
            "For a checksum, it shows each addition, the carries, the complement and the\n"
            "receiver's check. The textbooks' checksum of N-bit words is -m ONES-N.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &received, &long_form),
        .examples = "crc trace -g 1101 --bits 100100\n"
                    "crc trace -g 1101 --bits 100100001 --received\n"
                    "crc trace --long -g X3+X+1 --bits x^5+x^4+x\n"
                    "crc trace -m CRC-8/MAXIM --text A\n"
                    "crc trace -m ONES-8 --bits '01010011 01100110 01110100'\n"
                    "crc trace -m ONES-4 --decimal 7, 11, 12, 0, 6\n",
    },
    run,
};
