#include "../kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "../simd/vector.h"

/* AVX2 compares only signed numbers; adding 2^31 to both sides keeps their order. */
KERNEL vec32 shift_in(vec32 flips, vec32 r, vec32 limit)
{
    const __m256i below =
        _mm256_cmpgt_epi32((__m256i)(limit ^ 0x80000000), (__m256i)(r ^ 0x80000000));
    return flips + flips - (vec32)below;
}

#include "../simd/course.h"

const struct course_kernel codec_course_avx2 = {LANES, apply};
#endif
