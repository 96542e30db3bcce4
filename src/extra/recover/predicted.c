/* A fit earns the bits that it predicts: those that one could not have guessed without it. */
#include "recovery.h"

#include <codec/random.h>

#include "core/base/compiler.h"
#include "core/base/words.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_HISTORY = 256, LUCKY_BITS = 4, FEW_FRAMES = 8 };

static bool is_misfit(const struct recovery *recovery, const struct view *view, size_t sample)
{
    return recovery->is_misfit[view->samples->items[sample].index];
}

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

/* Linear among the frames that share a length and any data ID. */
static uint64_t linear_hash(const struct recovery *recovery, const struct view *view, size_t sample,
                            const struct cut *cut)
{
    const struct codec_crc *crc = &recovery->hash;
    uint8_t stored[16];
    store_big(stored, cut->stored.high);
    store_big(stored + 8, cut->stored.low);
    const struct codec_data_ids *list = &view->layout.data_ids;
    const unsigned counter =
        list->known != 0 ? counter_of(&view->samples->items[sample].frame, list) : 0;
    struct codec_random of_length = codec_random_start(cut->bits, counter);
    const codec_u128 of_message = codec_view_crc(view, cut, crc, crc->empty);
    return codec_crc_update(crc, of_message, stored, sizeof stored).low ^
           codec_random_next(&of_length);
}

/* A frame that is the XOR of others of its length must fit a CRC if they do, and one of all zeros
 * or all ones fits many models. Neither confirms anything, so this is the rank of a linear hash. */
static unsigned independent_frames(const struct recovery *recovery, const struct view *view)
{
    uint64_t basis[MAX_RANK] = {0};
    unsigned rank = 0;
    for (size_t i = 0; i < view->samples->count && rank < MAX_RANK; i++) {
        struct cut cut;
        if (is_misfit(recovery, view, i) || !codec_view_cut(view, i, &cut) || is_blank(view, &cut))
            continue;
        uint64_t hash = linear_hash(recovery, view, i, &cut);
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

static void take_history(struct history *history, const struct recovery *recovery,
                         const struct view *view)
{
    codec_u128 stored;
    history->count = 0;
    for (size_t i = 0; i < view->samples->count && history->count < MAX_HISTORY; i++)
        if (!is_misfit(recovery, view, i) && codec_view_stored(view, i, &stored))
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
static double bits_to_guess(const struct history *history, unsigned independent, unsigned lowest,
                            unsigned width)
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
    double least = (double)(smaller(history->count, independent) - 1) * span + BITS_FOR_SPAN;
    for (unsigned i = 0; i < SCALES; i++)
        least = fmin(least, BITS_FOR_SCALE + steps_bits(history, lowest + fixed_below, span,
                                                        (double)(1U << 2 * i) / 2));
    return width + least;
}

/* Whether four in five checks have one value, although their messages differ. */
static bool is_nearly_constant(const struct history *history, unsigned independent)
{
    uint64_t usual = 0;
    size_t lead = 0;
    for (size_t i = 0; i < history->count; i++) { /* Boyer and Moore's majority vote */
        usual = lead == 0 ? history->entries[i].stored : usual;
        lead = history->entries[i].stored == usual ? lead + 1 : lead - 1;
    }
    size_t exceptions = 0;
    for (size_t i = 0; i < history->count; i++)
        exceptions += history->entries[i].stored != usual;
    return exceptions > 0 && history->count >= CODEC_VERY_TOLERANT_FROM &&
           5 * exceptions <= history->count && 2 * exceptions < independent;
}

/* A sum, or a generator of few terms, follows its data closely, so it fits by chance wherever two
 * fields drift alike. And any CRC that leaves a remainder of zero also fits the zeros after it. So
 * a fit earns no more bits than it takes to guess its field. In a few frames, a true CRC may look
 * regular by luck, and is allowed that. */
static double predicted_bits(const struct recovery *recovery, const struct view *view,
                             const struct codec_match *match, unsigned independent)
{
    const struct codec_check_model *check = &match->scheme.check;
    const double frames = independent;
    const unsigned fixed =
        is_crc(match) ? codec_generator_trailing_zeros(codec_crc_generator(&check->crc)) : 0;
    const double at_most = frames * (view->width - fixed);
    if (recovery->plain_only || independent == 0 || view->width > 64)
        return at_most;

    struct history history;
    take_history(&history, recovery, view);
    if (match->known_poly && history.count == 1 && history.entries[0].stored != 0)
        return at_most;
    if (is_nearly_constant(&history, independent))
        return view->width;
    const bool is_trusted = match->known_poly || (is_crc(match) && view->oddities == 0);
    double bits = is_trusted && history.count <= FEW_FRAMES ? LUCKY_BITS : 0;
    for (unsigned lowest = 0; lowest < view->width; lowest += 8) {
        const unsigned width = (unsigned)smaller(view->width - lowest, 8);
        bits += fmin(frames * width, bits_to_guess(&history, independent, lowest, width));
    }
    return fmin(bits, at_most);
}

static bool fits_most(const struct view *view, const struct codec_match *match)
{
    const size_t count = smaller(view->samples->count, FEW_FRAMES);
    const struct codec_match moved = {.scheme.layout = view->layout};
    struct codec_check check;
    codec_check_init(&check, &match->scheme.check);
    size_t good = 0;
    for (size_t i = 0; i < count; i++)
        good += accepts(&moved, &check, 8, view->samples->items[i].frame);
    return 2 * good > count;
}

/* A framing can make frames look more varied than they are. A second view shows them without that:
 * - A guessed escape changes the byte after it, and so turns a constant into a field that varies.
 * - With the right init, a CRC passes over any length of preamble, and each length seems new.
 * - An XOR or a negated sum passes over zero padding, and then any byte can be called the check. */
static bool take_second_view(const struct recovery *recovery, const struct codec_match *match,
                             struct view *view)
{
    const struct codec_layout *layout = &match->scheme.layout;
    if (layout->escape == CODEC_ESCAPE_CUSTOM) {
        view->samples = recovery->sent;
        return true;
    }
    if (view->unit != 8)
        return false;
    if (is_unnamed_crc(match) && !layout->has_preamble && !layout->inside) {
        view->samples = trimmed_samples(recovery->framings, true, layout->padded);
        view->layout.skip = 0;
        return view->samples != NULL;
    }
    if (!layout->inside || layout->escape != CODEC_ESCAPE_NONE)
        return false;
    view->samples = trimmed_samples(recovery->framings, layout->has_preamble, true);
    view->layout = (struct codec_layout){
        .low_first = layout->low_first, .skip = layout->skip, .hidden = layout->hidden};
    *view = codec_view_with_width(view, view->width);
    return view->samples != NULL && fits_most(view, match);
}

struct prediction codec_prediction(const struct recovery *recovery, const struct view *view,
                                   const struct codec_match *match)
{
    struct view second = *view;
    unsigned frames = independent_frames(recovery, view);
    if (!take_second_view(recovery, match, &second))
        return (struct prediction){frames, predicted_bits(recovery, view, match, frames)};
    frames = (unsigned)smaller(frames, independent_frames(recovery, &second));
    return (struct prediction){frames, fmin(predicted_bits(recovery, view, match, frames),
                                            predicted_bits(recovery, &second, match, frames))};
}
