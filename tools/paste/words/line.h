/* A pasted line, cut into words. Every rule of the reader works on these. */
#ifndef WORDS_LINE_H
#define WORDS_LINE_H

#include "cli/parse/text.h"

enum word_kind {
    NO_WORD, /* before the first word, and after the last */
    DIGITS,  /* hex digits: 1e, 0x1E, \x1e, $1E, 1Eh, -30 */
    NAME,    /* any other letters and digits */
    FIGURE,  /* digits in a shape of their own: a time, a date, a fraction, an address */
    QUOTED,  /* a string with b before it or an escape in it, or one character, with its quotes */
    SIGN,    /* one character of punctuation */
};

struct word {
    enum word_kind kind;
    const char *start, *stop; /* in the line's `ascii` */
    const char *digits;
    size_t width;   /* the number of digits */
    size_t gap;     /* the blanks before it; a tab counts as two */
    char separator; /* before it: a comma, a semicolon, or what joins 01:02 or [01][02]; else 0 */
    char mark;      /* of DIGITS: x for 0x, $ or h; a backslash; a minus; else 0 */
};

/* Starts as {0}, and may be used again. */
struct line {
    uint64_t number;
    char *text;  /* as pasted */
    char *exact; /* one byte for each character: itself, or FOREIGN */
    char *ascii; /* the same, but with the ASCII twin of a character that has one */
    const char *end;
    const char *comment; /* where one runs to the end of the line; else `end` */
    const char *aside;   /* the first comment between slashes and stars, or NULL */
    struct word *words;  /* with a MARGIN of NO_WORD on each side, so rules need no bounds */
    size_t count;
    size_t text_room, word_room;
};

enum { MARGIN = 6 };
enum { ELLIPSIS = 1, FOREIGN = 0x7f };

void split_line(struct line *line, const char *text, uint64_t number);
void line_free(struct line *line);

size_t column_of(const struct line *line, const char *place);

/* The place in `text` that a place in `ascii` stands for. Takes time. */
const char *text_at(const struct line *line, const char *place);

#endif
