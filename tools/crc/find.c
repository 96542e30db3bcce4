#include "advice.h"
#include "cli/files/lines.h"
#include "cli/parse/numbers.h"
#include "commands.h"
#include "model.h"

#include <stdlib.h>
#include <string.h>

static struct option bits = {.name = "bits",
                             .help = "the frames are bit strings, in the order sent"};
static struct option files = {.name = "files", .help = "each frame is a binary file"};
static struct option width = {
    .name = "width", .value_name = "N[-M]", .help = "the CRC's bits (default 3-64)"};
static struct option skip = {
    .name = "skip", .value_name = "N[-M]", .help = "uncovered bytes at the start (default 0-8)"};
static struct option tail = {
    .name = "tail", .value_name = "N[-M]", .help = "bytes after the CRC (default 0-2)"};

enum { MAX_FRAMES = 100000, MAX_FRAME_SIZE = 1 << 20, MAX_TOTAL_SIZE = 8 << 20 };

/* The frames lie one after the other in `bytes`, each from a byte boundary. */
struct collection {
    uint8_t *bytes;
    size_t size;
    struct codec_frame *frames;
    struct codec_capture capture;
};

static struct codec_range option_range(const struct option *option, struct codec_range usual,
                                       struct codec_range allowed)
{
    if (!option->given)
        return usual;
    const struct operands ends = split_list(option->value, '-');
    struct option end = *option;
    end.value = ends.count == 2 && *ends.values[0] != '\0' ? ends.values[0] : option->value;
    struct codec_range range;
    range.least = (size_t)option_count(&end, allowed.least, allowed.most, 0);
    end.value = ends.values[ends.count - 1];
    range.most = (size_t)option_count(&end, range.least, allowed.most, 0);
    free(ends.values);
    return range;
}

static bool add_frame(struct collection *all, const char *text, struct problem *problem)
{
    struct bitstring frame = {0};
    bool good = true;
    if (files.given)
        read_whole_file(text, MAX_FRAME_SIZE, &frame);
    else
        good = (bits.given ? parse_bits : parse_hex)(text, &frame, problem);
    good = good && (frame.length > 0 || refuse(problem, 0, "the frame is empty"));

    const size_t size = codec_bytes_for(frame.length);
    if (all->capture.count == MAX_FRAMES || all->size + size > MAX_TOTAL_SIZE)
        fail("over the limit of %d frames or %d MiB in all; a few dozen frames are plenty",
             MAX_FRAMES, MAX_TOTAL_SIZE >> 20);
    if (good) {
        all->frames[all->capture.count++] = (struct codec_frame){
            memcpy(all->bytes + all->size, frame.bytes, size), frame.length / all->capture.unit};
        all->size += size;
    }
    bitstring_free(&frame);
    return good;
}

static enum exit_status collect(struct collection *all, struct operands operands)
{
    struct problem problem;
    for (size_t i = 0; i < operands.count; i++) {
        if (!add_frame(all, operands.values[i], &problem)) {
            report_numbered("frame", i + 1, &problem);
            exit(EXIT_TROUBLE);
        }
    }
    if (operands.count > 0)
        return EXIT_GOOD;

    struct lines lines;
    lines_open(&lines, "-", files.given ? LINES_VERBATIM : LINES_TYPED, "frame (q to search)> ");
    while (lines_next(&lines))
        if (!add_frame(all, lines.text, &problem))
            lines_refuse(&lines, &problem);
    return lines_close(&lines);
}

static enum exit_status run(struct operands operands)
{
    forbid_together(&bits, &files);
    const size_t in_byte = bits.given ? 8 : 1;
    const struct codec_range uncovered = {0, MAX_UNCOVERED};
    struct collection all = {.bytes = allocate(MAX_TOTAL_SIZE),
                             .frames = allocate(MAX_FRAMES * sizeof *all.frames)};
    all.capture = (struct codec_capture){
        .frames = all.frames,
        .unit = bits.given ? 1 : 8,
        .width = option_range(&width, (struct codec_range){3, CODEC_MAX_WIDTH},
                              (struct codec_range){3, CODEC_RECOVER_MAX_WIDTH}),
        .skip = option_range(&skip, (struct codec_range){0, 8 * in_byte}, uncovered),
        .tail = option_range(&tail, (struct codec_range){0, 2 * in_byte}, uncovered),
    };
    if (operands.count == 1 && !files.given && strcmp(operands.values[0], "-") == 0)
        operands.count = 0;
    const enum exit_status status = collect(&all, operands);
    if (all.capture.count == 0)
        fail_usage("no frames were given");

    struct codec_findings findings;
    const enum codec_status outcome = codec_recover(&all.capture, &findings);
    if (outcome == CODEC_BAD_LENGTH)
        fail("too much to try: the limit is 4096 pairs of skip and tail, and 2^25 for "
             "their number times the longest frame; narrow --skip and --tail");
    require(outcome);
    const bool found = print_findings(&all.capture, &findings);
    free(all.bytes);
    free(all.frames);
    return worse(status, found ? EXIT_GOOD : EXIT_CHECK_FAILED);
}

const struct subcommand find_command = {
    {
        .name = "crc find",
        .usage = "[OPTION]... [FRAME]...",
        .summary = "Work out which CRC some frames end in.",
        .description =
            "Frames are hex, as arguments or one to a line, and may differ in length. From\n"
            "five frames on, one may be damaged. Each fit is a line that -m takes, best\n"
            "first; lines with # tell how sure it is. With no fit the exit status is 1.\n"
            "With --bits, --skip and --tail count bits.\n",
        .options = OPTIONS(&bits, &files, &width, &skip, &tail),
        .examples = "crc find 01030000000ac5cd 010600010003980b\n"
                    "crc find --skip 0-20 <frames.txt\n",
    },
    run,
};
