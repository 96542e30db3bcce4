#include "commands.h"
#include "frames/remedy.h"

static enum exit_status judge(const struct framing *framing, struct frame frame)
{
    const struct codec_reading reading = read_frame(framing, frame);
    if (reading.verdict == CODEC_FRAME_GOOD) {
        puts("OK");
        return EXIT_GOOD;
    }
    puts("FAILED");
    warn_user("%s", explain_reading(framing, frame.unit, reading).message);
    struct remedy remedy;
    if (find_remedy(framing, frame, &remedy))
        report_remedy("it", framing, frame.unit, &remedy);
    return EXIT_CHECK_FAILED;
}

static enum exit_status verify(const struct framing *framing, struct message *message)
{
    struct codec_frame_reader reader =
        codec_frame_start(&framing->layout, &framing->check, message->unit);
    const bool streams = !message->input.ended;
    const size_t keep = CODEC_MAX_SLOT + framing->layout.tail + MAX_TRAILING_BLANKS;
    if (streams && !stream_frame(message, &reader, keep, NULL))
        return EXIT_TROUBLE;
    return judge(framing,
                 (struct frame){message->unit, message->end.bytes,
                                message->end.length / message->unit, streams ? &reader : NULL});
}

static enum exit_status run(struct operands operands)
{
    const char *path = only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    struct framing framing;
    prepare_framing(&framing, &scheme);

    struct message message;
    const bool opened =
        open_frame(&message, path, scheme.layout.escape != CODEC_ESCAPE_NONE ? "escape=" : NULL);
    const enum exit_status status = opened ? verify(&framing, &message) : EXIT_TROUBLE;
    close_message(&message);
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
