#include "kernels.h"

#ifdef X86_KERNELS
#define VECTOR_BYTES 32
#define FEATURES "pclmul,vpclmulqdq,avx2"
#include "fold_x86.h"

KERNEL vec64 times_pairs(vec64 data, vec64 by, bool crossed)
{
    const __m256i a = (__m256i)data;
    const __m256i b = (__m256i)by;
    return (vec64)(crossed
                       ? _mm256_clmulepi64_epi128(a, b, 0x01) ^ _mm256_clmulepi64_epi128(a, b, 0x10)
                       : _mm256_clmulepi64_epi128(a, b, 0x00) ^
                             _mm256_clmulepi64_epi128(a, b, 0x11));
}

KERNEL vec64 reverse_blocks(vec64 bytes)
{
    return (vec64)_mm256_shuffle_epi8((__m256i)bytes,
                                      _mm256_broadcastsi128_si256(reversed_order()));
}

KERNEL block sum_blocks(vec64 blocks)
{
    const __m256i all = (__m256i)blocks;
    return (block)(_mm256_castsi256_si128(all) ^ _mm256_extracti128_si256(all, 1));
}

KERNEL vec64 every_block(const uint64_t pair[2])
{
    return (vec64)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)pair));
}

#include "fold.h"

const struct fold_kernels codec_fold_avx2 = {fold_forward, fold_reflected, fold_castagnoli};
#endif
