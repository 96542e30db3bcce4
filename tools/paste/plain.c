/* Bytes that nothing counts: alone, or between a label and a note. */
#include "formats.h"
#include "stray.h"

#include "cli/parse/polynomial.h"

#include <ctype.h>
#include <string.h>

static bool parse_hex(const char *text, bool more_lines, struct bitstring *bits,
                      struct problem *problem)
{
    static const char separators[] = " ,:.-{}[]";
    struct scanner scanner = scan(text);
    bitstring_clear(bits);

    for (skip_any(&scanner, separators); peek(&scanner) != 0;) {
        const size_t column = scanner.column;
        const size_t start = bits->length;
        const bool marked = accept_word(&scanner, "0x") || accept_word(&scanner, "\\x");
        const size_t digits = scan_digits(&scanner, 4, bits);
        if (digits == 0 ||
            !(peek(&scanner) == 0 || peek(&scanner) == '\\' || next_is(&scanner, separators)))
            return refuse_character(problem, &scanner, "a hex digit");
        skip_any(&scanner, separators);

        /* One digit is a byte where a mark or a neighbour shows that bytes are being listed. */
        if (digits == 1 && (marked || more_lines || start > 0 || peek(&scanner) != 0)) {
            bits->length = start;
            bitstring_append(bits, bits->bytes[start / 8] >> 4, 8);
        } else if (digits % 2 != 0) {
            const bool binary = digits > 2 && text[strspn(text, "01 ")] == '\0';
            return refuse(problem, column, "an odd number of hex digits (%zu); %s", digits,
                          binary ? "--bits reads bit strings" : "a byte has two");
        }
    }
    return true;
}

bool parse_bare(struct reading *reading, const char *text, enum notation notation)
{
    struct bitstring *bits = &reading->frame.bits;
    return notation == IN_BITS
               ? parse_bits(text, bits, &reading->problem)
               : parse_hex(text, reading->input == ONE_MESSAGE, bits, &reading->problem);
}

/* The same for a part of the line. A refusal names the character as it was pasted. */
bool parse_part(struct reading *reading, const char *start, const char *stop,
                enum notation notation)
{
    char *end = text_at(&reading->line, stop);
    const char kept = *end;
    *end = '\0';
    const bool good = parse_bare(reading, text_at(&reading->line, start), notation);
    *end = kept;
    reading->problem.column += good ? 0 : column_of(&reading->line, start) - 1;
    return good;
}

enum verdict read_bare(struct reading *reading)
{
    const struct line *line = &reading->line;
    if (reading->notation == IN_DECIMAL || !parse_bare(reading, line->code, reading->notation) ||
        reading->frame.bits.length == 0)
        return NOT_MINE;
    reading->match.fields[DATA] = line->start;
    return found(reading, line->start + strcspn(line->start, "("), NULL); /* bits may have a note */
}

/* All is data, but a value at one end that is unlike the others gets a warning. */
enum verdict read_separated(struct reading *reading)
{
    static struct pattern unlike = {.text = "UNLIKE_START|UNLIKE_END"};
    static struct pattern unlike_lines = {.text = "UNLIKE_START|UNLIKE_END|HERE(DATE|D+%.D+)$"};
    const enum verdict verdict = read_bare(reading);
    struct match match = {.line = &reading->line};
    struct pattern *doubt = reading->input == ONE_LINE ? &unlike : &unlike_lines;
    char *sample = reading->left_out.doubtful;
    if (verdict == A_FRAME && reading->notation == IN_HEX && *sample == '\0' &&
        matches(doubt, reading->line.start, &match))
        take_sample(sample, &reading->line, match.fields[CULPRIT], match.stop);
    return verdict;
}

enum verdict read_cells(struct reading *reading)
{
    const char *at = reading->match.fields[DATA] = reading->match.fields[CULPRIT];
    for (struct value value; (value = value_at(at, IN_HEX)).stop != NULL;
         at = value.stop + strspn(value.stop, " \t|;"))
        append_value(&reading->frame.bits, &value);
    return found(reading, at, NULL);
}

/* One \x before all the digits is how a database writes hex, always in lower case. */
enum verdict read_database_hex(struct reading *reading)
{
    return strpbrk(reading->line.exact, "ABCDEF") == NULL ? read_bare(reading) : NOT_MINE;
}

enum verdict read_polynomial(struct reading *reading)
{
    if (!is_algebraic(reading->line.text))
        return NOT_MINE;
    if (parse_bits_or_polynomial(reading->line.text, &reading->frame.bits, &reading->problem))
        return reading->frame.bits.length > 0 ? A_FRAME : NO_FRAME;
    return strpbrk(reading->line.code, "^+") != NULL ? REFUSED : NOT_MINE;
}

enum verdict refuse_digits(struct reading *reading)
{
    const bool good = reading->notation == IN_DECIMAL ||
                      parse_part(reading, reading->line.code, reading->line.end, reading->notation);
    return good ? NOT_MINE : REFUSED;
}

/* Says why the word is not a byte, if it is not; else gives the reason for the doubt. */
static enum verdict refuse_doubt(struct reading *reading, const char *word, const char *why)
{
    static struct pattern check = {.text = "CHECK"};
    static struct pattern dots = {.text = "DOTS"};
    static struct pattern sound = {.text = "WORD|FIGURE|CONTROL|STRING|$"};
    static struct pattern token = {.text = "-?W+|."};
    if (after(reading, &check, word) != NULL)
        return refuse_word(reading, word,
                           "names a check that stands apart from the frame; write the check among "
                           "the bytes, in the order sent, or put // before it");
    if (after(reading, &dots, word) != NULL)
        return refuse_word(reading, word,
                           "stands for bytes that are not shown; paste all the bytes");
    if (value_at(word, reading->notation).stop != NULL || after(reading, &sound, word) != NULL)
        return refuse_word(reading, word, why);
    if (reading->notation == IN_DECIMAL)
        return refuse_word(reading, word, "is not a decimal byte, from 0 to 255");
    if (parse_part(reading, word, after(reading, &token, word), reading->notation))
        return refuse_word(reading, word, why);
    const struct problem cause = reading->problem;
    refuse(&reading->problem, cause.column,
           "%.100s; if this word is not data, end a label with a colon, or put // before a note",
           cause.message);
    return REFUSED;
}

#define IN_LABEL MAY_BELONG "end the label with a colon and a blank, or delete it"
#define IN_NOTE \
    MAY_BELONG "write all the bytes alike, put // before a note, and give each frame a line"

enum verdict refuse_in_label(struct reading *reading)
{
    return refuse_doubt(reading, reading->match.fields[CULPRIT], IN_LABEL);
}

enum verdict refuse_in_note(struct reading *reading)
{
    return refuse_doubt(reading, reading->match.fields[CULPRIT], IN_NOTE);
}

/* Whether the value is the end of the frame again, in either order. */
static bool repeats_end(const char *at, const struct bitstring *frame)
{
    const size_t size = value_at(at, IN_HEX).bits / 8;
    uint64_t big = 0;
    uint64_t little = 0;
    for (size_t i = 0; i < size && size <= smaller(8, frame->length / 8); i++) {
        big = big << 8 | frame->bytes[frame->length / 8 - size + i];
        little = little << 8 | frame->bytes[frame->length / 8 - 1 - i];
    }
    return number_at(at, 16) == big || number_at(at, 16) == little;
}

/* Whether the last value may belong with the words after it, as in "01 02 10 times". */
static bool leans_on_note(const struct reading *reading, const struct run *run)
{
    static struct pattern unit = {.text = "% +!(D|ok!W|W+[:=])W"};
    static struct pattern letters = {.text = "[a-f]{2}% WORD"};
    const struct value *last = &run->last;
    const char *note = after(reading, &unit, last->stop);
    const bool is_plainly_listed = run->separator != ' ' && last->width == run->before_last.width;
    if (run->count == 1 || is_plainly_listed || last->marked || note == NULL ||
        note - 1 - last->stop > last->start - run->before_last.stop)
        return false;
    const bool lower_case = islower(reading->line.exact[last->start - reading->line.code]);
    return is_decimal(last) || last->bits != run->before_last.bits ||
           (lower_case && after(reading, &letters, last->start) != NULL);
}

/* Whether the first value is a word of the label, as its case shows in "should be 01 0A". */
static bool starts_with_word(const struct reading *reading, const struct run *run)
{
    const char *first = reading->line.exact + (run->first.start - reading->line.code);
    return run->first.width == 2 && islower(first[0]) && islower(first[1]) &&
           first + strcspn(first, "ABCDEF") < first + (run->last.stop - run->first.start);
}

enum verdict read_run(struct reading *reading)
{
    const char *const *fields = reading->match.fields;
    const struct run run = run_at(fields[DATA], reading->notation, false, &reading->frame.bits);
    const bool hex = reading->notation == IN_HEX;
    const bool labelled = fields[DATA] > reading->line.start;
    if (hex && run.count == 2 && run.separator == ',' && fields[DATA][-1] == ',')
        return refuse_word(reading, fields[DATA],
                           "and the next value may be two columns of a table; keep only the column "
                           "with the frame's bytes");
    /* A lone digit among padded bytes may be a count, and a wide value before them an identifier.
     */
    if (hex && run.padded && run.lone_digit != NULL)
        return refuse_word(reading, run.lone_digit, MAY_BELONG "write each byte with two digits");
    const bool wide =
        run.count > 2 && run.first.bits > 8 && run.first.bits <= 32 && run.before_last.bits == 8;
    const bool other_mark = run.first.marked != run.last.marked ||
                            (*run.first.start == '\\') != (*run.last.start == '\\');
    if (hex && labelled &&
        (wide || other_mark || starts_with_word(reading, &run) ||
         (run.separator == ':' && run.first.bits != run.last.bits)))
        return refuse_word(reading, fields[DATA], IN_LABEL);
    if (hex && leans_on_note(reading, &run))
        return refuse_word(reading, run.last.start, IN_NOTE);
    const char *item = stray_item(reading, &run);
    if (item != NULL)
        return refuse_doubt(reading, item, item < run.first.start ? IN_LABEL : IN_NOTE);
    if (fields[SIZE] != NULL && number_at(fields[SIZE], 10) != run.bits / 8)
        return refuse_word(reading, fields[SIZE], IN_NOTE);
    if (fields[CHECK] != NULL && !repeats_end(fields[CHECK], &reading->frame.bits))
        return refuse_word(reading, fields[CHECK],
                           "is a check that stands apart from the frame; write it among the bytes, "
                           "in the order sent, or put // before its name");
    return found(reading, run.last.stop, NULL);
}

/* A label that leaves the first value in doubt, unless a line next to it settles what follows it.
 */
enum verdict read_alike(struct reading *reading)
{
    static struct pattern byte = {.text = "&(HEX~S)PAIR"};
    const bool numbered = isdigit(reading->match.fields[DATA][-2]);
    return has_last_label(reading) || (!numbered && next_line_has(reading, &byte))
               ? read_run(reading)
               : NOT_MINE;
}

/* Two digits and a sign start the line. They are a label if they count the lines or the bytes. */
enum verdict read_numbered(struct reading *reading)
{
    const char *at = reading->match.fields[CULPRIT];
    const struct value number = value_at(at, IN_HEX);
    const struct run run = run_at(reading->match.fields[DATA], IN_HEX, false, NULL);
    const char sign = *after_blanks(at + number.width);
    static struct pattern bytes = {.text = "RUN"};
    if (sign == ',' && run.separator == ',')
        return NOT_MINE;
    if (has_last_label(reading) || (is_decimal(&number) && number_at(at, 10) == run.bits / 8) ||
        (next_line_has(reading, &bytes) &&
         number_at(reading->ahead.start + strspn(reading->ahead.start, "[ "), 10) -
                 number_at(at, 10) ==
             1))
        return read_run(reading);
    if (!is_decimal(&number) && !is_in(sign, ":.|="))
        return NOT_MINE;
    return refuse_word(reading, at, MAY_BELONG "write it like the other bytes, or delete it");
}

/* Whether the label ends in TX, RX or an arrow, is a logic analyser's time, or has no words. */
static bool announces_bytes(const struct reading *reading, const struct run *run)
{
    static struct pattern key = {.text = "KEY"};
    static struct pattern figure = {.text = "FIGURE"};
    const char *at = run->first.start;
    for (; at > reading->line.start && !is_word_character(at[-1]); at--)
        if (is_in(at[-1], "<>") && at < run->first.start)
            return true;
    const bool no_words =
        at == reading->line.start &&
        (strpbrk(run->last.stop, "0123456789abcdefghijklmnopqrstuvwxyz") == NULL ||
         !is_decimal(&run->first));
    while (is_word_character(at[-1]) || at[-1] == '.')
        at--;
    return no_words || after(reading, &key, at) != NULL ||
           (run->first.marked && after(reading, &figure, at) != NULL);
}

#define FRAME_OR_NUMBER                                                                         \
    "may be a frame or a number; if it is a frame, delete its label, and if not, put # before " \
    "the line"

/* One or two values, which may be a frame or just a number, as in "Temp: 22". */
enum verdict read_short_run(struct reading *reading)
{
    static struct pattern like_hex = {.text = "LONG_RUN|PAIR|&(H{4})HEX"};
    static struct pattern long_number = {.text = "!(^|EPOCH)D{8,}!W"};
    static struct pattern statement = {.text = "W+;$"};
    const char *at = reading->match.fields[DATA];
    const struct run run = run_at(at, reading->notation, false, NULL);
    const char *sign = at - 1;
    while (*sign == ' ')
        sign--;
    const bool set_off = is_in(*sign, ":=|]\"'`,;\t");
    if ((reading->notation == IN_HEX && run.bits == 8 && run.lone_digit != NULL) ||
        after(reading, &statement, at) != NULL)
        return NOT_MINE;
    if (announces_bytes(reading, &run) || has_last_label(reading) ||
        (set_off && reading->input == ONE_LINE))
        return read_run(reading);
    if (read_caption(reading) == NO_FRAME)
        return NO_FRAME;
    if (after(reading, &like_hex, at) != NULL || next_line_has(reading, &like_hex) ||
        (run.bits > 24 && next_line_has(reading, &long_number)))
        return read_run(reading);
    const bool number =
        run.first.marked ? run.bits <= 16 : is_decimal(&run.first) && run.bits <= 24;
    const bool doubtful = set_off ? !number || reading->input != A_LOG : run.bits > 16 && !number;
    return doubtful ? refuse_word(reading, at, FRAME_OR_NUMBER) : NOT_MINE;
}

/* A number in a title is refused if a line next to it has a frame, written alike, in that place. */
enum verdict read_title(struct reading *reading)
{
    static struct pattern number = {.text = "(FIGURE|W+|.)*?HERE!(^FIGURE)((0x)?(H{2}){2,}|H{2}([:-"
                                            "]H{2})+|H~S~H{1,2})!(W|[:./-]H)"};
    static struct pattern frame = {.text = "!FIGURE(&(H{4})HEX|(0x)?H{8}|H{2}[:-]H{2}|LONG_RUN)"};
    struct match match = {.line = &reading->line, .stop = reading->line.start};
    for (size_t i = 0; i < 8 && matches(&number, match.stop, &match); i++) {
        const char *at = reading->match.fields[DATA] = match.fields[CULPRIT];
        if (((reading->had_one_word || at[1] == ' ') && has_last_label(reading)) ||
            next_line_has(reading, &frame))
            return refuse_word(reading, at, FRAME_OR_NUMBER);
    }
    return NO_FRAME;
}

/* The bytes are followed by the same as text, or in binary. */
enum verdict read_with_copy(struct reading *reading)
{
    const char *at = reading->match.fields[DATA] = reading->match.fields[CULPRIT];
    const struct columns columns =
        columns_at(&reading->line, at, IN_HEX, false, &reading->frame.bits);
    const char *text = after_blanks(columns.stop);
    if (columns.in_order && columns.count > 1 &&
        ((size_t)(text - columns.stop) > columns.last_gap || *text == '|'))
        return found(reading, columns.stop, NULL);
    bitstring_clear(&reading->frame.bits);
    const char *stop = run_at(at, IN_HEX, true, &reading->frame.bits).last.stop;
    const char *copy = stop + strspn(stop, " \t:=|");
    for (size_t i = 0; i < reading->frame.bits.length / 8; i++, copy = after_blanks(copy + 8))
        if (value_at(copy, IN_BITS).width != 8 ||
            number_at(copy, 2) != reading->frame.bits.bytes[i])
            return NOT_MINE;
    return *copy == '\0' ? found(reading, stop, NULL) : NOT_MINE;
}

/* As in a textbook: 0x3456, 0xABCC, and 0xEEEE. */
enum verdict read_sentence(struct reading *reading)
{
    const struct run run =
        run_at(reading->match.fields[DATA], reading->notation, false, &reading->frame.bits);
    const struct value last = value_at(reading->match.fields[CULPRIT], reading->notation);
    if (last.stop == NULL || last.bits != run.last.bits || last.marked != run.last.marked ||
        (run.count == 1 && !last.marked))
        return NOT_MINE;
    append_value(&reading->frame.bits, &last);
    return found(reading, reading->line.end, NULL);
}
