/* Evidence tells that a fit is no accident. It does not tell that the fit is the only one: where
 * the frames vary little, a sum plus a constant and the same sum XOR a constant both fit, and they
 * differ on later frames.
 *
 * So each fit that is nearly as good as the best makes some further frames, by changing those bytes
 * of a captured frame that vary. It is a rival of any fit that rejects one of them. A fit's risk is
 * its rivals' share of all the weight, where evidence E has the weight 2^E. */
#include "recovery.h"

#include <codec/random.h>

#include "core/base/words.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_CONTENDERS = 48,
    FURTHER_FRAMES = 24,
    COMPARED_FRAMES = 32,      /* to see which bytes vary */
    MAX_TESTED_BITS = 8 * 4096 /* in longer frames, one further frame must do */
};

/* In no order. */
struct contenders {
    size_t count;
    struct contender items[MAX_CONTENDERS];
};

struct contenders *codec_contenders_new(void)
{
    return calloc(1, sizeof(struct contenders));
}

/* The same fit is often proposed more than once. */
static bool is_repeat(const struct codec_match *a, const struct codec_match *b)
{
    const struct codec_layout *first = &a->scheme.layout;
    const struct codec_layout *second = &b->scheme.layout;
    return a->evidence == b->evidence && codec_check_equal(&a->scheme.check, &b->scheme.check) &&
           first->skip == second->skip && first->tail == second->tail && first->at == second->at &&
           first->low_first == second->low_first && first->hidden.size == second->hidden.size &&
           first->stuffing.mask == second->stuffing.mask;
}

void codec_contenders_add(struct contenders *contenders, const struct view *view,
                          const struct codec_match *match, double cost)
{
    struct contender *worst = contenders->items;
    for (struct contender *item = worst; item < contenders->items + contenders->count; item++) {
        if (is_repeat(&item->match, match))
            return;
        worst = item->match.evidence < worst->match.evidence ? item : worst;
    }
    if (contenders->count < MAX_CONTENDERS)
        worst = &contenders->items[contenders->count++];
    else if (worst->match.evidence >= match->evidence)
        return;
    *worst = (struct contender){*match, *view, cost};
}

const struct contender *codec_contenders_best(const struct contenders *contenders)
{
    const struct contender *best = NULL;
    for (size_t i = 0; i < contenders->count; i++)
        if (best == NULL || contenders->items[i].match.evidence > best->match.evidence)
            best = &contenders->items[i];
    return best;
}

/* The frames that one contender makes. */
struct maker {
    const struct contender *contender;
    unsigned unit; /* of the capture */
    struct codec_check check;
    struct codec_random random;
    const struct codec_frame *captured;
    size_t good_count, compared_count;
    size_t good[COMPARED_FRAMES];     /* samples that it fits */
    size_t compared[COMPARED_FRAMES]; /* those, and any that only the fit under test accepts */
    uint8_t *data, *frame;
};

static void start_maker(struct maker *maker, const struct contender *contender,
                        const struct codec_capture *capture)
{
    const struct view *view = &contender->view;
    const size_t count = view->samples->count;
    const size_t taken = smaller(count, COMPARED_FRAMES);
    maker->contender = contender;
    maker->random = codec_random_start(0, 0);
    maker->unit = capture->unit;
    maker->captured = capture->frames;
    maker->good_count = 0;
    codec_check_init(&maker->check, &contender->match.scheme.check);
    for (size_t i = 0; i < taken; i++) {
        const size_t sample = i * count / taken;
        if (codec_view_message_bits(view, sample) > 0 &&
            accepts(&contender->match, &maker->check, capture->unit,
                    capture->frames[view->samples->items[sample].index]))
            maker->good[maker->good_count++] = sample;
    }
}

/* A fit that calls fewer frames damaged holds that the bytes which differ in them may vary. */
static void choose_compared(struct maker *maker, const struct codec_match *match,
                            const struct codec_check *check)
{
    const struct samples *samples = maker->contender->view.samples;
    const size_t taken = smaller(samples->count, COMPARED_FRAMES);
    const bool accepts_more = match->misfits < maker->contender->match.misfits;
    size_t next_good = 0;
    maker->compared_count = 0;
    for (size_t i = 0; i < taken; i++) {
        const size_t sample = i * samples->count / taken;
        const bool is_good = next_good < maker->good_count && maker->good[next_good] == sample;
        next_good += is_good;
        if (is_good || (accepts_more && accepts(match, check, maker->unit,
                                                maker->captured[samples->items[sample].index])))
            maker->compared[maker->compared_count++] = sample;
    }
}

/* A header stays in its place from the start, and a trailer in its place from the end. `at` counts
 * bits. */
static bool varies(const struct maker *maker, const struct sample *sample, size_t at)
{
    const unsigned unit = maker->unit;
    const uint64_t value = codec_read_bits(sample->frame.bytes, at, unit);
    const size_t back = sample->bits - at;
    bool from_start = false;
    bool from_end = false;
    for (size_t i = 0; i < maker->compared_count && !(from_start && from_end); i++) {
        const struct sample *other = &maker->contender->view.samples->items[maker->compared[i]];
        const uint8_t *bytes = other->frame.bytes;
        from_start |= at >= other->bits || codec_read_bits(bytes, at, unit) != value;
        from_end |= back > other->bits || codec_read_bits(bytes, other->bits - back, unit) != value;
    }
    return from_start && from_end;
}

/* Its first and last bit. */
static struct codec_range slot_of(const struct view *view, size_t sample)
{
    const size_t start = codec_view_slot_start(view, sample);
    return (struct codec_range){start * view->unit, (start + view->slot) * view->unit - 1};
}

/* Its length is 0 if the contender cannot make one from this sample. */
static struct codec_frame make_further_frame(struct maker *maker, size_t sample)
{
    const struct view *view = &maker->contender->view;
    const struct codec_layout *layout = &maker->contender->match.scheme.layout;
    const struct sample *source = &view->samples->items[sample];
    const struct codec_range slot = slot_of(view, sample);
    const unsigned unit = maker->unit;
    size_t length = 0;
    for (size_t at = 0; at < source->bits; at += unit) {
        if (layout->bit_order == CODEC_WHOLE_BYTES && in_range(slot, at))
            continue;
        uint64_t value = codec_read_bits(source->frame.bytes, at, unit);
        if (layout->bit_order == CODEC_LSB_FIRST)
            value = reflect_each_byte(value);
        if (varies(maker, source, at))
            value = codec_random_next(&maker->random);
        codec_write_bits(maker->data, length++ * unit, unit, value);
    }
    struct codec_frame frame = {maker->frame, 0};
    codec_layout_seal(layout, &maker->check, unit, maker->data, length, maker->frame,
                      &frame.length);
    return frame;
}

/* Whether it is proven, and its check lies wholly outside that of the match. */
static bool is_second_check(const struct maker *maker, const struct codec_match *match)
{
    const struct contender *contender = maker->contender;
    const size_t sample = maker->good[0];
    struct view other = contender->view;
    other.layout = match->scheme.layout;
    other = codec_view_with_width(&other, codec_check_width(&match->scheme.check));
    if (contender->match.evidence < STRONG_BITS ||
        other.layout.bit_order != contender->view.layout.bit_order ||
        codec_view_message_bits(&other, sample) == 0)
        return false;
    const struct codec_range first = slot_of(&contender->view, sample);
    const struct codec_range second = slot_of(&other, sample);
    return first.most < second.least || second.most < first.least;
}

/* The frames that hold the escape byte refute it: they fit without an escape, and not with one. */
static bool has_refuted_escape(const struct codec_match *rival, const struct codec_match *match)
{
    return rival->scheme.layout.escape != CODEC_ESCAPE_NONE &&
           match->scheme.layout.escape == CODEC_ESCAPE_NONE && rival->misfits > match->misfits &&
           codec_check_equal(&rival->scheme.check, &match->scheme.check);
}

static bool is_rival(struct maker *maker, const struct codec_match *match)
{
    const struct view *view = &maker->contender->view;
    if (maker->good_count == 0 || is_second_check(maker, match) ||
        has_refuted_escape(&maker->contender->match, match))
        return false;
    struct codec_check check;
    codec_check_init(&check, &match->scheme.check);
    choose_compared(maker, match, &check);
    const bool is_long = view->samples->items[maker->good[0]].bits > MAX_TESTED_BITS;
    for (size_t i = 0; i < (is_long ? 1 : FURTHER_FRAMES); i++) {
        const struct codec_frame frame =
            make_further_frame(maker, maker->good[i % maker->good_count]);
        if (frame.length > 0 && !accepts(match, &check, maker->unit, frame))
            return true;
    }
    return false;
}

static void set_risks(const struct recovery *recovery, struct maker *maker)
{
    const struct contenders *contenders = recovery->contenders;
    struct codec_identification *found = recovery->found;
    struct codec_match *best = found->all.matches;
    double total = 0;
    double heaviest_rival = 0;
    for (size_t i = 0; i < contenders->count; i++) {
        const struct contender *contender = &contenders->items[i];
        if (contender->match.evidence < best->evidence - RIVAL_MARGIN)
            continue;
        const double weight = exp2(contender->match.evidence - best->evidence);
        total += weight;
        start_maker(maker, contender, recovery->capture);
        for (struct codec_match *match = best; match < best + found->all.count; match++) {
            if (!is_rival(maker, match))
                continue;
            match->risk += weight;
            if (match == best && weight > heaviest_rival) {
                heaviest_rival = weight;
                found->rival = contender->match;
            }
        }
    }
    for (size_t i = 0; i < found->all.count; i++)
        best[i].risk /= total;
}

enum codec_status codec_contenders_set_risks(const struct recovery *recovery)
{
    if (best_evidence(recovery) < CODEC_ENOUGH_EVIDENCE)
        return CODEC_OK;
    const struct samples *sent = recovery->sent;
    const size_t size = codec_layout_room(sent->items[sent->count - 1].frame.length);
    struct maker maker = {.data = calloc(2, size)};
    if (maker.data == NULL)
        return CODEC_NO_MEMORY;
    maker.frame = maker.data + size;
    set_risks(recovery, &maker);
    free(maker.data);
    return CODEC_OK;
}
