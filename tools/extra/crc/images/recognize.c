/* A file holds records if a line looks like one, and only text and comments come before that line.
 * Zero bytes are skipped: they are the leader of a paper tape, or the high bytes of UTF-16. */
#include "recognize.h"

#include "elf_tables.h"
#include "records.h"

#include <ctype.h>
#include <string.h>

enum { TELLING_DIGITS = 8, MAX_TITLE_LINE = 4096 };

struct cursor {
    const uint8_t *at, *end;
};

/* The next byte that is not zero, or EOF. */
static int current(struct cursor *cursor)
{
    while (cursor->at < cursor->end && *cursor->at == 0)
        cursor->at++;
    return cursor->at < cursor->end ? *cursor->at : EOF;
}

static int next(struct cursor *cursor)
{
    cursor->at++;
    return current(cursor);
}

static bool is_line_end(int c)
{
    return c == '\n' || c == '\r' || c == EOF;
}

/* Also skips line ends. Returns what follows. */
static int skip_blanks(struct cursor *cursor)
{
    int c = current(cursor);
    while (isspace(c) || c == DOS_END_OF_FILE)
        c = next(cursor);
    return c;
}

/* Whether what follows a mark is the rest of a record, or as much of one as the file still has. */
static bool continues_as_record(struct cursor cursor, bool typed, bool only_comments_before)
{
    int c = next(&cursor);
    if (typed && isxdigit(c) && !isdigit(c))
        return false;
    size_t digits = 0;
    for (; isxdigit(c) && digits < TELLING_DIGITS; c = next(&cursor))
        digits++;
    return digits == TELLING_DIGITS ||
           ((digits > 0 || only_comments_before) && skip_blanks(&cursor) == EOF);
}

/* A binary may start with zeros and a serial number such as S12345678, but that ends no line. */
static bool is_whole_line(struct cursor cursor)
{
    int c = next(&cursor);
    while (isxdigit(c) || c == ' ' || c == '\t')
        c = next(&cursor);
    return is_line_end(c) || c == DOS_END_OF_FILE;
}

/* False if the line is neither a comment nor text. */
static bool skip_line(struct cursor *cursor, bool is_comment)
{
    size_t length = 0;
    for (int c = current(cursor); !is_line_end(c); c = next(cursor))
        if (!is_comment && ((c < ' ' && !isspace(c)) || ++length > MAX_TITLE_LINE))
            return false;
    return true;
}

static size_t byte_order_mark_size(const uint8_t *bytes, size_t size)
{
    static const char *const marks[] = {"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (size >= strlen(marks[i]) && memcmp(bytes, marks[i], strlen(marks[i])) == 0)
            return strlen(marks[i]);
    return 0;
}

bool is_mostly_hex(const uint8_t *bytes, size_t size)
{
    size_t others = 0;
    for (size_t i = 0; i < size; i++) {
        if (!isprint(bytes[i]) && !isspace(bytes[i]))
            return false;
        others += !isxdigit(bytes[i]) && !isspace(bytes[i]);
    }
    const uint8_t *line_end = memchr(bytes, '\n', size);
    return line_end != NULL && line_end < bytes + size - 1 && 4 * others < size;
}

const struct image_format *image_format_of(const uint8_t *bytes, size_t size)
{
    if (elf_recognize(bytes, size))
        return &elf_format;
    const size_t mark_size = byte_order_mark_size(bytes, size);
    struct cursor cursor = {bytes + mark_size, bytes + size};
    bool only_comments = true;
    for (int c; (c = skip_blanks(&cursor)) != EOF;) {
        const bool typed = toupper(c) == s_record_syntax.mark;
        if ((typed || c == intel_hex_syntax.mark) &&
            continues_as_record(cursor, typed, only_comments) &&
            (mark_size > 0 || is_whole_line(cursor) ||
             memchr(bytes, 0, (size_t)(cursor.at - bytes)) == NULL))
            return typed ? &s_record_format : &intel_hex_format;
        const bool is_comment = c == '#' || c == ';' || c == '/';
        if (!skip_line(&cursor, is_comment))
            break;
        only_comments = only_comments && is_comment;
    }
    return &raw_format;
}
