#include "commands.h"
#include "frames/log.h"
#include "frames/remedy.h"
#include "stamp/inspect.h"

#include <inttypes.h>
#include <string.h>

static struct option lines_option = {.name = "lines",
                                     .help = "the input is a log: check each frame"};

static bool has_lines(const char *text)
{
    const char *end = strchr(text, '\n');
    return end != NULL && end[strspn(end, " \t\r\n")] != '\0';
}

static enum exit_status judge(const struct framing *framing, struct frame frame, const char *name)
{
    const struct codec_reading reading = read_frame(framing, frame);
    if (reading.verdict == CODEC_FRAME_GOOD) {
        puts("OK");
        return EXIT_GOOD;
    }
    puts("FAILED");
    warn_user("%s", explain_reading(framing, frame.unit, reading, name).message);
    struct remedy remedy;
    if (find_remedy(framing, frame, &remedy))
        report_remedy("it", framing, frame.unit, &remedy);
    else if (has_lines(typed_list()))
        warn_user("the lines were taken as one frame; to check each, use: crc verify --lines FILE");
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
                 (struct frame){message->unit, message->bits.bytes,
                                message->bits.length / message->unit, streams ? &reader : NULL},
                 message->name);
}

/* Looking for a remedy costs far more than a frame does, so only the first failures get that. */
enum { SEARCHED_FAILURES = 8 };

struct tally {
    const struct framing *framing;
    uint64_t failed;
    unsigned unit;
    struct remedy remedy;
    uint64_t remedied; /* of the failed; 0 while there is no remedy */
};

static void check_logged_frame(struct tally *tally, const struct log *log)
{
    const struct frame frame = log->frame;
    const struct codec_reading reading = read_frame(tally->framing, frame);
    if (reading.verdict == CODEC_FRAME_GOOD)
        return;
    tally->failed++;
    tally->unit = frame.unit;
    printf("line %" PRIu64 ": FAILED", log->line);
    if (log->id != NULL)
        printf(" (identifier %" PRIx32 ")", *log->id);
    printf(": %s\n", explain_reading(tally->framing, frame.unit, reading, "the frame").message);
    check_stdout();
    if (tally->remedied > 0 && remedy_fits(&tally->remedy, frame))
        tally->remedied++;
    else if (tally->remedied <= 1 && tally->failed <= SEARCHED_FAILURES)
        tally->remedied = find_remedy(tally->framing, frame, &tally->remedy);
}

static enum exit_status verify_log(const struct framing *framing, const char *path)
{
    struct tally tally = {.framing = framing};
    struct log log;
    log_open(&log, path, &framing->layout);
    while (log_next(&log))
        check_logged_frame(&tally, &log);
    if (tally.failed > 0)
        log_doubt_bits(&log);
    const enum exit_status status = log_close(&log);

    char subject[80] = "it";
    if (tally.failed > 1)
        sprintf(subject, "%" PRIu64 " of the %" PRIu64 " that failed", tally.remedied,
                tally.failed);
    if (2 * tally.remedied > tally.failed)
        report_remedy(subject, framing, tally.unit, &tally.remedy);
    else if (log.is_text && !log.form_given && log.frames > 0 && tally.failed == log.frames)
        warn_user(
            "the lines were taken as text, as the model has hex=; if they list bytes, add --hex");

    printf("%" PRIu64 " frame%s: %" PRIu64 " OK, %" PRIu64 " failed", log.frames,
           log.frames == 1 ? "" : "s", log.frames - tally.failed, tally.failed);
    if (log.other_ids > 0)
        printf("; %" PRIu64 " without that identifier", log.other_ids);
    putchar('\n');
    return worse(status, tally.failed > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD);
}

static enum exit_status run(struct operands operands)
{
    const char *path = lines_option.given ? only_log(operands) : only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    if (input_is_image(operands)) {
        forbid_together(image_option_given(), &lines_option);
        forbid_together(image_option_given(), &id_option);
        return verify_image(path, &scheme);
    }
    struct framing framing;
    prepare_framing(&framing, &scheme);
    if (lines_option.given)
        return verify_log(&framing, path);
    if (id_option.given)
        fail_usage("--id needs --lines");

    note_if_records(operands);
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
        .usage = "[OPTION]... [FILE]\n"
                 "--lines [--bits | --decimal | --text] [OPTION]... [LOG]",
        .summary = "Check a frame against the CRC or checksum that it carries.",
        .description =
            "Prints OK, or FAILED and exits 1. On failure, says if it would fit in the other\n"
            "byte order, with words swapped, escapes undone or its check read as text, or\n"
            "without a final newline. A line from 'crc find' serves as the model.\n"
            "\n"
            "--lines checks each frame of a log of any size, names those that fail by line,\n"
            "and ends with the counts. The log is in hex, or is lines of text if the model\n"
            "has hex=; --hex, --bits, --decimal or --text, with no value, says otherwise.\n"
            "\n"
            "With --range or an option listed after it, FILE is a firmware image, and is\n"
            "checked as 'crc stamp' would have stamped it.\n",
        .options =
            OPTIONS(MESSAGE_OPTIONS, &order_option, &lines_option, &id_option, IMAGE_OPTIONS),
        .examples = "crc verify -m modbus --hex '01 03 00 00 00 0a c5 cd'\n"
                    "crc verify -g 1101 --bits 100100001\n"
                    "crc verify --lines -m 'XOR-8 skip=1 hex=upper mark=*' gps.log\n",
    },
    run,
};
