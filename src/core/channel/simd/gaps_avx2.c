/* One batch of gaps, from the channel's one generator. */
#include "kernels.h"

#ifdef X86_KERNELS
#include "core/base/xoshiro.h"
#include "estimate.h"

TARGET bool codec_estimate_gaps_avx2(struct codec_channel *channel, double offset)
{
    const struct estimator estimator = estimator_of(channel->scale, offset);
    if (estimator.error > 1.0 / 32)
        return false; /* too many gaps would be computed twice */

    /* The generator runs ahead, so that its scalar work overlaps the logarithms. */
    enum { AHEAD = 32 };
    struct codec_random random = channel->random;
    for (size_t i = 0; i < GAP_BATCH + AHEAD; i += LANES) {
        if (i < GAP_BATCH) {
            UNROLL
            for (size_t j = 0; j < LANES; j++)
                channel->gaps[i + j] = xoshiro_next(&random);
        }
        if (i >= AHEAD) {
            uint64_t *words = channel->gaps + i - AHEAD;
            const __m256i gaps = (__m256i)gaps_of(words, estimate_logarithms(words), estimator);
            store(words, (vec8)_mm256_unpacklo_epi32(gaps, _mm256_setzero_si256()));
            store(words + 4, (vec8)_mm256_unpackhi_epi32(gaps, _mm256_setzero_si256()));
        }
    }
    channel->random = random;
    return true;
}
#endif
