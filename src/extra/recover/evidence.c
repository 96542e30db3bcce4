/* A fit earns the bits that it predicts: those that one could not have guessed without it. */
#include "recovery.h"

#include <codec/random.h>

#include "core/base/compiler.h"
#include "core/base/words.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_RANK = 64, MAX_HISTORY = 256, CHEAPEST_MODEL_BITS = 5, LUCKY_BITS = 4 };

/* Fits that are this many bits worse than the best, or than nothing, are not worth a line. */
static const double margin = 7;
static const double least_evidence = -3;

static bool is_blank(const struct view *view, const struct cut *cut)
{
    const bool first = codec_bit(cut->bytes, cut->at);
    for (size_t i = 1; i < cut->bits; i++)
        if (codec_bit(cut->bytes, cut->at + i) != first)
            return false;
    for (unsigned i = 0; i < view->width; i++)
        if (codec_u128_bit(cut->stored, i) != first)
            return false;
    return true;
}

static uint64_t linear_hash(const struct recovery *recovery, const struct view *view,
                            const struct cut *cut)
{
    const struct codec_crc *crc = &recovery->hash;
    uint8_t stored[16];
    store_big(stored, cut->stored.high);
    store_big(stored + 8, cut->stored.low);
    struct codec_random of_length = codec_random_start(cut->bits, 0);
    const codec_u128 of_message = codec_view_crc(view, cut, crc, crc->empty);
    return codec_crc_update(crc, of_message, stored, sizeof stored).low ^
           codec_random_next(&of_length);
}

/* How many frames are news. One that is the XOR of others of its length must fit a CRC if they do,
 * and one of all zeros or all ones fits many models. So this is the rank of a linear hash. */
static unsigned independent_frames(const struct recovery *recovery, const struct view *view,
                                   size_t bad)
{
    uint64_t basis[MAX_RANK] = {0};
    unsigned rank = 0;
    for (size_t i = 0; i < view->samples->count && rank < MAX_RANK; i++) {
        struct cut cut;
        if (i == bad || !codec_view_cut(view, i, &cut) || is_blank(view, &cut))
            continue;
        uint64_t hash = linear_hash(recovery, view, &cut);
        while (hash != 0 && basis[bit_length(hash) - 1] != 0)
            hash ^= basis[bit_length(hash) - 1];
        if (hash != 0)
            basis[bit_length(hash) - 1] = hash;
        rank += hash != 0;
    }
    return rank;
}

/* Stored checks in the order of the capture. */
struct history {
    size_t count;
    struct entry {
        size_t index;
        uint64_t stored;
    } entries[MAX_HISTORY];
};

static int by_index(const void *a, const void *b)
{
    const size_t first = ((const struct entry *)a)->index;
    const size_t second = ((const struct entry *)b)->index;
    return (first > second) - (first < second);
}

static void take_history(struct history *history, const struct view *view, size_t bad)
{
    codec_u128 stored;
    history->count = 0;
    for (size_t i = 0; i < view->samples->count && history->count < MAX_HISTORY; i++)
        if (i != bad && codec_view_stored(view, i, &stored))
            history->entries[history->count++] =
                (struct entry){view->samples->items[i].index, stored.low};
    qsort(history->entries, history->count, sizeof *history->entries, by_index);
}

/* The bits that it takes to guess each step of a field, if steps tend to recur, and new ones to be
 * about as large as `scale`. */
static double steps_bits(const struct history *history, unsigned lowest, unsigned width,
                         double scale)
{
    const double novelty = 2;
    const unsigned modulus = 1U << width;
    unsigned seen[256] = {0};
    double bits = 0;
    for (size_t i = 1; i < history->count; i++) {
        const uint64_t before = history->entries[i - 1].stored >> lowest;
        const unsigned step = (unsigned)((history->entries[i].stored >> lowest) - before) % modulus;
        const double size = fmin(step, modulus - step);
        const double if_new = scale / (size + scale) / (size + scale + 1) / 2;
        bits -= log2((seen[step]++ + novelty * if_new) / ((double)i - 1 + novelty));
    }
    return bits;
}

/* The bits that it takes to guess up to 8 bits of each check as if they were no check, but padding,
 * a constant, a counter or a slow reading. */
static double unchecked_bits(const struct history *history, unsigned lowest, unsigned width)
{
    enum { SCALES = 4, BITS_FOR_SCALE = 2, BITS_FOR_SPAN = 3 };
    const uint64_t mask = (1U << width) - 1;
    const uint64_t first = history->entries[0].stored;
    uint64_t changes = 0;
    for (size_t i = 1; i < history->count; i++)
        changes |= (history->entries[i].stored ^ first) >> lowest & mask;
    if (changes == 0)
        return (first >> lowest & mask) == 0 ? 0 : width;

    const unsigned fixed_below = bit_length(changes & (0 - changes)) - 1;
    const unsigned span = bit_length(changes) - fixed_below;
    double least = (double)(history->count - 1) * span + BITS_FOR_SPAN;
    for (unsigned i = 0; i < SCALES; i++)
        least = fmin(least, BITS_FOR_SCALE + steps_bits(history, lowest + fixed_below, span,
                                                        (double)(1U << 2 * i) / 2));
    return width + least;
}

/* A sum, or a generator of few terms, follows its data closely. So it fits by chance wherever two
 * fields drift alike, and earns only what the drift leaves open. The catalogue's generators
 * scramble too well for that. A true check may seem to drift a little by luck, which is not held
 * against a plain CRC. */
static double predicted_bits(const struct recovery *recovery, const struct view *view,
                             const struct codec_match *match, size_t bad)
{
    const struct codec_check_model *check = &match->scheme.check;
    const double frames = independent_frames(recovery, view, bad);
    const unsigned fixed =
        check->is_sum ? 0 : codec_generator_trailing_zeros(codec_crc_generator(&check->crc));
    const double at_most = frames * (view->width - fixed);
    if (match->known_poly || recovery->plain_only || frames == 0)
        return at_most;

    struct history history;
    take_history(&history, view, bad);
    double bits = !check->is_sum && view->oddities == 0 ? LUCKY_BITS : 0;
    for (unsigned lowest = 0; lowest < view->width; lowest += 8) {
        const unsigned width = (unsigned)smaller(view->width - lowest, 8);
        bits += fmin(frames * width, unchecked_bits(&history, lowest, width));
    }
    return fmin(bits, at_most);
}

static double threshold(const struct codec_ranking *ranking, double least)
{
    return ranking->count > 0 ? fmax(ranking->matches[0].evidence - margin, least) : least;
}

bool codec_recovery_worth_trying(const struct recovery *recovery, const struct view *view)
{
    const struct codec_identification *found = recovery->found;
    const double at_most = (double)smaller(view->samples->count, MAX_RANK) * view->width;
    if (view->oddities == 0)
        return at_most >= threshold(&found->crcs, least_evidence);
    return at_most - codec_cost_of_layout(recovery->capture, view) - CHEAPEST_MODEL_BITS >=
           threshold(view->oddities == 1 ? &found->crcs : &found->all, least_evidence);
}

/* Without its factors x, which only add fixed bits below. */
static struct codec_generator odd_part(const struct codec_crc_model *model)
{
    const unsigned zeros = codec_generator_trailing_zeros(codec_crc_generator(model));
    return (struct codec_generator){model->width - zeros, codec_u128_right(model->poly, zeros)};
}

/* Two fits with one generator, read the same way, differ only in how they account for constant
 * bytes. */
static bool same_crc(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    const struct codec_crc_model *first = &a->scheme.check.crc;
    const struct codec_crc_model *second = &b->scheme.check.crc;
    return odd_part(first).width == odd_part(second).width &&
           codec_u128_equal(odd_part(first).poly, odd_part(second).poly) &&
           (a->scheme.layout.low_first == first->refout) ==
               (b->scheme.layout.low_first == second->refout) &&
           (unit == 1 || (first->refin == second->refin && first->refout == second->refout)) &&
           (a->entry == NULL || b->entry == NULL || a->entry == b->entry ||
            a->scheme.layout.hidden.size != b->scheme.layout.hidden.size);
}

/* So do two sums of the same terms. Where those are narrow, no carry tells the kinds of sum apart.
 */
static bool same_sum(const struct codec_sum_model *a, const struct codec_sum_model *b)
{
    const bool both_add = (a->kind == CODEC_SUM_ADD || a->kind == CODEC_SUM_ONES) &&
                          (b->kind == CODEC_SUM_ADD || b->kind == CODEC_SUM_ONES);
    const bool has_room = a->width > a->word || b->width > b->word;
    return a->word == b->word && a->modulus == b->modulus &&
           (a->kind == b->kind || (both_add && has_room));
}

static bool are_equivalent(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    const struct codec_check_model *first = &a->scheme.check;
    const struct codec_check_model *second = &b->scheme.check;
    if (first->is_sum != second->is_sum)
        return false;
    return first->is_sum ? same_sum(&first->sum, &second->sum) : same_crc(a, b, unit);
}

/* Models that tie come in the order of the catalogue. */
static bool goes_before(const struct codec_match *a, const struct codec_match *b)
{
    if (a->evidence == b->evidence && a->entry != NULL && b->entry != NULL)
        return a->entry < b->entry;
    return a->evidence > b->evidence;
}

static void keep(struct codec_ranking *ranking, const struct codec_match *match, unsigned unit,
                 double least)
{
    struct codec_match *matches = ranking->matches;
    if (match->evidence < threshold(ranking, least))
        return;
    for (size_t i = 0; i < ranking->count; i++)
        if (are_equivalent(&matches[i], match, unit) && matches[i].evidence >= match->evidence)
            return;

    size_t kept = 0;
    for (size_t i = 0; i < ranking->count; i++)
        if (!are_equivalent(&matches[i], match, unit) &&
            matches[i].evidence >= match->evidence - margin)
            matches[kept++] = matches[i];
    size_t at = kept;
    for (; at > 0 && goes_before(match, &matches[at - 1]); at--)
        if (at < CODEC_MAX_FITS)
            matches[at] = matches[at - 1];
    if (at < CODEC_MAX_FITS)
        matches[at] = *match;
    ranking->count = smaller(kept + 1, CODEC_MAX_FITS);
}

/* So that a frame is written again as it was read. */
static enum codec_writing writing_of(const struct view *view, size_t bad)
{
    if (view->layout.writing == CODEC_BINARY)
        return CODEC_BINARY;
    for (size_t i = 0; i < view->samples->count; i++)
        for (size_t digit = view->layout.mark.size; i != bad && digit < view->slot; digit++) {
            const uint8_t c =
                view->samples->items[i].frame.bytes[codec_view_slot_start(view, i) + digit];
            if (c > '9')
                return c >= 'a' ? CODEC_LOWER_HEX : CODEC_UPPER_HEX;
        }
    return CODEC_UPPER_HEX;
}

static bool is_usually_low_first(const struct codec_check_model *check)
{
    if (!check->is_sum)
        return check->crc.refout;
    const struct codec_sum_entry *entry = codec_sum_identify(&check->sum);
    return entry != NULL ? entry->low_first : check->sum.little || check->sum.refin;
}

void codec_recovery_offer(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double setting_bits, size_t bad)
{
    const struct codec_capture *capture = recovery->capture;
    struct codec_check_model *check = &match->scheme.check;
    struct codec_layout *layout = &match->scheme.layout;
    const bool usual_low_first = is_usually_low_first(check);
    const struct codec_constant hidden = layout->hidden;
    *layout = view->layout;
    memcpy(layout->hidden.bytes, hidden.bytes, sizeof hidden.bytes);
    layout->writing = writing_of(view, bad);
    if (view->unit == 8 && !codec_view_tries_reversed(view, capture))
        layout->low_first = usual_low_first;
    check->swap = view->swap;
    match->known_poly =
        !check->is_sum && codec_catalogue_with_poly(codec_crc_generator(&check->crc)) != NULL;
    match->bad_frame = bad != CODEC_NO_FRAME ? view->samples->items[bad].index : CODEC_NO_FRAME;

    const double model_bits = check->is_sum ? codec_cost_of_checksum(&check->sum)
                                            : codec_cost_of_generator(recovery, match);
    match->evidence = predicted_bits(recovery, view, match, bad) - model_bits - setting_bits -
                      codec_cost_of_layout(capture, view) -
                      codec_cost_of_order(capture, view, usual_low_first) -
                      codec_cost_of_damage(recovery, view, bad);
    struct codec_identification *found = recovery->found;
    keep(&found->all, match, view->unit, least_evidence);
    keep(check->is_sum ? &found->checksums : &found->crcs, match, view->unit,
         check->is_sum ? -INFINITY : least_evidence);
}
