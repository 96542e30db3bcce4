#include "attempt.h"
#include "cli/parse/numbers.h"
#include "extra/crc/commands.h"
#include "extra/crc/frames/log.h"
#include "extra/crc/stamp/inspect.h"

#include <inttypes.h>
#include <math.h>

static struct option errors_option = {
    .name = "errors", .value_name = "N", .help = "look for up to N flipped bits: 1 (default) or 2"};
static struct option burst_option = {
    .name = "burst", .value_name = "N", .help = "also look for a burst of up to N bits"};
static struct option lines_option = {.name = "lines",
                                     .help = "the input is a log: repair each frame"};
static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "FILE",
                                      .help = "write here, not to standard output"};

struct job {
    struct framing framing;
    struct codec_damage damage;
    struct writer writer;
    struct attempt attempt;
};

static void open_writer(struct job *job, struct style style, const struct input *input)
{
    writer_open(&job->writer, style, output_option.given ? output_option.value : "-");
    if (input->name == NULL)
        return;
    if (output_is_input(&job->writer.output, input))
        fail("the output is the same file as the input; a repair may be wrong, so write it to "
             "another file");
    output_guard(&job->writer.output, input);
}

/* One frame */

/* A long file streams, and is read again to be copied. So a pipe must first be stored. */
static bool open_for_two_passes(struct message *message, const char *path)
{
    if (!open_message(message, path, 0))
        return false;
    if (message->input.ended)
        return true;
    input_measure(&message->input);
    struct bitstring *bits = &message->bits;
    bits->capacity = SMALL_FRAME;
    bits->bytes = reallocate(bits->bytes, bits->capacity);
    bits->length = 8 * input_read(&message->input, bits->bytes, bits->capacity);
    return true;
}

static void write_result(struct job *job, struct message *message, struct frame frame)
{
    const struct attempt *attempt = &job->attempt;
    struct writer *writer = &job->writer;
    const bool to_terminal =
        writer->style.form == RAW_BYTES && !output_option.given && os_is_terminal(OS_STDOUT);
    if (!to_terminal && frame.before != NULL)
        copy_repaired(writer, &message->input, &attempt->flips);
    else if (!to_terminal)
        write_repaired(writer, frame, NULL, &attempt->flips);

    if (attempt->outcome == WAS_GOOD) {
        write_note(writer, "OK: nothing to repair");
    } else {
        write_note(writer, "repaired %s, counting from 0", attempt->text);
        note_chance(writer, &job->framing, attempt->chance);
        if (to_terminal)
            warn_user("nothing was written; to save the repaired file, add -o FILE");
    }
    writer_commit(writer);
}

static enum exit_status repair_message(struct job *job, struct message *message)
{
    const struct framing *framing = &job->framing;
    open_writer(job, text_option.given ? (struct style){LINE_OF_TEXT, ""} : style_as_typed(),
                &message->input);

    struct codec_frame_reader reader =
        codec_frame_start(&framing->layout, &framing->check, message->unit);
    const bool streams = !message->input.ended;
    const size_t keep = CODEC_MAX_SLOT + framing->layout.tail + MAX_TRAILING_BLANKS;
    if (streams && !stream_frame(message, &reader, keep, NULL))
        return EXIT_TROUBLE;
    const struct frame frame = {message->unit, message->bits.bytes,
                                message->bits.length / message->unit, streams ? &reader : NULL};
    attempt_repair(framing, frame, job->damage, &job->attempt);
    if (job->attempt.outcome <= REPAIRED) {
        write_result(job, message, frame);
        return EXIT_GOOD;
    }
    warn_user("not repaired: %s", job->attempt.text);
    if (message->first_line > 0)
        warn_user(
            "the lines were taken as one frame; to repair each, use: crc repair --lines FILE");
    return job->attempt.outcome == TOO_LONG ? EXIT_TROUBLE : EXIT_CHECK_FAILED;
}

static enum exit_status repair_one(struct job *job, const char *path)
{
    const char *held_for = key_that_needs_whole_frame(&job->framing.layout);
    struct message message;
    const bool opened = held_for != NULL ? open_frame(&message, path, held_for)
                                         : open_for_two_passes(&message, path);
    const enum exit_status status = opened ? repair_message(job, &message) : EXIT_TROUBLE;
    close_message(&message);
    return status;
}

/* A log */

static enum exit_status repair_log(struct job *job, const char *path)
{
    const struct attempt *attempt = &job->attempt;
    struct writer *writer = &job->writer;
    uint64_t counts[TOO_LONG + 1] = {0};
    double worst_chance = 0;
    struct log log;
    log_open(&log, path, &job->framing.layout);
    struct style style = {log.is_text ? LINE_OF_TEXT : LINE_OF_HEX, ""};
    if (decimal_option.given)
        style = (struct style){LINE_OF_DECIMALS, " "};
    open_writer(job, style, &log.source.lines.input);
    while (log_next(&log)) {
        attempt_repair(&job->framing, log.frame, job->damage, &job->attempt);
        counts[attempt->outcome]++;
        if (attempt->outcome != WAS_GOOD)
            write_note(writer, "line %" PRIu64 ": %s %s", log.line,
                       attempt->outcome == REPAIRED ? "repaired" : "not repaired:", attempt->text);
        if (attempt->outcome == REPAIRED)
            worst_chance = fmax(worst_chance, attempt->chance);
        write_repaired(writer, log.frame, log.id, &attempt->flips);
    }
    const uint64_t failed = counts[NOT_REPAIRED] + counts[TOO_LONG];
    if (counts[WAS_GOOD] < log.frames)
        log_doubt_bits(&log);
    if (failed == log.frames)
        log_doubt_text(&log);
    const enum exit_status status = log_close(&log);
    if (log.frames == 0)
        return status;

    write_note(writer,
               "%" PRIu64 " frame%s: %" PRIu64 " OK, %" PRIu64 " repaired, %" PRIu64
               " not repaired",
               log.frames, log.frames == 1 ? "" : "s", counts[WAS_GOOD], counts[REPAIRED], failed);
    if (log.other_ids > 0)
        write_note(writer, "%" PRIu64 " without that identifier left out", log.other_ids);
    if (counts[REPAIRED] > 0)
        note_chance(writer, &job->framing, worst_chance);
    writer_commit(writer);
    if (counts[TOO_LONG] > 0)
        return EXIT_TROUBLE;
    return worse(status, failed > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD);
}

static enum exit_status run(struct operands operands)
{
    const char *path = lines_option.given ? only_log(operands) : only_input(operands);
    const struct codec_frame_scheme scheme = chosen_scheme();
    const unsigned width = codec_check_width(&scheme.check);
    static struct job job;
    prepare_framing(&job.framing, &scheme);
    job.damage.errors = (unsigned)option_count(&errors_option, 1, 2, 1);
    job.damage.burst = (unsigned)option_count(&burst_option, 1, CODEC_MAX_BURST, 0);
    if (job.damage.burst > width)
        fail("--burst can be at most %u, the width of the check", width);
    if (lines_option.given)
        return repair_log(&job, path);
    if (id_option.given)
        fail_usage("--id needs --lines");
    note_if_records(operands);
    return repair_one(&job, path);
}

const struct subcommand repair_command = {
    {
        .name = "crc repair",
        .usage = "[OPTION]... [FILE]\n"
                 "--lines [--bits | --decimal | --text] [OPTION]... [LOG]",
        .summary = "Repair a flipped bit in a frame, using its CRC.",
        .description =
            "Takes a frame or a file that ends in its CRC, as 'crc verify' does. Writes the\n"
            "repaired frame, says which bits it changed, and gives the chance that a badly\n"
            "damaged frame would be repaired wrongly. It repairs only if exactly one pattern\n"
            "of bits fits, and it never changes the input file.\n"
            "\n"
            "The exit status is 0 if the frame was good or is repaired, and 1 if not.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &order_option, &errors_option, &burst_option,
                           &lines_option, &id_option, &output_option),
        .examples = "crc repair -m 'width=24 poly=0xfff409' --hex 8D4840D6202CC171C32CE0576098\n"
                    "crc repair -m CRC-32 damaged.bin -o repaired.bin\n"
                    "crc repair -m modbus --burst 4 --lines capture.log\n",
    },
    run,
};
