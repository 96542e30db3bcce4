/* Every choice that a fit makes has a share, and the shares of one choice add up to at most 1. It
 * takes -log2(share) bits to name it. So the shares of all fits add up to at most 1 as well, which
 * is what lets the evidence bound the chance of any false fit at all. */
#include "recovery.h"

#include <codec/random.h>

#include "base/compiler.h"
#include "base/words.h"

#include <math.h>

/* Fits that are this many bits worse than the best, or than nothing, are not worth a line. */
static const double margin = 7;
static const double least_evidence = -3;

static double offset_bits(struct codec_range range, size_t value, size_t likely)
{
    if (range.least == range.most)
        return 0;
    return value == likely ? 1 : 1 + log2((double)(range.most - range.least));
}

static double layout_bits(const struct recovery *recovery, const struct layout *layout, size_t bad)
{
    const struct codec_capture *capture = recovery->capture;
    double bits = offset_bits(capture->skip, layout->skip, capture->skip.least) +
                  offset_bits(capture->tail, layout->tail, recovery->likely_tail);
    if (codec_recovery_tries_reversed(layout))
        bits -= log2(layout->field.low_first == layout->refout ? 0.75 : 0.25);
    if (recovery->tolerant)
        bits -= log2(bad == CODEC_NO_FRAME ? 0.875 : 0.125 / (double)recovery->count);
    return bits;
}

/* Half for the catalogue's models, a quarter for its polynomials, and a quarter for all others. */
static double model_bits(const struct recovery *recovery, const struct codec_fit *fit,
                         unsigned zeros)
{
    const struct codec_capture *capture = recovery->capture;
    const unsigned width = fit->model.width;
    const double reflection = capture->unit == 8 ? 1 : 0;
    if (fit->entry != NULL)
        return 1 + log2((double)recovery->known_models);
    if (fit->known_poly)
        return 2 + reflection + log2((double)recovery->known_models);

    const double in_bytes_share = width % 8 == 0 ? 0.75 / 8 : 0.25 / 56;
    const double width_share = capture->unit == 8 ? in_bytes_share : 1.0 / CODEC_RECOVER_MAX_WIDTH;
    const double zeros_share = zeros == 0 ? 15.0 / 16 : 1.0 / 16 / 7;
    return 2 + reflection - (capture->width.least < capture->width.most ? log2(width_share) : 0) -
           log2(zeros_share) + (width - zeros - 1);
}

static bool is_blank(const struct codec_frame *frame, size_t start, size_t count)
{
    const bool first = codec_bit(frame->bytes, start);
    for (size_t i = 1; i < count; i++)
        if (codec_bit(frame->bytes, start + i) != first)
            return false;
    return true;
}

/* How many frames are news. One that is the sum of others of its length must fit if they do, and
 * one of all zeros or all ones fits many models. So this is the rank of a linear hash, up to 64. */
static unsigned independent_frames(const struct recovery *recovery, const struct layout *layout,
                                   size_t bad)
{
    uint64_t basis[64] = {0};
    unsigned rank = 0;
    for (size_t i = 0; i < recovery->count && rank < 64; i++) {
        const struct codec_frame *frame = &recovery->samples[i].frame;
        const size_t bits = message_bits(layout, frame) + codec_field_bits(layout->field);
        if (i == bad || is_blank(frame, layout->skip * layout->field.unit, bits))
            continue;
        struct codec_random of_length = codec_random_start(bits, 0);
        uint64_t hash =
            computed_crc(&recovery->hash, layout, frame, bits).low ^ codec_random_next(&of_length);
        while (hash != 0 && basis[bit_length(hash) - 1] != 0)
            hash ^= basis[bit_length(hash) - 1];
        if (hash != 0)
            basis[bit_length(hash) - 1] = hash;
        rank += hash != 0;
    }
    return rank;
}

static double threshold(const struct codec_findings *findings)
{
    return findings->count > 0 ? fmax(findings->fits[0].evidence - margin, least_evidence)
                               : least_evidence;
}

bool codec_recovery_worth_trying(const struct recovery *recovery, unsigned width)
{
    return (double)smaller(recovery->count, 64) * width >= threshold(recovery->findings);
}

/* Two fits with one generator, read the same way, differ only in how they account for constant
 * bytes. */
static bool are_equivalent(const struct codec_fit *a, const struct codec_fit *b, unsigned unit)
{
    return a->model.width == b->model.width && codec_u128_equal(a->model.poly, b->model.poly) &&
           (a->low_first == a->model.refout) == (b->low_first == b->model.refout) &&
           (unit == 1 ||
            (a->model.refin == b->model.refin && a->model.refout == b->model.refout)) &&
           (a->entry == NULL || b->entry == NULL || a->entry == b->entry);
}

static void keep(struct codec_findings *findings, const struct codec_fit *fit, unsigned unit)
{
    struct codec_fit *fits = findings->fits;
    if (fit->evidence < threshold(findings))
        return;
    for (size_t i = 0; i < findings->count; i++)
        if (are_equivalent(&fits[i], fit, unit) && fits[i].evidence >= fit->evidence)
            return;

    size_t kept = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (!are_equivalent(&fits[i], fit, unit) && fits[i].evidence >= fit->evidence - margin)
            fits[kept++] = fits[i];
    size_t at = kept;
    for (; at > 0 && fits[at - 1].evidence < fit->evidence; at--)
        if (at < CODEC_MAX_FITS)
            fits[at] = fits[at - 1];
    if (at < CODEC_MAX_FITS)
        fits[at] = *fit;
    findings->count = smaller(kept + 1, CODEC_MAX_FITS);
}

void codec_recovery_offer(struct recovery *recovery, const struct layout *layout,
                          struct codec_fit *fit, double setting_bits, size_t bad)
{
    const struct codec_generator generator = codec_crc_generator(&fit->model);
    const unsigned zeros = codec_generator_trailing_zeros(generator); /* bits that never change */
    fit->known_poly = codec_catalogue_with_poly(generator) != NULL;
    fit->low_first = layout->field.low_first;
    fit->skip = layout->skip;
    fit->tail = layout->tail;
    fit->bad_frame = bad != CODEC_NO_FRAME ? recovery->samples[bad].index : CODEC_NO_FRAME;
    if (codec_recovery_is_checksum(recovery, fit))
        return;

    const double predicted =
        (double)independent_frames(recovery, layout, bad) * (generator.width - zeros);
    fit->evidence = predicted - layout_bits(recovery, layout, bad) -
                    model_bits(recovery, fit, zeros) - setting_bits;
    keep(recovery->findings, fit, layout->field.unit);
}
