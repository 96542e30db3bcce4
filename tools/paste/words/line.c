#include "line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static char ascii_twin(uint32_t c)
{
    static const struct {
        uint32_t first, last;
        char twin;
    } twins[] = {
        {0x2018, 0x2019, '\''}, {0x201c, 0x201d, '"'}, {0x2026, 0x2026, ELLIPSIS},
        {0x3010, 0x3010, '['},  {0x3011, 0x3011, ']'}, {0x3001, 0x3001, ','},
        {0x2502, 0x2503, '|'},  {0x250a, 0x250a, ' '}, {0x2500, 0x257f, '-'}, /* boxes */
        {0x2190, 0x27ff, '>'},  {0xab, 0xab, '<'},     {0xbb, 0xbb, '>'},     /* arrows, shapes */
    };
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        if (c >= twins[i].first && c <= twins[i].last)
            return twins[i].twin;
    return c >= ' ' && c < FOREIGN ? (char)c : FOREIGN;
}

/* The length of a terminal's code for a colour, or 0. */
static size_t colour_length(const char *text)
{
    if (text[0] != '\033' || text[1] != '[')
        return 0;
    const size_t length = 2 + strspn(text + 2, "0123456789;");
    return text[length] == 'm' ? length + 1 : 0;
}

static void copy_text(struct line *line, const char *text)
{
    const size_t size = strlen(text) + 1;
    if (size > line->text_room) {
        line->text_room = size;
        line->text = reallocate(line->text, 3 * size);
    }
    char *copy = line->text;
    while (*text != '\0') {
        const size_t colour = colour_length(text);
        text += colour;
        if (colour == 0)
            *copy++ = *text++;
    }
    *copy = '\0';
    line->exact = line->text + size;
    line->ascii = line->exact + size;

    size_t length = 0;
    for (struct scanner scanner = scan(line->text); *scanner.at != '\0'; length++) {
        const char c = *scanner.at;
        if (c >= ' ' && c < FOREIGN) {
            line->exact[length] = line->ascii[length] = *scanner.at++;
            continue;
        }
        line->exact[length] = c == '\t' ? c : FOREIGN;
        line->ascii[length] = ascii_twin(peek(&scanner));
        advance(&scanner);
    }
    line->exact[length] = line->ascii[length] = '\0';
    line->comment = line->end = line->ascii + length;
    line->aside = NULL;
}

static bool is_in(char c, const char *characters)
{
    return c != '\0' && strchr(characters, c) != NULL;
}

/* A ? is what people write for a digit that they do not know. */
static bool is_letter_or_digit(char c)
{
    return isalnum(c) || c == '_' || c == '?' || c == FOREIGN;
}

static size_t hex_span(const char *at)
{
    size_t count = 0;
    while (isxdigit(at[count]))
        count++;
    return count;
}

/* In a shape, 0 is a digit, 5 is one up to 5, 9 is a run of digits, 1 is a run with no leading
 * zero, and f is four digits in hex. */
static const char *after_shape(const char *at, const char *shape)
{
    for (; *shape != '\0'; shape++) {
        size_t length = *at == *shape;
        if (*shape == '0' || *shape == '5')
            length = *at >= '0' && *at <= (*shape == '5' ? '5' : '9');
        else if (*shape == '9')
            length = strspn(at, "0123456789");
        else if (*shape == '1')
            length = *at == '0' ? 1 : strspn(at, "0123456789");
        else if (*shape == 'f')
            length = hex_span(at) >= 4 ? 4 : 0;
        if (length == 0)
            return NULL;
        at += length;
    }
    return at;
}

static const char *after_figure(const char *start)
{
    static const char *const shapes[] = {
        "9:50:50.9",   "9:50:50,000", "9:50:50:000", "9:50:50:0000", "9:50:50",   "9:50:50.9+9:9",
        "9:50:50+9:9", "9:50.9",      "9.9",         "9.0C",         "9.0F",      "0000-00-00",
        "00-00-0000",  "00.00.0000",  "9/9/9",       "1.1.1.1",      "1.1.1.1:9", "ff-f-f-f-fff",
    };
    const char *date = after_shape(start, "0000-00-00T");
    if (date != NULL)
        start = date;
    if (!is_in(start[hex_span(start)], ":.-/"))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const char *stop = after_shape(start, shapes[i]);
        if (stop == NULL)
            continue;
        stop += *stop == 'Z' || *stop == 's';
        const bool goes_on = isalnum(*stop) || (is_in(*stop, ":.-+") && isxdigit(stop[1]));
        if (!goes_on)
            return stop;
    }
    return NULL;
}

static void take_letters_and_digits(struct word *word)
{
    const char *at = word->start;
    if (is_in(*at, "\\$-")) {
        word->mark = *at == '$' ? 'x' : *at;
        at += *at == '\\' ? 2 : 1;
    } else if (*at == '0' && tolower(at[1]) == 'x') {
        word->mark = 'x';
        at += 2;
    }
    word->digits = at;
    word->width = hex_span(at);
    at += word->width;
    const bool numeral = word->width == 2 || (word->width > 2 && isdigit(*word->digits));
    if (word->mark == 0 && numeral && tolower(*at) == 'h' && !is_letter_or_digit(at[1])) {
        /* An assembler wants a 0 before a letter, as in 0D0h. */
        const bool padded = word->width == 3 && *word->digits == '0' && isalpha(word->digits[1]);
        word->digits += padded;
        word->width -= padded;
        word->mark = 'x';
        at++;
    }
    word->kind = word->width > 0 && !is_letter_or_digit(*at) ? DIGITS : NAME;
    while (is_letter_or_digit(*at))
        at++;
    word->stop = at;
}

struct splitter {
    struct line *line;
    const char *at;
    const char *closing_quote; /* of the last quotation that was no QUOTED */
    bool unclosed;             /* a quotation or comment never ends, so none is looked for again */
};

static const char *after_quoted(struct splitter *splitter)
{
    const char *start = splitter->at;
    const char *open = start + (tolower(*start) == 'b');
    if (!is_in(*open, "'\"") || open <= splitter->closing_quote || splitter->unclosed ||
        (start > splitter->line->ascii && is_letter_or_digit(start[-1])))
        return NULL;
    bool escapes = false;
    const char *close = open + 1;
    for (; *close != '\0' && *close != *open; close++) {
        escapes = escapes || *close == '\\';
        close += *close == '\\' && close[1] != '\0';
    }
    splitter->unclosed = *close == '\0';
    splitter->closing_quote = close;
    const bool character = *open == '\'' && close == open + 2;
    return *close != '\0' && (open > start || escapes || character) ? close + 1 : NULL;
}

static void take_word(struct splitter *splitter, struct word *word)
{
    const char *at = word->start = splitter->at;
    const bool apart = at == splitter->line->ascii || is_in(at[-1], " ,[{()");
    const bool marked = (*at == '\\' && tolower(at[1]) == 'x') || (*at == '$' && isxdigit(at[1])) ||
                        (*at == '-' && isdigit(at[1]) && apart);
    if ((word->stop = after_quoted(splitter)) != NULL) {
        word->kind = QUOTED;
    } else if (!is_in(word->separator, ":.-") && (word->stop = after_figure(at)) != NULL) {
        word->kind = FIGURE;
    } else if (is_letter_or_digit(*at) || marked) {
        take_letters_and_digits(word);
    } else {
        word->kind = SIGN;
        word->stop = at + 1;
    }
    splitter->at = word->stop;
}

/* What joins two groups of digits. After a longer group, as in 000123-01 03, it ends a prefix. */
static size_t joint_length(const struct word *before)
{
    const char *at = before->stop;
    if (before->kind != DIGITS)
        return 0;
    size_t length = is_in(*at, ":.-");
    if (before->width == 2 && (strncmp(at, "][", 2) == 0 || strncmp(at, "><", 2) == 0))
        length = 2;
    const size_t width = hex_span(at + length);
    const bool bytes_follow = width == 2 && at[length + width] == ' ';
    return width > 0 && !(before->width > 2 && bytes_follow) ? length : 0;
}

static bool starts_comment(const char *at, bool apart)
{
    return strncmp(at, "//", 2) == 0 || (apart && *at == ';') ||
           (apart && *at == '#' && !isdigit(at[1]));
}

/* False if no word follows. */
static bool skip_to_word(struct splitter *splitter, struct word *word)
{
    struct line *line = splitter->line;
    const size_t joint = line->count > 0 ? joint_length(&word[-1]) : 0;
    if (joint > 0)
        word->separator = *splitter->at;
    for (splitter->at += joint;; splitter->at++) {
        const char *at = splitter->at;
        const bool apart = at == line->ascii || at[-1] == ' ';
        if (*at == ' ') {
            word->gap += line->exact[at - line->ascii] == '\t' ? 2 : 1;
        } else if (starts_comment(at, apart)) {
            line->comment = at;
            return false;
        } else if (*at == ',' || *at == ';') {
            word->separator = *at;
        } else if (*at == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            if (close == NULL) {
                line->comment = at;
                return false;
            }
            line->aside = line->aside != NULL ? line->aside : at;
            splitter->at = close + 1;
        } else {
            return *at != '\0';
        }
    }
}

static struct word *add_word(struct line *line)
{
    if (line->count == line->word_room) {
        line->word_room += line->word_room / 2 + 64;
        struct word *block = reallocate(line->words != NULL ? line->words - MARGIN : NULL,
                                        (MARGIN + line->word_room + MARGIN) * sizeof *block);
        line->words = block + MARGIN;
    }
    line->words[line->count] = (struct word){0};
    return &line->words[line->count];
}

void split_line(struct line *line, const char *text, uint64_t number)
{
    copy_text(line, text);
    line->number = number;
    line->count = 0;
    struct splitter splitter = {.line = line, .at = line->ascii, .closing_quote = line->exact};
    struct word *word = add_word(line);
    for (int i = 1; i <= MARGIN; i++)
        word[-i] = (struct word){.start = line->ascii, .stop = line->ascii};
    for (; skip_to_word(&splitter, word); word = add_word(line)) {
        take_word(&splitter, word);
        line->count++;
    }
    word->start = word->stop = line->comment;
    for (int i = 1; i < MARGIN; i++)
        word[i] = (struct word){.start = line->comment, .stop = line->comment};
}

void line_free(struct line *line)
{
    free(line->text);
    if (line->words != NULL)
        free(line->words - MARGIN);
    *line = (struct line){0};
}

size_t column_of(const struct line *line, const char *place)
{
    return (size_t)(place - line->ascii) + 1;
}

const char *text_at(const struct line *line, const char *place)
{
    struct scanner scanner = scan(line->text);
    while (scanner.column < column_of(line, place))
        advance(&scanner);
    return scanner.at;
}
