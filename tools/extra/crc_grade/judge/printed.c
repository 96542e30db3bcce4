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

static bool is_word_byte(uint8_t byte)
{
    return isalnum(byte) || byte >= 0x80;
}

static bool line_ends_like(const uint8_t *line, size_t size, const char *text)
{
    for (size_t left = strlen(text); left-- > 0;) {
        if (!is_word_byte((uint8_t)text[left]))
            continue;
        while (size > 0 && !is_word_byte(line[size - 1]))
            size--;
        if (size == 0 || tolower(line[--size]) != tolower((uint8_t)text[left]))
            return false;
    }
    while (size > 0 && !is_word_byte(line[size - 1]) && strchr(":>?", line[size - 1]) == NULL)
        size--;
    return size == 0 || !is_word_byte(line[size - 1]);
}

bool has_similar_line(const struct buffer *printed, const char *text)
{
    for (size_t start = 0, end = 0; start < printed->size; start = ++end) {
        while (end < printed->size && printed->bytes[end] != '\n')
            end++;
        if (end > start && line_ends_like(printed->bytes + start, end - start, text))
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

/* Outside ASCII, all but the common blocks of punctuation and symbols count as letters. */
static bool is_letter(const char *text)
{
    const uint8_t *at = (const uint8_t *)text;
    if (at[0] < 0x80)
        return isalpha(at[0]);
    return at[0] != 0xc2 && at[0] != 0xe2 && at[0] != 0xef && (at[0] != 0xe3 || at[1] != 0x80);
}

static bool touches_letter(const struct buffer *printed, struct word word)
{
    const char *before = word.start;
    while (before > buffer_text(printed) && ((uint8_t) * --before & 0xc0) == 0x80)
        continue;
    return is_letter(before) || is_letter(word.start + word.length);
}

static bool are_joined(struct word left, struct word right)
{
    const char *end = left.start + left.length;
    return end + strspn(end, " \t,_|'-") == right.start;
}

/* One digit that touches a letter is a part of a word, unless it ends or starts a row of single
 * digits. A longer value may touch one, since Korean puts no space before its endings. */
static bool is_in_word(const struct buffer *printed, struct word word, struct word previous)
{
    if (word.length != 1 || !touches_letter(printed, word))
        return false;
    struct word next = word;
    next_word(printed, &next);
    return !(previous.length == 1 && are_joined(previous, word)) &&
           !(next.length == 1 && are_joined(word, next));
}

/* Whether it may be the count in "0110, 1 error": one digit between a longer group and a word. */
static bool may_be_count(struct word word, size_t previous_length)
{
    return word.length == 1 && previous_length > 1 && word.start[1] == ' ' &&
           is_letter(word.start + 2);
}

/* With `as_pair`, it looks for two groups: one of that length, and then a shorter one. */
static char *last_row(const struct buffer *printed, size_t length, bool as_pair)
{
    enum { SHORTEST_SYNDROME = 3 };
    char *last = NULL;
    struct buffer value = {0};
    bool is_pair = false;
    size_t groups = 0;
    struct word previous = {buffer_text(printed), 0};
    for (struct word word = previous;; previous = word) {
        const bool more = next_word(printed, &word);
        const size_t prefix = prefix_length(word, 'b');
        const size_t size = word.length - prefix;
        const bool is_bits = more && strspn(word.start + prefix, "01") == size &&
                             !is_in_word(printed, word, previous);
        const bool fits = as_pair ? is_pair : value.size == length;
        if (!is_bits || !are_joined(previous, word) ||
            (fits && may_be_count(word, previous.length))) {
            if (fits) {
                free(last);
                last = text_of("%s", buffer_text(&value));
            }
            buffer_free(&value);
            groups = 0;
        }
        if (!more)
            return last;
        is_pair = groups == 1 && value.size == length && size >= SHORTEST_SYNDROME && size < length;
        if (is_bits) {
            buffer_add(&value, word.start + prefix, size);
            groups++;
        }
    }
}

char *last_pair(const struct buffer *printed, size_t length)
{
    return last_row(printed, length, true);
}

char *last_bits(const struct buffer *printed, size_t length, bool in_pairs)
{
    char *bits = last_row(printed, length, false);
    if (bits == NULL && in_pairs && (bits = last_pair(printed, length)) != NULL)
        bits[length] = '\0';
    return bits;
}

/* The number of its digits, or 0 if it is not hex. */
static size_t hex_digits(struct word word)
{
    const size_t prefix = prefix_length(word, 'x');
    const size_t digits = strspn(word.start + prefix, "0123456789abcdefABCDEF");
    const bool has_suffix = prefix == 0 && tolower((uint8_t)word.start[digits]) == 'h';
    return prefix + digits + has_suffix == word.length ? digits : 0;
}

/* Unlike 1024, which may be decimal, and "face". */
static bool is_clearly_hex(struct word word)
{
    size_t decimal = 0;
    for (size_t i = 0; i < word.length; i++)
        decimal += isdigit((uint8_t)word.start[i]) != 0;
    return hex_digits(word) > 0 && decimal > 0 && decimal < word.length;
}

static bool is_echo(struct word word, const struct buffer *input)
{
    char *text = text_of("%.*s", (int)word.length, word.start);
    const bool found = strstr(buffer_text(input), text) != NULL;
    free(text);
    return found;
}

/* Whether the word is in parentheses, given the previous one and whether that was. */
static bool is_remark(struct word word, struct word previous, bool was_remark)
{
    for (const char *at = previous.start + previous.length; at < word.start; at++)
        was_remark = *at == '(' || (was_remark && *at != ')' && *at != '\n');
    return was_remark;
}

bool has_hex(const struct buffer *printed, uint64_t number, const struct buffer *input)
{
    size_t digits = 0; /* of the number as it was printed; 0 if it was not, or another followed */
    bool remark = false;
    struct word previous = {buffer_text(printed), 0};
    for (struct word word = previous; next_word(printed, &word); previous = word) {
        remark = is_remark(word, previous, remark);
        if (hex_digits(word) > 0 && strtoull(word.start, NULL, 16) == number)
            digits = hex_digits(word);
        else if (hex_digits(word) == digits && is_clearly_hex(word) && !remark &&
                 !is_echo(word, input))
            digits = 0;
    }
    return digits > 0;
}

static unsigned hex_rank(struct word word, bool remark)
{
    return 2U * (prefix_length(word, 'x') > 0) + !remark;
}

char *last_hex(const struct buffer *printed)
{
    struct word last = {"", 0};
    unsigned best = 0;
    bool remark = false;
    struct word previous = {buffer_text(printed), 0};
    for (struct word word = previous; next_word(printed, &word); previous = word) {
        remark = is_remark(word, previous, remark);
        if (hex_digits(word) > 0 && hex_rank(word, remark) >= best) {
            last = word;
            best = hex_rank(word, remark);
        }
    }
    const size_t length = prefix_length(last, 'x') + hex_digits(last);
    return length > 0 ? text_of("%.*s", (int)length, last.start) : NULL;
}
