/* Independent and burst errors. The channel draws the gaps between flips, which gap.h defines, in
 * batches. It uses the gaps of a batch from the last to the first. */
#include <codec/channel.h>

#include "gap.h"
#include "simd/kernels.h"

#include <float.h>

/* ln(1 - p), accurate for tiny p and finite for 1. */
static double log_of_complement(double p)
{
    return p < 0.25 ? log_series(-p / (2 - p)) : logarithm(p < 1 ? 1 - p : DBL_MIN);
}

/* A batch at a time, so that the logarithms overlap in the processor. */
static void draw_gaps(struct codec_channel *channel, double offset)
{
#ifdef X86_KERNELS
    if (codec_cpu_has(CODEC_CPU_AVX2) && codec_estimate_gaps_avx2(channel, offset))
        return;
#endif
    const double scale = channel->scale;
    double gaps[GAP_BATCH];
    codec_random_words(&channel->random, channel->gaps, GAP_BATCH);
    for (size_t i = 0; i < GAP_BATCH; i++)
        gaps[i] = real_gap(channel->gaps[i], scale, offset);
    for (size_t i = 0; i < GAP_BATCH; i++)
        channel->gaps[i] = whole_gap(gaps[i]);
}

enum codec_status codec_noise_check(struct codec_noise noise)
{
    if (!(noise.ratio >= 0 && noise.ratio <= 1))
        return CODEC_BAD_RATIO;
    if (noise.burst == 0)
        return CODEC_OK;
    const bool possible = noise.ratio == 1 || noise.ratio <= noise.burst / (noise.burst + 1);
    return noise.burst >= 1 && noise.burst <= DBL_MAX && possible ? CODEC_OK : CODEC_BAD_BURST;
}

enum codec_status codec_channel_init(struct codec_channel *channel, struct codec_noise noise,
                                     struct codec_random random)
{
    const enum codec_status status = codec_noise_check(noise);
    *channel = (struct codec_channel){.random = random};
    if (status != CODEC_OK || noise.ratio == 1)
        return status; /* every gap is 0 */

    const bool bursty = noise.burst != 0;
    const double stay = bursty ? 1 - 1 / noise.burst : noise.ratio;
    const double enter = bursty ? noise.ratio / (1 - noise.ratio) / noise.burst : noise.ratio;
    if (enter < DBL_MIN) {
        channel->next_flip = CODEC_CHANNEL_MAX_BITS;
        return CODEC_OK;
    }
    channel->scale = 1 / log_of_complement(enter);
    channel->offset = 1 - log_of_complement(stay) * channel->scale;
    /* The first bit flips with the overall ratio, as if the channel had always run. */
    draw_gaps(channel, 1 - log_of_complement(noise.ratio) * channel->scale);
    channel->next_flip = channel->gaps[0];
    return CODEC_OK;
}

void codec_channel_refill(struct codec_channel *channel)
{
    draw_gaps(channel, channel->offset);
    channel->gaps_left = GAP_BATCH;
}

/* Flips bits until the batch is used up or the span ends, and returns how many. */
static inline size_t use_batch(struct codec_channel *channel, uint8_t *bytes,
                               struct flip_span *span)
{
    struct flip_span copy = *span; /* which the bytes cannot alias */
    size_t left = channel->gaps_left;
    for (; left > 0 && copy.next < copy.end; copy.next += 1 + channel->gaps[--left])
        flip_bit(bytes, copy.next);
    const size_t flips = channel->gaps_left - left;
    channel->gaps_left = left;
    span->next = copy.next;
    return flips;
}

size_t codec_channel_apply(struct codec_channel *channel, uint8_t *bytes, size_t at, size_t count)
{
    struct flip_span span = {channel->next_flip - channel->position + at, (uint64_t)at + count};
    size_t flips = use_batch(channel, bytes, &span);
#ifdef X86_KERNELS
    if (span.next + FLIP_ROUND < span.end && codec_cpu_has(CODEC_CPU_AVX2))
        flips += codec_flip_rounds_avx2(channel, bytes, &span);
#endif
    while (span.next < span.end) {
        codec_channel_refill(channel);
        flips += use_batch(channel, bytes, &span);
    }
    channel->position += count;
    channel->next_flip = channel->position + (span.next - span.end);
    return flips;
}
