#include "line.h"

#include <ctype.h>
#include <string.h>

static char nearest_ascii(uint32_t c)
{
    static const struct {
        uint32_t first, last;
        char ascii;
    } ranges[] = {
        {0x2018, 0x2019, '\''}, {0x201c, 0x201d, '"'}, {0x2026, 0x2026, ELLIPSIS},
        {0x3010, 0x3010, '['},  {0x3011, 0x3011, ']'}, {0x3001, 0x3001, ','},
        {0x2502, 0x2503, '|'},  {0x250a, 0x250a, ' '}, {0x2500, 0x257f, '-'}, /* boxes */
        {0x2190, 0x27ff, '>'},  {0xab, 0xab, '<'},     {0xbb, 0xbb, '>'},     /* arrows, shapes */
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (c >= ranges[i].first && c <= ranges[i].last)
            return ranges[i].ascii;
    return c >= ' ' && c < FOREIGN ? (char)tolower((int)c) : FOREIGN;
}

/* Drops a terminal's codes for colours. */
static void copy_text(char *copy, const char *text)
{
    do {
        while (text[0] == '\033' && text[1] == '[' &&
               text[2 + strspn(text + 2, "0123456789;")] == 'm')
            text = strchr(text, 'm') + 1;
    } while ((*copy++ = *text++) != '\0');
}

/* The closing quote, or the opening one if there is none. */
static char *end_of_quote(char *open)
{
    char *at = open + 1;
    for (; *at != '\0' && *at != *open; at++)
        at += *at == '\\' && at[1] != '\0';
    return *at != '\0' ? at : open;
}

static void remove_comments(struct line *line)
{
    for (char *at = line->code; *(at += strcspn(at, "\"'\\/;#()[]{}")) != '\0'; at++) {
        const bool apart = at[-1] == '\0' || is_in(at[-1], " \t");
        const bool block = at[0] == '/' && at[1] == '*';
        if (block || (at[0] == '/' && at[1] == '/') ||
            (apart && (*at == ';' || (*at == '#' && !isdigit(at[1]))))) {
            const char *close = block ? strstr(at + 2, "*/") : NULL;
            line->comment = line->comment != NULL ? line->comment : at;
            line->open_comment = block && close == NULL;
            memset(at, ' ', close != NULL ? (size_t)(close + 2 - at) : strlen(at));
        } else if (is_in(*at, "\"'") && (!is_word_character(at[-1]) || at[-1] == 'b')) {
            at = end_of_quote(at);
        } else {
            line->depth += is_in(*at, "([{") - is_in(*at, ")]}");
            at += *at == '\\' && at[1] != '\0';
        }
    }
}

void set_line(struct line *line, const char *text, uint64_t number)
{
    static uint64_t serial;
    const size_t size = strlen(text) + 2;
    char *block = size > line->capacity ? reallocate(line->text, 4 * size) : line->text;
    *line = (struct line){number,
                          ++serial,
                          block,
                          block + size + 1,
                          block + 2 * size + 1,
                          block + 3 * size + 1,
                          .capacity = size > line->capacity ? size : line->capacity};
    copy_text(line->text, text);
    size_t length = 0;
    for (struct scanner scanner = scan(line->text); *scanner.at != '\0'; length++) {
        const char c = *scanner.at;
        const bool ascii = (c >= ' ' && c < FOREIGN) || c == '\t';
        line->exact[length] = ascii ? c : FOREIGN;
        line->plain[length] = ascii ? (char)tolower(c) : nearest_ascii(peek(&scanner));
        line->characters[line->plain[length] / 64] |= (uint64_t)1 << line->plain[length] % 64;
        if (ascii)
            scanner.at++;
        else
            advance(&scanner);
    }
    line->length = length;
    line->exact[length] = line->plain[length] = line->plain[-1] = '\0';
    memcpy(line->code - 1, line->plain - 1, length + 2);
    remove_comments(line);
    while (is_in(line->code[(ptrdiff_t)length - 1], " \t"))
        line->code[--length] = '\0';
    line->start = after_blanks(line->code);
    line->end = line->code + length;
}

size_t column_of(const struct line *line, const char *place)
{
    return (size_t)(place - line->code) + 1;
}

char *text_at(const struct line *line, const char *place)
{
    struct scanner scanner = scan(line->text);
    while (scanner.column < column_of(line, place))
        advance(&scanner);
    return line->text + (scanner.at - line->text);
}
