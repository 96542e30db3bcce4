#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

/* Averaging a byte with 0 or 255 shifts the result of a comparison in from the top. */
KERNEL vec32 flips_of(const vec32 r[8], vec32 limit)
{
    __m256i flips = _mm256_setzero_si256();
    UNROLL
    for (size_t i = 0; i < 8; i++)
        flips = _mm256_avg_epu8(flips, _mm256_cmpgt_epi32((__m256i)limit, (__m256i)r[7 - i]));
    return (vec32)flips;
}

#define blend(a, b, mask) ((vec32)_mm256_blendv_epi8((__m256i)(a), (__m256i)(b), (__m256i)(mask)))
#define zip_low(a, b) ((vec32)_mm256_unpacklo_epi32((__m256i)(a), (__m256i)(b)))
#define zip_high(a, b) ((vec32)_mm256_unpackhi_epi32((__m256i)(a), (__m256i)(b)))
#include "course.h"

const struct course_kernel codec_course_avx2 = {LANES, apply};
#endif
