#include "reading.h"

#include <ctype.h>
#include <string.h>

const struct line *look_ahead(struct reading *reading)
{
    struct line *line = &reading->ahead;
    while (!reading->has_ahead) {
        uint64_t number = 0;
        const char *text = reading->ended ? NULL : reading->next_line(reading->source, &number);
        reading->ended = text == NULL;
        const char *close = reading->in_comment && text != NULL ? strstr(text, "*/") : NULL;
        const bool hidden = reading->in_comment && close == NULL;
        set_line(line, text == NULL ? "" : close != NULL ? close + 2 : text, number);
        const bool ruled =
            line->end > line->start + 2 && line->start[strspn(line->start, " \t-=+|_")] == '\0';
        reading->has_ahead = reading->ended || (!hidden && !ruled && *line->start != '\0');
        reading->in_comment = !reading->has_ahead && (hidden || line->open_comment);
        if (!reading->has_ahead)
            leave_out(&reading->left_out, TEXT_LINE, line, line->code, line->code + line->length);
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
    return *reading->line.start != '\0';
}

const char *after(const struct reading *reading, struct pattern *pattern, const char *at)
{
    struct match match = {.line = &reading->line, .notation = reading->notation};
    matches(pattern, at, &match);
    return match.stop;
}

/* Adds a character to a hash that ignores what changes from line to line: numbers, blanks, TX or
 * RX, and arrows. */
static uint64_t shape_with(uint64_t shape, const char *at)
{
    if (isxdigit(*at) ? isxdigit(at[-1]) : *at == ' ')
        return shape;
    return 31 * shape + (isxdigit(*at) ? 1 : is_in(*at, "tr<>") ? 2 : (uint64_t)*at);
}

static uint64_t label_shape(const struct reading *reading)
{
    uint64_t shape = 1;
    for (const char *at = reading->line.start; at < reading->match.fields[DATA]; at++)
        shape = shape_with(shape, at);
    return shape;
}

bool has_last_label(const struct reading *reading)
{
    return label_shape(reading) == reading->label_shape;
}

bool next_line_has(struct reading *reading, struct pattern *pattern)
{
    struct match match = {.line = look_ahead(reading), .notation = reading->notation};
    const uint64_t wanted = label_shape(reading);
    const char *at = match.line->start;
    uint64_t shape = 1;
    for (; *at != '\0' && (shape != wanted || shape_with(shape, at) == shape); at++)
        shape = shape_with(shape, at);
    return shape == wanted && matches(pattern, at, &match);
}

enum verdict found(struct reading *reading, const char *stop, const char *next)
{
    static struct pattern named_byte = {.text =
                                            "ANY*?!(KEY|dlc|len)NAME = HERE!(D{2})BYTE!(:|%.H)"};
    static struct pattern named_id = {.text = "ANY*?NAMED_ID"};
    const struct line *line = &reading->line;
    const char *start = reading->match.fields[DATA];
    const char *id = reading->match.fields[ID];
    if (reading->resume == NULL) {
        struct match match = {.line = line};
        if (reading->input != A_LOG && matches(&named_byte, line->start, &match) &&
            match.stop < start && match.fields[CULPRIT] != id)
            return refuse_word(reading, match.fields[CULPRIT],
                               MAY_BELONG "write it among the bytes, or delete it");
        if (id == NULL && strstr(line->code, "id") != NULL &&
            matches(&named_id, line->start, &match) && match.stop <= start)
            id = match.fields[ID];
        reading->had_id = reading->frame.has_id = id != NULL;
        reading->frame.id = id != NULL ? (uint32_t)number_at(id, 16) : 0;
        reading->had_one_word =
            stop > start + 2 && start + strspn(start, "0123456789abcdefx:-") >= stop;
        reading->label_shape = label_shape(reading);
        leave_out(&reading->left_out, PREFIX, line, line->code, start);
    }
    const bool inside = line->comment != NULL && line->comment > start && line->comment < stop;
    if (next == NULL)
        leave_out(&reading->left_out, NOTE, line, inside ? line->comment : stop,
                  line->code + line->length);
    reading->resume = next;
    return reading->frame.bits.length > 0 ? A_FRAME : NO_FRAME;
}

enum verdict refuse_at(struct reading *reading, const char *place, const char *why)
{
    refuse(&reading->problem, column_of(&reading->line, place), "%s", why);
    return REFUSED;
}

enum verdict refuse_word(struct reading *reading, const char *word, const char *why)
{
    static struct pattern token = {.text = "FIGURE|STRING|DOTS%.*|(\\|%$|-&D)?W+|--|.|$"};
    char sample[SAMPLE_SIZE];
    take_sample(sample, &reading->line, word, after(reading, &token, word));
    refuse(&reading->problem, column_of(&reading->line, word), "'%s' %s", sample, why);
    return REFUSED;
}
