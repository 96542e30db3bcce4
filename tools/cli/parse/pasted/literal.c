/* Frames as source code has them: b'\x02AB', "\x01\x02", uint8_t frame[] = {0x01, 3, 'A'}. */
#include "rules.h"

#include <ctype.h>
#include <string.h>

/* Takes up to `most` digits, and returns how many there were. */
static size_t take_digits(const char **at, int base, size_t most, unsigned *value)
{
    struct scanner scanner = scan(*at);
    size_t count = 0;
    for (*value = 0; count < most && peek_digit(&scanner, base) >= 0; count++, advance(&scanner))
        *value = *value * (unsigned)base + (unsigned)peek_digit(&scanner, base);
    *at = scanner.at;
    return count;
}

/* `at` is just after the backslash. Returns what is wrong, or NULL. */
static const char *take_escape(const char **at, bool may_be_c, unsigned *value)
{
    static const char letters[] = "abtnvfr\\'\"";
    static const char meanings[] = "\a\b\t\n\v\f\r\\'\"";
    const char *known = strchr(letters, **at);
    if (known != NULL) {
        *value = (unsigned)meanings[known - letters];
        ++*at;
        return NULL;
    }
    if (take_digits(at, 8, 3, value) > 0)
        return *value <= 0xff ? NULL : "this octal escape is more than a byte";
    if (tolower(**at) != 'x')
        return "languages differ on this escape; write its bytes as \\xNN";
    ++*at;
    if (take_digits(at, 16, 2, value) < (may_be_c ? 1 : 2))
        return "\\x needs two hex digits";
    /* C would take a third digit too, which is valid only after a 0. */
    if (may_be_c && *value < 0x10 && isxdigit(**at) && (*value == 0 || !isxdigit((*at)[1])))
        return "C takes the next digit into this escape, and Python does not; write b'...' for "
               "Python, or put \"\" after the escape";
    return NULL;
}

static enum verdict append_string(struct reading *reading, const struct word *word)
{
    const struct line *line = &reading->line;
    const bool may_be_c = *word->start == '"';
    const char *at = line->exact + (word->start - line->ascii) + (isalpha(*word->start) ? 2 : 1);
    while (at < line->exact + (word->stop - line->ascii) - 1) {
        const char *place = line->ascii + (at - line->exact);
        unsigned value = (unsigned)*at++;
        const char *fault = NULL;
        if (value == FOREIGN)
            fault = "the bytes of this character depend on its encoding; write them as \\xNN";
        else if (value == '\\')
            fault = take_escape(&at, may_be_c, &value);
        if (fault != NULL)
            return refuse_at(reading, place, fault);
        bitstring_append(&reading->frame.bits, value, 8);
    }
    return A_FRAME;
}

static bool is_string(const struct word *word)
{
    return word->kind == QUOTED && (*word->start != '\'' || word->stop - word->start > 3);
}

/* A string after bytes is a note on them, and a character in a list is the list's. */
static const struct word *first_string(const struct line *line)
{
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        if (is_byte(word) && (is_byte(word + 1) || word[1].kind == QUOTED))
            return NULL;
        if (is_string(word))
            return *word->start == '\'' && is_sign(word - 1, "{") ? NULL : word;
    }
    return NULL;
}

/* The end of the strings that the language runs together, or NULL after a refusal. */
static const struct word *append_strings(struct reading *reading, const struct word *word)
{
    do {
        word += is_sign(word, "+");
        struct word string = *word;
        if (word->kind != QUOTED) {
            /* One with no escape is in pieces. */
            do
                word++;
            while (word->kind != NO_WORD && *word->start != *string.start);
            if (word->kind == NO_WORD) {
                refuse_at(reading, string.start, "this quote is never closed");
                return NULL;
            }
            string.stop = word->stop;
        }
        if (append_string(reading, &string) == REFUSED)
            return NULL;
        word++;
    } while (word->separator == 0 && (word[is_sign(word, "+")].kind == QUOTED ||
                                      is_sign(word + is_sign(word, "+"), "\"'")));
    return word;
}

enum verdict read_string(struct reading *reading)
{
    const struct word *first = reading->resume ? reading->resume : first_string(&reading->line);
    if (first == NULL || !is_string(first))
        return NOT_MINE;
    const struct word *before = first - 1;
    if (first->separator == 0 && is_sign(before, "\"'+"))
        return refuse_at(reading, first->start,
                         "this string is only part of a frame; write the frame as one string");
    const struct word *stop = append_strings(reading, first);
    if (stop == NULL)
        return REFUSED;
    if (stop->separator != 0 && is_string(stop))
        return found_between(reading, first, stop, stop);
    for (const struct word *word = stop; word->kind != NO_WORD; word++)
        if (is_string(word) || (word == stop && is_sign(word, "+*%[")))
            return refuse_at(reading, word->start,
                             "this may be more of the frame; write the frame as one string");
    return reading->frame.bits.length > 0 ? found_between(reading, first, stop, NULL) : NO_FRAME;
}

bool is_cast(const struct word *word)
{
    const size_t names =
        is_sign(word, "(") && word[1].kind == NAME ? 1U + (word[2].kind == NAME) : 0;
    return names > 0 && is_sign(word + 1 + names, ")");
}

/* What the elements of a list are like. */
struct list {
    const struct word *first, *stop;
    bool commas;
    bool differs;  /* as decimal, from what it is as hex */
    bool not_hex;  /* something in it that no list of bare hex has */
    bool ragged;   /* lone digits or 0x beside bare numbers */
    bool too_wide; /* an element is more than a byte */
};

/* The value of 0x1E, 30, -30 or 0b11110, with a suffix such as u8; or -1 for anything else. */
static int64_t element_value(const struct word *word, struct list *list)
{
    struct word number = *word;
    if (word->kind == NAME) {
        struct word suffix = {
            .kind = NAME, .start = word->digits + word->width, .stop = word->stop};
        if (!is_named(&suffix, "u u8 _u8 ") || word->width == 0)
            return -1;
    } else if (word->kind != DIGITS || word->mark == '\\') {
        return -1;
    }
    if (word->mark == 'x') {
        list->ragged = true;
        return word->width <= 2 ? (int64_t)number_of(word, 16) : 256;
    }
    const bool binary =
        word->width > 4 && word->digits[0] == '0' && tolower(word->digits[1]) == 'b';
    number.digits += binary ? 2 : 0;
    number.width -= binary ? 2 : 0;
    const uint64_t value = number_of(&number, binary ? 2 : 10);
    if (value == UINT64_MAX || (!binary && word->width > 1 && *word->digits == '0'))
        return -1;
    list->ragged = list->ragged || word->width == 1;
    list->differs = list->differs || word->width > 1 || word->mark == '-';
    list->not_hex = list->not_hex || word->width == 3 || word->mark == '-';
    if (word->mark == '-')
        return value <= 128 ? (int64_t)((256 - value) % 256) : 256;
    return (int64_t)value;
}

/* False if this is no list of a language. */
static bool take_elements(struct reading *reading, const struct word *open, struct list *list)
{
    *list = (struct list){.first = open + 1};
    const struct word *word = list->first;
    for (; !is_sign(word, CLOSERS); word++) {
        list->commas = list->commas || word->separator == ',';
        if (word > list->first && word->separator != (list->commas ? ',' : 0))
            return false;
        if (is_cast(word))
            word += word[2].kind == NAME ? 4 : 3;
        if (word->kind == QUOTED) {
            if (append_string(reading, word) == REFUSED)
                return false;
            continue;
        }
        const int64_t value = element_value(word, list);
        if (value < 0)
            return false;
        list->too_wide = list->too_wide || value > 0xff;
        bitstring_append(&reading->frame.bits, (uint64_t)value & 0xff, 8);
    }
    list->stop = word;
    return word > list->first;
}

/* After "= {", "byte{", "[] {", "bytes([" or "vec![", or before a semicolon. */
static bool is_declared(const struct reading *reading, const struct list *list)
{
    const struct word *open = list->first - 1;
    while (is_sign(open - 1, "{"))
        open--;
    const struct word *before = open - 1;
    if (reading->in_array || list->stop[1].separator == ';' || is_sign(before, "!&"))
        return true;
    if (is_sign(open, "{"))
        return is_sign(before, "=]") || (before->kind == NAME && is_glued(open));
    return is_sign(before, "(") && before[-1].kind == NAME;
}

static enum verdict judge_list(struct reading *reading, const struct list *list)
{
    const bool declared = list->commas && is_declared(reading, list);
    const char *start = list->first->start;
    if (list->too_wide)
        return declared ? refuse_at(reading, start,
                                    "this list holds more than bytes, and their order in memory is "
                                    "unknown; list the bytes")
                        : NOT_MINE;
    if (list->differs && !declared && reading->notation != IN_DECIMAL)
        return list->ragged || list->not_hex
                   ? refuse_at(reading, start,
                               "this list looks decimal: --decimal reads it so; for hex, write 0x "
                               "before each byte")
                   : NOT_MINE;

    const struct word *next = list->stop + 1;
    const bool more = is_sign(next, OPENERS) && next->separator == ',';
    if (more && !declared && reading->resume == NULL && !is_sign(list->first - 2, OPENERS))
        return NOT_MINE;
    for (const struct word *word = next; !more && word->kind != NO_WORD; word++)
        if (word->kind == DIGITS || is_sign(word, "+*"))
            return declared || reading->resume
                       ? refuse_at(reading, word->start,
                                   "this may be more of the frame; write the frame as one list")
                       : NOT_MINE;
    const enum verdict verdict =
        found_between(reading, list->first, list->stop, more ? next : NULL);
    return verdict;
}

enum verdict read_list(struct reading *reading)
{
    const struct word *open = reading->resume != NULL ? reading->resume : reading->line.words;
    for (; open->kind != NO_WORD && !is_byte(open); open++) {
        if (!is_sign(open, OPENERS) || is_cast(open))
            continue;
        struct list list;
        const bool whole = take_elements(reading, open, &list);
        const bool single = whole && list.stop == list.first + 1;
        if (whole && (!single || reading->resume != NULL ||
                      (is_sign(open, "{") && is_sign(open - 1, "=")))) {
            list.commas = list.commas || single;
            const enum verdict verdict = judge_list(reading, &list);
            if (verdict != NOT_MINE)
                return verdict;
        }
        bitstring_clear(&reading->frame.bits);
        if (reading->resume != NULL)
            return refuse_at(reading, open->start,
                             "this list is not like the one before it; give each frame a line");
        if (single)
            open = list.stop;
    }
    return NOT_MINE;
}
