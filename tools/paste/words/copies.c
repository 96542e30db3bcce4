#include "copies.h"

#include <ctype.h>
#include <string.h>

static size_t count_visible(const char *start, const char *stop)
{
    size_t count = 0;
    for (; start < stop; start++)
        count += *start != ' ';
    return count;
}

/* Blanks are not compared, since editors and web pages change them; nor is letter case. Programs
 * show the other bytes as dots or as anything else, and some show a blank so too. */
static bool shows(const char *text, const struct bitstring *bytes, size_t group, bool dotted_blanks)
{
    const size_t size = bytes->length / 8;
    for (size_t i = 0; i < size; i++) {
        const size_t group_start = i - i % group;
        const uint8_t byte = bytes->bytes[smaller(group_start + group, size) - 1 - i % group];
        if (byte == ' ' && !dotted_blanks)
            continue;
        text += strspn(text, " ");
        if (byte > ' ' && byte < 0x7f ? tolower(*text) != tolower(byte) : isalnum(*text))
            return false;
        text++;
    }
    return true;
}

/* The text may stand after a bar, or between two. */
static const char *inside_frame(const struct line *line, const char *text, size_t extra)
{
    text += strspn(text, " ");
    if (extra == 0)
        return text;
    const char *last = line->end - 1;
    while (*last == ' ')
        last--;
    const bool framed =
        extra <= 2 && strchr("|>'\"[(*;#:", *text) != NULL && (extra == 1 || ispunct(*last));
    return framed ? text + 1 : NULL;
}

struct text_column find_text_column(const struct line *line, const struct word *first,
                                    const struct word *stop, enum notation notation, bool expected)
{
    struct text_column found = {0};
    struct bitstring bytes = {0};
    size_t rest = count_visible(first->start, line->end);
    size_t blanks = 0;
    size_t group = 0;
    for (const struct word *word = first; word < stop && found.stop == NULL; word++) {
        const size_t before = bytes.length / 8;
        append_value(&bytes, word, notation);
        const size_t size = bytes.length / 8;
        group = group > 0 ? group : size;
        for (size_t i = before; i < size; i++)
            blanks += bytes.bytes[i] == ' ';
        rest -= count_visible(word > first ? word[-1].stop : word->start, word->stop);

        const bool like_groups = word + 1 < stop && stop->kind == NO_WORD;
        if (rest == 0 || *word->stop != ' ' || (like_groups && !expected && word[1].gap < 2))
            continue;
        for (int dotted = 0; dotted <= (blanks > 0) && found.stop == NULL; dotted++) {
            const size_t shown = dotted ? size : size - blanks;
            const char *text = rest >= shown && rest <= shown + 2
                                   ? inside_frame(line, word->stop, rest - shown)
                                   : NULL;
            found.as_written = text != NULL && shows(text, &bytes, 1, dotted);
            found.reversed = text != NULL && shows(text, &bytes, group, dotted);
            found.stop = found.as_written || found.reversed ? word + 1 : NULL;
        }
    }
    bitstring_free(&bytes);
    return found;
}

const struct word *find_binary_copy(const struct word *first)
{
    const struct word *stop = first;
    while (is_byte(stop))
        stop++;
    const struct word *copy = stop + is_sign(stop, ":=|");
    uint64_t any = 0;
    for (const struct word *byte = first; byte < stop; byte++, copy++) {
        if (copy->width != 8 || !is_number(copy, 2) || number_of(copy, 2) != number_of(byte, 16))
            return NULL;
        any |= number_of(byte, 16);
    }
    return copy->kind == NO_WORD && stop - first > 1 && any != 0 ? stop : NULL;
}
