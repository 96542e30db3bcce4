#include "advice.h"
#include "cli/parse/numbers.h"
#include "commands.h"
#include "find/collection.h"
#include "model.h"

#include <stdlib.h>

static struct option bits = {.name = "bits",
                             .help = "the frames are bit strings, in the order sent"};
static struct option decimal = {.name = "decimal", .help = "the frames are lists of decimal bytes"};
static struct option text = {.name = "text", .help = "each frame is a line of text"};
static struct option show_frames = {.name = "show-frames",
                                    .help = "print the frames as they were read, and stop"};
static struct option files = {.name = "files", .help = "each frame is a binary file"};
static struct option width = {
    .name = "width", .value_name = "N[-M]", .help = "the CRC's bits (default 3-64)"};
static struct option skip = {
    .name = "skip", .value_name = "N[-M]", .help = "uncovered bytes at the start (default 0-8)"};
static struct option tail = {
    .name = "tail", .value_name = "N[-M]", .help = "bytes after the CRC (default 0-2)"};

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

static enum frame_form chosen_form(void)
{
    const struct option *const forms[] = {[FRAMES_IN_DECIMAL] = &decimal,
                                          [FRAMES_IN_BITS] = &bits,
                                          [FRAMES_IN_TEXT] = &text,
                                          [FRAMES_IN_FILES] = &files};
    enum frame_form chosen = FRAMES_IN_HEX;
    for (unsigned form = FRAMES_IN_DECIMAL; form <= FRAMES_IN_FILES; form++) {
        if (chosen != FRAMES_IN_HEX)
            forbid_together(forms[chosen], forms[form]);
        if (forms[form]->given)
            chosen = (enum frame_form)form;
    }
    return chosen;
}

/* What the options ask for, still without frames. */
static struct codec_capture chosen_ranges(unsigned unit)
{
    const size_t in_byte = 8 / unit;
    const struct codec_range uncovered = {0, MAX_UNCOVERED};
    return (struct codec_capture){
        .unit = unit,
        .width = option_range(&width, (struct codec_range){3, CODEC_MAX_WIDTH},
                              (struct codec_range){3, CODEC_RECOVER_MAX_WIDTH}),
        .skip = option_range(&skip, (struct codec_range){0, 8 * in_byte}, uncovered),
        .tail = option_range(&tail, (struct codec_range){0, 2 * in_byte}, uncovered),
    };
}

static enum exit_status search(const struct collection *all)
{
    struct codec_capture capture = chosen_ranges(all->unit);
    capture.frames = all->frames;
    capture.count = all->count;
    struct codec_findings findings;
    const enum codec_status outcome = codec_recover(&capture, &findings);
    if (outcome == CODEC_BAD_LENGTH)
        fail("too much to try: the limit is 4096 pairs of skip and tail, and 2^25 for "
             "their number times the longest frame; narrow --skip and --tail");
    require(outcome);
    return print_findings(&capture, &findings) ? EXIT_GOOD : EXIT_CHECK_FAILED;
}

static enum exit_status run(struct operands operands)
{
    chosen_ranges(8); /* a bad one is refused before any frame is typed */
    struct collection all;
    enum exit_status status = collect_frames(&all, operands, chosen_form());
    if (all.count == 0)
        fail_usage("no frames were given");
    if (show_frames.given)
        print_frames(&all);
    else
        status = worse(status, search(&all));
    collection_free(&all);
    return status;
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
        .options = OPTIONS(&bits, &decimal, &text, &files, &width, &skip, &tail, &show_frames),
        .examples = "crc find 01030000000ac5cd 010600010003980b\n"
                    "crc find --skip 0-20 <frames.txt\n",
    },
    run,
};
