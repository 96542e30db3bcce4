#include "commands.h"
#include "frames/log.h"
#include "remedy/advice.h"
#include "remedy/failures.h"
#include "stamp/inspect.h"
#include "trace/terms.h"

#include <inttypes.h>
#include <string.h>

static struct option lines_option = {.name = "lines",
                                     .help = "the input is a log: check each frame"};

/* After a failure, since the frame may have been cut at the wrong place. */
static void explain_protocol(void)
{
    const struct codec_protocol *protocol = chosen_protocol();
    if (protocol != NULL)
        warn_user("for %s, a frame is %s", protocol->name, protocol->title);
    print_protocol_note();
}

/* One frame */

/* The bytes of the input's first line, or 0 unless it has more lines. */
static size_t first_line_size(const struct framing *framing, struct frame frame,
                              const struct message *message)
{
    if (!input_is_verbatim())
        return message->first_line;
    const uint8_t *end =
        is_text_frame(framing, frame) ? memchr(frame.bytes, '\n', frame.length) : NULL;
    return end != NULL && end + 1 < frame.bytes + frame.length ? (size_t)(end - frame.bytes) : 0;
}

static bool is_good_line(const struct framing *framing, struct frame line)
{
    return read_frame(framing, line).verdict == CODEC_FRAME_GOOD ||
           remedy_fits(&(struct remedy){.framing = *framing, .rereading = AS_HEX_LIST}, line);
}

/* A log gets no remedy, which could be to skip all but its last frame. */
static void advise(const struct framing *framing, struct frame frame, const struct message *message,
                   const char *path)
{
    const struct frame line = {
        8, frame.bytes, smaller(first_line_size(framing, frame, message), frame.length), NULL};
    const bool is_log = line.length > 0 && is_good_line(framing, line);
    struct remedy remedy;
    if (!is_log && find_remedy(framing, &frame, 1, input_is_verbatim(), &remedy)) {
        explain_remedy("it", framing, frame.unit, &remedy);
        print_frame_command(&remedy, path);
    } else if (is_log || message->first_line > 0) {
        warn_user("the lines were taken as one frame; to check each, use: crc verify --lines FILE");
    } else {
        explain_protocol();
        if (!model_option.given && !generator_option.given)
            hint("with no -m, the check is CRC-32; if you do not know the model, try 'crc find'");
    }
}

static enum exit_status verify(const struct framing *framing, struct message *message,
                               const char *path)
{
    struct codec_frame_reader reader;
    struct frame frame;
    if (!take_frame(framing, message, &reader, &frame))
        return EXIT_TROUBLE;
    struct bitstring store = {0};
    reread_frame(chosen_line_ends(), framing, &frame, &store);

    const struct codec_reading reading = read_frame(framing, frame);
    const bool good = reading.verdict == CODEC_FRAME_GOOD;
    puts(good ? "OK" : "FAILED");
    if (!good) {
        warn_user("%s", explain_reading(framing, frame.unit, reading, message->name).message);
        advise(framing, frame, message, path);
    }
    bitstring_free(&store);
    return good ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

/* The option or key for which a frame must be read whole, or NULL. */
static const char *reason_to_hold(const struct codec_layout *layout)
{
    if (line_ends_option.given)
        return "--line-ends";
    return key_that_needs_whole_frame(layout);
}

/* A log */

static void check_logged_frame(struct failures *failures, const struct log *log)
{
    const struct codec_reading reading = read_frame(failures->given, log->frame);
    if (reading.verdict == CODEC_FRAME_GOOD)
        return;
    printf("line %" PRIu64 ": FAILED", log->line);
    if (log->id != NULL)
        printf(" (identifier %" PRIx32 ")", *log->id);
    printf(": %s\n",
           explain_reading(failures->given, log->frame.unit, reading, "the frame").message);
    check_stdout();
    add_failure(failures, log->frame);
}

static void advise_on_log(struct failures *failures, const struct log *log, const char *path)
{
    const bool found = finish_failures(failures, log->frames);
    if (found ? failures->remedy.rereading == AS_HEX_LIST : failures->count == log->frames)
        log_doubt_text(log);
    if (found) {
        char subject[80] = "it";
        if (failures->count > 1)
            sprintf(subject, "%" PRIu64 " of the %" PRIu64 " that failed", failures->remedied,
                    failures->count);
        explain_remedy(subject, failures->given, failures->samples[0].unit, &failures->remedy);
        print_log_command(&failures->remedy, log->is_text, path);
    } else if (2 * failures->count > log->frames) {
        explain_protocol();
    }
}

static enum exit_status verify_log(const struct framing *framing, const char *path)
{
    struct log log;
    log_open(&log, path, &framing->layout);
    struct failures failures = {.given = framing, .verbatim = log.is_text};
    while (log_next(&log))
        check_logged_frame(&failures, &log);
    if (failures.count > 0)
        log_doubt_bits(&log);
    const enum exit_status status = log_close(&log);
    advise_on_log(&failures, &log, path);

    printf("%" PRIu64 " frame%s: %" PRIu64 " OK, %" PRIu64 " failed", log.frames,
           log.frames == 1 ? "" : "s", log.frames - failures.count, failures.count);
    if (log.other_ids > 0)
        printf("; %" PRIu64 " without that identifier", log.other_ids);
    putchar('\n');
    return worse(status, failures.count > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD);
}

static enum exit_status run(struct operands operands)
{
    const char *path = lines_option.given ? only_log(operands) : only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    forbid_together(&line_ends_option, &lines_option);
    forbid_together(&line_ends_option, &bits_option);
    if (input_is_image(operands)) {
        forbid_together(image_option_given(), &line_ends_option);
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
    const bool opened = open_frame(&message, path, reason_to_hold(&scheme.layout));
    const enum exit_status status = opened ? verify(&framing, &message, path) : EXIT_TROUBLE;
    warn_if_words(&scheme, status == EXIT_CHECK_FAILED);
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
            "Prints OK, or prints FAILED and exits 1. After a failure it tries small changes,\n"
            "such as the other byte order, bytes skipped, or the check read as hex text. If\n"
            "one fits, it prints the command for it, and the chance that the fit is an\n"
            "accident. The model may be a protocol's name, or a line from 'crc find'.\n"
            "\n"
            "--lines checks each frame of a log of any size. It prints the line numbers of\n"
            "those that fail, and then the counts. The log is read as hex, or as text if the\n"
            "model has hex=. To choose, give --hex, --bits, --decimal or --text with no\n"
            "value.\n"
            "\n"
            "FILE is read as a firmware image if you give --range, --at or another option\n"
            "that describes an image. 'crc stamp --help' explains these options. The image is\n"
            "checked as 'crc stamp' would have stamped it.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &line_ends_option, &lines_option,
                           &id_option, IMAGE_OPTIONS),
        .examples = "crc verify -m modbus --hex '01 03 00 00 00 0a c5 cd'\n"
                    "crc verify -g 1101 --bits 100100001\n"
                    "crc verify --lines -m 'XOR-8 skip=1 hex=upper mark=*' gps.log\n",
    },
    run,
};
