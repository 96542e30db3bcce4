/* Which range of some files does a check cover? There are too many pairs of a start and an end to
 * try each, but the two can be looked for separately.
 *
 * Let U(i) be the plain CRC of all that follows offset i, in a file of n bytes. A CRC over the
 * bytes from s up to e has the stored value c exactly when
 *
 *     U(s) + init * x^(8 (n - s))  =  U(e) + (c + xorout) * x^(8 (n - e)).
 *
 * The same holds for a sum, with U(i) the total of what follows, and without the powers of x. The
 * left side of every start goes into a table, with the values of a few files as one key. The right
 * side of every end is looked up there, and the solvers try each view that matches. */
#include "extra/recover/recovery.h"
#include "suffixes.h"

#include "core/base/words.h"

#include <stdlib.h>

enum {
    MAX_FILES = 6,
    KEY_BITS = 48,      /* more files would only slow the search */
    HEADER_SIZE = 1024, /* in which a check may stand before its range, or within it */
    ENDS_FOR_FIRST_PLACE = 1 << 14,
    ENDS_BEFORE_PADDING = 256,
    MAX_VIEWS = 48, /* that one probe may propose */
    TABLE_BITS = 16,
    FILTER_BITS = 20,
};

static const struct total totals[] = {
    {32, 8, 1ULL << 32}, {32, 32, 1ULL << 32}, {32, 16, 1ULL << 32}, {32, 8, 65521},
    {32, 16, 65535},     {16, 8, 1 << 16},     {16, 16, 1 << 16},    {16, 16, 65535},
    {16, 8, 255},        {16, 8, 256},         {8, 8, 256},          {8, 8, 0},
    {16, 16, 0},         {32, 32, 0}};

struct ranges {
    struct recovery *recovery;
    const struct samples *samples;
    struct probe probe;
    size_t count, margin, views;
    size_t ends; /* the most bytes that a range may leave out at the end */
    struct file files[MAX_FILES];
    struct start {
        uint64_t key;
        uint32_t offset, probe; /* the entry is empty unless `probe` is the current number */
    } starts[1 << TABLE_BITS];
    uint32_t probe_number;
    uint8_t filter[1 << (FILTER_BITS - 3)]; /* small enough for the cache: a bit for each key */
};

static uint64_t key_of(const struct ranges *ranges, const uint64_t *values)
{
    const struct probe *probe = &ranges->probe;
    uint64_t key = 0;
    for (size_t i = 0; i < ranges->count; i++)
        key = (key ^ key >> 29 ^
               (probe->any_constant ? minus(probe, values[i], values[0]) : values[i])) *
              0x9e3779b97f4a7c15;
    return key;
}

static size_t filter_bit(uint64_t key)
{
    return (size_t)(key >> (64 - FILTER_BITS));
}

/* The entry that has this key, or else the empty one where it belongs. */
static struct start *entry_for(struct ranges *ranges, uint64_t key)
{
    size_t at = (size_t)(key >> (64 - TABLE_BITS));
    while (ranges->starts[at].probe == ranges->probe_number && ranges->starts[at].key != key)
        at = (at + 1) % (1 << TABLE_BITS);
    return &ranges->starts[at];
}

/* Of the starts that have one key, the first is kept. */
static void list_starts(struct ranges *ranges)
{
    ranges->probe_number++;
    memset(ranges->filter, 0, sizeof ranges->filter);
    for (size_t offset = 0; offset <= ranges->margin; offset++) {
        uint64_t values[MAX_FILES];
        for (size_t i = 0; i < ranges->count; i++)
            values[i] = ranges->files[i].from_start[offset] ^ ranges->files[i].start_terms[offset];
        const uint64_t key = key_of(ranges, values);
        struct start *entry = entry_for(ranges, key);
        if (entry->probe != ranges->probe_number)
            *entry = (struct start){key, (uint32_t)offset, ranges->probe_number};
        if (!codec_bit(ranges->filter, filter_bit(key)))
            codec_flip_bit(ranges->filter, filter_bit(key));
    }
}

static size_t slot_size(const struct ranges *ranges)
{
    return codec_bytes_for(ranges->probe.total.width);
}

static const uint8_t *slot_in(const struct ranges *ranges, size_t file,
                              const struct codec_layout *layout)
{
    const struct file *from = &ranges->files[file];
    return from->bytes +
           (layout->inside ? layout->at : from->size - layout->tail - slot_size(ranges));
}

/* Of Fletcher's halves, only the low one is a plain total. */
static unsigned compared_bits(const struct probe *probe)
{
    const struct total *total = &probe->total;
    const bool is_fletchers = total->modulus != 0 && total->modulus <= 1ULL << total->width / 2;
    return is_fletchers ? total->width / 2 : total->width;
}

/* c + xorout in each file. False if no check can stand there: it is too wide, or never changes. */
static bool read_stored(const struct ranges *ranges, const struct codec_layout *layout,
                        uint64_t *values)
{
    const struct probe *probe = &ranges->probe;
    const unsigned width = probe->total.width;
    const size_t size = slot_size(ranges);
    bool changes = ranges->count == 1;
    for (size_t i = 0; i < ranges->count; i++) {
        const uint8_t *slot = slot_in(ranges, i, layout);
        uint64_t value = 0;
        for (size_t at = 0; at < size; at++)
            value = value << 8 | slot[layout->low_first ? size - 1 - at : at];
        if (value >> (width - 1) > 1)
            return false;
        if (probe->crc != NULL) {
            value ^= probe->crc->xorout.low;
            value = probe->crc->refout ? codec_reflect(value, width) : value;
        } else if (probe->total.modulus != 0) {
            value = (value & all_ones(compared_bits(probe))) % probe->total.modulus;
        }
        values[i] = probe->negated ? minus(probe, 0, value) : value;
        changes |= values[i] != values[0];
    }
    return changes;
}

static void try_range(struct ranges *ranges, struct codec_layout layout, const struct start *start,
                      size_t distance)
{
    if (start->offset + distance >= ranges->files[0].size ||
        (layout.inside && layout.zeroed != (start->offset <= layout.at)))
        return;
    struct view view = first_view(ranges->recovery, ranges->samples);
    view.layout = layout;
    view.layout.skip = start->offset;
    if (layout.inside)
        view.layout.tail = distance;
    else
        view.layout.gap = distance - layout.tail - slot_size(ranges);
    view.place = RANGE_OF_FILE;
    view.oddities = 1;
    view = codec_view_with_width(&view, ranges->probe.total.width);
    ranges->views++;
    if (ranges->probe.crc != NULL) {
        codec_known_try_models(ranges->recovery, &view);
        return;
    }
    codec_recovery_try_checksums(ranges->recovery, &view);
    /* To most sums, zeros count for nothing, and the solver tries those with the check left out. */
    view.layout.zeroed = false;
    if (layout.zeroed)
        codec_recovery_try_checksums(ranges->recovery, &view);
}

/* `values` are the right sides, for a range that leaves out the last `distance` bytes. */
static inline void look_up(struct ranges *ranges, const struct codec_layout *layout,
                           size_t distance, const uint64_t *values)
{
    const uint64_t key = key_of(ranges, values);
    if (!codec_bit(ranges->filter, filter_bit(key)))
        return;
    const struct start *start = entry_for(ranges, key);
    if (start->probe == ranges->probe_number)
        try_range(ranges, *layout, start, distance);
}

static void try_checks_after_range(struct ranges *ranges, struct codec_layout layout)
{
    const struct probe *probe = &ranges->probe;
    for (size_t distance = slot_size(ranges); distance <= ranges->ends && ranges->views < MAX_VIEWS;
         distance++) {
        uint64_t values[MAX_FILES];
        layout.tail = distance - slot_size(ranges);
        if (!read_stored(ranges, &layout, values))
            continue;
        for (size_t i = 0; i < ranges->count; i++) {
            const struct file *file = &ranges->files[i];
            if (probe->crc != NULL)
                values[i] = product(probe, file->powers[distance], values[i], probe->total.width);
            values[i] = plus(probe, values[i], file->from_end[distance]);
        }
        look_up(ranges, &layout, distance, values);
    }
}

/* For a check in one place. If it lies within its range, what it adds to U is taken out again.
 * False if no check can stand there. */
static bool try_ends(struct ranges *ranges, const struct codec_layout *layout, size_t ends)
{
    const struct probe *probe = &ranges->probe;
    uint64_t stored[MAX_FILES];
    uint64_t own[MAX_FILES] = {0};
    if (!read_stored(ranges, layout, stored))
        return false;
    for (size_t i = 0; i < ranges->count && layout->zeroed; i++)
        own[i] = minus(probe, ranges->files[i].from_start[layout->at],
                       ranges->files[i].from_start[layout->at + slot_size(ranges)]);
    for (size_t distance = 0; distance < ends && ranges->views < MAX_VIEWS; distance++) {
        uint64_t values[MAX_FILES];
        for (size_t i = 0; i < ranges->count; i++) {
            values[i] =
                plus(probe, plus(probe, stored[i], own[i]), ranges->files[i].from_end[distance]);
            stored[i] = times_x8(probe, stored[i]);
        }
        if (layout->inside || distance > layout->tail + slot_size(ranges))
            look_up(ranges, layout, distance, values);
    }
    return true;
}

/* In three files or more, every byte of a CRC takes several values, but for once in 65536. */
static bool has_constant_byte(const struct ranges *ranges, size_t at)
{
    const size_t count = smaller(ranges->samples->count, MAX_FILES);
    if (ranges->probe.crc == NULL || ranges->probe.total.width % 8 != 0 || count < 3)
        return false;
    for (size_t byte = at; byte < at + slot_size(ranges); byte++) {
        size_t alike = 1;
        while (alike < count && ranges->files[alike].bytes[byte] == ranges->files[0].bytes[byte])
            alike++;
        if (alike == count)
            return true;
    }
    return false;
}

/* The earlier a place is among those where a check could stand, the more ends are tried for it. */
static void try_checks_in_header(struct ranges *ranges, struct codec_layout layout)
{
    const size_t header = smaller(ranges->margin, HEADER_SIZE);
    size_t places = 0;
    layout.inside = true;
    for (layout.at = 0; layout.at + slot_size(ranges) <= header; layout.at++) {
        if (has_constant_byte(ranges, layout.at))
            continue;
        const size_t ends = smaller(ranges->ends, ENDS_FOR_FIRST_PLACE / (places + 1));
        layout.zeroed = false;
        places += try_ends(ranges, &layout, ends);
        layout.zeroed = true;
        try_ends(ranges, &layout, smaller(ends, ENDS_FOR_FIRST_PLACE / 4 / (places + 1)));
    }
}

static void try_both_orders(struct ranges *ranges)
{
    list_starts(ranges);
    for (int low_first = 0; low_first <= (slot_size(ranges) > 1); low_first++) {
        struct codec_layout layout = ranges->samples->framing;
        layout.low_first = low_first;
        ranges->views = 0;
        try_checks_after_range(ranges, layout);
        ranges->views = 0;
        try_ends(ranges, &layout, ranges->ends); /* the check ends the file, after a gap */
        ranges->views = 0;
        try_checks_in_header(ranges, layout);
    }
}

/* With an init of its own, a CRC also fits over a constant header that the named one leaves out. */
static bool may_name_best_fit(const struct ranges *ranges)
{
    const struct codec_match *best = ranges->recovery->found->all.matches;
    const struct codec_crc_model *model = ranges->probe.crc;
    return model != NULL && is_unnamed_crc(best) && model->width == best->scheme.check.crc.width &&
           codec_u128_equal(model->poly, best->scheme.check.crc.poly);
}

/* False if the probe could not give a result, or is no longer needed. */
static bool take_files(struct ranges *ranges, size_t spare_files)
{
    const struct recovery *recovery = ranges->recovery;
    const struct probe *probe = &ranges->probe;
    const unsigned width = probe->total.width;
    const size_t available = smaller(ranges->samples->count, MAX_FILES);
    if (!in_range(recovery->capture->width, width) ||
        (best_evidence(recovery) >= DECISIVE_BITS && !may_name_best_fit(ranges)) ||
        available * width < 32)
        return false;
    const unsigned bits = compared_bits(probe);
    ranges->count = smaller(available, (KEY_BITS + bits - 1) / bits + spare_files);
    for (size_t i = 0; i < ranges->count; i++)
        codec_take_suffixes(probe, &ranges->files[i], ranges->margin);
    return true;
}

static void try_crc(struct ranges *ranges, const struct codec_crc_model *model)
{
    struct probe *probe = &ranges->probe;
    if (model->width < 8 || model->width > CODEC_RECOVER_MAX_WIDTH)
        return;
    *probe = (struct probe){.crc = model, .total.width = model->width};
    for (unsigned byte = 0; byte < 256; byte++)
        probe->overflow[byte] = product(probe, model->poly.low, byte, 8);
    if (take_files(ranges, 0))
        try_both_orders(ranges);
}

static void try_total(struct ranges *ranges, struct total total, bool little)
{
    struct probe *probe = &ranges->probe;
    *probe = (struct probe){.total = total, .little = little};
    if (!take_files(ranges, 1))
        return;
    for (int any_constant = 0; any_constant <= (ranges->count > 1); any_constant++) {
        for (int negated = 0; negated <= (total.modulus != 0); negated++) {
            probe->any_constant = any_constant;
            probe->negated = negated;
            try_both_orders(ranges);
        }
    }
}

/* `done` is the part of the whole search that lies before this step, and after it. */
static void try_samples(struct ranges *ranges, const struct samples *samples, const double done[2])
{
    ranges->samples = samples;
    ranges->margin = smaller(samples->items[0].frame.length, CODEC_FILE_MARGIN);
    ranges->ends =
        samples->framing.padded ? smaller(ranges->margin, ENDS_BEFORE_PADDING) : ranges->margin;
    for (size_t i = 0; i < smaller(samples->count, MAX_FILES); i++) {
        ranges->files[i].bytes = samples->items[i].frame.bytes;
        ranges->files[i].size = samples->items[i].frame.length;
    }
    /* The widest go first, since they are proven soonest. */
    for (size_t left = codec_catalogue_size; left > 0; left--) {
        try_crc(ranges, &codec_catalogue[left - 1].model);
        report_progress(ranges->recovery, done[1] - (done[1] - done[0]) * (double)left /
                                                        (double)codec_catalogue_size);
    }
    for (size_t i = 0; i < sizeof totals / sizeof *totals; i++)
        for (int little = 0; little <= (totals[i].word > 8 && totals[i].modulus != 0); little++)
            try_total(ranges, totals[i], little);
}

/* Padding that has one length in all files is found as unused space. */
static bool padding_varies(const struct codec_capture *capture, const struct samples *unpadded)
{
    size_t first = 0;
    for (size_t i = 0; i < unpadded->count; i++) {
        const struct sample *item = &unpadded->items[i];
        const size_t padding = capture->frames[item->index].length - item->frame.length;
        if (i > 0 && padding != first)
            return true;
        first = padding;
    }
    return false;
}

enum codec_status codec_recovery_try_ranges(struct recovery *recovery)
{
    const struct samples *unpadded = trimmed_samples(recovery->framings, false, true);
    const bool tries_both = unpadded != NULL && padding_varies(recovery->capture, unpadded);
    const double done[] = {0.5, tries_both ? 0.7 : 0.9, 0.9};
    struct ranges *ranges = calloc(1, sizeof *ranges);
    if (ranges == NULL)
        return CODEC_NO_MEMORY;
    ranges->recovery = recovery;
    try_samples(ranges, recovery->sent, done);
    if (tries_both)
        try_samples(ranges, unpadded, done + 1);
    free(ranges);
    return CODEC_OK;
}
