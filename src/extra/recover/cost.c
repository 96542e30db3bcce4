/* Every choice that a fit makes has a share, and it takes -log2(share) bits to name it. The shares
 * of all CRCs in the plain layout add up to at most 1, which is what lets the evidence bound the
 * chance of any false fit at all.
 *
 * The checksums and each oddity of a layout get a small share on top of that. So they pay for the
 * wider search themselves, and the plain CRC needs no more frames because of them. */
#include "recovery.h"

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

double codec_cost_of_layout(const struct codec_capture *capture, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    double bits = layout->inside
                      ? inner_bits(capture, layout)
                      : offset_bits(capture->skip, layout->skip, capture->skip.least) +
                            offset_bits(capture->tail, layout->tail, likely_tail(capture, view));
    if (layout->hidden.size > 0)
        bits += bits_for(1.0 / 16 / CODEC_MAX_CONSTANT);
    if (view->swap > 0)
        bits += bits_for(view->swap == 4 ? 1.0 / 32 : 1.0 / 64);
    if (layout->at_top)
        bits += bits_for(1.0 / 16);
    if (layout->escape != CODEC_ESCAPE_NONE)
        bits += bits_for(1.0 / 8);
    return layout->writing != CODEC_BINARY ? bits + text_bits(view) : bits;
}

double codec_cost_of_order(const struct codec_capture *capture, const struct view *view,
                           bool usual_low_first)
{
    if (!codec_view_tries_reversed(view, capture))
        return 0;
    return bits_for(codec_view_has_usual_order(view, usual_low_first) ? 0.75 : 0.25);
}

double codec_cost_of_damage(const struct recovery *recovery, const struct view *view, size_t bad)
{
    if (!recovery->tolerant)
        return 0;
    return bits_for(bad == CODEC_NO_FRAME ? 0.875 : 0.125 / (double)view->samples->count);
}

/* Half for the catalogue's models, a quarter for its polynomials, and a quarter for all others. */
double codec_cost_of_generator(const struct recovery *recovery, const struct codec_match *match)
{
    const struct codec_capture *capture = recovery->capture;
    const struct codec_generator generator = codec_crc_generator(&match->scheme.check.crc);
    const unsigned width = generator.width;
    const unsigned zeros = codec_generator_trailing_zeros(generator);
    const double reflection = capture->unit == 8 ? 1 : 0;
    if (match->entry != NULL)
        return 1 + log2((double)recovery->known_models);
    if (match->known_poly)
        return 2 + reflection + log2((double)recovery->known_models);

    const double in_bytes_share = width % 8 == 0 ? 0.75 / 8 : 0.25 / 56;
    const double width_share = capture->unit == 8 ? in_bytes_share : 1.0 / CODEC_RECOVER_MAX_WIDTH;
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
    if (codec_sum_identify(model) != NULL)
        return bits_for(model->width == 8 ? 1.0 / 32 : 1.0 / 256);
    return bits_for(1.0 / 8 * shape_share(model) * constants_share(model));
}
