/* The gaps of gap.h in single precision, eight at a time, with AVX2.
 *
 * A gap is rounded down. So an estimate gives exactly the right gap, unless it lies within its own
 * error of a whole number. Those few gaps are computed again by the definition. */
#include <immintrin.h>
#include <math.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

#include "core/channel/gap.h"

/* A draw is the top 31 bits of a random word. Where ln u is at least -9, a draw is over 2^18.
 * The bits that were cut off then move ln u by under 2^-18, and the series and the rounding move it
 * by under 2^-18 each. For a smaller u, the estimate is not used. */
enum { LANES = 8, DRAW_BITS = 31 };
static const float least_logarithm = -9;

/* Lane k has the gap of the word word_of_lane[k], because AVX2 shuffles each half by itself. */
static const size_t word_of_lane[LANES] = {0, 1, 4, 5, 2, 3, 6, 7};

struct estimator {
    double scale, offset;
    double error; /* the most by which an estimate can be wrong */
};

static inline struct estimator estimator_of(double scale, double offset)
{
    return (struct estimator){scale, offset, fabs(scale) * 0x1p-16 + fabs(offset) * 0x1p-21};
}

/* ln u for eight random words, by the method of gap.h. */
KERNEL __m256 estimate_logarithms(const uint64_t words[LANES])
{
    const __m256 tops = _mm256_shuffle_ps((__m256)load(words), (__m256)load(words + 4), 0xdd);
    const __m256i draws = (__m256i)((vec32)tops >> (32 - DRAW_BITS));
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

/* The exact gaps of eight random words, given their logarithms. The gaps must be under 2^31. */
KERNEL vec32 gaps_of(const uint64_t words[LANES], __m256 logarithms, struct estimator by)
{
    const __m256 scaled = logarithms * (float)by.scale;
    const __m256i least = round_down(scaled + (float)(by.offset - by.error));
    const __m256i most = round_down(scaled + (float)(by.offset + by.error));
    const vec32 doubts =
        (vec32)_mm256_cmpgt_epi32(most, least) | (vec32)(logarithms < least_logarithm);

    vec32 gaps = (vec32)least;
    unsigned unsure = (unsigned)_mm256_movemask_ps((__m256)doubts);
    for (; __builtin_expect(unsure != 0, 0); unsure &= unsure - 1) {
        const uint32_t lane = (uint32_t)__builtin_ctz(unsure);
        const uint64_t gap = whole_gap(real_gap(words[word_of_lane[lane]], by.scale, by.offset));
        const vec32 in_lane = (vec32)((vec32){0, 1, 2, 3, 4, 5, 6, 7} == lane);
        gaps = (gaps & ~in_lane) | ((uint32_t)gap & in_lane);
    }
    return gaps;
}
