/* A line of nothing but digits and separators is all frame, unless it starts with a label. */
#include "rules.h"
#include "run.h"

#include "cli/parse/polynomial.h"

#include <string.h>

static bool parse_hex_groups(const char *text, bool more_lines, struct bitstring *bits,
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
            return refuse(problem, column, "an odd number of hex digits (%zu); a byte has two",
                          digits);
        }
    }
    return true;
}

bool parse_bare(struct reading *reading, const char *text, enum notation notation)
{
    struct bitstring *bits = &reading->frame.bits;
    const bool good = notation == IN_BITS
                          ? parse_bits(text, bits, &reading->problem)
                          : parse_hex_groups(text, reading->one_message, bits, &reading->problem);
    if (!good)
        bitstring_clear(bits);
    return good;
}

bool parse_part(struct reading *reading, const char *start, const char *stop,
                enum notation notation)
{
    struct line *line = &reading->line;
    char *end = line->text + (text_at(line, stop) - line->text);
    const char kept = *end;
    *end = '\0';
    const bool good = parse_bare(reading, text_at(line, start), notation);
    *end = kept;
    if (!good)
        reading->problem.column += column_of(line, start) - 1;
    return good;
}

enum verdict read_polynomial(struct reading *reading)
{
    const struct line *line = &reading->line;
    if (reading->notation != IN_BITS || !is_algebraic(line->text))
        return NOT_MINE;
    if (parse_bits_or_polynomial(line->text, &reading->frame.bits, &reading->problem))
        return reading->frame.bits.length > 0 ? A_FRAME : NO_FRAME;
    bitstring_clear(&reading->frame.bits);
    return strpbrk(line->ascii, "^+") != NULL ? REFUSED : NOT_MINE;
}

/* What follows a time, a date, or both; `word` itself if it starts none. */
static const struct word *after_time(const struct word *word)
{
    const bool since_1970 = is_number(word, 10) && word->width >= 10 && word->width % 3 == 1 &&
                            word->digits[0] == '1' && word->digits[1] >= '5' &&
                            !is_joined(word + 1);
    if (since_1970)
        return word + 1;
    for (int parts = 0; parts < 2; parts++) {
        const struct word *stop = word + 1;
        while (is_joined(stop) && stop->separator != '.' && is_number(stop, 10) && stop - word < 3)
            stop++;
        const bool numbers = is_number(word, 10) && stop > word + 1 && !is_joined(stop) &&
                             (word[1].separator == ':' || stop->kind == FIGURE);
        if (word->kind != FIGURE && !numbers)
            break;
        word = stop;
    }
    return word;
}

/* 10:15:20 may be three bytes: it is, among groups like itself or before a mere check. */
static bool is_time_label(const struct reading *reading, const struct word *time,
                          const struct word *rest)
{
    if (!is_value(rest, reading->notation))
        return false;
    const struct run run = run_at(rest, reading->notation);
    const bool clock = time->kind == FIGURE &&
                       memchr(time->start, ':', (size_t)(rest->start - time->start)) != NULL;
    if (is_joined(rest + 1) && (run.stop - rest <= 3 || (!clock && length_of(time) <= 5)))
        return false;
    const bool unpadded = time->kind == FIGURE && length_of(time) % 3 != 2;
    const bool more_than_a_check = run.stop - rest > 2 || rest->width > 4;
    return unpadded || more_than_a_check || is_sign(rest - 1, "])") ||
           has_last_prefix(reading, rest);
}

/* The number in the label's place in the next line, if that has such a prefix; else UINT64_MAX. */
static uint64_t next_label(struct reading *reading, const struct word *label,
                           const struct word *rest)
{
    const struct word *there = after_prefix_ahead(reading, rest);
    return there != NULL && there->kind == DIGITS ? number_of(there - (rest - label), 10)
                                                  : UINT64_MAX;
}

/* Whether a comma or a tab parts the number from the run, and does not part the run's bytes. */
static bool has_own_column(const struct line *line, const struct word *number,
                           const struct run *run)
{
    const struct word *second = run->first + 1;
    if (!is_number(number, 10) || (second == run->stop && run->first->width <= 4))
        return false;
    if (run->first->separator != 0)
        return second == run->stop || second->separator != run->first->separator;
    return line->exact[number->stop - line->ascii] == '\t' && run->first->gap > second->gap;
}

/* A number is a label if it is set off from the bytes and is unlike them, or counts the lines. */
static bool is_number_label(struct reading *reading, const struct word *label,
                            const struct word *rest)
{
    if (label->width > 16 || (label->mark != 0 && label->width < 3) ||
        !is_value(rest, reading->notation) || is_glued(rest) || is_joined(rest))
        return false;
    const struct run run = run_at(rest, reading->notation);
    if (is_sign(run.stop, ":.[-") && run.stop[1].kind == DIGITS)
        return false;
    const bool listed = is_byte(rest) && run.stop > rest + 1;
    const bool odd = label->width % 2 == 1;
    if (rest == label + 1 && !has_own_column(&reading->line, label, &run)) {
        /* A count of milliseconds, say. Three digits are taken for a CAN identifier. */
        if (reading->notation != IN_HEX || !listed || label->width < 4 || !is_number(label, 10))
            return false;
        return has_last_prefix(reading, rest) ||
               (odd && next_label(reading, label, rest) != UINT64_MAX);
    }
    if (has_last_prefix(reading, rest))
        return true;
    if (reading->notation != IN_HEX)
        return rest > label + 1;
    if (odd)
        return label->width > 1 || rest->width > 1;
    if (label->width > 2)
        return listed && label->width <= 8;
    return (listed || rest > label + 1) && is_number(label, 10) &&
           next_label(reading, label, rest) == number_of(label, 10) + 1;
}

const struct word *after_label(struct reading *reading)
{
    const struct word *start = reading->line.words;
    const bool bracketed = is_sign(start, "[(");
    const struct word *label = start + bracketed;
    if (label->kind != FIGURE && label->kind != DIGITS)
        return start;
    const struct word *rest = after_time(label);
    const bool time = rest > label;
    rest += !time;
    if (bracketed && !is_sign(rest, "])"))
        return start;
    rest += is_sign(rest, time ? "]):-" : "]):.");
    const bool labels =
        time ? is_time_label(reading, label, rest) : is_number_label(reading, label, rest);
    return labels ? rest : start;
}

/* Whether something in the line is no byte, though it is made of digits and separators. */
static bool has_more_than_bytes(const struct line *line)
{
    const struct word *first = line->words;
    for (const struct word *word = first; word->kind != NO_WORD; word++)
        if (is_ellipsis(word))
            return true;
    const bool listed = is_byte(first) && is_byte(first + 1) && !is_joined(first + 1);
    const bool one_word = first->width > 4 && line->count == 2;
    return first[line->count - 1].kind == FIGURE && (listed || one_word);
}

/* 0b01000110 0b00110011 is all hex digits too. */
static bool is_marked_binary(const struct line *line)
{
    for (const struct word *word = line->words; word->kind != NO_WORD; word++)
        if (word->width != 10 || word->digits[1] != 'b' || !is_value(word, IN_BITS))
            return false;
    return line->count > 1;
}

/* Outside quotes, \x02AB may be two bytes or three. One \x before all the digits is how a database
 * writes plain hex. */
static bool is_doubtful_escape(const struct line *line, const struct word *word)
{
    if (word->mark != '\\')
        return false;
    const bool database = line->count == 1 && strpbrk(word->digits, "ABCDEF") == NULL;
    const bool text_before =
        is_glued(word) && word[-1].mark != '\\' && !is_sign(word - 1, ":=" OPENERS QUOTES);
    const bool text_after =
        is_glued(word + 1) && word[1].mark != '\\' && !is_sign(word + 1, ":" CLOSERS QUOTES);
    return text_before || text_after || (word->width > 0 && word->kind == NAME) ||
           (word->width > 2 && !database);
}

enum verdict read_bare(struct reading *reading)
{
    const struct line *line = &reading->line;
    if (reading->notation == IN_HEX && copy_of(line, line->words) != NULL)
        return NOT_MINE;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++)
        if (is_doubtful_escape(line, word))
            return refuse_at(reading, word->start,
                             "outside quotes it is in doubt whether what is next to \\x is text or "
                             "hex; write b'...' round it, or only bytes");
    if (reading->notation == IN_HEX && is_marked_binary(line))
        return refuse_at(reading, line->ascii, "these numbers look binary; --bits reads them");
    if (reading->notation == IN_DECIMAL || has_more_than_bytes(line) ||
        after_label(reading) > line->words ||
        !parse_part(reading, line->ascii, line->comment, reading->notation))
        return NOT_MINE;
    if (reading->frame.bits.length == 0)
        return NOT_MINE;

    /* Bits may have a note in brackets. */
    const struct word *stop = line->words + 1;
    while (stop->kind != NO_WORD && !is_sign(stop, "("))
        stop++;
    return found_between(reading, line->words, stop, NULL);
}
