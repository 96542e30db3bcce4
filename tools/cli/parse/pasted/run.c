/* The general rule: a line holds one run of bytes, perhaps with a prefix before it and a note
 * after it. What stands next to the run must be nothing that a mistyped byte could be. */
#include "copies.h"
#include "rules.h"

#include <ctype.h>
#include <string.h>

struct run {
    const struct word *first, *stop;
    enum { A_NUMBER, A_LONG_NUMBER, A_WORD, BYTES } rank; /* how much it looks like a frame */
};

static bool is_escape(const struct word *word)
{
    return word->mark == '\\';
}

/* Outside quotes, \x02AB may be two bytes or three. One \x before all the digits is how a database
 * writes plain hex. */
static const struct word *doubtful_escape(const struct line *line)
{
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        if (!is_escape(word))
            continue;
        const bool database = line->count == 1 && strpbrk(word->digits, "ABCDEF") == NULL;
        const bool text_before =
            is_glued(word) && !is_escape(word - 1) && !is_sign(word - 1, ":=([{\"'");
        const bool text_after =
            is_glued(word + 1) && !is_escape(word + 1) && !is_sign(word + 1, ")]}\"'");
        if (text_before || text_after || (word->width > 0 && word->kind == NAME) ||
            (word->width > 2 && !database))
            return word;
    }
    return NULL;
}

static bool looks_decimal(const struct line *line)
{
    size_t in_a_row = 0;
    bool past_hex = false;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        const bool fits = is_value(word, IN_DECIMAL) && word->mark != 'x' &&
                          (word->width == 1 || *word->digits != '0');
        if (!fits && word->kind == DIGITS && in_a_row > 0)
            return false;
        in_a_row = fits ? in_a_row + 1 : 0;
        past_hex = fits && (past_hex || word->width == 3 || word->mark == '-');
        if (past_hex && in_a_row >= 2 && word[1].kind != DIGITS)
            return true;
    }
    return false;
}

/* Says why the word is no byte. */
static enum verdict refuse_word(struct reading *reading, const struct word *word, const char *doubt)
{
    struct line *line = &reading->line;
    struct problem *problem = &reading->problem;
    if (reading->notation == IN_HEX && looks_decimal(line))
        return refuse_at(reading, word->start, "these numbers look decimal; --decimal reads them");
    if (reading->notation == IN_DECIMAL)
        return refuse_at(reading, word->start,
                         is_value(word, IN_DECIMAL) ? doubt
                                                    : "this is no decimal byte, from 0 to 255");
    if (parse_part(line, word->start, word->stop, reading->notation, &reading->frame.bits, problem))
        return refuse_at(reading, word->start, doubt);
    if (reading->notation == IN_HEX && is_number(word, 2) && word->width > 4)
        refuse(problem, problem->column,
               "an odd number of hex digits (%zu); --bits reads bit strings", word->width);
    return REFUSED;
}

/* The same for a line whose first fault is the one to name. */
static enum verdict refuse_line(struct reading *reading, const struct word *word, const char *doubt)
{
    const struct word *first = reading->line.words;
    while (first < word && is_value(first, reading->notation))
        first++;
    return refuse_word(
        reading, reading->line.words->kind == DIGITS && first->kind != SIGN ? first : word, doubt);
}

/* A run keeps to one separator, so that it does not take in the other columns of a table. */
static struct run run_at(const struct word *first, enum notation notation)
{
    struct run run = {first, first + 1, BYTES};
    while (is_value(run.stop, notation) && run.stop->separator == first[1].separator)
        run.stop++;
    if (run.stop > first + 1)
        return run;
    if (notation == IN_BITS)
        run.rank = first->width >= 8 ? A_WORD : A_NUMBER;
    else if (is_number(first, 10) && (*first->digits != '0' || first->width <= 2))
        run.rank = first->width > 6 ? A_LONG_NUMBER : A_NUMBER;
    else if (first->width <= 8)
        run.rank = first->width <= 2 || (first->width < 8 && islower(first->digits[1]) &&
                                         strcspn(first->start, "0123456789") >= first->width)
                       ? A_NUMBER
                       : A_WORD;
    return run;
}

/* The likeliest run, and in `rival` another that is as likely. */
static struct run best_run(const struct word *word, enum notation notation,
                           const struct word **rival)
{
    struct run best = {0};
    for (*rival = NULL; word->kind != NO_WORD; word++) {
        if (best.first != NULL && best.rank >= A_WORD && is_sign(word, "(") && word[1].kind == NAME)
            break;
        if (!is_value(word, notation))
            continue;
        const struct run run = run_at(word, notation);
        if (best.first == NULL || run.rank > best.rank || run.rank + best.rank == A_NUMBER) {
            best = run;
            *rival = NULL;
        } else if (run.rank == best.rank && *rival == NULL) {
            *rival = word;
        }
        word = run.stop - 1;
    }
    return best;
}

static size_t digits_from(const struct word *word)
{
    size_t digits = 0;
    for (; word->kind != NO_WORD; word++)
        digits += word->kind == DIGITS ? word->width : 0;
    return digits;
}

/* A time, or a label such as 1: or [1234], could be read as bytes too. Returns what follows it. */
static const struct word *after_label(const struct reading *reading)
{
    const struct word *start = reading->line.words;
    const bool bracketed = is_sign(start, "[(") && is_sign(start + 2, "])");
    const struct word *label = start + bracketed;
    const bool signed_off = bracketed || (label->kind != NO_WORD && is_sign(label + 1, ":.)"));
    const struct word *rest = label + 1 + signed_off;
    if (label->kind == TIME) {
        rest += rest->kind == TIME &&
                memchr(rest->start, ':', (size_t)(rest->stop - rest->start)) != NULL &&
                memchr(label->start, ':', (size_t)(label->stop - label->start)) == NULL;
        const bool like_the_rest =
            rest->kind == TIME ||
            (rest->kind == DIGITS && rest[1].separator == '.' && rest->width > 2);
        return !like_the_rest && digits_from(rest) >= (reading->labelled || bracketed ? 2 : 6)
                   ? rest
                   : start;
    }
    if (label->kind != DIGITS || rest->kind != DIGITS || is_glued(rest) || label->width > 16)
        return start;
    const struct word *stop = run_at(rest, reading->notation).stop;
    const bool parted =
        signed_off || (rest->separator != 0 && stop > rest + 1 && rest[1].separator == 0) ||
        (reading->line.exact[label->stop - reading->line.ascii] == '\t' && rest->gap > rest[1].gap);
    if (!parted || is_sign(stop, ":.[") || (stop->kind == DIGITS && stop->gap == 0) ||
        (!signed_off && !is_number(label, 10)))
        return start;
    const bool odd = label->width % 2 == 1 && (label->width > 1 || rest->width > 1);
    const bool unlike =
        label->width > 2 && label->width <= 8 && is_byte(rest) && stop > rest + 1 && signed_off;
    return odd || unlike || reading->labelled || (signed_off && reading->notation != IN_HEX)
               ? rest
               : start;
}

/* With no run, a line is a title or a message, unless it may be a spoilt frame. */
static enum verdict judge_text(struct reading *reading)
{
    const struct word *suspect = NULL;
    bool prose = false;
    bool digits = false;
    for (const struct word *word = reading->line.words; word->kind != NO_WORD; word++) {
        const bool spoilt =
            word->kind == NAME && !is_prose(word) &&
            (word->stop - word->start >= 6 || is_byte(word - 1) || is_byte(word + 1)) &&
            strcspn(word->start, "0123456789") < 2;
        const bool odd_run =
            word->kind == DIGITS && !is_prose(word) &&
            ((word->width > 6 && !is_number(word, 10)) ||
             (word[1].kind == DIGITS && word[1].separator != '.' && word[2].kind == DIGITS));
        if (suspect == NULL && (spoilt || odd_run || is_escape(word)))
            suspect = word;
        prose = prose || (word->kind == NAME && is_prose(word));
        digits = digits || word->kind != SIGN;
    }
    if (suspect == NULL && (prose || !digits))
        return NO_FRAME;
    return refuse_line(reading, suspect != NULL ? suspect : reading->line.words,
                       "this line is neither a frame nor a title");
}

/* Headings such as D0 D1 D2 D3. */
static bool is_heading(const struct run *run)
{
    for (const struct word *word = run->first + 1; word < run->stop; word++)
        if (*word->start != *run->first->start ||
            number_of(word, 16) != number_of(word - 1, 16) + 1)
            return false;
    return run->stop - run->first >= 4 && isalpha(*run->first->start) &&
           run->first[-1].kind == NAME && run->first[-2].kind == NAME;
}

static bool is_control_name(const struct word *word)
{
    return is_named(word, "soh stx etx eot dle esc nul cr lf ");
}

/* A lone digit among padded bytes, or after a longer group, is a count or a slip. */
static const struct word *odd_one_out(const struct run *run, bool marked)
{
    const struct word *lone = NULL;
    bool padded = false;
    for (const struct word *word = run->first; word < run->stop; word++) {
        if (!marked && word->width > 2 && word->width != run->stop[-1].width)
            return word;
        if (lone == NULL && word->width == 1 && word->mark == 0)
            lone = word;
        padded = padded || word->width > 2 || (word->width == 2 && *word->digits == '0');
    }
    return padded ? lone : NULL;
}

/* These return the word that is in doubt, or NULL. */
static const struct word *doubt_in_prefix(const struct reading *reading, const struct word *start,
                                          const struct run *run)
{
    const struct word *last = run->first - 1;
    while (last >= start && is_sign(last, "([{\"'"))
        last--;
    if (last < start || last->kind == TIME)
        return NULL;
    if (last->kind == NAME)
        return !is_prose(last) || is_control_name(last) ? last
               : is_byte(last - 1) && last > start      ? last - 1
                                                        : NULL;
    if (!is_sign(last, ":=<>|-*)]"))
        return last;
    if (is_control_name(last - 1))
        return last - 1;
    for (const struct word *word = start; word < last; word++)
        if (word->kind == TIME || (word->kind == NAME && (is_prose(word) || word + 1 == last)))
            return NULL;
    size_t numbers = 0;
    for (const struct word *word = start; word < last; word++) {
        if (word->kind != SIGN && (++numbers > 1 || !is_number(word, 10) ||
                                   (is_byte(word) && !reading->labelled && is_sign(last, "|=-)"))))
            return word;
    }
    return NULL;
}

static const struct word *doubt_in_note(const struct run *run, enum notation notation)
{
    const struct word *note = run->stop;
    while (is_sign(note, ")]}\"'") || (is_sign(note, ">.") && is_glued(note)))
        note++;
    if (note->kind == NO_WORD || note->kind == QUOTED)
        return NULL;
    if (note->kind == TIME)
        return note->gap > 1 || note[1].kind == NAME || note->separator != run->stop[-1].separator
                   ? NULL
                   : note;
    if (note->kind != SIGN) {
        if (!is_prose(note) || is_control_name(note) ||
            (note->kind == DIGITS && !is_prose(note + 1)))
            return note;
        /* As in "01 02  25 degrees". */
        const struct word *last = run->stop - 1;
        const bool leans = last > run->first + 1 && note == run->stop && last->gap > note->gap &&
                           last->gap > last[-1].gap;
        return leans || (last->width == 1 && last->mark == 0 && note->gap < 2 &&
                         notation == IN_HEX && note->separator == 0 && last[-1].width > 1)
                   ? last
                   : NULL;
    }
    if (!is_sign(note, "([{<>|-=:#\"'*!>") || is_control_name(note + 1))
        return note;
    /* Digits alone may be the check, unless they count the bytes. */
    const struct word *value = NULL;
    for (const struct word *word = note; word->kind != NO_WORD; word++) {
        if (word->kind == TIME || is_prose(word))
            return NULL;
        if (value == NULL && word->kind != SIGN &&
            number_of(word, 10) != (uint64_t)(run->stop - run->first) && !is_sign(word - 1, "#"))
            value = word;
    }
    return value;
}

static enum verdict read_bare(struct reading *reading)
{
    struct line *line = &reading->line;
    const struct word *stop = line->words + line->count;
    struct bitstring *bits = &reading->frame.bits;
    if (reading->notation == IN_DECIMAL ||
        !parse_part(line, line->ascii, line->comment, reading->notation, bits, &reading->problem))
        return NOT_MINE;
    if (bits->length == 0)
        return NO_FRAME;
    for (const struct word *word = line->words; word < stop; word++)
        if (is_sign(word, "("))
            stop = word;
    return found_between(reading, line->words, stop, NULL);
}

static enum verdict take_run(struct reading *reading, const struct run *run)
{
    for (const struct word *word = run->first; word < run->stop; word++)
        append_value(&reading->frame.bits, word, reading->notation);
    return found_between(reading, run->first, run->stop, NULL);
}

/* Where a copy of the run begins, or NULL. */
static const struct word *copy_after(const struct reading *reading, const struct word *first)
{
    const struct word *stop = first;
    while (is_byte(stop))
        stop++;
    if (reading->notation != IN_HEX || stop - first < 2)
        return NULL;
    const struct word *text = find_text_column(&reading->line, first, stop, IN_HEX, false).stop;
    const bool set_off =
        text != NULL && text - first > 1 && (text->gap > text[-1].gap || is_sign(text, "|"));
    return set_off ? text : find_binary_copy(first);
}

/* An identifier that is named, or that has three digits and follows a time or an interface. */
static const struct word *identifier_in(const struct line *line)
{
    const struct word *id = labelled_identifier(line, line->words + line->count);
    for (const struct word *word = line->words;
         id == NULL && word->kind != NO_WORD && !is_byte(word); word++)
        if (word->kind == DIGITS && word->width == 3 &&
            (word[-1].kind == TIME || (word[-1].kind == NAME && isdigit(word[-1].stop[-1]))) &&
            is_byte(word + 1) && is_byte(word + 2))
            id = word;
    return id;
}

enum verdict read_run(struct reading *reading)
{
    const struct line *line = &reading->line;
    const struct word *doubt = doubtful_escape(line);
    if (doubt != NULL)
        return refuse_at(reading, doubt->start,
                         "outside quotes it is in doubt whether what is next to \\x is text or "
                         "hex; write b'...' round it, or only bytes");
    const struct word *start = after_label(reading);
    reading->labelled = start > line->words;
    if (!reading->labelled && copy_after(reading, start) == NULL) {
        const enum verdict verdict = read_bare(reading);
        if (verdict != NOT_MINE)
            return verdict;
    }

    const struct word *id = reading->notation == IN_HEX ? identifier_in(line) : NULL;
    const struct word *rival;
    struct run run = best_run(id != NULL ? id + 1 : start, reading->notation, &rival);
    if (id != NULL && (run.first == NULL || run.rank < A_WORD)) {
        id = NULL;
        run = best_run(start, reading->notation, &rival);
    }
    if (run.first == NULL || is_heading(&run))
        return run.first == NULL ? judge_text(reading) : NO_FRAME;
    set_identifier(&reading->frame, id);
    start = id != NULL ? id + 1 : start;

    const struct word *before = run.first - 1 - is_sign(run.first - 1, ":");
    const bool announced = run.first == start || is_direction(before);
    if (run.rank == A_NUMBER && !(announced && run.stop->kind == NO_WORD))
        return judge_text(reading);

    const struct word *copy = copy_after(reading, run.first);
    run.stop = copy != NULL ? copy : run.stop;
    if (rival != NULL && copy == NULL)
        return refuse_line(reading, rival,
                           "a second run of bytes: give each frame a line and one kind of "
                           "separator, and put // before a note");
    doubt = doubt_in_prefix(reading, start, &run);
    if (doubt == NULL && reading->notation == IN_HEX)
        doubt = odd_one_out(&run, run.first[-1].kind != NAME);
    if (doubt == NULL && copy == NULL)
        doubt = doubt_in_note(&run, reading->notation);
    if (doubt != NULL)
        return refuse_line(reading, doubt,
                           "this may or may not be part of the frame; put a colon after a prefix, "
                           "and // before a note");
    return take_run(reading, &run);
}
