#include "reader.h"

#include "formats.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void pasted_start(struct reading *reading, enum notation notation, line_source *next_line,
                  void *source)
{
    *reading = (struct reading){.notation = notation, .next_line = next_line, .source = source};
}

void pasted_free(struct reading *reading)
{
    free(reading->line.text);
    free(reading->ahead.text);
    bitstring_free(&reading->row);
    bitstring_free(&reading->frame.bits);
}

static enum verdict read_line(struct reading *reading)
{
    const struct line *line = &reading->line;
    reading->frame.line = line->number;
    enum verdict verdict = read_dump(reading);
    if (verdict != NOT_MINE)
        return verdict;

    const bool joined = join_statement(reading);
    if (joined && line->length > MAX_PASTED_FRAME)
        verdict = refuse_at(reading, line->code, "the statement is over the limit of 1 MiB");
    else
        verdict = read_format(reading);
    if (verdict == NO_FRAME && reading->resume == NULL)
        leave_out(&reading->left_out, TEXT_LINE, line, line->code, line->code + line->length);
    if (joined)
        reading->problem.column = 0;
    return verdict;
}

enum verdict pasted_next(struct reading *reading)
{
    enum verdict verdict = NO_FRAME;
    while (verdict == NO_FRAME && (reading->resume != NULL || take_line(reading))) {
        bitstring_clear(&reading->frame.bits);
        reading->frame.has_id = false;
        verdict = reading->resume != NULL ? read_format(reading) : read_line(reading);
    }
    return verdict;
}

const char *next_text_line(void *text_lines, uint64_t *number)
{
    struct text_lines *lines = text_lines;
    if (*lines->rest == '\0')
        return NULL;
    const size_t length = strcspn(lines->rest, "\r\n");
    lines->line = memcpy(reallocate(lines->line, length + 1), lines->rest, length);
    lines->line[length] = '\0';
    lines->rest += length;
    lines->rest += *lines->rest == '\r';
    lines->rest += *lines->rest == '\n';
    *number = ++lines->number;
    return lines->line;
}

static bool has_lines(const char *text)
{
    return strpbrk(text, "\r\n") != NULL;
}

/* Separators alone are an empty message. Other text with no frame is a mistake. */
static bool is_empty_message(struct reading *reading, const char *text)
{
    if (reading->notation == IN_DECIMAL || has_lines(text))
        return nothing_left_out(&reading->left_out) ||
               refuse(&reading->problem, 0, "there is no frame in this text");
    return parse_bare(reading, text, reading->notation) &&
           (reading->frame.bits.length == 0 ||
            refuse(&reading->problem, 0, "there is no frame in this text"));
}

static bool join_frames(struct reading *reading, const char *text, struct bitstring *bits)
{
    uint64_t frames = 0;
    enum verdict verdict;
    for (bitstring_clear(bits); (verdict = pasted_next(reading)) == A_FRAME; frames++) {
        bitstring_append_part(bits, &reading->frame.bits, 0, reading->frame.bits.length);
        if (bits->length / 8 > MAX_PASTED_FRAME)
            return refuse(&reading->problem, 0, "the message is longer than the limit of 1 MiB");
    }
    reading->left_out.joined = nothing_left_out(&reading->left_out) ? 0 : frames;
    if (verdict == NO_FRAME)
        return frames > 0 || is_empty_message(reading, text);
    if (has_lines(text)) {
        const struct problem cause = reading->problem;
        refuse(&reading->problem, 0, "line %" PRIu64 ": %.200s", reading->frame.line,
               cause.message);
    }
    return false;
}

bool join_pasted(const char *text, enum notation notation, struct bitstring *bits,
                 struct left_out *left_out, struct problem *problem)
{
    struct text_lines lines = {.rest = text};
    struct reading reading;
    pasted_start(&reading, notation, next_text_line, &lines);
    reading.input = has_lines(text) ? ONE_MESSAGE : ONE_LINE;
    const bool good = join_frames(&reading, text, bits);
    *left_out = reading.left_out;
    *problem = reading.problem;
    pasted_free(&reading);
    free(lines.line);
    return good;
}

bool parse_pasted(const char *text, enum notation notation, struct bitstring *bits,
                  struct problem *problem)
{
    struct left_out left_out;
    if (!join_pasted(text, notation, bits, &left_out, problem))
        return false;
    if (notation != IN_BITS && bits->length % 8 != 0)
        return refuse(problem, 0, "%zu bits are not a whole number of bytes; --bits reads them",
                      bits->length);
    report_left_out(&left_out, has_lines(text) ? "line" : NULL);
    return true;
}
