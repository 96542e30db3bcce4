/* The gaps of channel.c in single precision, eight at a time. A gap is rounded down, so an estimate
 * gives the very same gap unless it lies within its own error of a whole number. */
#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>
#include <math.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

#include "core/base/xoshiro.h"

/* A draw is the top 31 bits of a random word. From LEAST_DRAW on, the bits that were cut off move
 * its logarithm by under 2^-18, and the series and the rounding by under 2^-18 each. */
enum { DRAW_BITS = 31, LEAST_DRAW = 1 << 18 };
static const double logarithm_error = 0x1p-16;

/* Of draws / 2^DRAW_BITS, by the method of channel.c. */
KERNEL __m256 logarithm(__m256i draws)
{
    const uint32_t root_of_two = 0x3fb504f3;
    const vec32 bits = (vec32)_mm256_cvtepi32_ps(draws) - (DRAW_BITS << 23);
    const vec32 halvings = (root_of_two - bits) >> 23;
    const __m256 factor = (__m256)(bits + (halvings << 23));
    const __m256 s = (factor - 1) / (factor + 1);
    return s * (2 + s * s * (2.0F / 3 + s * s * (2.0F / 5))) -
           _mm256_cvtepi32_ps((__m256i)halvings) * 0.69314718F;
}

KERNEL __m256i round_down(__m256 gaps)
{
    return _mm256_cvttps_epi32(_mm256_max_ps(gaps, _mm256_setzero_ps()));
}

/* Turns eight random words into gaps. Returns zeros if they are sure. */
KERNEL __m256i estimate(uint64_t *words, float scale, float least_offset, float most_offset)
{
    const __m256 tops = _mm256_shuffle_ps((__m256)load(words), (__m256)load(words + 4), 0xdd);
    const __m256i draws = (__m256i)((vec32)tops >> (32 - DRAW_BITS));
    const __m256 scaled = logarithm(draws) * scale;
    const __m256i gaps = round_down(scaled + least_offset);
    store(words, (vec8)_mm256_unpacklo_epi32(gaps, _mm256_setzero_si256()));
    store(words + 4, (vec8)_mm256_unpackhi_epi32(gaps, _mm256_setzero_si256()));
    return (gaps ^ round_down(scaled + most_offset)) |
           _mm256_cmpgt_epi32(_mm256_set1_epi32(LEAST_DRAW), draws);
}

TARGET bool codec_estimate_gaps_avx2(struct codec_channel *channel, double offset)
{
    const double error = fabs(channel->scale) * logarithm_error + fabs(offset) * 0x1p-21;
    if (error > 0.25 / GAP_BATCH)
        return false; /* too many batches would be in doubt */
    const float scale = (float)channel->scale;
    const float least = (float)(offset - error);
    const float most = (float)(offset + error);

    /* The generator runs ahead, so that its scalar work overlaps the logarithms. */
    enum { AHEAD = 32 };
    struct codec_random random = channel->random;
    __m256i doubts = _mm256_setzero_si256();
    UNROLL
    for (size_t i = 0; i < GAP_BATCH + AHEAD; i += 8) {
        if (i < GAP_BATCH) {
            UNROLL
            for (size_t j = 0; j < 8; j++)
                channel->gaps[i + j] = xoshiro_next(&random);
        }
        if (i >= AHEAD)
            doubts |= estimate(channel->gaps + i - AHEAD, scale, least, most);
    }
    if (!_mm256_testz_si256(doubts, doubts))
        return false;
    channel->random = random;
    return true;
}
#endif
