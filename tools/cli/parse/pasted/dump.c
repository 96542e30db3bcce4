#include "dump.h"

#include <inttypes.h>
#include <string.h>

enum { USUAL_ROW = 16, FEW_ROWS = 4 };

static bool is_star(const struct line *line)
{
    return line->count == 1 && is_sign(line->words, "*");
}

static struct dump dump_from(const struct row *row)
{
    /* The likeliest first: only od writes seven digits, and it counts in octal. */
    static const int bases[2][RADIXES] = {{16, 10, 8}, {8, 10, 16}};
    struct dump dump = {
        .first_row = *row, .offset_width = row->offset->width, .last_size = row->size};
    for (size_t i = 0; i < RADIXES; i++) {
        const int base = bases[row->offset->width == 7][i];
        const uint64_t start = number_of(row->offset, base);
        if (start != UINT64_MAX)
            dump.radixes[i] = (struct radix){base, start, start};
    }
    return dump;
}

/* How far the offset is past the last one; 0 if it is not. */
static uint64_t step_to(const struct radix *radix, const struct word *offset)
{
    const uint64_t value = radix->base != 0 ? number_of(offset, radix->base) : UINT64_MAX;
    return value != UINT64_MAX && value > radix->last ? value - radix->last : 0;
}

static bool is_due(const struct dump *dump, uint64_t step)
{
    return dump->starred ? step > dump->last_size && step % dump->last_size == 0
                         : step == dump->last_size;
}

/* The step in the likeliest radix in which the offset is the one due; else 0. */
static uint64_t due_step(const struct dump *dump, const struct word *offset)
{
    for (size_t i = 0; i < RADIXES; i++)
        if (is_due(dump, step_to(&dump->radixes[i], offset)))
            return step_to(&dump->radixes[i], offset);
    return 0;
}

/* Whether the offset is that of a later row, as when rows or bytes were lost in between. */
static bool is_near(const struct dump *dump, const struct word *offset)
{
    const size_t size = dump->first_row.size;
    for (size_t i = 0; i < RADIXES; i++) {
        const uint64_t step = step_to(&dump->radixes[i], offset);
        if (step > 0 && step <= FEW_ROWS * (size + 2) && size >= USUAL_ROW / 2 &&
            (step % size == 0 || step % (USUAL_ROW / 2) == 0))
            return true;
    }
    return false;
}

bool starts_dump(const struct row *row, const struct line *next, const struct dump *before)
{
    const struct word *offset = row->offset;
    const bool from_zero = number_of(offset, 16) == 0;
    if (row->text_fits && (row->size > 1 || row->colon || from_zero))
        return offset->width > 2 || row->colon || from_zero || row->size == USUAL_ROW;
    const bool one_word = row->stop == row->first + 1;
    const bool long_offset = offset->width >= 6;
    if (offset->width < 4 && !row->colon)
        return false;

    const struct dump dump = dump_from(row);
    const struct row second = find_row(next, row->notation, &dump);
    if (is_star(next))
        return true;
    if (second.offset != NULL && due_step(&dump, second.offset) > 0) {
        if (second.size == 0 && !second.damaged)
            return long_offset || !one_word;
        if (row->colon)
            return from_zero || long_offset || row->size >= USUAL_ROW;
        return !one_word && row->size >= (from_zero || long_offset ? 4 : USUAL_ROW);
    }
    if (!from_zero || offset->width < 4)
        return row->colon && offset->mark == 'x' && offset->width >= 4 && !row->damaged;
    if (second.offset != NULL && number_of(second.offset, 16) != 0)
        return !one_word && is_near(&dump, second.offset);

    /* A row alone. */
    if (row->damaged)
        return offset->width == 7 || (row->colon && long_offset);
    if (row->colon)
        return !one_word || long_offset || offset->mark != 0;
    const bool set_off = row->group == 1 && !one_word && row->first->gap > row->first[1].gap;
    return set_off || row->has_text || offset->width == 7 ||
           offset->width == before->offset_width || (row->group == 1 && row->size == USUAL_ROW);
}

static void refuse_dump(struct dump *dump, struct reading *reading, const struct line *line,
                        const char *place, const char *why)
{
    if (!dump->refused) {
        refuse(&reading->problem, column_of(line, place), "%s", why);
        reading->frame.line = line->number;
    }
    dump->refused = true;
}

static const char too_long[] = "the dump is longer than the limit of 1 MiB";

static void add_row(struct dump *dump, const struct row *row, const struct line *line,
                    struct reading *reading)
{
    struct bitstring *bits = &reading->frame.bits;
    if (row->damaged)
        refuse_dump(dump, reading, line, row->stop->start,
                    "this is neither a byte of the dump nor its text; mend it, or dump the file "
                    "with hexdump -C");
    if (bits->length / 8 + row->size > MAX_PASTED_FRAME)
        refuse_dump(dump, reading, line, row->offset->start, too_long);
    if (dump->refused)
        return;
    for (const struct word *word = row->first; word < row->stop; word++)
        append_value(bits, word, row->notation);
    dump->last_size = row->size;
    dump->in_order = dump->in_order || row->in_order;
    dump->reversed = dump->reversed || row->reversed;
    dump->ended = row->size == 0;
    leave_out(&reading->left_out, OFFSET, line, line->ascii, row->first[-1].stop);
    leave_out(&reading->left_out, row->has_text ? TEXT_COLUMN : NOTE, line, row->stop[-1].stop,
              line->end);
}

void start_dump(struct dump *dump, const struct row *row, struct reading *reading)
{
    *dump = dump_from(row);
    /* xxd and tcpdump pair their bytes in order, and put a colon after the offset. */
    dump->in_order = row->group == 1 || (row->group == 2 && row->colon && row->first->mark == 0);
    add_row(dump, row, &reading->line, reading);
}

static void repeat_last_row(struct dump *dump, uint64_t step, const struct line *line,
                            struct reading *reading)
{
    struct bitstring *bits = &reading->frame.bits;
    if (step > MAX_PASTED_FRAME || bits->length / 8 + step - dump->last_size > MAX_PASTED_FRAME)
        refuse_dump(dump, reading, line, line->words->start, too_long);
    if (dump->refused || step == dump->last_size)
        return;
    struct bitstring last = {0};
    bitstring_append_bytes(&last, bits->bytes + bits->length / 8 - dump->last_size,
                           dump->last_size);
    for (; step > dump->last_size; step -= dump->last_size)
        bitstring_append_bytes(bits, last.bytes, dump->last_size);
    bitstring_free(&last);
}

static bool is_from_zero(const struct dump *dump)
{
    return dump->radixes[0].base != 0 && dump->radixes[0].start == 0;
}

/* Whether a row that is not due belongs to the dump all the same. */
static bool is_stray(const struct dump *dump, const struct row *row)
{
    const bool alike = row->colon == dump->first_row.colon &&
                       (row->size > 0 ? row->group <= dump->first_row.group : !row->damaged);
    if (!alike || number_of(row->offset, 16) == 0)
        return false;
    const bool open = dump->refused || dump->last_size >= dump->first_row.size;
    return is_near(dump, row->offset)
               ? is_from_zero(dump) || open
               : is_from_zero(dump) && open &&
                     (dump->first_row.size >= USUAL_ROW / 2 || dump->starred);
}

bool continue_dump(struct dump *dump, const struct line *line, struct reading *reading)
{
    if (dump->ended)
        return false;
    if (is_star(line))
        return dump->starred = true;
    const struct row row = find_row(line, reading->notation, dump);
    if (row.offset == NULL)
        return false;
    const uint64_t step = due_step(dump, row.offset);
    if (step == 0 && !is_stray(dump, &row))
        return false;
    /* A short row ends a frame, even where the offsets run on, as they do in a stream. */
    if (step > 0 && row.size > 0 && !dump->refused &&
        (dump->last_size < dump->first_row.size || row.size > dump->first_row.size))
        return false;

    if (step == 0)
        refuse_dump(
            dump, reading, line, row.offset->start,
            dump->first_row.group > 1 && !dump->in_order
                ? "this offset does not follow from the row before; dump the file with hexdump -C"
                : "this offset does not follow from the row before: bytes or rows are missing");
    for (struct radix *radix = dump->radixes; radix < dump->radixes + RADIXES; radix++) {
        const uint64_t own = step_to(radix, row.offset);
        radix->base = step == 0 || is_due(dump, own) ? radix->base : 0;
        radix->last += own;
    }
    repeat_last_row(dump, step, line, reading);
    dump->starred = false;
    add_row(dump, &row, line, reading);
    return true;
}

enum verdict end_dump(struct dump *dump, struct reading *reading)
{
    if (dump->refused)
        return REFUSED;
    if (dump->starred)
        refuse(&reading->problem, 0,
               "the dump ends in *, with no offset to tell how many rows that stands for");
    else if (dump->reversed || !dump->in_order)
        refuse(&reading->problem, 0,
               "this dump shows words, which %s in the machine's byte order; dump single bytes, as "
               "hexdump -C does",
               dump->reversed || !dump->first_row.colon ? "are" : "may be");
    else
        return A_FRAME;
    return REFUSED;
}
