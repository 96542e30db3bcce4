#include "kernels.h"

#ifdef X86_KERNELS
#define VECTOR_BYTES 64
#define FEATURES "pclmul,vpclmulqdq,avx512f,avx512bw,avx512vl"
#include "fold_x86.h"

KERNEL vec64 times_pairs(vec64 data, vec64 by, bool crossed)
{
    const __m512i a = (__m512i)data;
    const __m512i b = (__m512i)by;
    return (vec64)(crossed
                       ? _mm512_clmulepi64_epi128(a, b, 0x01) ^ _mm512_clmulepi64_epi128(a, b, 0x10)
                       : _mm512_clmulepi64_epi128(a, b, 0x00) ^
                             _mm512_clmulepi64_epi128(a, b, 0x11));
}

KERNEL vec64 reverse_blocks(vec64 bytes)
{
    return (vec64)_mm512_shuffle_epi8((__m512i)bytes, _mm512_broadcast_i32x4(reversed_order()));
}

KERNEL block sum_blocks(vec64 blocks)
{
    const __m512i all = (__m512i)blocks;
    const __m256i half = _mm512_castsi512_si256(all) ^ _mm512_extracti64x4_epi64(all, 1);
    return (block)(_mm256_castsi256_si128(half) ^ _mm256_extracti128_si256(half, 1));
}

KERNEL vec64 every_block(const uint64_t pair[2])
{
    return (vec64)_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)pair));
}

#include "fold.h"

const struct fold_kernels codec_fold_avx512 = {fold_forward, fold_reflected, fold_castagnoli};
#endif
