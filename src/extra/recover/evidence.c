/* Every proposal is verified on all frames, and weighed: its evidence is the bits that it predicts,
 * less the bits that it takes to name it and the frames that do not fit. */
#include "recovery.h"

#include "core/base/words.h"

#include <math.h>

enum { CHEAPEST_MODEL_BITS = 5 };

/* A fit with less evidence is not worth a line. */
static const double least_evidence = -3;

static double most_predicted(const struct view *view)
{
    return (double)smaller(view->samples->whole->count, MAX_RANK) * view->width;
}

bool codec_recovery_worth_trying(const struct recovery *recovery, const struct view *view)
{
    const struct codec_identification *found = recovery->found;
    const double at_most = most_predicted(view);
    if (view->oddities == 0)
        return at_most >= codec_ranking_threshold(&found->crcs, least_evidence);
    return at_most - codec_cost_of_layout(recovery->capture, view) - CHEAPEST_MODEL_BITS >=
           codec_ranking_threshold(view->oddities == 1 && view->place != ANY_BIT ? &found->crcs
                                                                                 : &found->all,
                                   least_evidence);
}

/* Marks and counts the frames that do not fit. False if they are too many. */
static bool find_misfits(struct recovery *recovery, struct codec_match *match,
                         const struct codec_check *check)
{
    const struct samples *sent = recovery->sent;
    size_t copies = 0;
    match->misfits = 0;
    match->bad_frame = CODEC_NO_FRAME;
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++) {
        const bool fits = accepts(match, check, recovery->capture->unit, item->frame);
        recovery->work += 150 + (double)item->bits / 100;
        recovery->is_misfit[item->index] = !fits;
        if (fits)
            continue;
        match->misfits++;
        match->bad_frame = smaller(match->bad_frame, item->index);
        copies += item->copies;
        if (!codec_damage_is_allowed(recovery, match->misfits, copies))
            return false;
    }
    return true;
}

/* Lists the bytes that are escaped in the frames that fit. False if they are too many. */
static bool list_escaped(const struct recovery *recovery, struct codec_stuffing *stuffing)
{
    const struct samples *sent = recovery->sent;
    bool is_escaped[256] = {false};
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++)
        for (size_t at = 0; at + 1 < item->frame.length && !recovery->is_misfit[item->index]; at++)
            if (item->frame.bytes[at] == stuffing->escape)
                is_escaped[item->frame.bytes[++at] ^ stuffing->mask] = true;
    stuffing->count = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        if (!is_escaped[byte] || byte == stuffing->escape)
            continue;
        if (stuffing->count == CODEC_MAX_ESCAPED)
            return false;
        stuffing->escaped[stuffing->count++] = (uint8_t)byte;
    }
    return true;
}

static uint8_t byte_at(const struct sample *item, size_t at, bool from_end)
{
    return item->frame.bytes[from_end ? item->frame.length - 1 - at : at];
}

/* Marks and counts the good frames that differ from nearly all others in this byte. */
static size_t mark_exceptions(struct recovery *recovery, const struct samples *samples, size_t at,
                              bool from_end)
{
    const struct sample *end = samples->items + samples->count;
    size_t tally[256] = {0};
    uint8_t usual = 0;
    for (const struct sample *item = samples->items; item < end; item++)
        if (at < item->frame.length && ++tally[byte_at(item, at, from_end)] > tally[usual])
            usual = byte_at(item, at, from_end);
    if (5 * tally[usual] < 4 * samples->count)
        return 0;
    size_t count = 0;
    for (const struct sample *item = samples->items; item < end; item++) {
        if (at >= item->frame.length || byte_at(item, at, from_end) == usual)
            continue;
        count += !recovery->is_misfit[item->index];
        recovery->is_misfit[item->index] = true;
    }
    return count;
}

/* Where frames are damaged, so are some constant headers. A fit that skips the header passes those
 * frames, but must not gain by that. The header may also hold the only damage: a CRC that skips it
 * then fits every frame, with an init that no catalogue model has. The end marker of a frame with
 * its check inside counts as a header here. */
static size_t mark_damaged_headers(struct recovery *recovery, const struct view *view)
{
    size_t count = 0;
    for (size_t at = 0; at < smaller(view->layout.skip, INNER_PLACES) && view->unit == 8; at++)
        count += mark_exceptions(recovery, view->samples, at, false);
    const bool has_marker = view->layout.inside && view->place == USUAL_PLACE && view->unit == 8;
    for (size_t at = 0; at < view->layout.tail && has_marker; at++)
        count += mark_exceptions(recovery, view->samples, at, true);
    return count;
}

/* Data that equals the preamble or the padding is cut off with it. The frame still verifies, but
 * the view finds other bytes in the place of its check, and those must earn nothing. Among a few
 * frames, each one is needed. */
static void mark_overtrimmed(struct recovery *recovery, const struct samples *samples,
                             struct codec_match match, const struct codec_check *check)
{
    struct codec_layout *layout = &match.scheme.layout;
    if (!(layout->has_preamble || layout->padded) || layout->bit_order != CODEC_WHOLE_BYTES ||
        samples->count < CODEC_VERY_TOLERANT_FROM)
        return;
    layout->has_preamble = layout->padded = false;
    layout->size = 0;
    layout->escape = CODEC_ESCAPE_NONE;
    for (const struct sample *item = samples->items; item < samples->items + samples->count; item++)
        recovery->is_misfit[item->index] |= !accepts(&match, check, 8, item->frame);
}

void codec_recovery_weigh(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double cost)
{
    struct codec_identification *found = recovery->found;
    const struct fit_kind *kind = codec_fit_kind(match);
    struct codec_ranking *const rankings[] = {[AMONG_CRCS] = &found->crcs,
                                              [AMONG_CHECKSUMS] = &found->checksums,
                                              [AMONG_ALL] = &found->all};
    struct codec_ranking *family = rankings[kind->ranking];
    const double least_in_family = kind->keeps_weak_fits ? -INFINITY : least_evidence;
    const double least = fmin(codec_ranking_threshold(family, least_in_family),
                              fmax(best_evidence(recovery) - RIVAL_MARGIN, least_evidence));
    struct codec_check check;
    if (most_predicted(view) - cost < least ||
        codec_check_init(&check, &match->scheme.check) != CODEC_OK ||
        !find_misfits(recovery, match, &check))
        return;
    struct codec_layout *layout = &match->scheme.layout;
    if (layout->escape == CODEC_ESCAPE_CUSTOM && !list_escaped(recovery, &layout->stuffing))
        return;

    struct view whole = *view;
    whole.samples = view->samples->whole;
    whole.layout.data_ids = layout->data_ids;
    const bool may_hide_damage = match->misfits > 0 || is_unnamed_crc(match) || kind->mimics_crcs;
    const size_t headers = may_hide_damage ? mark_damaged_headers(recovery, &whole) : 0;
    const size_t charged = match->misfits > 0 ? headers : 0;
    mark_overtrimmed(recovery, whole.samples, *match, &check);
    const struct prediction predicted = codec_prediction(recovery, &whole, match);
    const unsigned independent = predicted.independent;
    match->needed = (unsigned)smaller((size_t)(cost / view->width), independent);
    match->held_out = independent - match->needed;
    match->evidence = predicted.bits - cost -
                      codec_cost_of_damage(recovery, match, match->misfits + charged, independent) +
                      (double)charged; /* on a tie, fewer frames are called damaged */
    codec_ranking_keep(&found->all, match, view->unit, least_evidence);
    codec_ranking_keep(family, match, view->unit, least_in_family);
    if (match->evidence >= least_evidence)
        codec_contenders_add(recovery->contenders, &whole, match, cost);
}

/* The case that most letters have, so that a frame is written again as it was read. */
static enum codec_writing writing_of(const struct view *view)
{
    if (view->layout.writing == CODEC_BINARY)
        return CODEC_BINARY;
    size_t lower = 0;
    size_t upper = 0;
    for (size_t i = 0; i < view->samples->count; i++) {
        if (codec_view_message_bits(view, i) == 0)
            continue;
        const uint8_t *slot = view->samples->items[i].frame.bytes + codec_view_slot_start(view, i);
        for (size_t digit = view->layout.mark.size; digit < view->slot; digit++) {
            lower += slot[digit] >= 'a' && slot[digit] <= 'f';
            upper += slot[digit] >= 'A' && slot[digit] <= 'F';
        }
    }
    return lower > upper ? CODEC_LOWER_HEX : CODEC_UPPER_HEX;
}

void codec_recovery_offer(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double setting_bits)
{
    const struct codec_capture *capture = recovery->capture;
    struct codec_check_model *check = &match->scheme.check;
    struct codec_layout *layout = &match->scheme.layout;
    const bool usual_low_first = codec_fit_kind(match)->is_usually_low_first(check);
    const struct codec_layout solved = *layout;
    *layout = view->layout;
    memcpy(layout->hidden.bytes, solved.hidden.bytes, sizeof solved.hidden.bytes);
    layout->data_ids = solved.data_ids;
    layout->writing = writing_of(view);
    if (view->unit == 8 && !codec_view_tries_reversed(view, capture))
        layout->low_first = usual_low_first;
    check->swap = view->swap;
    match->known_poly =
        is_crc(match) && codec_catalogue_with_poly(codec_crc_generator(&check->crc)) != NULL;
    codec_recovery_weigh(recovery, view, match,
                         codec_fit_kind(match)->cost(recovery, view, match) + setting_bits +
                             codec_cost_of_layout(capture, view) +
                             codec_cost_of_order(capture, view, usual_low_first));
}
