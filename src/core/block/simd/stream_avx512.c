#include "kernels.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw")))
#include "core/base/simd/vector.h"

KERNEL vec8 table(const uint8_t bytes[16])
{
    return (vec8)_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)bytes));
}

KERNEL vec8 lookup(vec8 entries, vec8 index)
{
    return (vec8)_mm512_shuffle_epi8((__m512i)entries, (__m512i)index);
}

KERNEL vec8 zip_low(vec8 a, vec8 b)
{
    return (vec8)_mm512_unpacklo_epi8((__m512i)a, (__m512i)b);
}

KERNEL vec8 zip_high(vec8 a, vec8 b)
{
    return (vec8)_mm512_unpackhi_epi8((__m512i)a, (__m512i)b);
}

KERNEL vec8 load_lanes(const uint8_t *from, size_t stride)
{
    __m512i lanes = _mm512_castsi128_si512(_mm_loadu_si128((const void *)from));
    lanes = _mm512_inserti32x4(lanes, _mm_loadu_si128((const void *)(from + stride)), 1);
    lanes = _mm512_inserti32x4(lanes, _mm_loadu_si128((const void *)(from + 2 * stride)), 2);
    return (vec8)_mm512_inserti32x4(lanes, _mm_loadu_si128((const void *)(from + 3 * stride)), 3);
}

KERNEL void store_lane(uint8_t *to, vec8 vector, size_t lane)
{
    const __m512i all = (__m512i)vector;
    const __m128i lanes[] = {_mm512_castsi512_si128(all), _mm512_extracti32x4_epi32(all, 1),
                             _mm512_extracti32x4_epi32(all, 2), _mm512_extracti32x4_epi32(all, 3)};
    _mm_storeu_si128((void *)to, lanes[lane]);
}

KERNEL vec64 sum_bytes(vec8 bytes)
{
    return (vec64)_mm512_sad_epu8((__m512i)bytes, _mm512_setzero_si512());
}

#include "lanes.h"

#include "frames.h"
#include "short_units.h"

const struct stream_kernels codec_stream_avx512 = {
    {encode_short, decode_short}, &codec_long_units_avx2, check_frames};
#endif
