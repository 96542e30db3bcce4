#include "commands.h"
#include "frames/frame.h"
#include "stamp/inspect.h"

#include <stdlib.h>
#include <string.h>

static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "FILE",
                                      .help = "write here, not to standard output"};
static struct option escaped_option = {.name = "escaped",
                                       .help = "the input already has the model's escapes"};

/* Bits, hex and decimal bytes come back as a line of the same, spaced as they were typed. */
static void write_frame(struct output *output, const struct bitstring *frame)
{
    const char *gap = "";
    if (decimal_option.given)
        gap = strchr(typed_list(), ',') != NULL ? ", " : " ";
    else if (strchr(typed_list(), ' ') != NULL)
        gap = " ";

    if (bits_option.given) {
        for (size_t i = 0; i < frame->length; i++)
            output_write(output, codec_bit(frame->bytes, i) ? "1" : "0", 1);
    } else if (hex_option.given || hex_file_option.given || decimal_option.given) {
        for (size_t i = 0; i < frame->length / 8; i++)
            output_printf(output, decimal_option.given ? "%s%u" : "%s%02x", i > 0 ? gap : "",
                          frame->bytes[i]);
    } else {
        output_write(output, frame->bytes, frame->length / 8);
        return;
    }
    output_write(output, "\n", 1);
}

/* The data is sealed as it stands, even where it seems to be meant otherwise. */
static void warn_of_doubts(const struct codec_layout *layout, const struct bitstring *data)
{
    const size_t size = data->length / 8;
    if (layout->writing != CODEC_BINARY && !layout->inside && layout->tail == 0 && size > 0 &&
        data->bytes[size - 1] == '\n')
        warn_user("the check covers the final newline; with tail= it would go before that");
    if (!escaped_option.given && codec_unescape(layout->escape, NULL, data->bytes, size) < size)
        hint("the input is taken as plain data, and escaped; if it has its escapes, add --escaped");
}

/* A mark that the input already has is taken out, since it is written with the check. */
static size_t size_without_mark(const struct codec_layout *layout, uint8_t *data, size_t size)
{
    const struct codec_constant *mark = &layout->mark;
    if (mark->size == 0 || size < mark->size + layout->tail)
        return size;
    uint8_t *place = data + size - layout->tail - mark->size;
    if (memcmp(place, mark->bytes, mark->size) != 0)
        return size;
    memmove(place, place + mark->size, layout->tail);
    return size - mark->size;
}

static enum codec_frame_verdict seal_whole(const struct framing *framing, struct message *message,
                                           struct output *output)
{
    const struct codec_layout *layout = &framing->layout;
    uint8_t *data = message->bits.bytes;
    size_t length = message->bits.length / message->unit;
    if (escaped_option.given)
        length = codec_unescape(layout->escape, data, data, length);
    if (length == SIZE_MAX)
        return CODEC_FRAME_BAD_ESCAPE;
    length = size_without_mark(layout, data, length);

    struct bitstring frame = {.bytes = allocate(codec_layout_room(length))};
    const enum codec_frame_verdict verdict = codec_layout_seal(
        layout, &framing->check, message->unit, data, length, frame.bytes, &frame.length);
    frame.length *= message->unit;
    if (verdict == CODEC_FRAME_GOOD)
        write_frame(output, &frame);
    free(frame.bytes);
    return verdict;
}

/* The end of a frame that has streamed is read once with any check, which gives the right one. */
static enum codec_frame_verdict seal_end(const struct codec_frame_reader *reader,
                                         struct bitstring *end, struct output *output)
{
    const struct codec_layout *layout = reader->layout;
    const unsigned width = codec_check_width(&reader->check->model);
    const size_t slot = codec_layout_slot(layout, width, 8);
    const size_t at = size_without_mark(layout, end->bytes, end->length / 8) - layout->tail;
    uint8_t last[CODEC_MAX_CONSTANT + CODEC_MAX_SLOT + MAX_UNCOVERED] = {0};
    memcpy(last, end->bytes, at);
    memcpy(last + at + slot, end->bytes + at, layout->tail);

    const struct codec_reading reading = codec_frame_finish(reader, last, at + slot + layout->tail);
    if (reading.verdict == CODEC_FRAME_PARTIAL_WORD)
        return reading.verdict;
    codec_layout_write(layout, width, 8, reading.computed, last, at);
    output_write(output, last, at + slot + layout->tail);
    return CODEC_FRAME_GOOD;
}

static enum exit_status append(const struct framing *framing, struct message *message,
                               struct output *output)
{
    const struct codec_layout *layout = &framing->layout;
    enum codec_frame_verdict verdict;
    if (message->input.name != NULL)
        output_guard(output, &message->input);
    if (message->input.ended) {
        warn_of_doubts(layout, &message->bits);
        verdict = seal_whole(framing, message, output);
    } else {
        struct codec_frame_reader reader = codec_frame_start(layout, &framing->check, 8);
        if (!stream_frame(message, &reader, layout->mark.size + layout->tail, output))
            return EXIT_TROUBLE;
        verdict = seal_end(&reader, &message->bits, output);
    }

    if (verdict == CODEC_FRAME_GOOD) {
        output_commit(output);
        return EXIT_GOOD;
    }
    if (verdict == CODEC_FRAME_PARTIAL_WORD)
        return refuse_partial_word(message);
    if (verdict == CODEC_FRAME_TOO_SHORT)
        warn_user("%s is shorter than %s and tail= together", message->name,
                  layout->inside && layout->at >= layout->skip ? "at=" : "skip=");
    else
        warn_user("%s: an escape is cut short or has no meaning", message->name);
    return EXIT_TROUBLE;
}

/* The key for which all of the frame must be in memory, or NULL. */
static const char *held_for(const struct codec_layout *layout)
{
    if (layout->inside)
        return "at=";
    return layout->escape != CODEC_ESCAPE_NONE ? "escape=" : NULL;
}

static enum exit_status run(struct operands operands)
{
    const char *path = only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    struct framing framing;
    prepare_framing(&framing, &scheme);
    if (escaped_option.given && scheme.layout.escape == CODEC_ESCAPE_NONE)
        fail("--escaped needs a model with escape=");
    if (swap_option.given && scheme.check.swap == 4 && !scheme.layout.low_first &&
        !order_option.given)
        hint("the CRC is stored high byte first; for an STM32, use -m stm32 and no --swap");
    note_if_records(operands);
    struct output output;
    output_open(&output, output_option.given ? output_option.value : "-");

    struct message message;
    const bool opened = open_frame(&message, path, held_for(&scheme.layout));
    const enum exit_status status = opened ? append(&framing, &message, &output) : EXIT_TROUBLE;
    close_message(&message);
    return status;
}

const struct subcommand append_command = {
    {
        .name = "crc append",
        .usage = "[OPTION]... [FILE]",
        .summary = "Write the input with its CRC or checksum.",
        .description =
            "Hex, decimal bytes and bits come out as the same; text and files as bytes. The\n"
            "input is the frame without its check. A line from 'crc find' serves as the\n"
            "model: the check then goes before the tail=, or where at= says, and escape= is\n"
            "applied to the whole frame.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &escaped_option, &output_option),
        .examples = "crc append -m modbus --hex '01 03 00 00 00 0a'\n"
                    "crc append -m 'XOR-8 skip=1 hex=upper mark=*' --text '$GPHDT,12.50,T'\n"
                    "crc append firmware.bin -o signed.bin\n",
    },
    run,
};
