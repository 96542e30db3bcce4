#include "reader.h"

#include "rules.h"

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
    line_free(&reading->line);
    line_free(&reading->ahead);
    bitstring_free(&reading->frame.bits);
}

static enum verdict apply_rules(struct reading *reading)
{
    static enum verdict (*const rules[])(struct reading *) = {
        read_polynomial, read_string, read_list, read_counted, read_bare, read_run};
    enum verdict verdict = NOT_MINE;
    for (size_t i = 0; i < COUNT_OF(rules) && verdict == NOT_MINE; i++) {
        reading->rule = rules[i];
        verdict = reading->rule(reading);
    }
    return verdict;
}

/* The next frame of a line that has several. */
static enum verdict resume_line(struct reading *reading)
{
    const struct word *first = reading->resume;
    const enum verdict verdict = reading->rule(reading);
    if (verdict != A_FRAME)
        reading->resume = NULL;
    if (verdict == A_FRAME || verdict == REFUSED)
        return verdict;
    return refuse_at(reading, first->start,
                     "this is not like the frame before it; give each frame a line");
}

/* Whether it may be the ruler above a dump: 00 01 02 ... 0F, or 0123456789abcdef. */
static bool numbers_columns(const struct line *line)
{
    size_t column = 0;
    size_t others = 0;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        if (word->width == 16 && number_of(word, 16) == 0x0123456789abcdef)
            return true;
        const bool due = word->kind == DIGITS && word->width <= 2 && number_of(word, 16) == column;
        column += due;
        others += !due && word->kind == DIGITS;
    }
    return column >= 8 && others <= 1;
}

static bool is_wordy(const struct line *line)
{
    size_t count = 0;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++)
        count += word->kind == NAME && is_prose(word);
    return count >= 2;
}

static enum verdict read_line(struct reading *reading)
{
    const struct line *line = &reading->line;
    reading->frame.line = line->number;
    enum verdict verdict = read_dump(reading);
    if (verdict != NOT_MINE)
        return verdict;

    const bool joined = join_statement(reading);
    if (joined && strlen(line->text) > MAX_PASTED_FRAME)
        verdict =
            refuse_at(reading, line->ascii, "the statement is longer than the limit of 1 MiB");
    else if (numbers_columns(line) && dump_follows(reading))
        verdict = NO_FRAME;
    else
        verdict = apply_rules(reading);

    /* The caption of a dump may be full of addresses. */
    if (verdict == REFUSED && !joined && is_wordy(line) && dump_follows(reading))
        verdict = NO_FRAME;
    if (verdict == NO_FRAME)
        leave_out(&reading->left_out, TEXT_LINE, line, line->ascii, line->end);
    if (joined)
        reading->problem.column = 0;
    return verdict;
}

enum verdict pasted_next(struct reading *reading)
{
    enum verdict verdict = NO_FRAME;
    while (verdict == NO_FRAME) {
        bitstring_clear(&reading->frame.bits);
        set_identifier(reading, NULL);
        if (reading->resume != NULL)
            verdict = resume_line(reading);
        else if (take_line(reading))
            verdict = read_line(reading);
        else
            break;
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
    reading.one_message = has_lines(text);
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
        return refuse(problem, 0, "%zu bits are no whole number of bytes; --bits takes them",
                      bits->length);
    report_left_out(&left_out, has_lines(text) ? "line" : NULL);
    return true;
}
