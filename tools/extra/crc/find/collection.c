#include "collection.h"

#include "cli/base/memory.h"
#include "paste/frame_log.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FRAMES = 100000, MAX_FRAME_SIZE = 1 << 20, MAX_TOTAL_SIZE = 8 << 20 };

static const char prompt[] = "frame (q to search)> ";

/* Lengths count bits until all frames are in. */
static void add_frame(struct collection *all, const void *bytes, size_t bits, uint64_t line,
                      uint64_t identifier)
{
    const size_t size = codec_bytes_for(bits);
    if (all->count == MAX_FRAMES || all->size + size > MAX_TOTAL_SIZE)
        fail("over the limit of %d frames or %d MiB in all; a few dozen frames are plenty",
             MAX_FRAMES, MAX_TOTAL_SIZE >> 20);
    all->origins[all->count] = (struct origin){all->count + 1, line, identifier};
    all->frames[all->count++] =
        (struct codec_frame){memcpy(all->bytes + all->size, bytes, size), bits};
    all->size += size;
    if (bits % 8 != 0)
        all->unit = 1;
}

static enum exit_status collect_pasted(struct collection *all, struct operands operands,
                                       enum notation notation)
{
    struct frame_log log;
    if (operands.count > 0)
        frame_log_open_arguments(&log, operands.values, operands.count, notation);
    else
        frame_log_open(&log, "-", notation, prompt);
    while (frame_log_next(&log))
        add_frame(all, log.frame.bits.bytes, log.frame.bits.length,
                  operands.count > 0 ? 0 : log.frame.line,
                  log.frame.has_id ? log.frame.id : NO_IDENTIFIER);
    if (log.only_binary)
        warn_user(
            "the frames hold only 0 and 1, and were read as hex; for bit strings, add --bits");
    return frame_log_close(&log);
}

/* The text is the frame, or the name of its file. */
static bool add_whole(struct collection *all, const char *text, size_t length, uint64_t line,
                      enum frame_form form, struct problem *problem)
{
    struct bitstring frame = {0};
    if (form == FRAMES_IN_FILES)
        read_whole_file(text, MAX_FRAME_SIZE, &frame);
    else
        bitstring_append_bytes(&frame, text, length);
    const bool is_good = frame.length > 0 || refuse(problem, 0, "the frame is empty");
    if (is_good)
        add_frame(all, frame.bytes, frame.length, line, NO_IDENTIFIER);
    bitstring_free(&frame);
    return is_good;
}

static enum exit_status collect_whole(struct collection *all, struct operands operands,
                                      enum frame_form form)
{
    struct problem problem;
    for (size_t i = 0; i < operands.count; i++) {
        if (!add_whole(all, operands.values[i], strlen(operands.values[i]), 0, form, &problem)) {
            report_numbered("frame", i + 1, &problem);
            return EXIT_TROUBLE;
        }
    }
    if (operands.count > 0)
        return EXIT_GOOD;

    struct lines lines;
    lines_open(&lines, "-", form == FRAMES_IN_TEXT ? LINES_BINARY : LINES_VERBATIM, prompt);
    while (lines_next(&lines))
        if (strspn(lines.text, " \t") < lines.length &&
            !add_whole(all, lines.text, lines.length, lines.number, form, &problem))
            lines_refuse(&lines, &problem);
    return lines_close(&lines);
}

static void suggest_reading_files(struct operands operands)
{
    for (size_t i = 0; i < operands.count; i++) {
        if (!os_exists(operands.values[i]))
            continue;
        warn_user("argument %zu is the name of a file. If each file is one frame, such as a binary "
                  "file, add --files. If it lists frames, run 'crc find <FILE'",
                  i + 1);
        return;
    }
}

enum exit_status collect_frames(struct collection *all, struct operands operands,
                                enum frame_form form)
{
    static const enum notation notations[] = {
        [FRAMES_IN_HEX] = IN_HEX, [FRAMES_IN_DECIMAL] = IN_DECIMAL, [FRAMES_IN_BITS] = IN_BITS};
    *all = (struct collection){.frames = allocate(MAX_FRAMES * sizeof *all->frames),
                               .origins = allocate(MAX_FRAMES * sizeof *all->origins),
                               .unit = form == FRAMES_IN_BITS ? 1 : 8,
                               .bytes = allocate(MAX_TOTAL_SIZE)};
    if (operands.count == 1 && form != FRAMES_IN_FILES && strcmp(operands.values[0], "-") == 0)
        operands.count = 0;
    const enum exit_status status = form == FRAMES_IN_TEXT || form == FRAMES_IN_FILES
                                        ? collect_whole(all, operands, form)
                                        : collect_pasted(all, operands, notations[form]);
    if (status != EXIT_GOOD && operands.count > 0) {
        if (form != FRAMES_IN_FILES)
            suggest_reading_files(operands);
        exit((int)status);
    }
    for (size_t i = 0; i < all->count; i++)
        all->frames[i].length /= all->unit;
    return status;
}

void print_frames(const struct collection *all)
{
    bool are_bytes = true;
    for (size_t i = 0; i < all->count; i++)
        are_bytes &= all->frames[i].length * all->unit % 8 == 0;
    for (const struct codec_frame *frame = all->frames; frame < all->frames + all->count; frame++) {
        if (are_bytes)
            print_hex(frame->bytes, frame->length * all->unit / 8, "");
        else
            print_bits(frame->bytes, 0, frame->length);
        putchar('\n');
    }
}

void collection_free(struct collection *all)
{
    free(all->frames);
    free(all->origins);
    free(all->bytes);
}
