/* Frames as lists of source code: uint8_t frame[] = {0x01, 3, 'A'}; on one line or on several. */
#include "rules.h"

#include <ctype.h>
#include <string.h>

/* The number of words in a cast such as (byte) that starts here, or 0. */
static size_t cast_length(const struct word *word)
{
    if (!is_sign(word, "(") || word[1].kind != NAME)
        return 0;
    const size_t length = word[2].kind == NAME ? 4 : 3;
    return is_sign(word + length - 1, ")") ? length : 0;
}

static int depth_after(const struct line *line, int depth)
{
    for (const struct word *word = line->words; word->kind != NO_WORD; word++)
        depth += is_sign(word, OPENERS) - is_sign(word, CLOSERS);
    return depth;
}

/* Whether source code goes on in the next line: a list that is open, or a string in pieces. */
static bool goes_on(struct reading *reading, int depth, bool begun)
{
    const struct word *last = reading->line.words + reading->line.count - 1;
    if (is_sign(last, "\\"))
        return look_ahead(reading)->count > 0;
    const bool comma = last[1].separator == ',';
    const bool in_string =
        (last->kind == QUOTED && last[1].separator == 0 && (begun || depth > 0)) ||
        (is_sign(last, "+") && last[-1].kind == QUOTED);
    const bool in_list = depth > 0 && (comma || begun || is_sign(last, OPENERS));
    if (!in_string && !in_list && !is_sign(last, "="))
        return false;
    const struct word *next = look_ahead(reading)->words;
    if (is_sign(last, "="))
        return next->kind == QUOTED || is_sign(next, OPENERS);
    if (next->kind == QUOTED)
        return in_string || is_sign(last, "(") || *next->start == '\'';
    if (in_string && is_sign(next, "\"'+"))
        return true;
    const bool element = next->width > 0 || cast_length(next) > 0 || (next->kind == NAME && comma);
    return in_list && (element || is_sign(next, CLOSERS));
}

static void append_code(struct bitstring *text, const struct line *line)
{
    const struct word *last = line->words + line->count - 1;
    const char *end = is_sign(last, "\\") ? last->start : line->comment;
    bitstring_append_bytes(text, line->text, (size_t)(text_at(line, end) - line->text));
    bitstring_append_bytes(text, " ", 1);
}

bool join_statement(struct reading *reading)
{
    struct line *line = &reading->line;
    const uint64_t number = line->number;
    reading->in_array = reading->in_array && !is_sign(line->words, CLOSERS);
    bool assigned = false;
    for (const struct word *word = line->words; word->kind != NO_WORD; word++) {
        /* Code parts its bytes with commas. The brackets of a text column mean nothing. */
        if (is_byte(word) && is_byte(word + 1) && word[1].separator == 0)
            return false;
        assigned = assigned || is_sign(word, "=");
    }

    struct bitstring text = {0};
    bool joined = false;
    int depth = depth_after(line, 0);
    for (; goes_on(reading, depth, assigned || joined); joined = true) {
        if (text.length / 8 <= MAX_PASTED_FRAME)
            append_code(&text, line);
        leave_out(&reading->left_out, NOTE, line, line->comment, line->end);
        take_line(reading);
        depth = depth_after(line, depth);
    }
    reading->in_array = reading->in_array || (assigned && depth > 0);
    if (joined) {
        bitstring_append_bytes(&text, line->text, strlen(line->text));
        split_line(line, (const char *)text.bytes, number);
    }
    bitstring_free(&text);
    return joined;
}

struct list {
    const struct word *open;
    const struct word *stop; /* its closing bracket, or the first word that is no element */
    size_t count;
    bool commas;
    bool marked;   /* an element has 0x */
    bool differs;  /* as decimal, from what it is as hex */
    bool not_hex;  /* it has what a list of bare hex has not: 7, 197, -30 */
    bool too_wide; /* an element is more than a byte */
};

enum { NO_ELEMENT = -1, TOO_WIDE = 256 };

/* Digits, perhaps with a suffix such as u8. */
static bool is_numeral(const struct word *word)
{
    const struct word suffix = {
        .kind = NAME, .start = word->digits + word->width, .stop = word->stop};
    return word->mark != '\\' && (word->kind == DIGITS || is_named(&suffix, "u u8 _u8 "));
}

/* The value of 0x1E, 30, -30 or 0b11110. */
static int element_value(const struct word *word, struct list *list)
{
    if (word->width == 0 || !is_numeral(word))
        return NO_ELEMENT;
    if (word->mark == 'x') {
        list->marked = true;
        return word->width <= 2 ? (int)number_of(word, 16) : TOO_WIDE;
    }
    const bool binary = word->width > 4 && *word->digits == '0' && tolower(word->digits[1]) == 'b';
    const struct word digits = {.digits = word->digits + 2, .width = word->width - 2};
    const uint64_t value = binary ? number_of(&digits, 2) : number_of(word, 10);
    if (value == UINT64_MAX || (!binary && word->width > 1 && *word->digits == '0'))
        return NO_ELEMENT;
    const bool negative = word->mark == '-';
    list->differs = list->differs || (!binary && word->width > 1) || negative;
    list->not_hex = list->not_hex || word->width == 1 || word->width == 3 || negative;
    if (value > (negative ? 128 : 255))
        return TOO_WIDE;
    return (int)(negative ? (256 - value) % 256 : value);
}

/* Appends the element, and returns what follows it; or NULL if it is none. */
static const struct word *take_element(struct reading *reading, const struct word *word,
                                       struct list *list)
{
    word += cast_length(word);
    if (word->kind == QUOTED)
        return append_string(reading, word) == REFUSED ? NULL : word + 1;
    if (is_sign(word, QUOTES) && is_byte(word + 1) && is_sign(word + 2, QUOTES)) {
        append_value(&reading->frame.bits, word + 1,
                     reading->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX);
        return word + 3;
    }
    const int value = element_value(word, list);
    if (value == NO_ELEMENT)
        return NULL;
    list->too_wide = list->too_wide || value == TOO_WIDE;
    bitstring_append(&reading->frame.bits, (uint64_t)value & 0xff, 8);
    const bool converted = is_sign(word + 1, ".") && is_named(word + 2, "tobyte ") &&
                           is_sign(word + 3, "(") && is_sign(word + 4, ")");
    return word + (converted ? 5 : 1);
}

static struct list take_elements(struct reading *reading, const struct word *open)
{
    struct list list = {.open = open, .stop = open + 1};
    for (; !is_sign(list.stop, CLOSERS); list.count++) {
        list.commas = list.commas || list.stop->separator == ',';
        if (list.count > 0 && list.stop->separator != (list.commas ? ',' : 0))
            break;
        const struct word *next = take_element(reading, list.stop, &list);
        if (next == NULL)
            break;
        list.stop = next;
    }
    return list;
}

/* After "= {", "byte{", "[] {", "bytes([" or "vec![", or before a semicolon. */
static bool is_declared(const struct reading *reading, const struct list *list)
{
    const struct word *open = list->open - is_sign(list->open - 1, "{");
    const struct word *before = open - 1;
    const bool ends_statement = is_sign(list->stop, CLOSERS) && list->stop[1].separator == ';';
    if (reading->in_array || ends_statement || is_sign(before, "!&"))
        return true;
    if (is_sign(open, "{"))
        return is_sign(before, "=]") || (before->kind == NAME && is_glued(open));
    return is_sign(before, "(") && before[-1].kind == NAME;
}

static bool has_wide_type(const struct line *line, const struct list *list)
{
    for (const struct word *word = line->words; word < list->open; word++)
        if (is_named(word, "uint16_t uint32_t uint16 uint32 u16 u32 short ushort uint16array "
                           "uint32array "))
            return true;
    return false;
}

static enum verdict judge_list(struct reading *reading, const struct list *list)
{
    const struct word *first = list->open + 1;
    const bool resumed = reading->resume != NULL;
    const bool declared = (list->commas || list->count == 1) && is_declared(reading, list);
    if (declared && (list->too_wide || (!resumed && has_wide_type(&reading->line, list))))
        return refuse_at(reading, first->start,
                         "this list holds more than bytes, and their order in memory is unknown; "
                         "list the bytes");
    if (list->too_wide || (reading->notation == IN_BITS && !list->marked && !list->differs))
        return NOT_MINE;
    if (list->differs && !declared && reading->notation != IN_DECIMAL) {
        const bool assigned = list->commas && is_sign(list->open - 1, "=");
        if (!list->not_hex && !list->marked && !assigned)
            return NOT_MINE;
        return refuse_at(reading, first->start,
                         "this list looks decimal: --decimal reads it so; for hex, write 0x before "
                         "each byte");
    }

    const struct word *next = list->stop + 1;
    if (is_sign(next, OPENERS) && next->separator == ',')
        return declared || resumed || is_sign(list->open - 1, OPENERS)
                   ? found_between(reading, first, list->stop, next)
                   : NOT_MINE;
    for (const struct word *word = next; word->kind != NO_WORD; word++) {
        const bool more = is_sign(word, "+*") || (word->kind == DIGITS && !is_sign(word - 1, "="));
        if (more && !declared && !resumed && !is_sign(list->open - 1, "="))
            return NOT_MINE;
        if (more &&
            !(is_sign(list->open - 1, "(") && is_number(word, 10) && word->separator == ','))
            return refuse_at(reading, word->start,
                             "this may be more of the frame; write the frame as one list");
    }
    return found_between(reading, first, list->stop, NULL);
}

/* A list of numbers that has something else in it, such as a name or a sum, or that never ends. */
static bool is_broken(const struct reading *reading, const struct list *list)
{
    if (!is_declared(reading, list) && !is_sign(list->open - 1, "="))
        return false;
    bool marked = list->marked;
    bool plain = list->stop->kind != NO_WORD;
    const struct word *word = list->stop;
    for (; word->kind != NO_WORD && !is_sign(word, CLOSERS OPENERS); word++) {
        marked = marked || word->mark == 'x';
        plain = plain && is_value(word, IN_HEX) && word->separator != ';';
    }
    const bool nested = list->count == 0 && is_sign(word, OPENERS);
    return !nested && !plain && (marked || list->count > 1 || list->stop->kind == DIGITS);
}

enum verdict read_list(struct reading *reading)
{
    const bool resumed = reading->resume != NULL;
    const struct word *open = resumed ? reading->resume : reading->line.words;
    for (; open->kind != NO_WORD && !(is_byte(open) && is_byte(open + 1)); open++) {
        if (!is_sign(open, OPENERS) || cast_length(open) > 0)
            continue;
        const struct list list = take_elements(reading, open);
        const bool whole = is_sign(list.stop, CLOSERS);
        /* One number in brackets is mostly a size or an index. */
        const bool initializer =
            is_sign(open, "{") && is_sign(open - 1, "=") && whole && list.stop[1].kind != DIGITS;
        const size_t least =
            resumed || initializer || (reading->in_array && !is_glued(open)) ? 1 : 2;
        const enum verdict verdict = whole && list.count >= least && open[-1].kind != DIGITS
                                         ? judge_list(reading, &list)
                                         : NOT_MINE;
        if (verdict != NOT_MINE)
            return verdict;
        bitstring_clear(&reading->frame.bits);
        if (resumed)
            break;
        if (!whole && is_broken(reading, &list))
            return refuse_at(reading, list.stop->start,
                             list.stop->kind == NO_WORD ? "this list is never closed"
                                                        : "expected a byte, as a plain number");
    }
    return NOT_MINE;
}
