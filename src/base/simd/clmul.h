/* The 128-bit part of what the CRC and GCD kernels need. */
#include "vector.h"

#include <immintrin.h>

#define CASTAGNOLI_RUN 64

typedef uint64_t block __attribute__((vector_size(16)));

KERNEL block times(block a, block b)
{
    return (block)_mm_clmulepi64_si128((__m128i)a, (__m128i)b, 0x00);
}

KERNEL __m128i reversed_order(void)
{
    return _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

KERNEL uint64_t castagnoli_word(uint64_t wire, const uint8_t *data)
{
    uint64_t word;
    memcpy(&word, data, sizeof word);
    return _mm_crc32_u64(wire, word);
}
