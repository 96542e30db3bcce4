#include "kernels.h"

#ifdef X86_KERNELS
#define VECTOR_BYTES 16
#define FEATURES "pclmul,sse4.2"
#include "fold_x86.h"

KERNEL vec64 times_pairs(vec64 data, vec64 by, bool crossed)
{
    const __m128i a = (__m128i)data;
    const __m128i b = (__m128i)by;
    return (vec64)(crossed ? _mm_clmulepi64_si128(a, b, 0x01) ^ _mm_clmulepi64_si128(a, b, 0x10)
                           : _mm_clmulepi64_si128(a, b, 0x00) ^ _mm_clmulepi64_si128(a, b, 0x11));
}

KERNEL vec64 reverse_blocks(vec64 bytes)
{
    return (vec64)_mm_shuffle_epi8((__m128i)bytes, reversed_order());
}

KERNEL block sum_blocks(vec64 blocks)
{
    return (block)blocks;
}

KERNEL vec64 every_block(const uint64_t pair[2])
{
    return (vec64)_mm_loadu_si128((const void *)pair);
}

#include "fold.h"

const struct fold_kernels codec_fold_sse = {fold_forward, fold_reflected, fold_castagnoli};
#endif
