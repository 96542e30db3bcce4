#include "cli/parse/numbers.h"
#include "commands.h"
#include "find/advice.h"
#include "find/identifiers.h"
#include "find/kinds.h"
#include "find/line_codes.h"
#include "find/reread.h"
#include "find/results.h"
#include "model.h"

#include <stdlib.h>

static struct option hex = {.name = "hex", .help = "the frames are hex (the default)"};
static struct option bits = {.name = "bits",
                             .help = "the frames are bit strings, in the order sent"};
static struct option decimal = {.name = "decimal", .help = "the frames are lists of decimal bytes"};
static struct option text = {.name = "text", .help = "each frame is a line of text"};
static struct option show_frames = {.name = "show-frames",
                                    .help = "print the frames as they were read, and stop"};
static struct option files = {.name = "files",
                              .help = "each frame is a whole file; find the covered range"};
static struct option width = {
    .name = "width", .value_name = "N[-M]", .help = "the check's bits (default 3-64, and parity)"};
static struct option skip = {
    .name = "skip", .value_name = "N[-M]", .help = "uncovered bytes at the start (default 0-8)"};
static struct option tail = {
    .name = "tail", .value_name = "N[-M]", .help = "uncovered bytes at the end (default 0-2)"};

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
        forbid_together(&hex, forms[form]);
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
                              (struct codec_range){1, CODEC_RECOVER_MAX_WIDTH}),
        .skip = option_range(&skip, (struct codec_range){0, 8 * in_byte}, uncovered),
        .tail = option_range(&tail, (struct codec_range){0, 2 * in_byte}, uncovered),
    };
}

/* What else could explain a fit that has no name, or NULL. */
static const char *other_cause(const struct search *search)
{
    if (search->count == 0 || name_of_match(search->results) != NULL)
        return NULL;
    if (line_code_of(&search->capture) != NULL)
        return "a line code";
    const bool is_unsure = codec_match_grade(search->results) == CODEC_UNDECIDED &&
                           !search->results[0].scheme.layout.has_preamble;
    return is_unsure && looks_unaligned(&search->capture) ? "a preamble" : NULL;
}

/* A CAN log is one capture only if one check fits every frame of it. */
static bool solve(const struct collection *all)
{
    struct search search = {
        .capture = chosen_ranges(all->unit),
        .options = {.digests = true, .in_files = files.given && !skip.given && !tail.given},
        .origins = all->origins};
    search.capture.frames = all->frames;
    search.capture.count = all->count;
    run_search_with_progress(&search, 1);
    if (has_several_identifiers(all)) {
        if (search.count == 0 || search.results[0].bad_frame != CODEC_NO_FRAME)
            return solve_each_identifier(all, &search.capture);
        puts("# Every identifier has the same check:");
    }
    if (print_fits_of_spelled_bytes(&search) || print_fits_of_cut_rows(&search))
        return true;
    const char *cause = other_cause(&search);
    if (cause != NULL) {
        printf("# No check is established. This fits, but %s alone can cause that:\n# ", cause);
        print_match(search.results);
        print_signs_of_raw_signal(&search.capture);
        return false;
    }
    unsigned said = 0;
    if (search.count > 0)
        print_results(&search, &said);
    else
        print_advice(&search);
    return search.count > 0;
}

static enum exit_status run(struct operands operands)
{
    chosen_ranges(8); /* a bad one is refused before any frame is typed */
    struct collection all;
    enum exit_status status = collect_frames(&all, operands, chosen_form());
    if (all.count == 0)
        fail_usage(status != EXIT_GOOD && chosen_form() == FRAMES_IN_HEX
                       ? "no frame could be read; if these are lines of text, add --text; "
                         "for a binary file, use --files FILE..."
                       : "no frames were given");
    if (show_frames.given)
        print_frames(&all);
    else
        status = worse(status, solve(&all) ? EXIT_GOOD : EXIT_CHECK_FAILED);
    collection_free(&all);
    return status;
}

const struct subcommand find_command = {
    {
        .name = "crc find",
        .usage = "[OPTION]... [FRAME]...",
        .summary = "Work out which CRC or checksum some frames have, and where.",
        .description =
            "Frames are hex, as arguments or one to a line, or pasted from a dump or a log.\n"
            "They may differ in length, and one in five may be damaged. A CAN log is solved\n"
            "for each identifier. Each fit is a line that -m takes, best first. Lines with #\n"
            "say how sure it is, and what to capture next. With no fit the exit status is 1.\n"
            "With --bits, --skip and --tail count bits. Searching for sync words and\n"
            "decoding line codes such as Manchester must be done first, with another tool.\n",
        .options =
            OPTIONS(&hex, &bits, &decimal, &text, &files, &width, &skip, &tail, &show_frames),
        .examples = "crc find 01030000000ac5cd 010600010003980b\n"
                    "crc find --skip 0-20 <frames.txt\n"
                    "crc find --text <nmea.log\n"
                    "crc find --files save1.bin save2.bin save3.bin\n",
    },
    run,
};
