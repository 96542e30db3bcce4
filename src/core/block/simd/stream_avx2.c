#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

KERNEL vec8 table(const uint8_t bytes[16])
{
    return (vec8)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes));
}

KERNEL vec8 lookup(vec8 entries, vec8 index)
{
    return (vec8)_mm256_shuffle_epi8((__m256i)entries, (__m256i)index);
}

KERNEL vec8 zip_low(vec8 a, vec8 b)
{
    return (vec8)_mm256_unpacklo_epi8((__m256i)a, (__m256i)b);
}

KERNEL vec8 zip_high(vec8 a, vec8 b)
{
    return (vec8)_mm256_unpackhi_epi8((__m256i)a, (__m256i)b);
}

KERNEL vec8 load_lanes(const uint8_t *from, size_t stride)
{
    return (vec8)_mm256_set_m128i(_mm_loadu_si128((const void *)(from + stride)),
                                  _mm_loadu_si128((const void *)from));
}

KERNEL void store_lane(uint8_t *to, vec8 vector, size_t lane)
{
    _mm_storeu_si128((void *)to, lane == 0 ? _mm256_castsi256_si128((__m256i)vector)
                                           : _mm256_extracti128_si256((__m256i)vector, 1));
}

KERNEL vec64 sum_bytes(vec8 bytes)
{
    return (vec64)_mm256_sad_epu8((__m256i)bytes, _mm256_setzero_si256());
}

#include "lanes.h"

#include "frames.h"
#include "long_units.h"
#include "short_units.h"

const struct stream_kernel codec_long_units_avx2 = {encode_long, decode_long};
const struct stream_kernels codec_stream_avx2 = {
    {encode_short, decode_short}, &codec_long_units_avx2, check_frames};
#endif
