#include "recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

static int compare_frames(const struct sample *a, const struct sample *b)
{
    if (a->bits != b->bits)
        return a->bits < b->bits ? -1 : 1;
    const int order = a->bits > 0 ? memcmp(a->frame.bytes, b->frame.bytes, a->bits / 8) : 0;
    if (order != 0)
        return order;
    const size_t whole = a->bits / 8 * 8;
    return (int)codec_read_bits(a->frame.bytes, whole, a->bits % 8) -
           (int)codec_read_bits(b->frame.bytes, whole, a->bits % 8);
}

static int by_index(const struct sample *a, const struct sample *b)
{
    return (a->index > b->index) - (a->index < b->index);
}

static int by_content(const void *a, const void *b)
{
    const int order = compare_frames(a, b);
    return order != 0 ? order : by_index(a, b);
}

/* Neighbours by content would be too alike for the algebra. */
static int by_length(const void *a, const void *b)
{
    return ((const struct sample *)a)->bits == ((const struct sample *)b)->bits
               ? by_index(a, b)
               : compare_frames(a, b);
}

static void drop_repeats(struct samples *samples)
{
    struct sample *items = samples->items;
    size_t kept = 0;
    qsort(items, samples->count, sizeof *items, by_content);
    for (size_t i = 0; i < samples->count; i++)
        if (i == 0 || compare_frames(&items[i], &items[kept - 1]) != 0)
            items[kept++] = items[i];
        else
            items[kept - 1].copies += items[i].copies;
    samples->count = kept;
    qsort(items, kept, sizeof *items, by_length);
}

/* Of the first or last `most` units. A few samples may differ, since they may be damaged or of
 * another kind. */
static size_t count_constant(const struct samples *samples, unsigned unit, size_t most, bool at_end)
{
    const struct sample *end = samples->items + samples->count;
    const struct sample *first = samples->items + (samples->count > 1 && samples->items->bits == 0);
    const size_t exceptions = samples->count >= CODEC_VERY_TOLERANT_FROM ? samples->count / 5 : 0;
    for (size_t count = 0; count < most; count++) {
        const size_t reach = (count + 1) * unit;
        size_t tally[256] = {0};
        size_t most_equal = 0;
        for (const struct sample *sample = first; sample < end; sample++) {
            if (sample->bits < reach)
                continue;
            const size_t at = at_end ? sample->bits - reach : reach - unit;
            const size_t equal = ++tally[codec_read_bits(sample->frame.bytes, at, unit)];
            most_equal = equal > most_equal ? equal : most_equal;
        }
        if (most_equal + exceptions < (size_t)(end - first))
            return count;
    }
    return most;
}

/* The middle sample is taken as typical, since a damaged one is often the shortest or the longest.
 */
static bool is_text(const struct samples *samples)
{
    const struct codec_frame *frame = &samples->items[samples->count / 2].frame;
    size_t printable = 0;
    for (size_t i = 0; i < frame->length; i++)
        printable += is_printable(frame->bytes[i]);
    return 4 * printable > 3 * frame->length;
}

void codec_samples_settle(struct samples *samples, const struct codec_capture *capture)
{
    drop_repeats(samples);
    samples->whole = samples;
    samples->constant_head = count_constant(samples, capture->unit, capture->skip.most, false);
    samples->constant_tail = count_constant(samples, capture->unit, capture->tail.most, true);
    samples->is_text = capture->unit == 8 && is_text(samples);
}

enum codec_status codec_samples_take(struct samples *samples, const struct codec_capture *capture)
{
    *samples = (struct samples){.items = calloc(capture->count, sizeof *samples->items),
                                .count = capture->count};
    if (samples->items == NULL)
        return CODEC_NO_MEMORY;
    for (size_t i = 0; i < capture->count; i++)
        samples->items[i] =
            (struct sample){capture->frames[i], capture->frames[i].length * capture->unit, i, 1};
    codec_samples_settle(samples, capture);
    return CODEC_OK;
}

/* One in five is promised. Damage comes at random, so one in four is accepted. */
bool codec_damage_is_allowed(const struct recovery *recovery, size_t misfits, size_t copies)
{
    const size_t distinct = recovery->sent->count;
    if (misfits <= recovery->tolerant)
        return true;
    return !recovery->plain_only && distinct >= CODEC_VERY_TOLERANT_FROM &&
           (4 * misfits <= distinct || 4 * copies <= recovery->capture->count);
}

void codec_samples_free(struct samples *samples)
{
    free(samples->items);
    free(samples->rewritten);
}
