#include "words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static char ascii_twin(uint32_t c)
{
    if (c < FOREIGN)
        return (char)c;
    if (c == 0x2018 || c == 0x2019)
        return '\'';
    if (c == 0x201c || c == 0x201d)
        return '"';
    if (c == 0x3010 || c == 0x3011)
        return c == 0x3010 ? '[' : ']';
    const bool arrow_or_shape = c >= 0x2190 && c <= 0x27ff;
    return arrow_or_shape || c == 0xab || c == 0xbb ? '>' : FOREIGN;
}

static void copy_text(struct line *line, const char *text)
{
    const size_t size = strlen(text) + 1;
    if (size > line->text_room) {
        line->text_room = size;
        line->text = reallocate(line->text, 3 * size);
    }
    memcpy(line->text, text, size);
    line->exact = line->text + size;
    line->ascii = line->exact + size;

    size_t length = 0;
    for (struct scanner scanner = scan(text); *scanner.at != '\0'; length++) {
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

static bool is_letter_or_digit(char c)
{
    return isalnum(c) || c == '_' || c == FOREIGN;
}

static size_t hex_span(const char *at)
{
    size_t count = 0;
    while (isxdigit(at[count]))
        count++;
    return count;
}

/* In a shape, 0 is a digit, 5 is one up to 5, and 9 is a run of digits. */
static const char *after_shape(const char *at, const char *shape)
{
    for (; *shape != '\0'; shape++) {
        if (isdigit(*shape) ? !isdigit(*at) || (*shape == '5' && *at > '5') : *at != *shape)
            return NULL;
        at++;
        while (*shape == '9' && isdigit(*at))
            at++;
    }
    return at;
}

static const char *after_time(const char *start)
{
    static const char *const shapes[] = {
        "9:50:50.9",  "9:50:50,000", "9:50:50:000", "9:50:50",       "9:50.9",      "9.9",
        "0000-00-00", "00-00-0000",  "00.00.0000",  "9:50:50.9+9:9", "9:50:50+9:9", "9/9/9",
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
        if (!is_letter_or_digit(*stop) && !(is_in(*stop, ":.-+") && isxdigit(stop[1])))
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
    if (word->mark == 0 && word->width == 2 && tolower(*at) == 'h') {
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
    } else if (!is_in(word->separator, ":.-") && (word->stop = after_time(at)) != NULL) {
        word->kind = TIME;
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
        struct word *block = reallocate(line->words != NULL ? line->words - 1 : NULL,
                                        (line->word_room + 1) * sizeof *block);
        line->words = block + 1;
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
    word[-1] = (struct word){.start = line->ascii, .stop = line->ascii};
    for (; skip_to_word(&splitter, word); word = add_word(line)) {
        take_word(&splitter, word);
        line->count++;
    }
    word->start = word->stop = line->comment;
}

void line_free(struct line *line)
{
    free(line->text);
    if (line->words != NULL)
        free(line->words - 1);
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

bool parse_part(struct line *line, const char *start, const char *stop, enum notation notation,
                struct bitstring *bits, struct problem *problem)
{
    const char *from = text_at(line, start);
    char *to = line->text + (text_at(line, stop) - line->text);
    const char kept = *to;
    *to = '\0';
    const bool good = (notation == IN_BITS ? parse_bits : parse_hex)(from, bits, problem);
    *to = kept;
    if (!good) {
        problem->column += column_of(line, start) - 1;
        bitstring_clear(bits);
    }
    return good;
}
