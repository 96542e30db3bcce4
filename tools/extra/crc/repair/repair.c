#include "attempt.h"
#include "cli/parse/numbers.h"
#include "extra/crc/commands.h"
#include "extra/crc/frames/log.h"
#include "extra/crc/remedy/advice.h"
#include "extra/crc/stamp/inspect.h"
#include "firmware.h"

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
    writer_open(&job->writer, style, output_option.given ? output_option.value : "-", input);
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

/* A frame also fails if it is read in the wrong way, and a flip may then fit by accident. Returns
 * whether there is a sign of that. */
static bool doubt_reading(const struct framing *framing, struct frame frame,
                          const struct message *message)
{
    struct bitstring store = {0};
    struct frame listed = frame;
    const bool is_list = input_is_verbatim() && framing->layout.writing == CODEC_BINARY &&
                         is_text_frame(framing, frame) &&
                         reread_frame(AS_HEX_LIST, framing, &listed, &store);
    bitstring_free(&store);

    struct remedy remedy;
    if (message->first_line > 0)
        warn_user(
            "the lines were taken as one frame; to repair each, use: crc repair --lines FILE");
    else if (is_list)
        warn_user("the input was taken as raw bytes, but looks like hex; for that, use --hex or "
                  "--hex-file, or --lines if each line is a frame");
    else if (find_remedy(framing, &frame, 1, false, &remedy))
        explain_remedy("with no bit changed, it", framing, frame.unit, &remedy);
    else
        return false;
    return true;
}

static void suggest_wider_search(const struct framing *framing, struct frame frame)
{
    const enum codec_frame_verdict verdict = read_frame(framing, frame).verdict;
    if (verdict == CODEC_FRAME_TOO_SHORT || verdict == CODEC_FRAME_PARTIAL_WORD ||
        verdict == CODEC_FRAME_WRONG_SIZE || verdict == CODEC_FRAME_UNSUITED)
        return; /* flipping bits cannot change the length or the model */
    const bool is_long =
        frame.before != NULL || frame.length * frame.unit / 8 > CODEC_MAX_HELD_REPAIR_BYTES;
    warn_user("if the model is right, %s--burst N looks for more flipped bits",
              is_long ? "" : "--errors 2 or ");
}

static enum exit_status repair_frame(struct job *job, struct message *message, struct frame frame)
{
    const struct attempt *attempt = &job->attempt;
    attempt_repair(&job->framing, frame, job->damage, &job->attempt);
    enum exit_status status = EXIT_GOOD;
    if (attempt->outcome <= REPAIRED)
        write_result(job, message, frame);
    else
        status = report_failure(attempt);
    if (attempt->outcome == WAS_GOOD || doubt_reading(&job->framing, frame, message))
        return status;
    if (attempt->outcome == NO_FIT && job->damage.errors == 1 && job->damage.burst == 0)
        suggest_wider_search(&job->framing, frame);
    return status;
}

static enum exit_status repair_message(struct job *job, struct message *message)
{
    const struct framing *framing = &job->framing;
    open_writer(job, text_option.given ? (struct style){LINE_OF_TEXT, ""} : style_as_typed(),
                &message->input);

    struct codec_frame_reader reader;
    struct frame frame;
    if (!take_frame(framing, message, &reader, &frame))
        return EXIT_TROUBLE;
    struct bitstring store = {0};
    reread_frame(chosen_line_ends(), framing, &frame, &store);
    const enum exit_status status = repair_frame(job, message, frame);
    bitstring_free(&store);
    return status;
}

static enum exit_status repair_one(struct job *job, const char *path)
{
    const char *held_for =
        line_ends_option.given ? "--line-ends" : key_that_needs_whole_frame(&job->framing.layout);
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
    const uint64_t failed = counts[NO_FIT] + counts[AMBIGUOUS] + counts[TOO_LONG];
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
        write_note(writer, "left out %" PRIu64 " frame%s without that identifier", log.other_ids,
                   log.other_ids == 1 ? "" : "s");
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
    forbid_together(&line_ends_option, &lines_option);
    forbid_together(&line_ends_option, &bits_option);
    if (id_option.given && !lines_option.given)
        fail_usage("--id needs --lines");
    if (input_is_image(operands)) {
        forbid_together(image_option_given(), &line_ends_option);
        forbid_together(image_option_given(), &lines_option);
        if (!output_option.given)
            fail_usage("say with -o where the repaired image is to go");
        return repair_image(&job.framing, job.damage, path, output_option.value);
    }
    if (lines_option.given)
        return repair_log(&job, path);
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
            "FILE is read as a firmware image if you give --range, --at or another option\n"
            "that describes an image. 'crc stamp --help' explains these options. An image\n"
            "needs -o.\n"
            "\n"
            "The exit status is 0 if the frame was good or is repaired, and 1 if not.\n",
        .options =
            OPTIONS(MESSAGE_OPTIONS, &order_option, &errors_option, &burst_option,
                    &line_ends_option, &lines_option, &id_option, &output_option, IMAGE_OPTIONS),
        .examples = "crc repair -m 'width=24 poly=0xfff409' --hex 8D4840D6202CC171C32CE0576098\n"
                    "crc repair -m CRC-32 damaged.bin -o repaired.bin\n"
                    "crc repair -m modbus --burst 4 --lines capture.log\n",
    },
    run,
};
