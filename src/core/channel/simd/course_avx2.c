#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

/* AVX2 compares only signed numbers; adding 2^31 to both sides keeps their order. Averaging a byte
 * with 0 or 255 shifts that verdict in from the top. */
KERNEL vec32 flips_of(const vec32 r[8], vec32 limit)
{
    __m256i flips = _mm256_setzero_si256();
    UNROLL
    for (size_t i = 0; i < 8; i++)
        flips = _mm256_avg_epu8(flips, _mm256_cmpgt_epi32((__m256i)(limit ^ 0x80000000),
                                                          (__m256i)(r[7 - i] ^ 0x80000000)));
    return (vec32)flips & 0xff;
}

#define SPILL(ring) __asm__("" : "+m"(*(vec32(*)[RING])(ring)))
#include "course.h"

const struct course_kernel codec_course_avx2 = {LANES, apply};
#endif
