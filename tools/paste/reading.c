#include "reading.h"

#include <ctype.h>
#include <string.h>

static bool is_ruled(const struct line *line)
{
    return line->count > 2 && line->ascii[strspn(line->ascii, " -=+|_")] == '\0';
}

/* Follows a comment of several lines, and returns what is left of the text outside it. */
static const char *outside_comment(struct reading *reading, const char *text)
{
    if (!reading->in_comment)
        return text;
    const char *close = strstr(text, "*/");
    reading->in_comment = close == NULL;
    return close != NULL ? close + 2 : "";
}

const struct line *look_ahead(struct reading *reading)
{
    struct line *line = &reading->ahead;
    while (!reading->has_ahead) {
        uint64_t number = 0;
        const char *text = reading->ended ? NULL : reading->next_line(reading->source, &number);
        reading->ended = text == NULL;
        split_line(line, text != NULL ? outside_comment(reading, text) : "", number);
        reading->has_ahead = reading->ended || (line->count > 0 && !is_ruled(line));
        if (reading->has_ahead)
            break;
        if (reading->in_comment)
            split_line(line, text, number);
        else
            reading->in_comment = strncmp(line->comment, "/*", 2) == 0;
        leave_out(&reading->left_out, TEXT_LINE, line, line->ascii, line->end);
    }
    return line;
}

bool take_line(struct reading *reading)
{
    look_ahead(reading);
    const struct line done = reading->line;
    reading->line = reading->ahead;
    reading->ahead = done;
    reading->has_ahead = false;
    return reading->line.count > 0;
}

/* A hash that is blind to what changes from line to line: numbers, times and the direction. */
static uint64_t shape_of(const struct word *word, const struct word *stop)
{
    uint64_t shape = 0;
    for (; word < stop; word++) {
        const bool among_bytes =
            is_byte(word) && word[1].kind == DIGITS && word[1].gap == 1 && word[1].separator == 0;
        shape = 31 * shape + 2 * (uint64_t)word->kind + among_bytes;
        if ((word->kind == NAME || word->kind == SIGN) && !is_direction(word))
            for (const char *at = word->start; at < word->stop; at++)
                shape = isdigit(*at) ? shape : 31 * shape + (uint64_t)tolower(*at);
    }
    return shape;
}

bool has_last_prefix(const struct reading *reading, const struct word *first)
{
    return first > reading->line.words &&
           shape_of(reading->line.words, first) == reading->prefix_shape;
}

const struct word *after_prefix_ahead(struct reading *reading, const struct word *first)
{
    const struct word *words = reading->line.words;
    const size_t count = (size_t)(first - words);
    const struct line *next = look_ahead(reading);
    const bool alike =
        count < next->count && shape_of(words, first) == shape_of(next->words, next->words + count);
    return alike ? next->words + count : NULL;
}

const struct word *labelled_identifier(const struct line *line, const struct word *stop)
{
    for (const struct word *id = line->words; id < stop; id++) {
        /* In "ID 01 02 03" it names all the bytes. */
        const bool alone = id[1].kind != DIGITS || id[1].width != id->width;
        if (id->kind == DIGITS && id->width <= 8 && alone && id[1].kind != NO_WORD &&
            is_named(label_of(id), "id canid can_id identifier arbitration_id "))
            return id;
    }
    return NULL;
}

void set_identifier(struct reading *reading, const struct word *id)
{
    reading->frame.has_id = id != NULL;
    reading->frame.id = id != NULL ? (uint32_t)number_of(id, 16) : 0;
}

enum verdict found_between(struct reading *reading, const struct word *first,
                           const struct word *stop, const struct word *next)
{
    const struct line *line = &reading->line;
    if (reading->resume == NULL) {
        const struct word *id = labelled_identifier(line, first);
        if (id != NULL)
            set_identifier(reading, id);
        reading->had_id = reading->frame.has_id;
        reading->prefix_shape = shape_of(line->words, first);
        leave_out(&reading->left_out, PREFIX, line, line->ascii, first->start);
    }
    if (next == NULL) {
        const char *end = stop[-1].stop;
        const bool inside = line->aside != NULL && line->aside > first->start && line->aside < end;
        leave_out(&reading->left_out, NOTE, line, inside ? line->aside : end, line->end);
    }
    reading->resume = next;
    return A_FRAME;
}

enum verdict take_values(struct reading *reading, const struct word *first, const struct word *stop,
                         enum notation notation)
{
    for (const struct word *word = first; word < stop; word++)
        append_value(&reading->frame.bits, word, notation);
    return found_between(reading, first, stop, NULL);
}

enum verdict refuse_at(struct reading *reading, const char *place, const char *why)
{
    refuse(&reading->problem, column_of(&reading->line, place), "%s", why);
    return REFUSED;
}

enum verdict refuse_ellipsis(struct reading *reading, const struct word *ellipsis)
{
    return refuse_at(reading, ellipsis->start,
                     "these dots stand for bytes that are not shown; a check needs them all");
}
