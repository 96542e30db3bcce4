#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f")))
#include "core/base/simd/vector.h"

KERNEL vec32 flips_of(const vec32 r[8], vec32 limit)
{
    __m512i flips = _mm512_setzero_si512();
    UNROLL
    for (int i = 0; i < 8; i++) {
        const __mmask16 below = _mm512_cmplt_epi32_mask((__m512i)r[i], (__m512i)limit);
        flips = _mm512_mask_or_epi32(flips, below, flips, _mm512_set1_epi8((char)(0x80 >> i)));
    }
    return (vec32)flips;
}

#define blend(a, b, mask) (((a) & ~(mask)) | ((b) & (mask)))
#define zip_low(a, b) ((vec32)_mm512_unpacklo_epi32((__m512i)(a), (__m512i)(b)))
#define zip_high(a, b) ((vec32)_mm512_unpackhi_epi32((__m512i)(a), (__m512i)(b)))
#include "course.h"

const struct course_kernel codec_course_avx512 = {LANES, apply};
#endif
