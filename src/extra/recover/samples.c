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
    samples->count = kept;
    qsort(items, kept, sizeof *items, by_length);
}

static bool has_inner_flag(struct codec_frame frame, uint8_t flag)
{
    size_t start = 0;
    while (frame.length > 0 && frame.bytes[frame.length - 1] == flag)
        frame.length--;
    while (start < frame.length && frame.bytes[start] == flag)
        start++;
    return start < frame.length && memchr(frame.bytes + start, flag, frame.length - start) != NULL;
}

/* HDLC could escape any byte, but senders keep to the flag, the escape and control characters. */
static bool has_needless_escape(struct codec_frame frame)
{
    enum { ESCAPE = 0x7d, FLIP = 0x20 };
    for (size_t i = 1; i < frame.length; i++) {
        const unsigned character = (frame.bytes[i] ^ FLIP) & 0x7f;
        if (frame.bytes[i - 1] == ESCAPE && character >= ' ' && character < ESCAPE)
            return true;
    }
    return false;
}

static size_t count_control_bytes(struct codec_frame frame)
{
    size_t count = 0;
    for (size_t i = 0; i < frame.length; i++)
        count += frame.bytes[i] < ' ';
    return count;
}

/* Leaves no samples if nothing is escaped, or if more than one frame breaks the rules. That one
 * becomes empty, so that nothing fits it. */
static enum codec_status unescape(struct samples *samples)
{
    size_t size = 1;
    for (size_t i = 0; i < samples->count; i++)
        size += samples->items[i].frame.length;
    uint8_t *next = samples->unescaped = malloc(size);
    if (next == NULL)
        return CODEC_NO_MEMORY;

    size_t broken = 0;
    size_t escapes = 0;
    size_t bare_controls = 0;
    size_t controls = 0;
    for (struct sample *item = samples->items; item < samples->items + samples->count; item++) {
        const struct codec_frame sent = item->frame;
        const size_t length = codec_unescape(samples->escape, next, sent.bytes, sent.length);
        const bool is_sound = length != SIZE_MAX &&
                              !has_inner_flag(sent, codec_escape_flag(samples->escape)) &&
                              (samples->escape == CODEC_ESCAPE_SLIP || !has_needless_escape(sent));
        item->frame = (struct codec_frame){next, is_sound ? length : 0};
        item->bits = 8 * item->frame.length;
        next += item->frame.length;
        broken += !is_sound;
        escapes += is_sound ? sent.length - length : 0;
        bare_controls += count_control_bytes(sent);
        controls += count_control_bytes(item->frame);
    }
    /* A single bare one may be damage. */
    if (samples->escape == CODEC_ESCAPE_HDLC && bare_controls <= 1 && controls > 2 * bare_controls)
        samples->escape = CODEC_ESCAPE_PPP;
    samples->count = escapes > 0 && broken <= 1 ? samples->count : 0;
    drop_repeats(samples);
    if (samples->count == 0) {
        free(samples->unescaped);
        samples->unescaped = NULL;
    }
    return CODEC_OK;
}

static size_t constant_tail(const struct samples *samples, const struct codec_capture *capture)
{
    const unsigned unit = capture->unit;
    const struct sample *end = samples->items + samples->count;
    const struct sample *first = samples->items + (samples->count > 1 && samples->items->bits == 0);
    for (size_t count = 0;; count++) {
        if (count == smaller(capture->tail.most, first->frame.length))
            return count;
        const size_t back = (count + 1) * unit;
        for (const struct sample *sample = first; sample < end; sample++)
            if (codec_read_bits(sample->frame.bytes, sample->bits - back, unit) !=
                codec_read_bits(first->frame.bytes, first->bits - back, unit))
                return count;
    }
}

/* The middle sample speaks for all, since a damaged one is often the shortest or the longest. */
static bool is_text(const struct samples *samples)
{
    const struct codec_frame *frame = &samples->items[samples->count / 2].frame;
    size_t printable = 0;
    for (size_t i = 0; i < frame->length; i++)
        printable += is_printable(frame->bytes[i]);
    return 4 * printable > 3 * frame->length;
}

enum codec_status codec_samples_take(struct samples *samples, const struct codec_capture *capture,
                                     enum codec_escape escape)
{
    *samples = (struct samples){.items = calloc(capture->count, sizeof *samples->items),
                                .count = capture->count,
                                .escape = escape};
    if (samples->items == NULL)
        return CODEC_NO_MEMORY;
    for (size_t i = 0; i < capture->count; i++)
        samples->items[i] =
            (struct sample){capture->frames[i], capture->frames[i].length * capture->unit, i};
    drop_repeats(samples);
    const enum codec_status status = escape != CODEC_ESCAPE_NONE ? unescape(samples) : CODEC_OK;
    if (status == CODEC_OK && samples->count > 0) {
        samples->constant_tail = constant_tail(samples, capture);
        samples->is_text = capture->unit == 8 && is_text(samples);
    }
    return status;
}

void codec_samples_free(struct samples *samples)
{
    free(samples->items);
    free(samples->unescaped);
}
