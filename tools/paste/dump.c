/* Hex dumps: rows whose offsets grow by the bytes of the row before. */
#include "row.h"
#include "rules.h"

enum { USUAL_ROW = 16, FEW_ROWS = 4, RADIXES = 3, OD_OFFSET_WIDTH = 7 };

struct dump {
    struct row first_row; /* its words are gone */
    struct radix {
        int base; /* 0 once an offset has shown that it is another */
        uint64_t last;
    } radixes[RADIXES];
    bool from_zero;
    size_t last_size;
    bool starred; /* a * awaits the offset that tells how often the last row repeats */
    bool in_order, reversed;
    bool ended, refused;
};

static bool is_star(const struct line *line)
{
    return line->count == 1 && is_sign(line->words, "*");
}

static struct dump dump_from(const struct row *row)
{
    /* The likeliest first. Only od counts in octal. */
    static const int bases[2][RADIXES] = {{16, 10, 0}, {8, 10, 16}};
    struct dump dump = {
        .first_row = *row, .last_size = row->size, .from_zero = number_of(row->offset, 16) == 0};
    for (size_t i = 0; i < RADIXES; i++) {
        const int base = bases[row->offset_width == OD_OFFSET_WIDTH][i];
        const uint64_t start = number_of(row->offset, base);
        if (start != UINT64_MAX)
            dump.radixes[i] = (struct radix){base, start};
    }
    /* xxd and tcpdump pair their bytes in order, and put a colon after the offset. */
    dump.in_order = row->group == 1 || (row->group == 2 && row->colon && row->first->mark == 0);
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

static bool is_one_word(const struct row *row)
{
    return row->stop == row->first + 1;
}

static bool is_proved_by_text(const struct row *row)
{
    const bool marked = row->colon || number_of(row->offset, 16) == 0;
    return row->text_fits &&
           (marked || (row->size > 1 && row->offset_width > 2) || row->size == USUAL_ROW);
}

/* Whether a second offset that is due would prove a dump. A counter at the start of short frames
 * may grow so by chance, so the less the row looks like a dump's, the longer it must be. */
static bool may_be_proved_by_step(const struct row *row)
{
    const bool from_zero = number_of(row->offset, 16) == 0;
    const bool long_offset = row->offset_width >= 6;
    if (row->colon) {
        const bool padded = row->offset_width >= 4 && *row->offset->digits == '0';
        return from_zero || long_offset || padded || row->offset->mark != 0 ||
               row->size >= USUAL_ROW;
    }
    if (row->offset_width < 4)
        return row->size == USUAL_ROW && row->first->gap > row->first[1].gap;
    return from_zero ||
           (!is_one_word(row) && row->size >= (long_offset ? USUAL_ROW / 2 : USUAL_ROW));
}

static bool is_proved_by_step(const struct row *row, const struct row *second)
{
    const bool only_offset = second->size == 0 && !second->damaged;
    if (only_offset)
        return row->offset_width >= 6 || !is_one_word(row);
    return row->colon || (!is_one_word(row) && row->size >= 4);
}

/* With no second row, 0000 is as likely two bytes, unless it stands as an offset does. */
static bool is_lone_row(const struct reading *reading, const struct row *row)
{
    const bool od = row->offset_width == OD_OFFSET_WIDTH;
    const bool long_offset = row->offset_width >= 6;
    if (row->damaged)
        return od || (row->colon && long_offset);
    if (row->colon)
        return !is_one_word(row) || long_offset || row->offset->mark != 0;
    const bool set_off =
        row->group == 1 && !is_one_word(row) && row->first->gap > row->first[1].gap;
    return od || set_off || row->has_text || row->offset_width == reading->offset_width ||
           (row->group == 1 && row->size == USUAL_ROW);
}

static bool starts_alone(const struct reading *reading, const struct row *row)
{
    if (row->offset_width < 4)
        return false;
    if (number_of(row->offset, 16) == 0)
        return is_lone_row(reading, row);
    return row->colon && row->offset->mark == 'x' && row->offset_width > 4 && !row->damaged &&
           (row->group > 1 || row->first->mark != 0); /* a debugger's */
}

static bool starts_dump(struct reading *reading, const struct row *row)
{
    if (is_proved_by_text(row))
        return true;
    if (!may_be_proved_by_step(row))
        return false;

    const struct dump dump = dump_from(row);
    const struct line *next = look_ahead(reading);
    if (is_star(next))
        return true;
    const struct row second = find_row(next, row->notation, row);
    if (second.offset != NULL && due_step(&dump, second.offset) > 0)
        return is_proved_by_step(row, &second);
    const bool other_offset = second.offset != NULL && number_of(second.offset, 16) != 0;
    if (dump.from_zero && row->offset_width >= 4 && other_offset)
        return !is_one_word(row) && is_near(&dump, second.offset);
    return starts_alone(reading, row);
}

bool dump_follows(struct reading *reading)
{
    const struct row row = find_row(look_ahead(reading), reading->notation, NULL);
    return row.size > 0 && (is_proved_by_text(&row) || starts_alone(reading, &row));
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

/* Whether a row that is not due belongs to the dump all the same. */
static bool is_stray(const struct dump *dump, const struct row *row)
{
    const bool alike = row->colon == dump->first_row.colon &&
                       (row->size > 0 ? row->group <= dump->first_row.group : !row->damaged);
    if (!alike || number_of(row->offset, 16) == 0)
        return false;
    const bool open = dump->refused || dump->last_size >= dump->first_row.size;
    if (is_near(dump, row->offset))
        return dump->from_zero || open;
    return dump->from_zero && open && (dump->first_row.size >= USUAL_ROW / 2 || dump->starred);
}

/* Adds the line if it belongs to the dump. After a fault the other rows are taken and ignored. */
static bool continue_dump(struct dump *dump, const struct line *line, struct reading *reading)
{
    if (dump->ended)
        return false;
    if (is_star(line))
        return dump->starred = true;
    if (is_ellipsis(line->words) && dump->last_size >= dump->first_row.size) {
        refuse_dump(dump, reading, line, line->words->start,
                    "these dots stand for rows that are not shown; a check needs them all");
        return true;
    }
    const struct row row = find_row(line, reading->notation, &dump->first_row);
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

static enum verdict end_dump(const struct dump *dump, struct reading *reading)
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

enum verdict read_dump(struct reading *reading)
{
    const struct row row = find_row(&reading->line, reading->notation, NULL);
    if (row.offset == NULL)
        return NOT_MINE;
    const bool od = row.offset_width == OD_OFFSET_WIDTH && number_of(row.offset, 16) == 0;
    const bool bare_bits = reading->notation == IN_BITS && !row.colon && !row.text_fits &&
                           is_value(row.first, IN_BITS);
    if (row.size == 0 && od && row.damaged && !bare_bits)
        return refuse_at(reading, row.first->start,
                         "this dump does not show bytes in hex; dump the file with hexdump -C");
    if (row.size == 0 || bare_bits || !starts_dump(reading, &row))
        return NOT_MINE;

    struct dump dump = dump_from(&row);
    reading->offset_width = row.offset_width;
    add_row(&dump, &row, &reading->line, reading);
    while (continue_dump(&dump, look_ahead(reading), reading))
        reading->has_ahead = false;
    return end_dump(&dump, reading);
}
