/* Checks that share a byte with data: parity bits, and CRCs and sums of a few bits. One may start
 * at any bit near either end of the frame. It covers what lies before it, or what follows it, or
 * all the rest with itself left out or as zeros. Wider checks are tried at fewer places. */
#include "recovery.h"

#include "core/base/words.h"

enum {
    SURVEYED = 12,   /* samples */
    NEAR_TAIL = 8,   /* bits after a check that may also skip a header */
    MAX_SKIP = 64,   /* bits */
    MAX_BITS = 2048, /* in the longest frame for which this is done */
};

static bool parity_of(const struct cut *cut)
{
    uint64_t folded = cut->stored.low;
    for (size_t done = 0; done < cut->bits; done += 64)
        folded ^=
            codec_read_bits(cut->bytes, cut->at + done, (unsigned)smaller(cut->bits - done, 64));
    return codec_weight(folded) % 2;
}

/* Parity proves little in each frame, so it is tried on all samples, and never on a group. */
static void try_parity(struct recovery *recovery, const struct view *view)
{
    const size_t count = smaller(view->samples->count, MAX_RANK);
    size_t tally[2] = {0};
    for (size_t i = 0; i < count && 4 * smaller(tally[0], tally[1]) <= count; i++) {
        struct cut cut;
        if (codec_view_cut(view, i, &cut))
            tally[parity_of(&cut)]++;
        recovery->work += 100;
    }
    const struct codec_sum_model parity = {
        .kind = CODEC_SUM_XOR, .width = 1, .word = 1, .xorout = tally[1] > tally[0]};
    struct codec_match match = {.scheme.check = {.is_sum = true, .sum = parity}};
    if (4 * smaller(tally[0], tally[1]) <= count)
        codec_recovery_offer(recovery, view, &match, 0);
}

/* Nearly every bit of a check changes within a few frames. */
static bool slot_varies(const struct view *view)
{
    const size_t count = smaller(view->samples->whole->count, 2 * SURVEYED);
    struct view whole = *view;
    whole.samples = view->samples->whole;
    uint64_t ones = 0;
    uint64_t zeros = 0;
    for (size_t i = 0; i < count; i++) {
        codec_u128 stored;
        if (codec_view_stored(&whole, i * whole.samples->count / count, &stored)) {
            ones |= stored.low;
            zeros |= ~stored.low;
        }
    }
    const unsigned changing = codec_weight(ones & zeros);
    return changing > 0 && (count < SURVEYED / 2 || changing + 2 >= view->width);
}

static enum codec_status try_both_orders(struct recovery *recovery, struct view view)
{
    if (recovery->work > recovery->max_work) {
        recovery->found->cut_short = true;
        return CODEC_OK;
    }
    if (!codec_recovery_worth_trying(recovery, &view))
        return CODEC_OK;
    if (view.width == 1) {
        try_parity(recovery, &view);
        return CODEC_OK;
    }
    enum codec_status status = CODEC_OK;
    for (int low_first = 0; low_first <= !recovery->common_only && status == CODEC_OK;
         low_first++) {
        view.layout.low_first = low_first;
        codec_recovery_try_checksums(recovery, &view);
        codec_known_try_models(recovery, &view);
        /* A CRC in no catalogue is taken to be sent in the order of its message. */
        if (!low_first)
            status = codec_algebra_try(recovery, &view);
    }
    return status;
}

/* A wide check of whole bytes belongs to layouts.c. */
static bool suits_width(const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const size_t place = layout->inside ? layout->at : layout->tail;
    if (view->width < 8)
        return true;
    return layout->skip % 4 == 0 && (place | layout->skip | view->width) % 8 != 0 &&
           (layout->inside ? place % 4 == 0 && !layout->zeroed : place <= NEAR_TAIL);
}

static enum codec_status try_at_end(struct recovery *recovery, struct view view, size_t tail)
{
    const bool may_skip = tail <= NEAR_TAIL && !recovery->common_only;
    enum codec_status status = CODEC_OK;
    view.layout.tail = tail;
    if (!slot_varies(&view))
        return status;
    for (size_t skip = 0; skip <= (may_skip ? MAX_SKIP : 0) && status == CODEC_OK;
         skip += skip < 4 ? 1 : 4) {
        view.layout.skip = skip;
        if (suits_width(&view) && codec_view_message_bits(&view, view.samples->count / 2) > 0)
            status = try_both_orders(recovery, view);
    }
    return status;
}

static enum codec_status try_inside(struct recovery *recovery, struct view view, size_t at)
{
    enum { LEFT_OUT, ZEROED, BEFORE_MESSAGE, COVERS };
    enum codec_status status = CODEC_OK;
    view.layout.inside = true;
    view.layout.at = at;
    if (!slot_varies(&view))
        return status;
    for (int cover = 0; cover < (at > 0 ? COVERS : BEFORE_MESSAGE) && status == CODEC_OK; cover++) {
        view.layout.zeroed = cover == ZEROED;
        view.layout.skip = cover == BEFORE_MESSAGE ? at : 0;
        if (suits_width(&view) && !(view.width == 1 && view.layout.zeroed) &&
            !(recovery->common_only && cover == BEFORE_MESSAGE))
            status = try_both_orders(recovery, view);
    }
    return status;
}

static bool is_tried(const struct recovery *recovery, const struct samples *samples, unsigned width)
{
    const struct codec_range widths = recovery->capture->width;
    if (recovery->common_only)
        return width == 4 && in_range(widths, width);
    /* The usual range of widths starts at 3, and includes parity. */
    if (width == 1)
        return (widths.least == 1 || (widths.least <= 3 && size_of(widths) > 1)) &&
               samples == samples->whole;
    return in_range(widths, width) && (width < 8 || samples->framing.bit_order == CODEC_MSB_FIRST);
}

enum codec_status codec_recovery_try_any_bit(struct recovery *recovery,
                                             const struct samples *samples)
{
    static const unsigned widths[] = {4, 1, 5, 6, 7, 3, 2, 8, 12, 16, 24, 32};
    const struct codec_capture *capture = recovery->capture;
    const size_t bits = samples->items[samples->count / 2].bits;
    const size_t places = bits <= 2 * BITS_NEAR_END ? bits : BITS_NEAR_END;
    const bool was_common_only = recovery->common_only;
    /* A caller who fixes skip or tail has said where the check lies. */
    if (bits > MAX_BITS || capture->skip.least > 0 || capture->tail.least > 0)
        return CODEC_OK;
    recovery->common_only |= recovery->options->effort != CODEC_FULL_EFFORT;

    struct view view = first_view(recovery, samples);
    view.place = ANY_BIT;
    view.oddities = 1;
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < sizeof widths / sizeof *widths && status == CODEC_OK; i++) {
        if (!is_tried(recovery, samples, widths[i]))
            continue;
        view = codec_view_with_width(&view, widths[i]);
        for (size_t place = 0; place < places && status == CODEC_OK;
             place += recovery->common_only ? 4 : 1) {
            if (place == 0 || !recovery->common_only)
                status = try_at_end(recovery, view, place);
            if (status == CODEC_OK)
                status = try_inside(recovery, view, place);
        }
    }
    recovery->common_only = was_common_only;
    return status;
}
