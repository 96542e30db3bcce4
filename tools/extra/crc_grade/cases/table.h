/* The tables of an assignment's folder: a heading, and then rows of cells separated by tabs. */
#ifndef GRADE_TABLE_H
#define GRADE_TABLE_H

#include "extra/crc_grade/base/words.h"

struct table {
    const char *directory;
    char *path;
    struct lines *lines;
    struct words heading, cells;
    bool quotes_all; /* whether the heading is in quotes */
};

/* Returns false if there is no such file. `columns` names those that the table may have, separated
 * by spaces. They may come in any order. */
bool table_open(struct table *table, const char *directory, const char *name, const char *columns);

/* Moves to the next row. At the end it closes the table, and returns false. */
bool table_next(struct table *table);

/* Empty if the table has no such column. */
const char *table_cell(const struct table *table, const char *column);

/* The same, but an empty cell fails the tool. */
const char *table_needed_cell(const struct table *table, const char *column);

/* The bytes that a cell stands for: its text with \n, \r, \t, \\ and \xHH, or for @NAME that file
 * in the table's directory. */
struct buffer table_bytes(const struct table *table, const char *column);

/* Adds a cell that table_bytes reads back as these bytes. */
void add_escaped_cell(struct buffer *row, const struct buffer *bytes);

/* Reads a file of the assignment, by its path from the table's directory. Returns false if there is
 * none. */
bool table_file(const struct table *table, const char *name, struct buffer *bytes);

/* Fails the tool with a message about the current row. */
PRINTF_LIKE(2) _Noreturn void table_fail(const struct table *table, const char *format, ...);

/* The grader reads no more than this of a file that a program wrote. */
enum { LARGEST_CASE_FILE = 4 << 20 };

#endif
