#include "stray.h"

#include <string.h>

/* The end of the item that starts here, if that is clearly not data; else NULL. Among hex bytes, a
 * long decimal number is a time. */
static const char *after_other_item(const struct reading *reading, const char *at)
{
    static struct pattern in_hex = {.text = "FIGURE|WORD|CHECK|D{5,}!W"};
    static struct pattern otherwise = {.text = "FIGURE|WORD|EPOCH"};
    return after(reading, reading->notation == IN_HEX ? &in_hex : &otherwise, at);
}

static const char *start_of_item(const struct reading *reading, const char *end, char separator)
{
    const char *word = end;
    while (is_word_character(word[-1]))
        word--;
    const char *figure = word;
    while (is_word_character(figure[-1]) || (is_in(figure[-1], ".:-/+") && figure[-1] != separator))
        figure--;
    const bool is_negative = figure == word - 1 && *figure == '-';
    return is_negative || after_other_item(reading, figure) == end ? figure : word;
}

/* A word ends the list only in hex, where the numbers beyond it are written unlike the bytes. */
static const char *stray_before(const struct reading *reading, const char *at, const char *between)
{
    const size_t length = strlen(between);
    while (at > reading->line.start + length && strncmp(at - length, between, length) == 0) {
        const char *end = at - length;
        at = start_of_item(reading, end, *between);
        if (at < end && at[-1] != '#' && after_other_item(reading, at) == NULL)
            return at;
        if (reading->notation == IN_HEX)
            break;
    }
    return NULL;
}

static const char *stray_after(const struct reading *reading, const char *at, const char *between)
{
    const size_t length = strlen(between);
    while (strncmp(at, between, length) == 0) {
        const char *item = at + length;
        if ((at = after_other_item(reading, item)) == NULL)
            return is_word_character(item[is_in(*item, "+-")]) ? item : NULL;
        if (reading->notation == IN_HEX)
            break;
    }
    return NULL;
}

/* In a message of bits, a label or a note holds no other bit string: D = 101110, G = 1001. */
static const char *other_bit_string(const struct reading *reading, const struct run *run)
{
    static struct pattern bit_string = {.text = "(FIGURE|W+|.)*?HERE!FIGURE[01]{4,}!W"};
    struct match match = {.line = &reading->line, .stop = reading->line.start};
    if (matches(&bit_string, match.stop, &match) && match.stop <= run->first.start)
        return match.fields[CULPRIT];
    return matches(&bit_string, run->last.stop, &match) ? match.fields[CULPRIT] : NULL;
}

const char *stray_item(const struct reading *reading, const struct run *run)
{
    static const char *const separators[] = {", ", ",", "; ", ";", "\t", ":", "-", "|", " | "};
    if (reading->notation == IN_HEX && run->count == 1 && run->bits > 8)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        const char *between = separators[i];
        const size_t length = strlen(between);
        const bool is_own =
            run->count == 1 || (run->before_last.stop + length == run->last.start &&
                                strncmp(run->before_last.stop, between, length) == 0);
        if (reading->notation == IN_HEX && !is_own)
            continue;
        const char *item = stray_before(reading, run->first.start, between);
        if (item != NULL || (item = stray_after(reading, run->last.stop, between)) != NULL)
            return item;
    }
    return reading->notation == IN_BITS && reading->input != A_LOG ? other_bit_string(reading, run)
                                                                   : NULL;
}
