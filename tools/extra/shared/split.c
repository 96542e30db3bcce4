#include "split.h"

#include "cli/parse/polynomial.h"
#include "cli/parse/printed.h"

#include <stdlib.h>
#include <string.h>

/* The braces of a set, as in {000, 111}, become blanks. A polynomial keeps its own. */
static void add_word(struct operands *words, const char *text, size_t length)
{
    if (length == strlen("and") && memcmp(text, "and", length) == 0)
        return;
    char *copy = memcpy(allocate(length + 1), text, length);
    for (char *at = copy; strchr(copy, '^') == NULL && (at = strpbrk(at, "{}")) != NULL;)
        *at = ' ';
    words->values = reallocate(words->values, (words->count + 1) * sizeof *words->values);
    words->values[words->count++] = copy;
}

/* Passes over one group, and returns the least number of bits that its digits stand for. What
 * follows a closing bracket is a base, as in (1011)_2. */
static size_t skip_group(struct scanner *scanner, const char *separators)
{
    size_t bits = 0;
    for (bool closed = false; peek(scanner) != 0 && !next_is(scanner, separators);
         advance(scanner)) {
        const int digit = peek_digit(scanner, 16);
        closed |= next_is(scanner, ")]");
        if (!closed && digit >= 0)
            bits += digit > 1 ? 4 : 1;
    }
    return bits;
}

/* Adds nothing and returns false unless the text has several groups, and one has several bits. */
static bool add_groups(struct operands *words, const char *text, const char *separators)
{
    const size_t before = words->count;
    struct scanner scanner = scan_value(text);
    bool several_bits = false;
    accept_word(&scanner, "d("); /* as in d(101, 110) */
    while (peek(&scanner) != 0) {
        if (skip_any(&scanner, " ,;") || accept_word(&scanner, "and "))
            continue;
        const char *start = scanner.at;
        const size_t bits = skip_group(&scanner, separators);
        several_bits |= bits > 1;
        if (bits > 0 || strchr(separators, ' ') == NULL)
            add_word(words, start, (size_t)(scanner.at - start));
    }
    if (several_bits && words->count > before + 1)
        return true;
    while (words->count > before)
        free(words->values[--words->count]);
    return false;
}

struct operands split_words(struct operands texts, enum split_at where)
{
    struct operands words = {0};
    for (size_t i = 0; i < texts.count; i++) {
        const char *text = texts.values[i];
        if (is_algebraic(text) || !add_groups(&words, text, where == AT_COMMAS ? ",;" : " ,;"))
            add_word(&words, text, strlen(text));
    }
    return words;
}

void free_words(struct operands *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->values[i]);
    free(words->values);
    *words = (struct operands){0};
}
