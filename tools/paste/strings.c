/* Frames as strings of source code: b'\x02AB', "\x01\x02" "\3". */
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

enum verdict append_string(struct reading *reading, const struct word *word)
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

/* Whether what follows a string may be more of its frame. */
static bool may_go_on(const struct word *word, const struct word *stop)
{
    return is_string(word) || is_sign(word, "\\") || (word == stop && is_sign(word, "+*%["));
}

enum verdict read_string(struct reading *reading)
{
    const struct word *first = reading->resume ? reading->resume : first_string(&reading->line);
    if (first == NULL || !is_string(first))
        return NOT_MINE;
    if (is_sign(first - 1, "(") && is_named(first - 2, "unhexlify a2b_hex b16decode "))
        return parse_part(reading, first->start + 2, first->stop - 1, IN_HEX) &&
                       reading->frame.bits.length > 0
                   ? found_between(reading, first, first + 1, NULL)
                   : refuse_at(reading, first->start, "expected hex digits in this string");
    if (first->separator == 0 && is_sign(first - 1, "\"'+"))
        return refuse_at(reading, first->start,
                         "this string is only part of a frame; write the frame as one string");
    const struct word *stop = append_strings(reading, first);
    if (stop == NULL)
        return REFUSED;
    if (is_ellipsis(stop))
        return refuse_ellipsis(reading, stop);
    const struct word *next = stop->separator != 0 && is_string(stop) ? stop : NULL;
    for (const struct word *word = stop; next == NULL && word->kind != NO_WORD; word++)
        if (may_go_on(word, stop))
            return refuse_at(reading, word->start,
                             "this may be more of the frame; write the frame as one string");
    if (reading->frame.bits.length == 0)
        return next == NULL ? NO_FRAME : refuse_at(reading, first->start, "the frame is empty");
    return found_between(reading, first, stop, next);
}
