#include "row.h"

#include "paste/words/copies.h"

enum { MAX_OFFSET_WIDTH = 16, MAX_CANDIDATES = 6, MAX_SYMBOL_WORDS = 8 };

static size_t size_of(const struct word *group, enum notation notation)
{
    if (notation == IN_HEX)
        return (group->width + 1) / 2;
    return notation == IN_BITS ? group->width / 8 : 1;
}

static bool is_group(const struct word *word, enum notation notation)
{
    if (notation == IN_BITS)
        return is_number(word, 2) && word->width == 8;
    return is_value(word, notation) && (notation == IN_DECIMAL || word->width > 1 || is_byte(word));
}

/* All are as wide as the first, but the last may be narrower. */
static const struct word *after_groups(const struct word *first, enum notation notation)
{
    const struct word *word = first;
    const size_t size = size_of(first, notation);
    while (is_group(word, notation) && size_of(word, notation) <= size)
        if (size_of(word++, notation) < size)
            break;
    return word;
}

/* For text that does not show the bytes, as after an edit: it is set off, and is no longer than
 * they are. */
static const struct word *text_by_place(const struct line *line, const struct row *row)
{
    const char *end = line->end;
    while (end[-1] == ' ')
        end--;
    size_t size = 0;
    for (const struct word *word = row->first; word < row->stop; word++) {
        size += size_of(word, row->notation);
        const struct word *next = word + 1;
        const bool more_groups = next < row->stop && row->stop->kind == NO_WORD;
        const char *text = word->stop;
        while (*text == ' ')
            text++;
        const size_t least_gap = more_groups ? word->gap + 2 : 2;
        if (text < end && next->gap >= (word > row->first ? least_gap : 2) &&
            (size_t)(end - text) <= size + 3)
            return next;
    }
    return NULL;
}

static void measure(const struct line *line, struct row *row, const struct row *above)
{
    row->stop = after_groups(row->first, row->notation);
    if (row->stop == row->first) {
        row->damaged = row->stop->kind != NO_WORD;
        return;
    }
    const bool all_groups = row->stop->kind == NO_WORD && *line->comment == '\0';
    const bool expected = above != NULL && above->has_text;
    if (above == NULL || expected || !all_groups) {
        const struct text_column text =
            find_text_column(line, row->first, row->stop, row->notation, expected);
        const struct word *stop = text.stop != NULL ? text.stop : text_by_place(line, row);
        row->text_fits = text.stop != NULL;
        row->in_order = text.as_written && !text.reversed;
        row->reversed = text.reversed && !text.as_written;
        row->has_text = stop != NULL;
        row->damaged = stop == NULL && row->stop->kind != NO_WORD;
        row->stop = stop != NULL ? stop : row->stop;
    }
    row->group = size_of(row->first, row->notation);
    for (const struct word *word = row->first; word < row->stop; word++)
        row->size += size_of(word, row->notation);
}

/* A debugger may name the place: 0x4010 <frame+8>: */
static const struct word *after_symbol(const struct word *word)
{
    if (!is_sign(word, "<") || word[1].kind != NAME)
        return word;
    for (size_t i = 1; i <= MAX_SYMBOL_WORDS && word[i].kind != NO_WORD; i++)
        if (is_sign(word + i, ">") && is_sign(word + i + 1, ":"))
            return word + i + 1;
    return word;
}

/* A colon, or what else a program puts after an offset. */
static bool ends_offset(const struct word *word)
{
    return is_sign(word, ":|") || (is_sign(word, "]=-") && word[-1].width >= 4 && word[1].gap > 0);
}

static struct row row_at(const struct line *line, const struct word *offset, enum notation notation,
                         const struct row *above)
{
    const struct word *after = after_symbol(offset + 1);
    struct row row = {.offset = offset, .offset_width = offset->width, .colon = ends_offset(after)};
    row.first = after + row.colon;
    row.notation = above != NULL ? above->notation : notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX;
    if (above == NULL && notation != IN_DECIMAL && is_group(row.first, IN_BITS)) {
        struct row binary = row;
        binary.notation = IN_BITS;
        measure(line, &binary, NULL);
        if (binary.text_fits || (notation == IN_BITS && row.colon))
            return binary;
    }
    measure(line, &row, above);
    return row;
}

static bool may_be_offset(const struct word *word, const struct row *above)
{
    if (word->kind != DIGITS || word->mark == '-' || word->mark == '\\' ||
        word->width > MAX_OFFSET_WIDTH)
        return false;
    if (word[1].kind == DIGITS && word[1].gap == 0)
        return false;
    if (word[-1].kind == DIGITS && word->separator != ':')
        return false;
    const bool colon = ends_offset(after_symbol(word + 1));
    if (above != NULL)
        return word->width == above->offset_width || (colon && above->colon);
    return word->width >= 4 || colon || (word->width > 1 && word[1].gap > 1);
}

/* In a log's prefix, other numbers may come first. The offset is the first with a sound row. */
struct row find_row(const struct line *line, enum notation notation, const struct row *above)
{
    struct row best = {0};
    size_t tried = 0;
    for (const struct word *word = line->words; word->kind != NO_WORD && tried < MAX_CANDIDATES;
         word++) {
        if (is_byte(word) && is_byte(word - 1))
            break;
        if (!may_be_offset(word, above))
            continue;
        tried++;
        const struct row row = row_at(line, word, notation, above);
        if (row.size > 0 && !row.damaged)
            return row;
        if (best.offset == NULL && (row.size > 0 || word == line->words))
            best = row;
    }
    return best;
}
