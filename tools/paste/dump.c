/* Hex dumps: rows whose offsets grow by the bytes of the row before. */
#include "formats.h"

#include <string.h>

enum { USUAL_ROW = 16, FEW_ROWS = 4, RADIXES = 3, OD_OFFSET_WIDTH = 7, MAX_CANDIDATES = 6 };

struct row {
    const char *offset; /* NULL if the line is not a row */
    const char *first;  /* group */
    size_t width;       /* of the offset */
    bool colon;         /* or a similar sign, after the offset */
    enum notation notation;
    struct columns columns;
};

/* Rows are in binary if their text says so, as from xxd -b. */
static enum notation notation_of(struct reading *reading, const struct line *line,
                                 const struct row *row)
{
    if (reading->notation == IN_DECIMAL || value_at(row->first, IN_BITS).stop != row->first + 8)
        return reading->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX;
    const bool shown = columns_at(line, row->first, IN_BITS, false, &reading->row).in_order;
    return shown || (reading->notation == IN_BITS && row->colon) ? IN_BITS : IN_HEX;
}

/* The first number that is followed by a sound row; a log's label may have others. `above` is the
 * first row of the dump that the line may belong to, or NULL. The bytes go to `reading->row`. */
static struct row find_row(struct reading *reading, const struct line *line,
                           const struct row *above)
{
    static struct pattern offset = {.text = "BEFORE_OFFSET*OFFSET~SYMBOL? (ROW_SIGN )?"};
    struct match match = {.line = line, .stop = line->start};
    struct row best = {.first = line->start};
    if (above == NULL && strpbrk(line->start, " \t:|") == NULL)
        return best;
    for (size_t i = 0; i < MAX_CANDIDATES && matches(&offset, match.stop, &match); i++) {
        struct row row = {.offset = match.fields[VALUE],
                          .first = match.stop,
                          .colon = match.fields[CULPRIT] != NULL};
        row.width = value_at(row.offset, IN_HEX).width;
        if (above != NULL && row.width != above->width && !(row.colon && above->colon))
            continue;
        row.notation = above != NULL ? above->notation : notation_of(reading, line, &row);
        row.columns = columns_at(line, row.first, row.notation,
                                 above != NULL && above->columns.has_text, &reading->row);
        if (row.columns.size > 0 && !row.columns.damaged)
            return row;
        if (best.offset == NULL && (row.columns.size > 0 || row.offset == line->start))
            best = row;
        if (!row.colon && value_at(match.stop, IN_HEX).stop != NULL)
            break;
    }
    return best;
}

struct dump {
    struct row first_row; /* its places are gone */
    struct radix {
        int base; /* 0 once an offset has shown that it is another */
        uint64_t last;
    } radixes[RADIXES];
    size_t row_size, last_size;
    bool from_zero;
    bool starred;            /* a * awaits the offset that tells how often the last row repeats */
    bool in_order, reversed; /* what some row proves of the bytes within a group */
    bool refused;
};

static struct dump dump_from(const struct row *row)
{
    /* The likeliest first. Only od counts in octal. */
    static const int bases[2][RADIXES] = {{16, 10, 0}, {8, 10, 16}};
    struct dump dump = {.first_row = *row,
                        .row_size = row->columns.size,
                        .last_size = row->columns.size,
                        .from_zero = number_at(row->offset, 16) == 0};
    for (size_t i = 0; i < RADIXES; i++) {
        const int base = bases[row->width == OD_OFFSET_WIDTH][i];
        dump.radixes[i] = (struct radix){base, number_at(row->offset, base)};
    }
    return dump;
}

/* How far the offset is past the last one; 0 if it is not. */
static uint64_t step_to(const struct radix *radix, const char *offset)
{
    const uint64_t value = number_at(offset, radix->base);
    return value != UINT64_MAX && value > radix->last ? value - radix->last : 0;
}

static bool is_due(const struct dump *dump, uint64_t step)
{
    return dump->starred ? step > dump->last_size && step % dump->last_size == 0
                         : step == dump->last_size;
}

/* Whether it leads to a later row, as when rows or bytes were lost in between; or into the last
 * word, which od fills with zeros. */
static bool is_near(const struct dump *dump, uint64_t step)
{
    if (step < dump->last_size && step + dump->first_row.columns.group > dump->last_size)
        return true;
    return step > 0 && step <= FEW_ROWS * (dump->row_size + 2) && dump->row_size >= USUAL_ROW / 2 &&
           (step % dump->row_size == 0 || step % (USUAL_ROW / 2) == 0);
}

/* The step to the row in the likeliest radix in which it passes the test; else 0. */
static uint64_t step_that(bool (*test)(const struct dump *, uint64_t), const struct dump *dump,
                          const struct row *row)
{
    for (size_t i = 0; i < RADIXES && row->offset != NULL; i++)
        if (test(dump, step_to(&dump->radixes[i], row->offset)))
            return step_to(&dump->radixes[i], row->offset);
    return 0;
}

static bool row_fits(struct pattern *pattern, const struct line *line, const struct row *row)
{
    return matches(pattern, row->offset, &(struct match){.line = line});
}

/* Whether a row shows by itself that it belongs to a dump: by its text, or by its offset. */
static bool is_sure_row(const struct reading *reading, const struct line *line,
                        const struct row *row)
{
    static struct pattern sure = {.text = "0{7}S|(0x)?0{6,}h? ROW_SIGN"};
    static struct pattern sure_if_sound = {.text = "0x0{4,}:|0{4,}h? ROW_SIGN H+ H|0{4,}(GAP~H{2}% "
                                                   "H|( H{2}){16}$)|0xH{5,}[^:]*: (0x|H{4})"};
    const struct columns *columns = &row->columns;
    const bool at_zero = number_at(row->offset, 16) == 0;
    if (columns->in_order || columns->reversed)
        return row->colon || at_zero || columns->size == USUAL_ROW ||
               (columns->size > 1 && row->width > 2);
    return row_fits(&sure, line, row) ||
           (!columns->damaged && (row_fits(&sure_if_sound, line, row) ||
                                  (at_zero && row->width >= 4 &&
                                   (columns->has_text || row->width == reading->offset_width))));
}

static bool starts_dump(struct reading *reading, const struct row *row)
{
    /* A counter at the start of short frames may grow like an offset by chance, so the less a row
     * looks like a dump's, the longer it must be. */
    static struct pattern likely = {.text = "(0x|0+!H|0H{3}|H{6})H*h? ROW_SIGN|0{4,}!W|0xH+!W"};
    const bool sure = is_sure_row(reading, &reading->line, row);
    const size_t least = row->width >= 6 ? USUAL_ROW / 2 : USUAL_ROW;
    if (row->columns.in_order || row->columns.reversed ||
        (row->columns.size < least && !row_fits(&likely, &reading->line, row)))
        return sure;
    const struct dump dump = dump_from(row);
    const struct row second = find_row(reading, look_ahead(reading), row);
    const bool groups = row->columns.count > 1;
    if (step_that(is_due, &dump, &second) > 0)
        return second.columns.size == 0 && !second.columns.damaged
                   ? groups || row->width >= 6
                   : row->colon || (groups && row->columns.size >= 4);
    if (dump.from_zero && row->width >= 4 && second.offset != NULL &&
        number_at(second.offset, 16) != 0)
        return (groups || second.columns.size == 0) && step_that(is_near, &dump, &second) > 0;
    return sure || strcmp(reading->ahead.start, "*") == 0;
}

enum verdict read_caption(struct reading *reading)
{
    const struct row row = find_row(reading, look_ahead(reading), NULL);
    return row.columns.size > 0 && is_sure_row(reading, &reading->ahead, &row) ? NO_FRAME
                                                                               : NOT_MINE;
}

/* The first fault counts. The rows after it are still taken, so that they do not become frames. */
static void refuse_dump(struct dump *dump, struct reading *reading, const char *place,
                        const char *why)
{
    if (!dump->refused) {
        refuse_word(reading, place, why);
        reading->frame.line = reading->line.number;
    }
    dump->refused = true;
}

/* `repeated` is the number of bytes that a * before the row stands for. */
static void add_row(struct dump *dump, struct reading *reading, const struct row *row,
                    uint64_t repeated)
{
    const struct line *line = &reading->line;
    const struct columns *columns = &row->columns;
    struct bitstring *bits = &reading->frame.bits;
    if (columns->damaged)
        refuse_dump(dump, reading, after_blanks(columns->stop),
                    "is neither a hex byte of the dump nor its text; correct it, or dump the file "
                    "with hexdump -C");
    if (repeated > MAX_PASTED_FRAME ||
        bits->length / 8 + repeated + columns->size > MAX_PASTED_FRAME)
        refuse_dump(dump, reading, row->offset, "takes the dump over the limit of 1 MiB");
    if (dump->refused)
        return;
    for (; repeated > 0; repeated--)
        bitstring_append(bits, bits->bytes[bits->length / 8 - dump->last_size], 8);
    bitstring_append_bytes(bits, reading->row.bytes, columns->size);

    /* xxd -e writes a short last group at the right of its column. */
    const bool wide_gap =
        columns->count > 1
            ? columns->last_gap > 2
            : columns->count == 1 && strncmp(row->first - 2, "  ", 2) == 0 && row->first[-3] == ' ';
    const bool right_aligned =
        wide_gap && columns->size < columns->count * dump->first_row.columns.group;
    dump->last_size = columns->size;
    dump->in_order = dump->in_order || (columns->in_order && !columns->reversed);
    dump->reversed = dump->reversed || (columns->reversed && !columns->in_order) || right_aligned;
    leave_out(&reading->left_out, OFFSET, line, line->code, row->first);
    leave_out(&reading->left_out, columns->has_text ? TEXT_COLUMN : NOTE, line, columns->stop,
              line->code + line->length);
}

/* Whether a row whose offset is not the one due belongs to the dump all the same. */
static bool is_misplaced(const struct dump *dump, const struct row *row)
{
    const bool alike = row->columns.size > 0 ? row->columns.group <= dump->first_row.columns.group
                                             : !row->columns.damaged;
    const bool open = dump->refused || dump->last_size >= dump->row_size;
    if (!alike || row->colon != dump->first_row.colon || number_at(row->offset, 16) == 0)
        return false;
    if (step_that(is_near, dump, row) > 0)
        return dump->from_zero || open;
    return dump->from_zero && open && (dump->row_size >= USUAL_ROW / 2 || dump->starred);
}

/* Takes the next line if it belongs to the dump. */
static bool continue_dump(struct dump *dump, struct reading *reading)
{
    const struct line *line = look_ahead(reading);
    const bool after_short_row = dump->last_size < dump->row_size;
    if (strcmp(line->start, "*") == 0)
        return dump->starred = take_line(reading);
    if ((strncmp(line->start, "..", 2) == 0 || *line->start == ELLIPSIS) && !after_short_row) {
        take_line(reading);
        refuse_dump(dump, reading, reading->line.start,
                    "stands for rows that are not shown; paste all the rows");
        return true;
    }
    const struct row row = find_row(reading, line, &dump->first_row);
    const uint64_t step = step_that(is_due, dump, &row);
    if (row.offset == NULL || (step == 0 && !is_misplaced(dump, &row)))
        return false;
    /* A short row ends a frame, even where the offsets run on, as they do in a stream. */
    if (step > 0 && row.columns.size > 0 && !dump->refused &&
        (after_short_row || row.columns.size > dump->row_size))
        return false;
    take_line(reading);
    if (step == 0)
        refuse_dump(dump, reading, row.offset,
                    "does not follow from the offset before it, so bytes or rows are missing; dump "
                    "the file again with hexdump -C");
    for (struct radix *radix = dump->radixes; radix < dump->radixes + RADIXES; radix++) {
        const uint64_t own = step_to(radix, row.offset);
        radix->base = step == 0 || is_due(dump, own) ? radix->base : 0;
        radix->last += own;
    }
    add_row(dump, reading, &row, step - dump->last_size);
    dump->starred = false;
    return true;
}

enum verdict read_dump(struct reading *reading)
{
    static struct pattern od_in_decimal = {.text = "0{6,7}(% {2,}NUMBER){2,}$"};
    struct row row = find_row(reading, &reading->line, NULL);
    const bool od = row.width == OD_OFFSET_WIDTH && number_at(row.offset, 16) == 0;
    if (row.offset == NULL || (reading->notation == IN_BITS && !row.colon &&
                               !row.columns.in_order && value_at(row.first, IN_BITS).stop != NULL))
        return NOT_MINE;
    if (row.columns.size == 0 && row.columns.damaged && od)
        return refuse_word(reading, row.first, "is not a hex byte; dump the file with hexdump -C");
    if (row.columns.size == 0 || !starts_dump(reading, &row))
        return NOT_MINE;
    row = find_row(reading, &reading->line, NULL);

    /* xxd and tcpdump write pairs in order, and put a colon after the offset. */
    const bool pairs = row.columns.group == 2 && row.colon && !value_at(row.first, IN_HEX).marked;
    const bool xxd = pairs && row.columns.has_text && !value_at(row.offset, IN_HEX).marked;
    struct dump dump = dump_from(&row);
    reading->offset_width = row.width;
    if (row.notation == IN_HEX && row_fits(&od_in_decimal, &reading->line, &row))
        refuse_dump(&dump, reading, row.first,
                    "may not be hex, since od puts only one blank between hex bytes; dump the file "
                    "with od -tx1, or add --decimal");
    add_row(&dump, reading, &row, 0);
    while (dump.last_size > 0 && continue_dump(&dump, reading))
        continue;
    if (dump.starred)
        refuse_dump(&dump, reading, reading->line.start,
                    "stands for repeated rows, and no offset follows to count them by; dump the "
                    "file again with -v");
    if (dump.reversed || !(dump.in_order || row.columns.group == 1 || pairs))
        dump.refused = !refuse(&reading->problem, 0,
                               "this dump %s words in the machine's byte order; dump single bytes, "
                               "with hexdump -C or xxd -g1",
                               dump.reversed ? "shows" : "may show");
    reading->left_out.assumed_order =
        reading->left_out.assumed_order || (xxd && !dump.in_order && !dump.refused);
    return dump.refused ? REFUSED : A_FRAME;
}
