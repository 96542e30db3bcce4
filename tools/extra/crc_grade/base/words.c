#include "words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void words_add(struct words *words, const char *format, ...)
{
    struct buffer word = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&word, format, arguments);
    va_end(arguments);
    words->list = reallocate(words->list, (words->count + 2) * sizeof *words->list);
    words->list[words->count++] = (char *)word.bytes;
    words->list[words->count] = NULL;
}

void words_add_all(struct words *words, const struct words *more)
{
    for (size_t i = 0; i < more->count; i++)
        words_add(words, "%s", more->list[i]);
}

bool words_add_line(struct words *words, const char *line)
{
    char quote = 0;
    while (*(line += strspn(line, " ")) != '\0') {
        struct buffer word = {0};
        for (; *line != '\0' && (quote != 0 || *line != ' '); line++) {
            if (*line == quote)
                quote = 0;
            else if (quote == 0 && (*line == '\'' || *line == '"'))
                quote = *line;
            else
                buffer_add(&word, line, 1);
        }
        words_add(words, "%s", buffer_text(&word));
        buffer_free(&word);
    }
    return quote == 0;
}

size_t words_find(const struct words *words, const char *word)
{
    size_t index = 0;
    while (index < words->count && strcmp(words->list[index], word) != 0)
        index++;
    return index;
}

size_t words_add_once(struct words *words, const char *word)
{
    const size_t index = words_find(words, word);
    if (index == words->count)
        words_add(words, "%s", word);
    return index;
}

void words_free(struct words *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->list[i]);
    free(words->list);
    *words = (struct words){0};
}

void add_shell_word(struct buffer *command, const char *word)
{
    bool plain = *word != '\0';
    for (const char *at = word; *at != '\0'; at++)
        plain &= isalnum((unsigned char)*at) || strchr("+,-./:=_", *at) != NULL;
    buffer_printf(command, "%s", plain ? "" : "'");
    for (; *word != '\0'; word++)
        buffer_printf(command, *word == '\'' ? "'\\%c'" : "%c", *word);
    buffer_printf(command, "%s", plain ? "" : "'");
}
