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

/* The end of `count` binary digits, or NULL. */
static const struct word *after_binary(const struct word *word, uint64_t count)
{
    size_t digits = 0;
    for (; digits < count && is_number(word, 2); word++)
        digits += word->width;
    return digits == count && count > 2 && word->kind != DIGITS ? word : NULL;
}

static enum verdict read_bit_count(struct reading *reading, const struct word *open)
{
    const uint64_t count = number_of(&open[1], 10);
    const struct word *first = open + 3;
    const bool padded_count = open[1].width > 1 && *open[1].digits == '0'; /* {01} is a byte */
    if (padded_count || is_byte(open - 1))
        return NOT_MINE;
    if (first->kind != DIGITS)
        return count == 0 && open[-1].kind != NO_WORD ? NO_FRAME : NOT_MINE;
    if (after_binary(first, count) != NULL)
        return take_values(reading, first, after_binary(first, count), IN_BITS);

    const struct word *stop = first;
    size_t digits = 0;
    while (stop->kind == DIGITS && (4 * digits < count || (stop->gap < 2 && !is_prose(stop))))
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
    while (is_sign(next, QUOTES))
        next++;
    const bool more = is_count_in(next, "{", "}") && next[3].kind == DIGITS;
    return found_between(reading, first, stop, more ? next : NULL);
}

/* 2A5, 0x2A5, 000002A5 or 18FEF100x. A decimal number that starts a line is more likely a time. */
static bool may_be_identifier(const struct word *word)
{
    if (word->kind == NAME)
        return word->width >= 3 && word->width <= 8 && word->width + 1 == length_of(word) &&
               (tolower(word->stop[-1]) == 'x' || tolower(word->stop[-1]) == 'h');
    if (word->kind != DIGITS || word->mark == '-' || is_joined(word) || is_joined(word + 1))
        return false;
    const bool time = word[-1].kind == NO_WORD && is_number(word, 10) && *word->digits != '0';
    return word->width == 3 ||
           (!time && (word->width == 4 || word->width == 7 || word->width == 8));
}

/* Only columns of flags may stand between an identifier and its length. */
static const struct word *identifier_before(const struct word *word)
{
    for (size_t flags = 0; flags <= MAX_FLAG_COLUMNS; flags++) {
        word--;
        /* Vector does not pad identifiers, and writes "Rx d" after them. */
        const bool before_data_flag = word->kind == DIGITS && word->width <= 8 &&
                                      is_direction(word + 1) && is_lone_digit(word + 2) &&
                                      number_of(word + 2, 16) == 0xd;
        if (may_be_identifier(word) || before_data_flag)
            return word;
        if (word->kind == NO_WORD || word->kind == FIGURE ||
            (word->kind == SIGN && !is_sign(word, "->|" QUOTES)))
            break;
    }
    return NULL;
}

/* A number that may count the bytes after it. */
struct length {
    const struct word *number, *first;
    const struct word *id; /* or NULL */
    uint64_t count;
    bool bracketed;
    bool of_can; /* the line is surely a CAN frame, and no bare hex */
};

static struct length length_at(const struct word *number)
{
    struct length length = {.number = number, .count = number_of(number, 10)};
    length.bracketed = is_count_in(number - 1, "[", "]");
    length.first = number + 1 + length.bracketed;
    while (is_sign(length.first, "|:=" QUOTES) ||
           (is_sign(length.first, "[") && is_sign(length.first - 1, "=:")) ||
           is_named(length.first, "data "))
        length.first++;
    const struct word *id = length.id = identifier_before(number - length.bracketed);
    if (length.bracketed && is_glued(number - 1))
        id = length.id = NULL;
    length.of_can =
        is_named(label_of(number), "dlc dl ") ||
        (id != NULL && (id->width == 3 || id[-1].kind == NAME || id[-1].kind == FIGURE ||
                        id[1].kind == NAME || (id->separator != 0 && number->width == 1)));
    return length;
}

/* What a length counts is bytes, even among bit strings. candump -i shows them in binary. */
static enum notation notation_after(const struct length *length, enum notation asked)
{
    if (asked == IN_DECIMAL)
        return IN_DECIMAL;
    const struct word *first = length->first;
    const bool binary =
        first->width == 8 && is_number(first, 2) && (length->count == 1 || first[1].width == 8);
    return binary && length->bracketed && length->of_can ? IN_BITS : IN_HEX;
}

/* The end of the bytes, each a word or all in one. NULL if there are fewer, or more. */
static const struct word *after_bytes(const struct length *length, enum notation notation)
{
    const struct word *first = length->first;
    const struct word *stop = first;
    const bool may_be_unpadded = length->of_can && (length->number - 1 == length->id ||
                                                    names_length(label_of(length->number)));
    if (notation == IN_HEX && first->kind == DIGITS && first->width == 2 * length->count)
        stop++;
    else
        for (uint64_t i = 0; i < length->count; i++, stop++)
            if (notation != IN_HEX ? !is_value(stop, notation)
                                   : !is_byte(stop) && !(may_be_unpadded && is_lone_digit(stop)))
                return NULL;

    /* A table may fill its eight columns with zeros. */
    const struct word *rest = stop;
    while (rest - first < 8 && rest->separator != 0 && is_byte(rest) && number_of(rest, 16) == 0)
        rest++;
    rest = rest - first == 8 ? rest : stop;
    const bool other_column = stop > first && rest->gap > 1 && rest->gap > stop[-1].gap &&
                              (!is_byte(rest) || length->bracketed);
    return rest->kind != DIGITS || other_column ? stop : NULL;
}

static bool shows_padding(const struct word *first, const struct word *stop)
{
    for (; first < stop; first++)
        if (first->width > 1 && *first->digits == '0')
            return true;
    return false;
}

/* The number does count the bytes up to `stop`, but may be the frame's own first byte. */
static enum verdict judge_length(struct reading *reading, const struct length *length,
                                 const struct word *stop)
{
    const struct word *number = length->number;
    const struct word *before = number - 1 - length->bracketed;
    const bool like_a_byte = number->width == 2;
    if (names_length(label_of(number)))
        return A_FRAME;
    if (length->bracketed)
        return length->of_can || (*number->digits != '0' && !is_byte(before)) ? A_FRAME : NOT_MINE;
    if (length->id == NULL) {
        /* A lone digit is no byte where the bytes are padded. */
        const bool after_short_id = before->kind == DIGITS && before[-1].kind == FIGURE;
        const bool first_number =
            (before->kind != DIGITS || after_short_id) && number->width == 1 && length->count > 2;
        const bool padded = shows_padding(length->first, stop) || reading->lengths == WITH_LENGTHS;
        return first_number && padded && reading->notation == IN_HEX ? A_FRAME : NOT_MINE;
    }
    if (!like_a_byte)
        return number->width == 1 ? A_FRAME : NOT_MINE;
    const bool in_the_field =
        length->first == number + 1 &&
        (is_sign(before, "|" QUOTES) || number->separator != number[1].separator);
    if (!length->of_can || in_the_field || reading->lengths == WITHOUT_LENGTHS)
        return NOT_MINE;
    if (reading->lengths == WITH_LENGTHS)
        return A_FRAME;
    if (is_byte(before))
        return NOT_MINE;
    /* With it there would be more than eight bytes, and not as many as CAN FD allows. */
    if (length->count >= 8)
        return length->count % 4 == 0 ? A_FRAME : NOT_MINE;
    return refuse_at(reading, number->start,
                     "this may be a length or the first byte; write a length as [5], or leave out "
                     "the identifier");
}

/* Sets `wrong` if the number must be a length, and is not right. */
static enum verdict read_length(struct reading *reading, const struct word *number,
                                const struct word **wrong)
{
    const struct length length = length_at(number);
    const enum notation notation = notation_after(&length, reading->notation);
    if (reading->notation != IN_HEX && !length.bracketed && !names_length(label_of(number)) &&
        !(length.id != NULL && length.id[1].kind == NAME && notation == IN_DECIMAL))
        return NOT_MINE;
    if (length.of_can && is_named(length.first, "remote rtr "))
        return NO_FRAME;
    const struct word *stop = after_bytes(&length, notation);
    if (stop == NULL) {
        const bool stands_out =
            length.bracketed || is_named(label_of(number), "dlc dl ") ||
            (number->width == 1 && is_byte(length.first) && number[-1].width != 1);
        *wrong = length.of_can && stands_out ? number : *wrong;
        return NOT_MINE;
    }
    if (stop == length.first)
        return length.of_can && (length.bracketed ||
                                 (number->width == 1 && stop->kind != NAME && !is_byte(number - 1)))
                   ? NO_FRAME
                   : NOT_MINE;
    const enum verdict verdict = judge_length(reading, &length, stop);
    if (verdict != A_FRAME)
        return verdict;
    reading->lengths = WITH_LENGTHS;
    const bool short_id = length.id == NULL && number[-1].kind == DIGITS && number[-1].width <= 8;
    set_identifier(reading, short_id ? number - 1 : length.id);
    return take_values(reading, length.first, stop, notation);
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
    if (!parse_part(reading, start, stop[-1].stop, IN_HEX))
        return REFUSED;
    if (is_glued(stop) || stop->kind == DIGITS)
        return refuse_at(reading, stop->start, "this stands after the data of a CAN frame");
    set_identifier(reading, id);
    return reading->frame.bits.length > 0 ? found_between(reading, first, stop, NULL) : NO_FRAME;
}

enum verdict read_counted(struct reading *reading)
{
    const struct word *word = reading->line.words;
    if (reading->resume != NULL)
        return read_bit_count(reading, reading->resume);
    if (reading->notation == IN_HEX && is_named(word, "base ") && word[1].width == 3 &&
        number_of(word + 1, 16) == 0xdec)
        return refuse_at(reading, word->start, "this log is in decimal; --decimal reads it");

    enum verdict verdict = NOT_MINE;
    const struct word *wrong = NULL;
    /* After three bytes in a row, the frame has begun. */
    for (size_t bytes = 0; word->kind != NO_WORD && verdict == NOT_MINE && bytes < 3; word++) {
        const bool before_bit_count = is_sign(word + 1, "]") && is_count_in(word + 2, "{", "}");
        if (is_count_in(word, "{", "}"))
            verdict = read_bit_count(reading, word);
        else if (is_number(word, 16) && (word->width == 3 || word->width == 8) &&
                 is_sign(word + 1, "#") && is_glued(word + 1))
            verdict = read_can_log(reading, word);
        else if (is_count(word) && word->width <= 4 && !before_bit_count && !is_joined(word) &&
                 !is_joined(word + 1))
            verdict = read_length(reading, word, &wrong);
        bytes = is_byte(word) ? bytes + 1 : 0;
    }
    if (verdict == NOT_MINE && wrong != NULL)
        return refuse_at(reading, wrong->start,
                         "this length does not count the bytes after it; is the line cut short?");
    return verdict;
}
