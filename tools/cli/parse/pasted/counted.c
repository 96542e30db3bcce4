/* Frames behind something that counts them: {36}231e4997e, 2A5 [3] 01 02 03, 0185 Rx 3 01 02 03.
 * Also 2A5#010203, which is how the same CAN frames are logged. */
#include "rules.h"

#include <codec/bits.h>

#include <ctype.h>
#include <inttypes.h>

enum { MAX_COUNT_DIGITS = 7, MAX_FLAG_COLUMNS = 5 };

static bool is_count(const struct word *word)
{
    return is_number(word, 10) && word->width <= MAX_COUNT_DIGITS;
}

static bool is_count_in(const struct word *open, const char *opener, const char *closer)
{
    return is_sign(open, opener) && is_count(&open[1]) && is_sign(&open[2], closer);
}

static enum verdict read_bit_count(struct reading *reading, const struct word *open)
{
    const uint64_t count = number_of(&open[1], 10);
    const struct word *first = open + 3;
    if (first->kind != DIGITS || (open[1].width > 1 && *open[1].digits == '0') || is_byte(open - 1))
        return count == 0 && first->kind == NO_WORD && open[1].width == 1 &&
                       open[-1].kind != NO_WORD
                   ? NO_FRAME
                   : NOT_MINE;

    const struct word *stop = first;
    size_t digits = 0;
    while (stop->kind == DIGITS && (4 * digits < count || (stop->gap < 2 && is_byte(stop))))
        digits += stop++->width;
    if (4 * digits < count || digits > 2 * codec_bytes_for((size_t)count)) {
        if (open[-1].kind == NO_WORD && open[1].width == 2 && !is_glued(first) && count < 16)
            return NOT_MINE;
        refuse(&reading->problem, column_of(&reading->line, open->start),
               "{%" PRIu64 "} counts bits, but %zu hex digits follow; mend the count, or delete it",
               count, digits);
        return REFUSED;
    }

    struct bitstring padded = {0};
    for (const struct word *word = first; word < stop; word++) {
        struct word nibbles = *word;
        nibbles.mark = 'x';
        append_value(&padded, &nibbles, IN_BITS);
    }
    bitstring_append_part(&reading->frame.bits, &padded, 0, (size_t)count);
    bitstring_free(&padded);

    const struct word *next = stop;
    while (is_sign(next, "\"'"))
        next++;
    const bool more = is_count_in(next, "{", "}") && next[3].kind == DIGITS;
    return found_between(reading, first, stop, more ? next : NULL);
}

/* 2A5, 0x2A5, 000002A5 or 18FEF100x. */
static bool is_identifier(const struct word *word)
{
    if (word->kind == NAME)
        return word->width >= 3 && word->width <= 8 &&
               word->digits + word->width + 1 == word->stop &&
               (tolower(word->stop[-1]) == 'x' || tolower(word->stop[-1]) == 'h');
    return word->kind == DIGITS && word->mark != '-' &&
           (word->width == 3 || word->width == 4 || word->width == 7 || word->width == 8);
}

const struct word *labelled_identifier(const struct line *line, const struct word *stop)
{
    for (const struct word *word = line->words; word < stop; word++) {
        if (!is_named(word, "id canid can_id identifier "))
            continue;
        const struct word *id = word + 1 + is_sign(word + 1, ":=");
        if (id < stop && id->kind == DIGITS && id->width <= 8 && id[1].kind != NO_WORD &&
            !(id[1].kind == DIGITS && id[1].width == id->width))
            return id;
    }
    return NULL;
}

/* Only columns of flags may stand between an identifier and its length. */
static const struct word *identifier_before(const struct word *length)
{
    const struct word *word = length - 1;
    for (size_t i = 0; i < MAX_FLAG_COLUMNS && word->kind != NO_WORD; i++, word--) {
        const bool in_vector_log = word->kind == DIGITS && is_direction(word + 1) &&
                                   word[2].width == 1 && tolower(*word[2].start) == 'd';
        if (is_identifier(word) || in_vector_log)
            return word;
        if (word->kind == TIME || (word->kind == SIGN && !is_sign(word, "-")))
            break;
    }
    return NULL;
}

/* The end of `count` bytes, each a word or all in one. NULL if there are fewer, or more. */
static const struct word *after_bytes(const struct word *first, uint64_t count,
                                      enum notation notation)
{
    const struct word *stop = first;
    if (notation == IN_HEX && count > 1 && first->kind == DIGITS && first->width == 2 * count)
        stop++;
    else
        for (uint64_t i = 0; i < count; i++, stop++)
            if (notation == IN_HEX ? !is_byte(stop) : !is_value(stop, notation))
                return NULL;

    /* A table may fill its eight columns with zeros. */
    const struct word *rest = stop;
    while (rest < first + 8 && rest->separator != 0 && is_byte(rest) && number_of(rest, 16) == 0)
        rest++;
    if (rest - first != 8)
        rest = stop;
    return rest->kind != DIGITS || (count > 0 && rest->gap > 1 && rest->gap > stop[-1].gap) ? stop
                                                                                            : NULL;
}

static enum verdict take_bytes(struct reading *reading, const struct word *id,
                               const struct word *first, const struct word *stop,
                               enum notation notation)
{
    if (first == stop)
        return NO_FRAME;
    for (const struct word *word = first; word < stop; word++)
        append_value(&reading->frame.bits, word, notation);
    const struct word *labelled = labelled_identifier(&reading->line, first);
    set_identifier(&reading->frame, labelled != NULL ? labelled : id);
    reading->counted = true;
    return found_between(reading, first, stop, NULL);
}

static enum verdict read_bracketed_length(struct reading *reading, const struct word *open)
{
    const enum notation notation = reading->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX;
    const uint64_t count = number_of(&open[1], 10);
    const struct word *first = open + 3;
    const struct word *id = is_identifier(open - 1) && !is_glued(open) ? open - 1 : NULL;
    const bool surely_can = id != NULL && (id->width == 3 || id[-1].kind == NAME);
    const bool may_be_a_byte = open[1].width == 2 && *open[1].digits == '0';
    if (surely_can && is_named(first, "remote "))
        return NO_FRAME;
    if (!surely_can && (may_be_a_byte || count == 0 || is_byte(open - 1)))
        return NOT_MINE;

    const struct word *stop = after_bytes(first, count, notation);
    if (stop != NULL)
        return take_bytes(reading, id, first, stop, notation);
    if (!surely_can)
        return NOT_MINE;
    return refuse_at(reading, open->start,
                     "this length does not count the bytes after it; is the line cut short?");
}

/* Two digits are as likely a byte of the frame, so more must speak for a length. */
static bool is_likely_length(const struct reading *reading, const struct word *length,
                             const struct word *id)
{
    if (id == NULL || length->width > 2)
        return false;
    if (length->width == 1)
        return true;
    const uint64_t count = number_of(length, 10);
    const bool in_a_table = id->width == 3 || is_direction(id + 1) ||
                            (id[-1].kind != NO_WORD && id[-1].kind != SIGN && !is_byte(id - 1));
    return in_a_table && (reading->counted || (count >= 8 && count % 4 == 0));
}

static enum verdict read_bare_length(struct reading *reading, const struct word *length)
{
    const struct word *id = identifier_before(length);
    const struct word *label = length - 1 - is_sign(length - 1, ":=");
    if (!is_named(label, "len length dlc dl size ") && !is_likely_length(reading, length, id))
        return NOT_MINE;
    const struct word *first = length + 1;
    const struct word *stop = after_bytes(first, number_of(length, 10), IN_HEX);
    if (stop == NULL || (stop == first && (id == NULL || length->width > 1 || stop->kind == NAME)))
        return NOT_MINE;
    return take_bytes(reading, id, first, stop, IN_HEX);
}

static enum verdict read_can_log(struct reading *reading, const struct word *id)
{
    const bool flexible = is_sign(id + 2, "#");
    const struct word *first = id + 2 + flexible;
    if (!is_glued(first) || (first->kind == NAME && tolower(*first->start) == 'r'))
        return first->kind == DIGITS ? NOT_MINE : NO_FRAME;

    /* The data of a CAN FD frame starts with a digit of flags. Dots may part the bytes. */
    const char *start = first->start + flexible;
    const struct word *stop = first + 1;
    while (stop->separator == '.')
        stop++;
    if (!parse_part(&reading->line, start, stop[-1].stop, IN_HEX, &reading->frame.bits,
                    &reading->problem))
        return REFUSED;
    if (is_glued(stop) || stop->kind == DIGITS)
        return refuse_at(reading, stop->start, "this stands after the data of a CAN frame");
    set_identifier(&reading->frame, id);
    return reading->frame.bits.length > 0 ? found_between(reading, first, stop, NULL) : NO_FRAME;
}

enum verdict read_counted(struct reading *reading)
{
    enum verdict verdict = NOT_MINE;
    const struct word *word = reading->resume != NULL ? reading->resume : reading->line.words;
    for (size_t bytes = 0; word->kind != NO_WORD && verdict == NOT_MINE && bytes < 3; word++) {
        if (is_count_in(word, "{", "}"))
            verdict = read_bit_count(reading, word);
        else if (is_count_in(word, "[", "]") && !is_count_in(word + 3, "{", "}"))
            verdict = read_bracketed_length(reading, word);
        else if (is_number(word, 16) && (word->width == 3 || word->width == 8) &&
                 is_sign(word + 1, "#") && is_glued(word + 1))
            verdict = read_can_log(reading, word);
        else if (is_count(word) && reading->notation != IN_DECIMAL)
            verdict = read_bare_length(reading, word);
        /* After three bytes in a row, the frame has begun. */
        bytes = is_byte(word) ? bytes + 1 : 0;
    }
    return verdict;
}
