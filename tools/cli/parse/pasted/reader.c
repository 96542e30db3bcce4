#include "reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STATEMENT = 1 << 20 };

void pasted_start(struct pasted_reader *reader, enum notation notation, line_source *next_line,
                  void *source)
{
    *reader = (struct pasted_reader){
        .reading.notation = notation, .next_line = next_line, .source = source};
}

void pasted_free(struct pasted_reader *reader)
{
    line_free(&reader->reading.line);
    line_free(&reader->ahead);
    bitstring_free(&reader->reading.frame.bits);
}

static void leave_out_line(struct pasted_reader *reader, const struct line *line)
{
    leave_out(&reader->reading.left_out, TEXT_LINE, line, line->ascii, line->end);
}

static bool is_rule(const struct line *line)
{
    return line->count > 2 && line->ascii[strspn(line->ascii, " -=+|_")] == '\0';
}

/* The next line that is no blank, comment or ruled line. At the end it has no words. */
static const struct line *look_ahead(struct pasted_reader *reader)
{
    struct line *line = &reader->ahead;
    while (!reader->has_ahead) {
        uint64_t number = 0;
        const char *text = reader->ended ? NULL : reader->next_line(reader->source, &number);
        reader->ended = text == NULL;
        split_line(line, text != NULL ? text : "", number);
        reader->has_ahead = reader->ended || (line->count > 0 && !is_rule(line));
        if (!reader->has_ahead && *line->comment != '#')
            leave_out_line(reader, line);
    }
    return line;
}

static bool take_line(struct pasted_reader *reader)
{
    look_ahead(reader);
    const struct line done = reader->reading.line;
    reader->reading.line = reader->ahead;
    reader->ahead = done;
    reader->has_ahead = false;
    return reader->reading.line.count > 0;
}

static enum verdict read_dump(struct pasted_reader *reader)
{
    struct reading *reading = &reader->reading;
    const struct row row = find_row(&reading->line, reading->notation, NULL);
    const bool only_bits = reading->notation == IN_BITS && !row.colon && !row.text_fits &&
                           row.size > 0 && is_value(row.first, IN_BITS);
    if (row.offset == NULL || (row.size == 0 && row.offset->width != 7) || only_bits)
        return NOT_MINE;
    if (row.size == 0)
        return row.damaged && number_of(row.offset, 16) == 0
                   ? refuse_at(
                         reading, row.first->start,
                         "this dump does not show bytes in hex; dump the file with hexdump -C")
                   : NOT_MINE;
    if (!starts_dump(&row, look_ahead(reader), &reader->dump))
        return NOT_MINE;
    start_dump(&reader->dump, &row, reading);
    while (continue_dump(&reader->dump, look_ahead(reader), reading))
        reader->has_ahead = false;
    return end_dump(&reader->dump, reading);
}

static int depth_after(const struct line *line, int depth)
{
    for (size_t i = 0; i < line->count; i++)
        depth += is_sign(&line->words[i], OPENERS) - is_sign(&line->words[i], CLOSERS);
    return depth;
}

/* Whether source code goes on in the next line: a list that is open, or a string in pieces. */
static bool goes_on(struct pasted_reader *reader, const struct word *last, int depth, bool assigned)
{
    const bool string = last->kind == QUOTED && last[1].separator == 0 && (assigned || depth > 0);
    if (!is_sign(last, "=" OPENERS) && !string &&
        !(depth > 0 && (last[1].separator == ',' || assigned)))
        return false;
    const struct word *next = look_ahead(reader)->words;
    if (is_sign(last, "="))
        return next->kind == QUOTED || is_sign(next, OPENERS);
    if (next->kind == QUOTED)
        return string || is_sign(last, "(") || (*next->start == '\'' && depth > 0);
    return depth > 0 &&
           (next->kind == DIGITS || next->width > 0 || is_cast(next) || is_sign(next, CLOSERS));
}

static void append_code(struct bitstring *text, const struct line *line)
{
    bitstring_append_bytes(text, line->text, (size_t)(text_at(line, line->comment) - line->text));
    bitstring_append_bytes(text, " ", 1);
}

/* Makes one line of a statement that has several. Returns how many it had. */
static size_t join_statement(struct pasted_reader *reader)
{
    struct reading *reading = &reader->reading;
    struct line *line = &reading->line;
    const uint64_t number = line->number;
    bool assigned = false;
    for (size_t i = 0; i < line->count; i++)
        assigned = assigned || is_sign(&line->words[i], "=");

    struct bitstring text = {0};
    size_t lines = 1;
    int depth = depth_after(line, 0);
    for (; goes_on(reader, &line->words[line->count - 1], depth, assigned || lines > 1); lines++) {
        if (text.length / 8 <= MAX_STATEMENT)
            append_code(&text, line);
        leave_out(&reading->left_out, NOTE, line, line->comment, line->end);
        take_line(reader);
        depth = depth_after(line, depth);
    }
    if (assigned && depth > 0)
        reading->in_array = true;
    if (lines > 1) {
        bitstring_append_bytes(&text, line->text, strlen(line->text));
        split_line(line, (const char *)text.bytes, number);
    }
    bitstring_free(&text);
    return lines;
}

/* A number in brackets or before a sign, at the start of the line; or UINT64_MAX. */
static uint64_t row_number(const struct line *line)
{
    const struct word *number = line->words + is_sign(line->words, "[");
    const bool marked =
        is_number(number, 10) && is_sign(number + 1, ":.])") && number[2].kind == DIGITS;
    return marked ? number_of(number, 10) : UINT64_MAX;
}

static enum verdict apply_rules(struct reading *reading)
{
    static enum verdict (*const rules[])(struct reading *) = {read_string, read_counted, read_list,
                                                              read_run};
    enum verdict verdict = NOT_MINE;
    for (size_t i = 0; i < COUNT_OF(rules) && verdict == NOT_MINE; i++)
        verdict = rules[i](reading);
    if (verdict != A_FRAME)
        reading->resume = NULL;
    return verdict;
}

/* Whether the line numbers the columns of a dump, or has words enough to be its caption. */
static bool may_head_dump(const struct line *line, enum verdict verdict)
{
    size_t counted = 0;
    size_t names = 0;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        counted += word->kind == DIGITS && word->width <= 2 && number_of(word, 16) == counted;
        names += word->kind == NAME && is_prose(word);
    }
    return (counted >= 8 && line->count <= counted + 12 && line->count - names <= counted + 4) ||
           (verdict == REFUSED && names >= 2);
}

static bool dump_follows(struct pasted_reader *reader)
{
    static const struct word no_words[2];
    const struct line nothing = {.words = (struct word *)no_words + 1};
    const struct row row = find_row(look_ahead(reader), reader->reading.notation, NULL);
    return row.size > 0 && starts_dump(&row, &nothing, &reader->dump);
}

static enum verdict read_line(struct pasted_reader *reader)
{
    struct reading *reading = &reader->reading;
    const struct line *line = &reading->line;
    reading->frame.line = line->number;
    enum verdict verdict = read_dump(reader);
    if (verdict != NOT_MINE)
        return verdict;

    reading->in_array = reading->in_array && !is_sign(line->words, CLOSERS);
    const bool joined = join_statement(reader) > 1;
    if (joined && strlen(line->text) > MAX_STATEMENT) {
        refuse(&reading->problem, 0, "the statement is longer than the limit of 1 MiB");
        return REFUSED;
    }
    const uint64_t number = row_number(line);
    if (number != UINT64_MAX && !reading->labelled)
        reading->labelled = row_number(look_ahead(reader)) == number + 1;

    const struct left_out before = reading->left_out;
    const bool may_head = may_head_dump(line, A_FRAME) && dump_follows(reader);
    verdict = may_head ? NO_FRAME : apply_rules(reading);
    (void)before;
    if (verdict == REFUSED && may_head_dump(line, verdict) && dump_follows(reader))
        verdict = NO_FRAME;
    if (verdict == NO_FRAME)
        leave_out_line(reader, line);
    if (joined)
        reading->problem.column = 0;
    return verdict;
}

enum verdict pasted_next(struct pasted_reader *reader)
{
    struct reading *reading = &reader->reading;
    enum verdict verdict = NO_FRAME;
    while (verdict == NO_FRAME) {
        bitstring_clear(&reading->frame.bits);
        set_identifier(&reading->frame, NULL);
        if (reading->resume != NULL)
            verdict = apply_rules(reading);
        else if (take_line(reader))
            verdict = read_line(reader);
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

bool join_pasted(const char *text, enum notation notation, struct bitstring *bits,
                 struct left_out *left_out, struct problem *problem)
{
    struct text_lines lines = {.rest = text};
    struct pasted_reader reader;
    const struct reading *reading = &reader.reading;
    pasted_start(&reader, notation, next_text_line, &lines);
    bitstring_clear(bits);
    enum verdict verdict;
    uint64_t frames = 0;
    for (; (verdict = pasted_next(&reader)) == A_FRAME && bits->length / 8 <= MAX_PASTED_FRAME;
         frames++)
        bitstring_append_part(bits, &reading->frame.bits, 0, reading->frame.bits.length);
    *left_out = reading->left_out;
    left_out->joined = nothing_left_out(left_out) ? 0 : frames;

    bool good = verdict == NO_FRAME;
    if (bits->length / 8 > MAX_PASTED_FRAME)
        good = refuse(problem, 0, "the message is longer than the limit of 1 MiB");
    else if (!good && nothing_left_out(left_out) && reading->problem.column > 0 &&
             strstr(reading->problem.message, "(1)") && notation == IN_HEX)
        good = parse_hex(text, bits, problem);
    else if (!good && strpbrk(text, "\r\n") != NULL)
        refuse(problem, 0, "line %" PRIu64 ": %.200s", reading->frame.line,
               reading->problem.message);
    else if (!good)
        *problem = reading->problem;
    else if (frames == 0 && !nothing_left_out(left_out))
        good = notation == IN_DECIMAL
                   ? refuse(problem, 0, "there are no bytes in this text")
                   : (notation == IN_HEX ? parse_hex : parse_bits)(text, bits, problem);
    pasted_free(&reader);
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
    report_left_out(&left_out, strpbrk(text, "\r\n") != NULL ? "line" : NULL);
    return true;
}
