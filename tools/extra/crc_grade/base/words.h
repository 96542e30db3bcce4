/* Lists of strings, such as the words of a command. */
#ifndef GRADE_WORDS_H
#define GRADE_WORDS_H

#include "buffer.h"

/* Starts as {0}, and owns its strings. Once it has any, NULL follows the last. */
struct words {
    char **list;
    size_t count;
};

PRINTF_LIKE(2) void words_add(struct words *words, const char *format, ...);
void words_add_all(struct words *words, const struct words *more);

/* Adds the words of a line. Blanks separate them, except between single or double quotes. Returns
 * false if a quote is not closed. */
bool words_add_line(struct words *words, const char *line);

/* The index of the word, or the count if it is not there. */
size_t words_find(const struct words *words, const char *word);

/* The same, but a word that is not there is added. */
size_t words_add_once(struct words *words, const char *word);

void words_free(struct words *words);

/* Adds the word to a command, in quotes if a shell needs them. */
void add_shell_word(struct buffer *command, const char *word);

#endif
