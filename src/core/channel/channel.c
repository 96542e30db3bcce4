/* Both channels are one Markov chain: a bit flips with probability `stay` after a flipped bit, and
 * `enter` after a clean one. The gap of clean bits after a flip is then at least g >= 1 with
 * probability (1 - stay) * (1 - enter)^(g - 1). Solved for g at a uniform u, that is
 *
 *     gap = floor(ln u / ln(1 - enter) + 1 - ln(1 - stay) / ln(1 - enter)), or 0 if negative.
 *
 * The logarithm is our own, from the four operations that IEEE 754 rounds alike everywhere: the C
 * library's differs in its last bit from system to system. */
#include <codec/channel.h>

#include "simd/kernels.h"

#include <float.h>
#include <string.h>

/* ln((1 + s) / (1 - s)) for |s| < 0.172, to 13 digits. */
static inline double log_series(double s)
{
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double low = (2 + s2 * (2.0 / 3)) + s4 * (2.0 / 5 + s2 * (2.0 / 7));
    const double high = (2.0 / 9 + s2 * (2.0 / 11)) + s4 * (2.0 / 13 + s2 * (2.0 / 15));
    return s * (low + s4 * s4 * high);
}

static inline double from_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* For 0 < x <= 1, which is split into 2^-halvings times a factor within sqrt(2) of 1. Integers
 * become doubles through their bits, here and below, so that compilers can use vectors. */
static inline double logarithm(double x)
{
    const uint64_t root_of_two = 0x3ff6a09e667f3bcd;
    const uint64_t two_to_the_52 = 0x4330000000000000;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    const uint64_t halvings = (root_of_two - bits) >> 52;
    const double factor = from_bits(bits + (halvings << 52));
    return log_series((factor - 1) / (factor + 1)) -
           (from_bits(two_to_the_52 | halvings) - 0x1p52) * 0.6931471805599453;
}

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
    const uint64_t one = 0x3ff0000000000000;
    const double longest = (double)CODEC_CHANNEL_MAX_BITS;
    const double scale = channel->scale;
    double gaps[GAP_BATCH];
    codec_random_words(&channel->random, channel->gaps, GAP_BATCH);
    for (size_t i = 0; i < GAP_BATCH; i++)
        gaps[i] =
            logarithm(from_bits(one | channel->gaps[i] >> 12) - (1 - 0x1p-53)) * scale + offset;
    for (size_t i = 0; i < GAP_BATCH; i++) {
        const double capped = gaps[i] < longest ? gaps[i] : longest;
        channel->gaps[i] = (uint64_t)(int64_t)(capped > 0 ? capped : 0);
    }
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

/* As codec_channel_advance in a loop, but on copies that the bytes cannot alias. */
size_t codec_channel_apply(struct codec_channel *channel, uint8_t *bytes, size_t at, size_t count)
{
    static const uint8_t masks[8] = {0x80, 0x40, 0x20, 0x10, 8, 4, 2, 1};
    const uint64_t end = (uint64_t)at + count;
    uint64_t next = channel->next_flip - channel->position + at;
    size_t flips = 0;
    while (next < end) {
        if (channel->gaps_left == 0)
            codec_channel_refill(channel);
        size_t left = channel->gaps_left;
        do {
            bytes[next / 8] ^= masks[next % 8];
            next += 1 + channel->gaps[--left];
        } while (left > 0 && next < end);
        flips += channel->gaps_left - left;
        channel->gaps_left = left;
    }
    channel->position += count;
    channel->next_flip = channel->position + (next - end);
    return flips;
}
