/* A pasted line, made plain for the patterns. */
#ifndef PASTED_LINE_H
#define PASTED_LINE_H

#include "cli/parse/text.h"

/* Starts as {0}, and may be used again. `text` is the only block to free. The three copies have one
 * byte for each character of the text, so a place has the same index in all. Each has a NUL before
 * its start. */
struct line {
    uint64_t number;
    uint64_t serial; /* different for each text that any line has held */
    char *text;      /* as pasted */
    char *exact;     /* ASCII as it is, and FOREIGN for any other character */
    char *plain; /* in lower case, with the nearest ASCII for curly quotes, arrows and the like */
    char *code;  /* the same, with no comments and no blanks at the end */
    size_t length, capacity;
    const char *start, *end; /* of the code, without blanks */
    const char *comment;     /* the first, or NULL */
    bool open_comment;       /* one goes on in the next line */
    int depth;               /* brackets opened, less those closed */
    uint64_t characters[2];  /* the set of those in the code */
};

enum { ELLIPSIS = 1, FOREIGN = 0x7f };

static inline bool is_in(char c, const char *characters)
{
    while (*characters != '\0' && *characters != c)
        characters++;
    return *characters != '\0';
}

/* A ? is what people write for a digit that they do not know. */
static inline bool is_word_character(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || c == '_' || c == '?' || c == FOREIGN;
}

static inline const char *after_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

void set_line(struct line *line, const char *text, uint64_t number);

/* A place is a pointer into `code`. Finding it in `text` takes time. */
size_t column_of(const struct line *line, const char *place);
char *text_at(const struct line *line, const char *place);

#endif
