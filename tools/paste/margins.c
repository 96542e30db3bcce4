/* Where a run of values ends, and whether what is next to it can be left out. */
#include "run.h"

#include "paste/words/copies.h"

#include <ctype.h>
#include <string.h>

static const struct doubt no_doubt;

static struct doubt may_belong(const struct word *word)
{
    return (struct doubt){word, "this may or may not be part of the frame; put a colon after a "
                                "prefix, and // before a note"};
}

/* Whether it can hardly be a decimal number or a word. */
static bool looks_hex(const struct word *word)
{
    if (is_number(word, 10))
        return word->width > 2 && *word->digits == '0';
    return word->width >= 6 || (word->mark == 0 && has_digit(word));
}

static void weigh(struct run *run, enum notation notation)
{
    const size_t groups = (size_t)(run->stop - run->first);
    size_t digits = 0;
    size_t lone = 0;
    bool wide = false;
    bool hex = false;
    bool decimal = true;
    for (const struct word *word = run->first; word < run->stop; word++) {
        digits += word->width;
        lone += notation == IN_HEX && is_lone_digit(word);
        wide = wide || word->width > 2;
        hex = hex || looks_hex(word);
        decimal = decimal && is_number(word, 10);
    }
    const bool date =
        decimal && groups <= 3 && run->stop->kind == FIGURE && is_joined(run->stop - 1);
    const bool part = groups < 3 && (is_joined(run->first) || is_joined(run->stop));
    if (date || part || lone == groups)
        run->weight = FAINT;
    else if (notation == IN_BITS)
        run->weight = digits >= 8 ? SURE : groups > 1 ? LIKELY : FAINT;
    else if ((groups >= 3 && !(wide && lone > 0)) || digits >= (hex ? 10 : 20))
        run->weight = SURE;
    else if ((groups == 2 && lone == 0) || (hex && digits >= 4))
        run->weight = LIKELY;
    else
        run->weight = digits > 6 ? LONG_NUMBER : FAINT;
}

/* A run keeps to one separator, and between commas to one size, so that it does not take in the
 * other columns of a table. */
struct run run_at(const struct word *first, enum notation notation)
{
    struct run run = {.first = first, .stop = first + 1};
    const char separator = first[1].separator;
    const bool in_table = notation == IN_HEX && (separator == ',' || separator == ';');
    for (; is_value(run.stop, notation) && run.stop->separator == separator; run.stop++) {
        const bool starts_other_run =
            in_table && is_byte(run.stop + 1) && run.stop[1].separator == 0 && is_byte(run.stop);
        if (starts_other_run || (in_table && (run.stop->width + 1) / 2 != (first->width + 1) / 2))
            break;
    }
    weigh(&run, notation);
    return run;
}

const struct word *copy_of(const struct line *line, const struct word *first)
{
    const struct word *stop = first;
    while (is_byte(stop))
        stop++;
    if (stop - first < 2)
        return NULL;
    const struct word *text = find_text_column(line, first, stop, IN_HEX, false).stop;
    const bool set_off =
        text != NULL && text - first > 1 && (text->gap > text[-1].gap || is_sign(text, "|"));
    return set_off ? text : find_binary_copy(first);
}

static bool is_control_name(const struct word *word)
{
    return is_named(word, "soh stx etx eot dle esc nul cr lf ");
}

static bool is_labelled_check(const struct word *word)
{
    return word->kind == DIGITS && !is_prose(word) && (word->width > 1 || word->mark != 0) &&
           is_named(label_of(word),
                    "crc crc8 crc16 crc32 checksum chksum cksum check chk cs sum fcs lrc bcc ");
}

static struct doubt check_apart(const struct word *word)
{
    return (struct doubt){word, "the check stands apart from the frame; write it among the bytes, "
                                "in the order sent, or put // before it"};
}

bool is_measure(const struct word *word)
{
    if (!is_number(word, 10))
        return false;
    const struct word *label = label_of(word);
    if (is_sign(label, "#"))
        return is_glued(word) && !is_sign(word + 1, "#");
    return names_length(label) || (is_named(label, "t ") && is_sign(word - 1, "=")) ||
           is_named(label, "seq ch channel port bus time timestamp ts millis count rssi ");
}

/* The number in "len=20" or "20 bytes", or 0. */
static uint64_t stated_size(const struct word *word)
{
    const bool states = is_number(word, 10) && word->width <= 7 &&
                        (names_length(label_of(word)) || is_named(word + 1, "bytes "));
    return states ? number_of(word, 10) : 0;
}

static bool is_wordy(const struct word *word)
{
    return word->kind == FIGURE || is_prose(word);
}

/* The word that ends a prefix must be nothing that a mistyped byte could be. */
static bool may_end_prefix(const struct word *last, const struct run *run)
{
    const struct word *first = run->first;
    const bool own_column = last[1].separator != 0 && last[1].separator != first[1].separator;
    if (last->kind == SIGN)
        return is_sign(last, ":=<>|-*)]") && !is_control_name(last - 1);
    if (is_measure(last))
        return true;
    if (last->kind == DIGITS && !is_prose(last))
        return (own_column && !is_joined(first) && (!is_byte(last) || is_number(last, 10))) ||
               is_sign(last + 1, QUOTES) || (first->width > 8 && first->separator != 0);
    return (is_wordy(last) || own_column || first->gap > 1 + first[1].gap) &&
           !is_control_name(last);
}

/* What may be the start of the frame: a pair of bytes, or hex that comes before any word. */
static const struct word *bytes_in_prefix(const struct word *start, const struct word *stop)
{
    bool worded = false;
    for (const struct word *word = start; word < stop; word++) {
        const bool pair = is_byte(word) && is_byte(word + 1) && word + 1 < stop &&
                          word[1].separator == 0 && word[2].kind != FIGURE;
        const bool label = word == start && is_sign(word + 1, ":");
        const bool hex = is_value(word, IN_HEX) && word->width > 1 && !is_number(word, 10);
        if (pair || (hex && !worded && !label && !is_sign(word + 1, "]")))
            return word;
        worded = worded || word->kind == NAME || word->kind == FIGURE;
    }
    /* As in 01 | 02 03, or TX: 01, 02 03. */
    const struct word *last = stop - 1 - is_sign(stop - 1, "|=-");
    const bool field = last > start && is_sign(last - 1, ":") && last->gap > 0 && !is_measure(last);
    return is_byte(last) && (field || (last == start && last < stop - 1)) ? last : NULL;
}

struct doubt doubt_in_prefix(const struct word *start, const struct run *run)
{
    const struct word *last = run->first - 1;
    while (last >= start && is_sign(last, OPENERS QUOTES))
        last--;
    if (last >= start && !may_end_prefix(last, run))
        return may_belong(last);

    size_t size = 0;
    for (const struct word *word = run->first; word < run->stop; word++)
        size += (word->width + 1) / 2;
    for (const struct word *word = start; word <= run->first; word++) {
        if (is_labelled_check(word))
            return check_apart(word);
        if (word < run->first && stated_size(word) > size)
            return (struct doubt){word, "fewer bytes follow than this length says; if the frame "
                                        "goes on, join its lines"};
    }
    return may_belong(bytes_in_prefix(start, run->first));
}

/* Whether the value at an end of the run may belong with the word beside it, as in "Button A 01 02"
 * or "01 02  25 degrees". `inner` is the value next to it. */
static bool leans_out(const struct word *end, const struct word *inner, const struct word *outer)
{
    const bool at_start = outer < end;
    const size_t inner_gap = at_start ? inner->gap : end->gap;
    const size_t outer_gap = at_start ? end->gap : outer->gap;
    const size_t usual_gap = at_start ? inner[1].gap : inner->gap;
    if (outer->kind != NAME || end->mark != 0 || !is_byte(inner) || outer_gap > inner_gap ||
        (at_start ? end : outer)->separator != 0)
        return false;
    if (!is_byte(end))
        return is_byte(at_start ? inner + 1 : inner - 1) && (end->width == 1 || !has_digit(end));
    const char *words = at_start ? "frame packet msg message no button "
                                 : "bytes byte bits times ms degrees deg dbm rpm ";
    return is_number(end, 10) && *end->digits != '0' &&
           (is_named(outer, words) || (inner_gap > outer_gap && inner_gap > usual_gap));
}

struct doubt doubt_in_run(const struct run *run)
{
    const struct word *first = run->first;
    const struct word *last = run->stop - 1;
    if (last == first + 1 && first->separator != 0 && first->separator == last->separator)
        return (struct doubt){first, "these may be two columns of a table; keep only the column "
                                     "of the frame's bytes"};
    if (last > first + 1) {
        /* Such as an identifier. */
        const bool wider = first->width > 2 && first->width <= 8 && is_byte(first + 1);
        if ((wider && first[-1].kind != NO_WORD) || leans_out(first, first + 1, first - 1))
            return may_belong(first);
        if (leans_out(last, last - 1, last + 1))
            return may_belong(last);
    }

    /* A lone digit among padded bytes, or beside a longer group, is a count or a slip. */
    const struct word *lone = NULL;
    bool padded = false;
    for (const struct word *word = first; word < run->stop; word++) {
        lone = lone == NULL && is_lone_digit(word) ? word : lone;
        padded = padded || word->mark != 0 || word->width > 2 ||
                 (word->width == 2 && *word->digits == '0');
    }
    return padded ? may_belong(lone) : no_doubt;
}

/* Whether the number is the end of the frame again, in either order. */
static bool repeats_end(const struct word *word, const struct bitstring *frame)
{
    const size_t size = (word->width + 1) / 2;
    if (size > 8 || size > frame->length / 8)
        return false;
    const uint8_t *end = frame->bytes + frame->length / 8 - size;
    uint64_t big = 0;
    uint64_t little = 0;
    for (size_t i = 0; i < size; i++) {
        big = big << 8 | end[i];
        little |= (uint64_t)end[i] << 8 * i;
    }
    return number_of(word, 16) == big || number_of(word, 16) == little;
}

/* The word that starts a note must be nothing that a mistyped byte could be. */
static const struct word *doubt_at_note(const struct word *note, const struct run *run)
{
    const struct word *last = run->stop - 1;
    if (is_control_name(note + (note->kind == SIGN)))
        return note + (note->kind == SIGN);
    if (note->kind == SIGN)
        return is_sign(note, OPENERS QUOTES "<>|-=:#*!") ? NULL : note;
    const bool own_column = note->separator != 0 && note->separator != last->separator;
    if (own_column && !is_joined(note) && (!is_byte(note) || is_sign(note - 1, QUOTES)))
        return NULL;
    if (note->kind == FIGURE) {
        const bool two_bytes =
            length_of(note) == 5 && note->start[2] == '.' && isdigit(note->stop[-1]);
        return two_bytes && note->gap < 2 && note[1].kind != NAME ? note : NULL;
    }
    const bool among_bytes = length_of(note) == 2 && is_byte(note + 1);
    const bool hex_letters = note->kind == DIGITS && !is_prose(note + 1);
    return !is_prose(note) || among_bytes || hex_letters ? note : NULL;
}

struct doubt doubt_in_note(const struct run *run, const struct bitstring *frame)
{
    const struct word *note = run->stop;
    while (is_sign(note, CLOSERS QUOTES) ||
           (is_sign(note, ">.") && is_glued(note) && !is_glued(note + 1)))
        note++;
    if (note->kind == NO_WORD || note->kind == QUOTED)
        return no_doubt;
    const struct word *doubt = doubt_at_note(note, run);
    if (doubt != NULL)
        return may_belong(doubt);

    /* Digits with no words may be the check, unless they count the bytes. */
    bool worded = note->separator != 0;
    for (const struct word *word = note; word->kind != NO_WORD; word++) {
        if (is_labelled_check(word) && !repeats_end(word, frame))
            return check_apart(word);
        if (word->mark == 'x' && is_byte(word) && word->separator == run->stop[-1].separator &&
            word->separator != 0)
            return may_belong(note);
        worded = worded || is_wordy(word);
        const bool count = number_of(word, 10) == frame->length / 8 || is_sign(word - 1, "#");
        doubt = doubt == NULL && word->kind != SIGN && !count ? word : doubt;
    }
    return worded ? no_doubt : may_belong(doubt);
}
