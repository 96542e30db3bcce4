/* Frames in source code: b'\x02AB', "\x01\x02" "\3", uint8_t frame[] = {0x01, 3, 'A'}; */
#include "formats.h"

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
    if (is_in(**at, letters)) {
        *value = (unsigned)meanings[strchr(letters, *(*at)++) - letters];
        return NULL;
    }
    if (take_digits(at, 8, 3, value) > 0)
        return *value <= 0xff ? NULL : "this octal escape is more than a byte";
    if (tolower(*(*at)++) != 'x')
        return "languages differ on this escape; write its bytes as \\xNN";
    if (take_digits(at, 16, 2, value) < (may_be_c ? 1 : 2))
        return "\\x needs two hex digits";
    /* C would take a third digit too, which is valid only after a 0. */
    if (may_be_c && *value < 0x10 && isxdigit(**at) && (*value == 0 || !isxdigit((*at)[1])))
        return "C takes the next digit into this escape, and Python does not; write b'...' for "
               "Python, or put \"\" after the escape";
    return NULL;
}

/* Appends the STRING that starts here. Returns its end, or NULL after a refusal. */
static const char *append_string(struct reading *reading, const char *start)
{
    static struct pattern string = {.text = "STRING"};
    const ptrdiff_t to_exact = reading->line.exact - reading->line.code;
    const char *stop = after(reading, &string, start);
    for (const char *at = start + to_exact + (*start == 'b' ? 2 : 1); at < stop + to_exact - 1;) {
        const char *place = at - to_exact;
        unsigned value = (unsigned)*at++;
        const char *fault =
            value == FOREIGN
                ? "the bytes of this character depend on its encoding; write them as \\xNN"
            : value == '\\' ? take_escape(&at, *start == '"', &value)
                            : NULL;
        if (fault != NULL) {
            refuse_at(reading, place, fault);
            return NULL;
        }
        bitstring_append(&reading->frame.bits, value, 8);
    }
    return stop;
}

enum verdict read_strings(struct reading *reading)
{
    static struct pattern another = {.text = " , &STRINGS"};
    static struct pattern rest = {.text = " !(DOTS|[+*%%%[])(!LITERAL!\\(STRING|W+|.))*$"};
    const char *stop = reading->match.stop;
    for (const char *at = reading->match.fields[DATA]; at < stop; at += strspn(at, " \t+"))
        if ((at = append_string(reading, at)) == NULL)
            return REFUSED;
    const char *next = after(reading, &another, stop);
    if (next == NULL && after(reading, &rest, stop) == NULL)
        return refuse_word(reading, after_blanks(stop),
                           "may lead to more of the frame; write the whole frame as one string");
    return found(reading, stop, next);
}

/* Hex in quotes, perhaps one of a list of such frames. */
enum verdict read_quoted(struct reading *reading)
{
    const struct run run =
        run_at(reading->match.fields[DATA], reading->notation, false, &reading->frame.bits);
    return found(reading, run.last.stop, *reading->match.stop != '\0' ? reading->match.stop : NULL);
}

struct list {
    size_t count;
    bool marked;          /* an element has 0x */
    bool differs;         /* as decimal, from what it is as hex */
    bool not_hex;         /* it has what a list of bare hex has not: 7, 197, -30 */
    const char *too_wide; /* an element that is more than a byte */
};

/* Appends an ELEMENT_VALUE. False after a refusal. */
static bool append_element(struct reading *reading, const char *at, struct list *list)
{
    const bool quoted = is_in(*at, "'\"`");
    const struct value inside =
        value_at(at + quoted, reading->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX);
    if (quoted && (at[1] == '\\' || at[2] == *at))
        return append_string(reading, at) != NULL;
    const char *digits = at + quoted + (*at == '-');
    const int base = quoted ? inside.base : at[1] == 'x' ? 16 : at[1] == 'b' ? 2 : 10;
    const uint64_t value = number_at(base == 2 ? at + 2 : quoted ? inside.digits : digits, base);
    const bool decimal = base == 10 && !quoted;
    list->marked = list->marked || (base == 16 && !quoted);
    list->differs = list->differs || (decimal && (value > 9 || *at == '-'));
    list->not_hex = list->not_hex || (decimal && (value <= 9 || value > 99 || *at == '-'));
    if (value > (*at == '-' ? 128 : 255) || (base == 16 && value_at(digits, IN_HEX).width > 2))
        list->too_wide = at;
    bitstring_append(&reading->frame.bits, (*at == '-' ? 256 - value : value) % 256, 8);
    return true;
}

/* In a declared list, plain numbers are decimal. In any other they may be hex. */
static enum verdict take_list(struct reading *reading, bool declared)
{
    static struct pattern element = {.text = ". ELEMENT"};
    static struct pattern another = {.text = " , &LIST"};
    static struct pattern rest = {
        .text = "(= -?(FIGURE|W+)|FIGURE|, NUMBER%)|![+*]!(H+!W|0x)(W+|.))*$"};
    const char *open = reading->match.fields[DATA];
    const char *stop = reading->match.stop;
    struct match match = {.line = &reading->line};
    struct list list = {0};
    for (const char *at = open; at + 1 < stop && matches(&element, at, &match);
         at = match.stop, list.count++)
        if (!append_element(reading, match.fields[VALUE], &list))
            return REFUSED;
    if (declared && list.too_wide != NULL)
        return refuse_word(reading, list.too_wide,
                           "makes this a list of more than bytes, whose order in memory is "
                           "unknown; list the bytes");
    const bool assigned =
        declared || memchr(reading->line.code, '=', (size_t)(open - reading->line.code)) != NULL;
    const bool in_code = assigned || (*open == '(' && is_word_character(open[-1])) ||
                         strcspn(reading->line.code, "(\"") < (size_t)(open - reading->line.code);
    if (!declared && (list.too_wide != NULL || list.count < 2 ||
                      (reading->notation == IN_BITS && !list.marked && !list.differs)))
        return NOT_MINE;
    if (!declared && list.differs && reading->notation != IN_DECIMAL)
        return !list.not_hex && !list.marked && !in_code
                   ? NOT_MINE
                   : refuse_at(reading, open + 1,
                               "this list looks decimal; --decimal reads it so, and for hex, write "
                               "0x before each byte");
    const char *next = after(reading, &another, stop);
    if (next == NULL && after(reading, &rest, stop) == NULL)
        return !declared && !assigned
                   ? NOT_MINE
                   : refuse_word(
                         reading, after_blanks(stop),
                         "may lead to more of the frame; write the whole frame as one list");
    if (next != NULL && !declared && open == reading->line.start)
        return NOT_MINE;
    return found(reading, stop, next);
}

enum verdict read_declared_list(struct reading *reading)
{
    return take_list(reading, true);
}

enum verdict read_list(struct reading *reading)
{
    return take_list(reading, reading->in_array || reading->resume != NULL);
}

/* Whether source code goes on in the next line: a list that is open, or a string in pieces. */
static bool goes_on(struct reading *reading, bool open, bool begun)
{
    static struct pattern value = {.text = "LITERAL|[([{]"};
    static struct pattern string = {.text = "%+? STRING"};
    static struct pattern element = {.text = "!LITERAL(ELEMENT|H|[)%]}])|ELEMENT"};
    static struct pattern name = {.text = "W+,"};
    const char last = reading->line.end[-1];
    const bool in_list = open && (begun || is_in(last, ",([{"));
    const bool in_string = (is_in(last, "'\"") && (open || begun)) ||
                           (last == '+' && strchr(reading->line.code, '\\') != NULL);
    if (!in_list && !in_string && !is_in(last, "=\\"))
        return false;
    struct match next = {.line = look_ahead(reading)};
    const char *at = next.line->start;
    if (is_in(last, "=\\"))
        return last == '=' ? matches(&value, at, &next) : *at != '\0';
    if ((in_string || last == '(') && matches(&string, at, &next))
        return true;
    return in_list && (matches(&element, at, &next) || (last == ',' && matches(&name, at, &next)));
}

bool join_statement(struct reading *reading)
{
    /* Code separates its bytes with commas. The brackets of a text column mean nothing. */
    static struct pattern code = {.text = "(!(BYTE~S+BYTE)(STRING|W+|.))*$"};
    static struct pattern assignment = {.text = "(STRING|[^=])*="};
    struct line *line = &reading->line;
    const uint64_t number = line->number;
    reading->in_array = reading->in_array && !is_in(*line->start, ")]}");
    if ((line->depth <= 0 && !is_in(line->end[-1], "=\\+'\"")) ||
        after(reading, &code, line->start) == NULL)
        return false;

    const bool assigned = after(reading, &assignment, line->start) != NULL;
    struct bitstring text = {0};
    int depth = line->depth;
    for (; goes_on(reading, depth > 0, assigned || text.length > 0); depth += line->depth) {
        const char *end = text_at(line, line->end - (line->end[-1] == '\\'));
        if (text.length / 8 <= MAX_PASTED_FRAME) {
            bitstring_append_bytes(&text, line->text, (size_t)(end - line->text));
            bitstring_append_bytes(&text, " ", 1);
        }
        leave_out(&reading->left_out, NOTE, line, line->end, line->code + line->length);
        take_line(reading);
    }
    reading->in_array = reading->in_array || (assigned && depth > 0);
    const bool joined = text.length > 0;
    if (joined) {
        bitstring_append_bytes(&text, line->text, strlen(line->text));
        set_line(line, (const char *)text.bytes, number);
    }
    bitstring_free(&text);
    return joined;
}
