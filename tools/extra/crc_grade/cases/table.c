#include "table.h"

#include "cli/files/lines.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char escape_letters[] = "nrt\\";
static const char escaped_bytes[] = "\n\r\t\\";

_Noreturn void table_fail(const struct table *table, const char *format, ...)
{
    static struct buffer message;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    fail("%s, line %" PRIu64 ": %s", table->path, table->lines->number, buffer_text(&message));
}

/* A spreadsheet puts in quotes every cell, or those with a quote or a comma, and then doubles the
 * quotes inside. Any other quotes were typed, and stay. */
static bool is_quoted(const char *cell, size_t length, bool quotes_all)
{
    bool needs_quotes = quotes_all;
    if (length < 2 || cell[0] != '"' || cell[length - 1] != '"')
        return false;
    for (size_t i = 1; i + 1 < length; i++) {
        needs_quotes |= cell[i] == '"' || cell[i] == ',';
        if (cell[i] == '"' && (++i + 1 == length || cell[i] != '"'))
            return false;
    }
    return needs_quotes;
}

static void add_cell(struct words *cells, const char *cell, size_t length, bool quotes_all)
{
    for (; length > 0 && *cell == ' '; length--)
        cell++;
    while (length > 0 && cell[length - 1] == ' ')
        length--;
    const bool quoted = is_quoted(cell, length, quotes_all);
    struct buffer text = {0};
    for (size_t i = quoted; i + quoted < length; i += quoted && cell[i] == '"' ? 2 : 1)
        buffer_add(&text, cell + i, 1);
    words_add(cells, "%s", buffer_text(&text));
    buffer_free(&text);
}

/* Empty cells at the end of the row are dropped. */
static bool read_row(struct table *table, struct words *cells)
{
    words_free(cells);
    while (cells->count == 0 && lines_next(table->lines)) {
        const char *at = table->lines->text;
        if (*at == '#')
            continue;
        table->quotes_all |= cells == &table->heading && *at == '"';
        while (at[strspn(at, "\t ")] != '\0') {
            const size_t length = strcspn(at, "\t");
            add_cell(cells, at, length, table->quotes_all);
            at += length + (at[length] == '\t');
        }
    }
    if (table->lines->status != EXIT_GOOD)
        fail("cannot read all of %s", table->path);
    return cells->count > 0;
}

bool table_open(struct table *table, const char *directory, const char *name, const char *columns)
{
    *table = (struct table){.directory = directory, .path = text_of("%s/%s", directory, name)};
    if (!os_exists(table->path)) {
        free(table->path);
        return false;
    }
    table->lines = allocate(sizeof *table->lines);
    lines_open(table->lines, table->path, LINES_VERBATIM, NULL);
    read_row(table, &table->heading);

    struct words known = {0};
    words_add_line(&known, columns);
    for (size_t i = 0; i < table->heading.count; i++) {
        char *column = table->heading.list[i];
        for (char *at = column; *at != '\0'; at++)
            *at = (char)tolower((unsigned char)*at);
        if (words_find(&known, column) == known.count)
            table_fail(table,
                       "'%s' is not a column; the first line names some of these, separated "
                       "by tabs: %s",
                       column, columns);
        if (words_find(&table->heading, column) < i)
            table_fail(table, "there are two columns '%s'", column);
    }
    words_free(&known);
    return true;
}

bool table_next(struct table *table)
{
    if (read_row(table, &table->cells)) {
        if (table->cells.count > table->heading.count)
            table_fail(table, "the row has more cells than the heading");
        return true;
    }
    lines_close(table->lines);
    free(table->lines);
    free(table->path);
    words_free(&table->heading);
    return false;
}

const char *table_cell(const struct table *table, const char *column)
{
    const size_t index = words_find(&table->heading, column);
    return index < table->cells.count ? table->cells.list[index] : "";
}

const char *table_needed_cell(const struct table *table, const char *column)
{
    if (*table_cell(table, column) == '\0')
        table_fail(table, "the column '%s' needs a value; cells are separated by tabs", column);
    return table_cell(table, column);
}

bool table_file(const struct table *table, const char *name, struct buffer *bytes)
{
    char *path = text_of("%s/%s", table->directory, name);
    const bool there = os_exists(path);
    *bytes = (struct buffer){0};
    if (there && !buffer_add_file(bytes, path, LARGEST_CASE_FILE))
        table_fail(table, "cannot read %s: %s", path, strerror(errno != 0 ? errno : EISDIR));
    if (bytes->size == LARGEST_CASE_FILE)
        table_fail(table, "%s must be smaller than %d MiB", path, LARGEST_CASE_FILE >> 20);
    free(path);
    return there;
}

struct buffer table_bytes(const struct table *table, const char *column)
{
    const char *at = table_cell(table, column);
    struct buffer bytes = {0};
    if (*at == '@') {
        if (!table_file(table, at + 1, &bytes))
            table_fail(table, "there is no file %s/%s", table->directory, at + 1);
        return bytes;
    }
    for (; *at != '\0'; at++) {
        if (*at != '\\') {
            buffer_add(&bytes, at, 1);
        } else if (at[1] != '\0' && strchr(escape_letters, at[1]) != NULL) {
            buffer_add(&bytes, escaped_bytes + (strchr(escape_letters, *++at) - escape_letters), 1);
        } else if (at[1] == 'x' && isxdigit((uint8_t)at[2]) && isxdigit((uint8_t)at[3])) {
            buffer_add_byte(&bytes, (unsigned)strtoul((char[]){at[2], at[3], 0}, NULL, 16));
            at += 3;
        } else {
            table_fail(table,
                       "in the column '%s', a backslash must start \\n, \\r, \\t, \\\\ or "
                       "\\xHH",
                       column);
        }
    }
    return bytes;
}

void add_escaped_cell(struct buffer *row, const struct buffer *bytes)
{
    for (size_t i = 0; i < bytes->size; i++) {
        const uint8_t byte = bytes->bytes[i];
        const char *special = byte != 0 ? strchr(escaped_bytes, byte) : NULL;
        const bool misread =
            (i == 0 && strchr(" \"#@=", byte) != NULL) || (i + 1 == bytes->size && byte == ' ');
        if (special != NULL)
            buffer_printf(row, "\\%c", escape_letters[special - escaped_bytes]);
        else
            buffer_printf(row, isprint(byte) && !misread ? "%c" : "\\x%02x", byte);
    }
}
