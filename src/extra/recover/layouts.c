/* The views. Each function makes one choice, and passes the view on to the next.
 *
 * A layout's oddities are the ways in which it differs from the plain one. All their combinations
 * would be too many to try, so a search goes through the layouts with none, with one, and with two.
 * A choice that the first frames rule out is not tried. */
#include "recovery.h"

#include "core/base/compiler.h"
#include "core/base/words.h"

enum {
    SURVEYED = 8,    /* samples */
    CHANCE_BITS = 3, /* of a check, which may be the same in all of those by chance */
};

/* Whether this byte of the slot is the same in all the first samples, or is always plain text. */
static bool is_constant_or_text(const uint8_t *const slots[SURVEYED], size_t at)
{
    bool is_constant = true;
    bool is_text = true;
    for (size_t i = 0; i < SURVEYED; i++) {
        is_constant &= slots[i][at] == slots[0][at];
        is_text &= is_printable(slots[i][at]);
    }
    return is_constant || is_text;
}

/* For frames in bytes. A binary CRC almost never has two bytes that are constant or text. */
static bool slot_is_too_regular(const struct view *view)
{
    if (view->layout.writing != CODEC_BINARY || view->samples->count < SURVEYED)
        return false;
    const uint8_t *slots[SURVEYED];
    for (size_t i = 0; i < SURVEYED; i++) {
        if (codec_view_message_bits(view, i) == 0)
            return false;
        slots[i] = view->samples->items[i].frame.bytes + codec_view_slot_start(view, i);
    }
    size_t regular = 0;
    for (size_t at = 0; at < view->slot && regular < 2; at++)
        regular += is_constant_or_text(slots, at);
    return regular == 2;
}

static bool is_common_width(unsigned width)
{
    return width == 8 || width == 16 || width == 32;
}

/* The other layouts are so many that an unknown generator must have a common width there. */
static bool solves_for_generator(const struct recovery *recovery, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const unsigned width = view->width;
    if (view->oddities == 0 || size_of(recovery->capture->width) == 1)
        return true;
    if (view->unit == 1)
        return width % 4 == 0 && width <= 32;
    const bool comes_first = layout->inside && layout->at == 0 && layout->writing == CODEC_BINARY;
    const bool is_likely =
        view->oddities == 1 || comes_first || layout->at_top || is_common_width(width);
    return is_likely && !slot_is_too_regular(view);
}

/* Digests and data IDs are tried only where nothing is odd but the check's place or the framing. */
static bool has_bare_check(const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    return view->oddities <= view->samples->oddities + layout->inside && !layout->zeroed;
}

static enum codec_status try_view(struct recovery *recovery, const struct view *view)
{
    if (view->oddities > 0 && recovery->work > recovery->max_work) {
        recovery->found->cut_short = true;
        return CODEC_OK;
    }
    const bool is_worthwhile = codec_recovery_worth_trying(recovery, view);
    if (view->oddities > 0 && !is_worthwhile)
        return CODEC_OK;
    codec_recovery_try_checksums(recovery, view);
    if (view->layout.hidden.size == 0 && is_worthwhile)
        codec_known_try_models(recovery, view);
    enum codec_status status = CODEC_OK;
    if (is_worthwhile && !recovery->plain_only && has_bare_check(view)) {
        codec_recovery_try_data_ids(recovery, view);
        status = codec_digests_try(recovery, view);
    }
    if (status == CODEC_OK && solves_for_generator(recovery, view))
        status = codec_algebra_try(recovery, view);
    return status;
}

/* The least of some counts, and the least but for one. */
struct least {
    unsigned of_all, but_one;
};

static void include(struct least *least, unsigned count)
{
    least->but_one =
        (unsigned)smaller(least->but_one, count > least->of_all ? count : least->of_all);
    least->of_all = (unsigned)smaller(least->of_all, count);
}

static unsigned bit_length_128(codec_u128 value)
{
    return value.high != 0 ? 64 + bit_length(value.high) : bit_length(value.low);
}

/* What the slots of the first samples have in common, a bad one aside. */
struct survey {
    unsigned zeros_above, fixed_below; /* in bits */
    codec_u128 typical;
};

static bool take_survey(const struct recovery *recovery, const struct view *view,
                        struct survey *survey)
{
    const size_t count = smaller(view->samples->count, SURVEYED);
    const unsigned width = view->width;
    codec_u128 values[SURVEYED];
    size_t read = 0;
    size_t bad = CODEC_NO_FRAME;
    for (size_t i = 0; i < count; i++)
        if (codec_view_stored(view, i, &values[read]))
            read++;
        else if (!excuse(recovery, i, &bad))
            return false;

    const bool may_except = recovery->tolerant && bad == CODEC_NO_FRAME;
    struct least zeros = {width, width};
    *survey = (struct survey){0};
    for (size_t typical = 0; typical < smaller(read, 1U + may_except); typical++) {
        struct least fixed = {width, width};
        for (size_t i = 0; i < read; i++) {
            const codec_u128 changed = codec_u128_xor(values[i], values[typical]);
            include(&fixed, width - bit_length_128(codec_u128_reflect(changed, width)));
            if (typical == 0)
                include(&zeros, width - bit_length_128(values[i]));
        }
        const unsigned below = may_except ? fixed.but_one : fixed.of_all;
        if (below >= survey->fixed_below)
            *survey =
                (struct survey){may_except ? zeros.but_one : zeros.of_all, below, values[typical]};
    }
    /* In an odd layout, a slot that never changes is no check. */
    return view->oddities == 0 || count == 1 || survey->fixed_below < width;
}

static bool may_be_spare(const struct view *view, unsigned spare, unsigned unchanging)
{
    const bool is_certain = view->oddities > 0 && view->samples->count >= SURVEYED / 2;
    return spare <= unchanging && !(is_certain && spare + CHANCE_BITS < unchanging);
}

/* The view's width fills its slot. Narrower checks stand at the bottom or the top of that. */
static enum codec_status choose_spare_bits(struct recovery *recovery, const struct view *full,
                                           unsigned step)
{
    struct survey survey = {0};
    if (full->unit == 8 && !take_survey(recovery, full, &survey))
        return CODEC_OK;
    enum codec_status status = CODEC_OK;
    for (unsigned spare = step; spare-- > 0 && status == CODEC_OK;) {
        struct view view = *full;
        view.width -= spare;
        if (!in_range(recovery->capture->width, view.width) || (recovery->common_only && spare > 0))
            continue;
        if (spare == 0 || may_be_spare(&view, spare, survey.zeros_above))
            status = try_view(recovery, &view);

        view.oddities++;
        view.layout.at_top = true;
        view.layout.below = (uint8_t)(survey.typical.low % (1U << spare));
        if (status == CODEC_OK && spare > 0 && step == 8 && !recovery->plain_only &&
            may_be_spare(&view, spare, survey.fixed_below))
            status = try_view(recovery, &view);
    }
    return status;
}

/* A mark is whatever constant text stands before the digits, if that does not end in a digit. */
static enum codec_status choose_mark(struct recovery *recovery, struct view view, unsigned step)
{
    const size_t typical = view.samples->count / 2;
    struct codec_constant *mark = &view.layout.mark;
    enum codec_status status = choose_spare_bits(recovery, &view, step);
    while (view.layout.writing != CODEC_BINARY && !view.layout.inside &&
           mark->size < CODEC_MAX_CONSTANT && status == CODEC_OK) {
        mark->size++;
        view.slot++;
        if (codec_view_message_bits(&view, typical) == 0)
            continue;
        memcpy(mark->bytes,
               view.samples->items[typical].frame.bytes + codec_view_slot_start(&view, typical),
               mark->size);
        if (!is_hex_digit(mark->bytes[mark->size - 1]))
            status = choose_spare_bits(recovery, &view, step);
    }
    return status;
}

/* Apart from its width; see enum codec_effort. */
static bool is_common_layout(const struct codec_capture *capture, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const bool skips_least = layout->skip == capture->skip.least;
    if (view->oddities == 0)
        return true;
    if (layout->writing != CODEC_BINARY || view->swap > 0 || layout->zeroed ||
        layout->tail != capture->tail.least)
        return false;
    if (layout->hidden.size > 0)
        return skips_least && layout->at == 0;
    return skips_least || layout->skip == layout->at;
}

static bool has_check_within(unsigned most, unsigned step)
{
    const unsigned widest_known = codec_catalogue[codec_catalogue_size - 1].model.width;
    return most - step < CODEC_RECOVER_MAX_WIDTH ||
           (most >= widest_known && most - step < widest_known);
}

/* A slot has whole units, but a plain number in hex may have any number of digits. */
static enum codec_status choose_slot(struct recovery *recovery, struct view view)
{
    const struct codec_range widths = recovery->capture->width;
    const bool is_text = view.layout.writing != CODEC_BINARY;
    enum codec_status status = CODEC_OK;
    if (recovery->common_only && !is_common_layout(recovery->capture, &view))
        return status;
    const unsigned digit = is_text ? 4 : view.unit;
    for (unsigned bits = digit; bits <= CODEC_MAX_WIDTH && status == CODEC_OK; bits += digit) {
        if (recovery->common_only && !is_common_width(bits))
            continue;
        for (int low_first = 0; low_first <= 1 && status == CODEC_OK; low_first++) {
            const unsigned step = is_text && !low_first ? 4 : view.unit;
            if (bits % step != 0 || bits < widths.least || bits - step >= widths.most ||
                !has_check_within(bits, step) || (low_first && !is_text && bits == view.unit))
                continue;
            view.layout.low_first = low_first;
            status = choose_mark(recovery, codec_view_with_width(&view, bits), step);
        }
    }
    return status;
}

/* Text, hidden bytes and swapped words, so that they add `wanted` oddities. */
static enum codec_status choose_recoding(struct recovery *recovery, struct view view,
                                         unsigned wanted)
{
    static const struct {
        unsigned hidden, swap;
    } changes[] = {{0, 0}, {0, 4}, {0, 2}, {0, 8}, {1, 0}, {2, 0}, {3, 0}, {4, 0}};
    if (view.unit == 1)
        return wanted == 0 ? choose_slot(recovery, view) : CODEC_OK;
    enum codec_status status = CODEC_OK;
    for (unsigned is_text = 0; is_text <= 1; is_text++) {
        for (size_t i = 0; i < sizeof changes / sizeof *changes && status == CODEC_OK; i++) {
            view.layout.writing = is_text ? CODEC_UPPER_HEX : CODEC_BINARY;
            view.layout.hidden.size = changes[i].hidden;
            view.swap = changes[i].swap;
            if (is_text + (i > 0) == wanted)
                status = choose_slot(recovery, view);
        }
    }
    return status;
}

/* With a check inside, an uncovered tail is an end marker. That, or a skip that is neither the
 * least nor all before the check, is one more oddity; but flags come with escapes. */
static enum codec_status choose_inner_cover(struct recovery *recovery, struct view view,
                                            unsigned wanted)
{
    const struct codec_range skips = recovery->capture->skip;
    struct codec_layout *layout = &view.layout;
    const size_t last = size_of(skips) > 1 && layout->at > skips.least ? layout->at : skips.least;
    const bool has_odd_tail =
        layout->tail != recovery->capture->tail.least && layout->escape == CODEC_ESCAPE_NONE;
    enum codec_status status = CODEC_OK;
    for (layout->skip = skips.least; layout->skip <= last; layout->skip++) {
        const bool has_odd_skip = layout->skip != skips.least && layout->skip != layout->at;
        const bool is_odd = has_odd_skip || has_odd_tail;
        if ((is_odd && wanted == 0) ||
            (has_odd_skip && (layout->skip > skips.most || view.unit == 1)))
            continue;
        for (int zeroed = 0; zeroed <= (layout->skip <= layout->at) && status == CODEC_OK;
             zeroed++) {
            layout->zeroed = zeroed;
            status = choose_recoding(recovery, view, wanted - is_odd);
        }
    }
    return status;
}

/* In a bit string, the places are those of the first nibbles. */
static enum codec_status choose_inner_place(struct recovery *recovery, struct view view,
                                            unsigned wanted)
{
    const struct codec_range tails = recovery->capture->tail;
    const size_t markers = view.unit == 8 ? view.samples->constant_tail : 0;
    enum codec_status status = CODEC_OK;
    view.layout.inside = true;
    for (size_t tail = tails.least; tail == tails.least || tail <= markers; tail++) {
        for (size_t place = 0; place < INNER_PLACES && status == CODEC_OK; place++) {
            view.layout.tail = tail;
            view.layout.at = view.unit == 8 ? place : 4 * place;
            status = choose_inner_cover(recovery, view, wanted);
        }
    }
    return status;
}

enum codec_status codec_recovery_try_layouts(struct recovery *recovery, struct view view)
{
    const struct codec_capture *capture = recovery->capture;
    if (view.oddities < view.samples->oddities)
        return CODEC_OK;
    const unsigned wanted = view.oddities - view.samples->oddities;
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < placements(capture) && status == CODEC_OK; i++) {
        view.layout.skip = capture->skip.least + i / size_of(capture->tail);
        view.layout.tail = capture->tail.least + i % size_of(capture->tail);
        status = choose_recoding(recovery, view, wanted);
    }
    return status == CODEC_OK && wanted > 0 ? choose_inner_place(recovery, view, wanted - 1)
                                            : status;
}
