/* Reading the value of one key, and the steps over text that syntax.c shares with that. */
#ifndef VALUES_H
#define VALUES_H

#include "extra/check/kinds/settings.h"

#include <codec/model_line.h>

#include <string.h>

#define BLANKS " \t\n\v\f\r"
#define QUOTES "\"'"
#define SEPARATORS BLANKS QUOTES ",;.(){}[]"

struct scan {
    const char *line, *at;
    codec_terms_reader *read_terms;
    struct settings *settings;
    struct setting *setting; /* that is being read */
};

/* Reads into the scan's setting, whose key is known, and requires a separator after the value. */
bool codec_scan_value(struct scan *scan);

static inline bool continues_character(char byte)
{
    return ((uint8_t)byte & 0xc0) == 0x80;
}

static inline size_t column_of(const struct scan *scan, const char *place)
{
    size_t column = 1;
    for (const char *byte = scan->line; byte < place; byte++)
        column += !continues_character(*byte);
    return column;
}

/* Moves the error that was just recorded to this place, and passes its `false` on. */
static inline bool blame(const struct scan *scan, const char *place, bool refused)
{
    scan->settings->error_column = column_of(scan, place);
    return refused;
}

static inline bool accept_one(const char **at, const char *characters)
{
    const bool found = **at != '\0' && strchr(characters, **at) != NULL;
    *at += found;
    return found;
}

static inline void skip(const char **at, const char *characters)
{
    *at += strspn(*at, characters);
}

/* The word is in lower case, and matches either case whatever the locale. */
static inline bool accept_word(const char **at, const char *word)
{
    const char *next = *at;
    for (; *word != '\0'; word++, next++)
        if ((*next >= 'A' && *next <= 'Z' ? *next - 'A' + 'a' : *next) != *word)
            return false;
    *at = next;
    return true;
}

#endif
