#include "../kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f")))
#include "../simd/vector.h"

KERNEL vec32 shift_in(vec32 flips, vec32 r, vec32 limit)
{
    const __mmask16 below = _mm512_cmplt_epu32_mask((__m512i)r, (__m512i)limit);
    const __m512i doubled = (__m512i)(flips + flips);
    return (vec32)_mm512_mask_or_epi32(doubled, below, doubled, _mm512_set1_epi32(1));
}

#include "../simd/course.h"

const struct course_kernel codec_course_avx512 = {LANES, apply};
#endif
