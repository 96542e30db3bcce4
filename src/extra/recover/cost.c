/* Every choice that a fit makes has a share, and it takes -log2(share) bits to name it. The shares
 * of all CRCs in the plain layout add up to at most 1, which is what lets the evidence bound the
 * chance of any false fit at all.
 *
 * The checksums and each oddity of a layout get a small share on top of that. So they pay for the
 * wider search themselves, and the plain CRC needs no more frames because of them. */
#include "recovery.h"

#include "core/base/words.h"

#include <math.h>

static double bits_for(double share)
{
    return -log2(share);
}

static double offset_bits(struct codec_range range, size_t value, size_t likely)
{
    if (range.least == range.most)
        return 0;
    return value == likely ? 1 : 1 + log2((double)(range.most - range.least));
}

/* A constant end marker also fits as part of a CRC, with a strange xorout. Where it is unlikely to
 * be constant by chance, the marker is the better guess. After text, it is what is no digit. */
static size_t likely_tail(const struct codec_capture *capture, const struct view *view)
{
    enum { CONVINCING_BITS = 12 };
    const struct samples *samples = view->samples;
    const struct codec_frame *frame = &samples->items[samples->count / 2].frame;
    size_t tail = 0;
    if (view->layout.writing != CODEC_BINARY)
        while (tail < frame->length && !is_hex_digit(frame->bytes[frame->length - 1 - tail]))
            tail++;
    else if (samples->constant_tail * view->unit * (samples->count - 1) >= CONVINCING_BITS)
        tail = samples->constant_tail;
    return in_range(capture->tail, tail) ? tail : capture->tail.least;
}

/* Half of the inner checks come first. Most cover all the rest, or all that follows. */
static double inner_bits(const struct codec_capture *capture, const struct codec_layout *layout)
{
    double share = 1.0 / 8 * (layout->zeroed ? 1.0 / 3 : 2.0 / 3);
    if (layout->at == 0)
        share /= 2;
    else if (layout->skip == capture->skip.least || layout->skip == layout->at)
        share /= 2 * (INNER_PLACES - 1) * 2.5;
    else
        share /= 2 * (INNER_PLACES - 1) * 5.0 * (double)layout->at;
    return bits_for(share * (layout->tail == capture->tail.least ? 7.0 / 8 : 1.0 / 16));
}

/* Only frames that have hex digits in the right place get here, so text is cheap. */
static double text_bits(const struct view *view)
{
    const size_t mark = view->layout.mark.size;
    const double mark_share = mark <= 1 ? 7.0 / 16 : 1.0 / 8 / (CODEC_MAX_CONSTANT - 1);
    return bits_for(mark_share * (view->samples->is_text ? 1 : 1.0 / 4));
}

/* Half are 0. The rest is shared equally by each number of binary digits, up to 16. */
static double distance_bits(size_t distance)
{
    return distance == 0 ? 1 : 1 + 4 + floor(log2((double)distance));
}

static double range_bits(const struct codec_layout *layout)
{
    return bits_for(1.0 / 8) + distance_bits(layout->skip) + distance_bits(layout->tail) +
           (layout->inside ? 2 + distance_bits(layout->at) : 1) +
           (layout->gap > 0 ? distance_bits(layout->gap) : 0);
}

/* A check that ends the frame is the likeliest, and then one that starts at a nibble. */
static double any_bit_bits(const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const double places =
        (double)smaller(view->samples->items[view->samples->count / 2].bits, 2 * BITS_NEAR_END);
    const size_t distance = layout->inside ? layout->at : layout->tail;
    double bits = 2 + log2(distance % 4 == 0 ? places / 4 : places);
    if (!layout->inside && distance == 0)
        bits = 1;
    if (layout->inside)
        bits += bits_for(layout->zeroed || layout->skip > 0 ? 1.0 / 8 : 1.0 / 4);
    else
        bits += bits_for(layout->skip == 0 ? 3.0 / 8 : 1.0 / 8 / 20);
    return bits + bits_for(layout->bit_order == CODEC_LSB_FIRST ? 1.0 / 32 : 1.0 / 8);
}

/* Whether most of five messages, from the shortest to the longest, are whole bytes. */
static bool covers_whole_bytes(const struct view *view)
{
    unsigned whole = 0;
    for (size_t i = 0; i < 5; i++)
        whole += codec_view_message_bits(view, (view->samples->count - 1) * i / 4) % 8 == 0;
    return whole >= 3;
}

/* In a bit string, constant bits at the two ends fit as well inside the message as outside it. Of
 * those layouts, the one whose message is whole bytes is made the cheapest, so that its model also
 * serves for the bytes. */
static double plain_bits(const struct codec_capture *capture, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const struct samples *samples = view->samples;
    const double bits = offset_bits(capture->skip, layout->skip, capture->skip.least) +
                        offset_bits(capture->tail, layout->tail, likely_tail(capture, view));
    if (view->unit == 8 || placements(capture) == 1)
        return bits;
    if (!covers_whole_bytes(view))
        return bits + 0.5;
    const bool trims_constants = layout->skip <= samples->constant_head &&
                                 layout->tail <= samples->constant_tail &&
                                 layout->skip + layout->tail < 8;
    return trims_constants ? fmin(bits, 2 - 0.01 * (double)layout->tail) : fmax(bits - 1, 2);
}

double codec_cost_of_framing(const struct codec_layout *layout)
{
    const double escape_share =
        layout->escape == CODEC_ESCAPE_CUSTOM ? 1.0 / 8 / 256 / 256 : 1.0 / 8;
    return (layout->escape != CODEC_ESCAPE_NONE ? bits_for(escape_share) : 0) +
           (layout->padded ? bits_for(1.0 / 8) : 0) +
           (layout->has_preamble ? bits_for(1.0 / 8) : 0);
}

double codec_cost_of_layout(const struct codec_capture *capture, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    if (view->place == RANGE_OF_FILE)
        return range_bits(layout) + codec_cost_of_framing(layout);
    if (view->place == ANY_BIT)
        return any_bit_bits(view);
    double bits = layout->inside ? inner_bits(capture, layout) : plain_bits(capture, view);
    if (layout->hidden.size > 0)
        bits += bits_for(1.0 / 16 / CODEC_MAX_CONSTANT);
    if (view->swap > 0)
        bits += bits_for(view->swap == 4 ? 1.0 / 32 : 1.0 / 64);
    if (layout->at_top)
        bits += bits_for(1.0 / 16);
    bits += codec_cost_of_framing(layout);
    return layout->writing != CODEC_BINARY ? bits + text_bits(view) : bits;
}

double codec_cost_of_order(const struct codec_capture *capture, const struct view *view,
                           bool usual_low_first)
{
    if (!codec_view_tries_reversed(view, capture))
        return 0;
    return bits_for(codec_view_has_usual_order(view, usual_low_first) ? 0.75 : 0.25);
}

/* Only the independent frames earn bits. Where they are a small part of the capture, only as large
 * a part of the misfits is charged. That part is doubled, since the search can choose among many
 * groups. Parity and data IDs are tried only on all frames. */
double codec_cost_of_damage(const struct recovery *recovery, const struct codec_match *match,
                            size_t misfits, unsigned independent)
{
    const size_t frames = recovery->sent->count;
    if (misfits == 0)
        return recovery->tolerant ? bits_for(0.875) : 0;
    double further = misfits > 1 ? log2((double)misfits * (double)(misfits - 1)) : 0;
    for (size_t named = 1; named < misfits; named++)
        further += log2((double)(frames - named) / (double)(named + 1));
    const bool uses_groups =
        codec_check_width(&match->scheme.check) > 1 && match->scheme.layout.data_ids.known == 0;
    const double margin = uses_groups ? 2 : 1;
    const double charged = fmin(1, margin * independent / (double)(frames - misfits + 1));
    return bits_for(0.125 / (double)frames) + charged * further;
}

/* Half for the catalogue's models, a quarter for its polynomials, and a quarter for all others. */
double codec_cost_of_generator(const struct recovery *recovery, const struct view *view,
                               const struct codec_match *match)
{
    const struct codec_capture *capture = recovery->capture;
    const struct codec_generator generator = codec_crc_generator(&match->scheme.check.crc);
    const unsigned width = generator.width;
    const unsigned zeros = codec_generator_trailing_zeros(generator);
    const double reflection = view->unit == 8 ? 1 : 0;
    if (match->entry != NULL)
        return 1 + log2((double)recovery->known_models);
    if (match->known_poly)
        return 2 + reflection + log2((double)recovery->known_models);

    const double in_bytes_share = width % 8 == 0 ? 0.75 / 8 : 0.25 / 56;
    const double width_share = view->unit == 8 ? in_bytes_share : 1.0 / CODEC_RECOVER_MAX_WIDTH;
    const double zeros_share = zeros == 0 ? 15.0 / 16 : 1.0 / 16 / 7;
    return 2 + reflection + (size_of(capture->width) > 1 ? bits_for(width_share) : 0) +
           bits_for(zeros_share) + (width - zeros - 1);
}

/* The kind, the terms and the width. A check is mostly as wide as a term, or twice that. */
static double shape_share(const struct codec_sum_model *model)
{
    static const double kinds[] = {[CODEC_SUM_XOR] = 1.0 / 4,
                                   [CODEC_SUM_ADD] = 1.0 / 2,
                                   [CODEC_SUM_ONES] = 1.0 / 64,
                                   [CODEC_SUM_FLETCHER] = 1.0 / 8 / 3 /* for each modulus */};
    const unsigned sum_bits = model->kind == CODEC_SUM_FLETCHER ? model->width / 2 : model->width;
    const double terms = model->word == 8 ? 5.0 / 8 : 1.0 / 8 / (model->word > 8 ? 2 : 1);
    const double order = model->refin ? 1.0 / 8 : 7.0 / 8;
    double width = model->width % 4 == 0 ? 1.0 / 8 / 6 : 1.0 / 8 / 21;
    if (sum_bits == model->word || sum_bits == 2 * model->word)
        width = sum_bits == model->word ? 1.0 / 2 : 1.0 / 4;
    return kinds[model->kind] * terms * order * width;
}

static double constants_share(const struct codec_sum_model *model)
{
    const double values = exp2(model->width);
    const bool inverted = model->xorout == values - 1;
    const double sign = model->kind == CODEC_SUM_ADD ? 1.0 / 2 : 1;
    if (model->init == 0 && (model->xorout == 0 || inverted))
        return sign / 4;
    if (model->init != 0 && model->xorout != 0 && !inverted)
        return 1.0 / 8 / values / values;
    return sign / (inverted ? 8 : 4) / values;
}

/* A named one that is wider than a byte costs a little more than a CRC of the catalogue. */
double codec_cost_of_checksum(const struct codec_sum_model *model)
{
    if (model->width == 1) /* even or odd parity */
        return bits_for(1.0 / 8);
    if (codec_sum_identify(model) != NULL)
        return bits_for(model->width == 8 ? 1.0 / 32 : 1.0 / 256);
    return bits_for(1.0 / 8 * shape_share(model) * constants_share(model));
}

/* Half of all digests take each byte from its highest bit, with a register that shifts right. */
double codec_cost_of_digest(const struct codec_digest_model *model)
{
    double form_share = 1.0 / 8 / 5;
    if (model->left == model->refin && (model->backward || !model->left))
        form_share = model->backward ? 3.0 / 16 : 1.0 / 2;
    return bits_for(form_share / 16) + 2 * model->width + 1 +
           (model->xorout != 0 ? model->width : 0);
}

/* AUTOSAR has the counter in the low half of the second byte. */
double codec_cost_of_data_ids(const struct codec_data_ids *list)
{
    const bool is_usual = list->counter_at == 1 && !list->high_nibble;
    return bits_for(1.0 / 16 * (is_usual ? 1.0 / 2 : 1.0 / 4 / INNER_PLACES)) +
           8 * codec_weight(list->known);
}
