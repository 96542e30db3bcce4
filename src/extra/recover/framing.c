/* What a link adds to a frame after its check was computed. Each framing that the frames may have
 * gives one more set of samples, with that framing removed. */
#include "recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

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

/* A copy of the samples as sent, in the next place of the list. NULL if memory is short. */
static struct samples *add_copy(struct framings *framings)
{
    const struct samples *sent = framings->items;
    struct samples *copy = &framings->items[framings->count++];
    *copy = (struct samples){
        .items = malloc(sent->count * sizeof *sent->items), .count = sent->count, .oddities = 1};
    if (copy->items == NULL)
        return NULL;
    memcpy(copy->items, sent->items, sent->count * sizeof *sent->items);
    return copy;
}

static void drop_last(struct framings *framings)
{
    codec_samples_free(&framings->items[--framings->count]);
}

/* The same, with a buffer for the frames to be rewritten in. */
static struct samples *add_copy_to_rewrite(struct framings *framings)
{
    struct samples *copy = add_copy(framings);
    if (copy == NULL)
        return NULL;
    size_t size = 1;
    for (size_t i = 0; i < copy->count; i++)
        size += copy->items[i].frame.length;
    copy->rewritten = malloc(size);
    return copy->rewritten != NULL ? copy : NULL;
}

static bool obeys_rules(struct codec_frame sent, enum codec_escape escape)
{
    return escape == CODEC_ESCAPE_CUSTOM ||
           (!has_inner_flag(sent, codec_escape_flag(escape)) &&
            (escape == CODEC_ESCAPE_SLIP || !has_needless_escape(sent)));
}

/* Adds nothing if nothing is escaped, or if too many frames break the rules. Those become empty, so
 * that nothing fits them. */
static enum codec_status add_unescaped(struct framings *framings, const struct recovery *recovery,
                                       enum codec_escape escape, struct codec_stuffing custom)
{
    struct samples *samples = add_copy_to_rewrite(framings);
    if (samples == NULL)
        return CODEC_NO_MEMORY;
    uint8_t *next = samples->rewritten;
    size_t broken = 0;
    size_t escapes = 0;
    size_t bare_controls = 0;
    size_t controls = 0;
    for (struct sample *item = samples->items; item < samples->items + samples->count; item++) {
        const struct codec_frame sent = item->frame;
        const size_t length = codec_unstuff(escape, &custom, next, sent.bytes, sent.length);
        const bool is_sound = length != SIZE_MAX && obeys_rules(sent, escape);
        item->frame = (struct codec_frame){next, is_sound ? length : 0};
        item->bits = 8 * item->frame.length;
        next += item->frame.length;
        broken += !is_sound;
        escapes += is_sound ? sent.length - length : 0;
        bare_controls += count_control_bytes(sent);
        controls += count_control_bytes(item->frame);
    }
    /* A few control bytes that are not escaped may be damage. */
    const size_t tolerated = samples->count >= CODEC_VERY_TOLERANT_FROM ? samples->count / 5 : 1;
    const bool is_ppp =
        escape == CODEC_ESCAPE_HDLC && bare_controls <= tolerated && controls > 2 * bare_controls;
    samples->framing.escape = is_ppp ? CODEC_ESCAPE_PPP : escape;
    samples->framing.stuffing = custom;
    samples->oddities += escape == CODEC_ESCAPE_CUSTOM; /* many are tried */
    if (escapes > 0 && broken <= tolerated && (broken <= 1 || escapes > 2 * broken))
        codec_samples_settle(samples, recovery->capture);
    else
        drop_last(framings);
    return CODEC_OK;
}

struct codec_frame codec_frame_trimmed(struct codec_frame frame, const struct codec_layout *layout)
{
    while (layout->padded && frame.length > 0 && frame.bytes[frame.length - 1] == layout->pad)
        frame.length--;
    while (layout->has_preamble && frame.length > 0 && frame.bytes[0] == layout->preamble)
        frame = (struct codec_frame){frame.bytes + 1, frame.length - 1};
    return frame;
}

/* A frame whose own first or last byte looks the same loses that too. To the solvers it is then a
 * bad frame, but it is verified as it was sent. */
static enum codec_status add_trimmed(struct framings *framings, const struct recovery *recovery,
                                     const struct codec_layout *layout)
{
    struct samples *samples = add_copy(framings);
    if (samples == NULL)
        return CODEC_NO_MEMORY;
    samples->framing = *layout;
    for (struct sample *item = samples->items; item < samples->items + samples->count; item++) {
        item->frame = codec_frame_trimmed(item->frame, layout);
        item->bits = 8 * item->frame.length;
    }
    codec_samples_settle(samples, recovery->capture);
    return CODEC_OK;
}

/* What trimming would take from the samples. */
struct runs {
    size_t frames, shortest, longest; /* `frames` lose at least a byte */
};

static struct runs runs_of(const struct samples *sent, const struct codec_layout *layout)
{
    struct runs runs = {.shortest = SIZE_MAX};
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++) {
        const size_t run = item->frame.length - codec_frame_trimmed(item->frame, layout).length;
        runs.frames += run > 0;
        runs.shortest = smaller(runs.shortest, run);
        runs.longest = run > runs.longest ? run : runs.longest;
    }
    return runs;
}

/* Runs that have one length are a header or a trailer, as far as skip and tail reach. */
static bool needs_trimming(struct runs runs, size_t reach)
{
    return runs.longest > 1 && (runs.shortest < runs.longest || runs.longest > reach);
}

static void guess_padding(struct codec_layout *layout, const struct recovery *recovery)
{
    const struct samples *sent = recovery->sent;
    for (unsigned pad = 0; pad <= 0xff && !layout->padded; pad += 0xff) {
        const struct codec_layout padded = {.padded = true, .pad = (uint8_t)pad};
        const struct runs runs = runs_of(sent, &padded);
        if (4 * runs.frames >= sent->count && needs_trimming(runs, recovery->capture->tail.most))
            *layout = padded;
    }
    /* The size is fixed if all samples have it, or all but a few. */
    const size_t size = sent->items[sent->count / 2].frame.length;
    size_t others = 0;
    for (size_t i = 0; i < sent->count; i++)
        others += sent->items[i].frame.length != size;
    if (layout->padded && 10 * others < sent->count && sent->count > 1)
        layout->size = size;
}

static void guess_preamble(struct codec_layout *layout, const struct recovery *recovery)
{
    const struct samples *sent = recovery->sent;
    size_t tally[256] = {0};
    struct codec_layout guess = {.has_preamble = true};
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++)
        if (item->frame.length > 0 && ++tally[item->frame.bytes[0]] > tally[guess.preamble])
            guess.preamble = item->frame.bytes[0];
    const struct runs runs = runs_of(sent, &guess);
    if (2 * runs.frames >= sent->count && needs_trimming(runs, recovery->capture->skip.most))
        *layout = guess;
}

static enum codec_status add_all_trimmed(struct framings *framings, const struct recovery *recovery)
{
    struct codec_layout padding = {0};
    struct codec_layout preamble = {0};
    guess_padding(&padding, recovery);
    guess_preamble(&preamble, recovery);
    enum codec_status status = CODEC_OK;
    if (padding.padded)
        status = add_trimmed(framings, recovery, &padding);
    if (status == CODEC_OK && preamble.has_preamble)
        status = add_trimmed(framings, recovery, &preamble);
    padding.has_preamble = preamble.has_preamble;
    padding.preamble = preamble.preamble;
    if (status == CODEC_OK && padding.padded && padding.has_preamble)
        status = add_trimmed(framings, recovery, &padding);
    return status;
}

/* For checks that share their byte with data. */
static enum codec_status add_as_bits(struct framings *framings, enum codec_bit_order order)
{
    struct samples *samples = add_copy_to_rewrite(framings);
    if (samples == NULL)
        return CODEC_NO_MEMORY;
    samples->whole = samples;
    samples->framing.bit_order = order;
    uint8_t *next = samples->rewritten;
    for (struct sample *item = samples->items; item < samples->items + samples->count; item++) {
        const struct codec_frame sent = item->frame;
        item->frame = (struct codec_frame){next, item->bits};
        for (size_t i = 0; i < sent.length; i++)
            *next++ = order == CODEC_LSB_FIRST ? (uint8_t)reflect_each_byte(sent.bytes[i])
                                               : sent.bytes[i];
    }
    return CODEC_OK;
}

static enum codec_status add_rare_framings(struct framings *framings,
                                           const struct recovery *recovery)
{
    struct codec_stuffing guesses[MAX_GUESSED_ESCAPES];
    const size_t count = codec_guess_escapes(recovery->sent, guesses);
    enum codec_status status = add_as_bits(framings, CODEC_LSB_FIRST);
    for (size_t i = 0; i < count && status == CODEC_OK; i++)
        status = add_unescaped(framings, recovery, CODEC_ESCAPE_CUSTOM, guesses[i]);
    return status;
}

enum codec_status codec_framings_take(struct framings *framings, const struct recovery *recovery)
{
    static const enum codec_escape escapes[] = {CODEC_ESCAPE_HDLC, CODEC_ESCAPE_SLIP};
    const enum codec_effort effort = recovery->options->effort;
    framings->count = 1;
    enum codec_status status = codec_samples_take(framings->items, recovery->capture);
    if (recovery->plain_only || recovery->capture->unit == 1)
        return status;
    for (size_t i = 0; i < 2 && status == CODEC_OK && effort != CODEC_LEAST_EFFORT; i++)
        status = add_unescaped(framings, recovery, escapes[i], (struct codec_stuffing){0});
    if (status == CODEC_OK && effort == CODEC_FULL_EFFORT)
        status = add_all_trimmed(framings, recovery);
    if (status == CODEC_OK)
        status = add_as_bits(framings, CODEC_MSB_FIRST);
    if (status == CODEC_OK && effort == CODEC_FULL_EFFORT)
        status = add_rare_framings(framings, recovery);
    return status;
}

void codec_framings_free(struct framings *framings)
{
    while (framings->count > 0)
        drop_last(framings);
}
