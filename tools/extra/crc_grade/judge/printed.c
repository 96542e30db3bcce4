#include "printed.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool has_line(const struct buffer *printed, const char *line)
{
    const char *start = buffer_text(printed);
    const size_t length = strlen(line);
    for (size_t at = 0; at + length <= printed->size; at++) {
        if ((at > 0 && start[at - 1] != '\n') || memcmp(start + at, line, length) != 0)
            continue;
        const char *rest = start + at + length;
        rest += strspn(rest, " \t\r");
        if (*rest == '\n' || *rest == '\0')
            return true;
    }
    return false;
}

char *last_line(const struct buffer *printed)
{
    size_t end = printed->size;
    while (end > 0 && isspace(printed->bytes[end - 1]))
        end--;
    size_t start = end;
    while (start > 0 && printed->bytes[start - 1] != '\n')
        start--;
    return text_of("%.*s", (int)(end - start), buffer_text(printed) + start);
}

/* Its words, with one space after each. */
static struct buffer squeezed(const struct buffer *text)
{
    struct buffer words = {0};
    for (size_t i = 0; i < text->size; i++) {
        if (isspace(text->bytes[i]))
            continue;
        buffer_add_byte(&words, text->bytes[i]);
        if (i + 1 == text->size || isspace(text->bytes[i + 1]))
            buffer_add_byte(&words, ' ');
    }
    return words;
}

bool same_but_for_spaces(const struct buffer *a, const struct buffer *b)
{
    struct buffer words_of_a = squeezed(a);
    struct buffer words_of_b = squeezed(b);
    const bool same = buffers_equal(&words_of_a, &words_of_b);
    buffer_free(&words_of_a);
    buffer_free(&words_of_b);
    return same;
}

/* A row of letters and digits. */
struct word {
    const char *start;
    size_t length;
};

/* Moves on to the next one. Start with the text's first byte and no length. */
static bool next_word(const struct buffer *printed, struct word *word)
{
    const char *end = buffer_text(printed) + printed->size;
    for (word->start += word->length; word->start < end && !isalnum((uint8_t)*word->start);)
        word->start++;
    for (word->length = 0; isalnum((uint8_t)word->start[word->length]);)
        word->length++;
    return word->length > 0;
}

static size_t prefix_length(struct word word, char letter)
{
    return word.length > 2 && word.start[0] == '0' && tolower((uint8_t)word.start[1]) == letter ? 2
                                                                                                : 0;
}

/* Whether it may be the count in "0110, 1 error": one digit between a longer group and a word. */
static bool may_be_count(struct word word, size_t previous_length)
{
    return word.length == 1 && previous_length > 1 && word.start[1] == ' ' &&
           isalpha((uint8_t)word.start[2]);
}

char *last_bits(const struct buffer *printed, size_t length)
{
    char *last = NULL;
    struct buffer value = {0};
    struct word previous = {buffer_text(printed), 0};
    for (struct word word = previous;; previous = word) {
        const char *previous_end = previous.start + previous.length;
        const bool more = next_word(printed, &word);
        const size_t prefix = prefix_length(word, 'b');
        const bool is_bits = more && prefix + strspn(word.start + prefix, "01") == word.length;
        if (!is_bits || previous_end + strspn(previous_end, " \t,_|'-") != word.start ||
            (value.size == length && may_be_count(word, previous.length))) {
            if (value.size == length) {
                free(last);
                last = text_of("%s", buffer_text(&value));
            }
            buffer_free(&value);
        }
        if (!more)
            return last;
        if (is_bits)
            buffer_add(&value, word.start + prefix, word.length - prefix);
    }
}

static bool is_hex(struct word word)
{
    const size_t prefix = prefix_length(word, 'x');
    return prefix + strspn(word.start + prefix, "0123456789abcdefABCDEF") == word.length;
}

bool has_hex(const struct buffer *printed, uint64_t number)
{
    for (struct word word = {buffer_text(printed), 0}; next_word(printed, &word);)
        if (is_hex(word) && strtoull(word.start, NULL, 16) == number)
            return true;
    return false;
}

char *last_hex(const struct buffer *printed)
{
    struct word last = {"", 0};
    for (struct word word = {buffer_text(printed), 0}; next_word(printed, &word);)
        if (is_hex(word) && prefix_length(word, 'x') >= prefix_length(last, 'x'))
            last = word;
    return last.length > 0 ? text_of("%.*s", (int)last.length, last.start) : NULL;
}
