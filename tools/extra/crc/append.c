#include "commands.h"
#include "frames/format.h"
#include "frames/log.h"
#include "stamp/inspect.h"
#include "trace/terms.h"

#include <stdlib.h>
#include <string.h>

static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "FILE",
                                      .help = "write here, not to standard output"};
static struct option escaped_option = {.name = "escaped",
                                       .help = "the input already has the model's escapes"};
static struct option lines_option = {.name = "lines",
                                     .help = "the input is a log: add a check to each frame"};

/* With a bit order, the input has a place for the check. */
static bool replaces_data(const struct framing *framing, struct frame data)
{
    if (codec_layout_unit(&framing->layout, data.unit) == data.unit)
        return false;
    struct framing unpadded = *framing;
    unpadded.layout.padded = false;
    unpadded.layout.size = 0;
    const struct codec_reading reading = read_frame(&unpadded, data);
    return reading.verdict == CODEC_FRAME_WRONG && !codec_u128_is_zero(reading.stored);
}

/* The data is sealed as it stands, even where it may have been meant otherwise. Returns whether
 * there was such a doubt. */
static bool warn_of_doubts(const struct framing *framing, struct frame data)
{
    const struct codec_layout *layout = &framing->layout;
    const size_t size = data.length * data.unit / 8;
    const bool covers_newline = layout->writing != CODEC_BINARY && !layout->inside &&
                                layout->tail == 0 && size > 0 && data.bytes[size - 1] == '\n';
    const bool may_be_escaped =
        !escaped_option.given &&
        codec_unstuff(layout->escape, &layout->stuffing, NULL, data.bytes, size) < size;
    const bool replaces = replaces_data(framing, data);
    if (covers_newline)
        warn_user("the check covers the final newline; with tail= it would go before that");
    if (may_be_escaped)
        hint("the input is taken as plain data, and is escaped; if it already has its escapes, add "
             "--escaped");
    if (replaces)
        warn_user("the input has bits that are not 0 where the check goes, and they are replaced; "
                  "with bitorder=, leave room for the check");
    return covers_newline || may_be_escaped || replaces;
}

/* False if the frame shows that it needs another model than its protocol's. A user who gives keys
 * has chosen the model. */
static bool suits_protocol(struct frame data, struct problem *problem)
{
    const struct codec_protocol *protocol = unchanged_protocol();
    if (protocol == NULL ||
        !codec_protocol_excludes(protocol, data.bytes, data.length * data.unit / 8))
        return true;
    return refuse(problem, 0, "-m %s would give this frame a wrong check; follow the note above",
                  protocol->name);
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

/* Adds the frame to `line` if the verdict is good. */
static enum codec_frame_verdict seal_whole(const struct framing *framing, struct frame data,
                                           struct style style, struct bitstring *line)
{
    const struct codec_layout *layout = &framing->layout;
    size_t length = data.length;
    const size_t size = codec_bytes_for(length * data.unit);
    uint8_t *plain = allocate(size + 1);
    if (escaped_option.given)
        length = codec_unstuff(layout->escape, &layout->stuffing, plain, data.bytes, length);
    else if (size > 0)
        memcpy(plain, data.bytes, size);

    uint8_t *bytes = allocate(codec_layout_capacity(layout, data.length));
    struct frame frame = {.unit = data.unit, .bytes = bytes};
    const enum codec_frame_verdict verdict =
        length == SIZE_MAX
            ? CODEC_FRAME_BAD_ESCAPE
            : codec_layout_seal(layout, &framing->check, data.unit, plain,
                                size_without_mark(layout, plain, length), bytes, &frame.length);
    if (verdict == CODEC_FRAME_GOOD)
        format_frame(line, frame, style);
    free(plain);
    free(bytes);
    return verdict;
}

/* The end of a streamed frame is read with zeros for its check, which computes the right one. */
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
    if (reading.verdict > CODEC_FRAME_NO_HEX)
        return reading.verdict;
    codec_layout_write(layout, width, 8, reading.computed, last, at);
    output_write(output, last, at + slot + layout->tail);
    return CODEC_FRAME_GOOD;
}

static enum exit_status append(const struct framing *framing, struct message *message,
                               struct output *output)
{
    const struct codec_layout *layout = &framing->layout;
    const struct frame data = {message->unit, message->bits.bytes,
                               message->bits.length / message->unit, NULL};
    enum codec_frame_verdict verdict;
    struct problem problem;
    if (!suits_protocol(data, &problem))
        fail_with_problem(NULL, &problem);
    if (message->input.name != NULL)
        output_guard(output, &message->input);
    if (message->input.ended) {
        struct bitstring line = {0};
        warn_of_doubts(framing, data);
        verdict = seal_whole(framing, data, style_as_typed(), &line);
        if (verdict == CODEC_FRAME_GOOD)
            output_write(output, line.bytes, line.length / 8);
        bitstring_free(&line);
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
    warn_user("%s", explain_sealing(framing, data.unit, verdict, message->name).message);
    return EXIT_TROUBLE;
}

/* A file is replaced only if every frame got its check, so that no line is lost. */
static enum exit_status append_to_log(const struct framing *framing, const char *path,
                                      struct output *output)
{
    struct log log;
    log_open(&log, path, &framing->layout);
    if (output_is_input(output, &log.source.lines.input))
        fail("the output is the same file as the input; --lines does not copy comments, labels or "
             "times, so write to another file");
    const bool to_stdout = output_is_stdout(output) && output->replacement == NULL;
    const struct style style = {log.is_text            ? LINE_OF_TEXT
                                : decimal_option.given ? LINE_OF_DECIMALS
                                                       : LINE_OF_HEX,
                                " "};
    struct bitstring line = {0};
    for (bool warned = false; log_next(&log);) {
        struct problem problem;
        if (!suits_protocol(log.frame, &problem)) {
            log_refuse(&log, &problem);
            continue;
        }
        if (log.is_text && framing->layout.writing == CODEC_BINARY)
            fail("a binary check cannot stand in a line of text; add hex=upper to the model");
        warned = warned || warn_of_doubts(framing, log.frame);
        const enum codec_frame_verdict verdict = seal_whole(framing, log.frame, style, &line);
        if (verdict != CODEC_FRAME_GOOD) {
            problem = explain_sealing(framing, log.frame.unit, verdict, "the frame");
            log_refuse(&log, &problem);
        } else if (to_stdout) {
            fwrite(line.bytes, 1, line.length / 8, stdout);
            check_stdout();
            bitstring_clear(&line);
        } else if (line.length / 8 >= CHUNK_SIZE) {
            output_write(output, line.bytes, line.length / 8);
            bitstring_clear(&line);
        }
    }
    if (line.length > 0)
        output_write(output, line.bytes, line.length / 8);
    bitstring_free(&line);
    log_doubt_bits(&log);
    const enum exit_status status = log_close(&log);
    if (status == EXIT_GOOD)
        output_commit(output);
    return status;
}

static enum exit_status run(struct operands operands)
{
    const char *path = lines_option.given ? only_log(operands) : only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    struct framing framing;
    prepare_framing(&framing, &scheme);
    print_protocol_note();
    if (escaped_option.given && scheme.layout.escape == CODEC_ESCAPE_NONE)
        fail("--escaped needs a model with escape=");
    if (swap_option.given && scheme.check.swap == 4 && !scheme.layout.low_first &&
        !order_option.given)
        hint("the CRC is stored high byte first; for an STM32, use -m stm32 and no --swap");
    if (id_option.given && !lines_option.given)
        fail_usage("--id needs --lines");
    struct output output;
    output_open(&output, output_option.given ? output_option.value : "-");
    if (lines_option.given)
        return append_to_log(&framing, path, &output);

    note_if_records(operands);
    warn_if_words(&scheme, false);
    struct message message;
    const bool opened = open_frame(
        &message, path, scheme.layout.inside ? "at=" : key_that_needs_whole_frame(&scheme.layout));
    const enum exit_status status = opened ? append(&framing, &message, &output) : EXIT_TROUBLE;
    close_message(&message);
    return status;
}

const struct subcommand append_command = {
    {
        .name = "crc append",
        .usage = "[OPTION]... [FILE]\n"
                 "--lines [--bits | --decimal | --text] [OPTION]... [LOG]",
        .summary = "Write the input with its CRC or checksum.",
        .description =
            "The input is the frame without its check. Hex, decimal bytes and bits come out\n"
            "in the same form; text and files come out as bytes.\n"
            "\n"
            "The model may be a protocol's name, or a line from 'crc find'. The check then\n"
            "goes where the model says, and any escapes and padding are added. With bitorder=\n"
            "and whole bytes as input, leave 0 bits where the check goes.\n"
            "\n"
            "--lines writes one line for each frame of a log. The log is read as hex, or as\n"
            "text if the model has hex=. To choose, give --hex, --bits, --decimal or --text\n"
            "with no value.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &escaped_option, &lines_option,
                           &id_option, &output_option),
        .examples = "crc append -m modbus --hex '01 03 00 00 00 0a'\n"
                    "crc append -m 'XOR-8 skip=1 hex=upper mark=*' --text '$GPHDT,12.50,T'\n"
                    "crc append --lines -m modbus requests.txt\n"
                    "crc append firmware.bin -o signed.bin\n",
    },
    run,
};
