/* The 128-bit part of what the CRC and GCD kernels need. */
#include "vector.h"

#include <immintrin.h>

KERNEL block times(block a, block b)
{
    return (block)_mm_clmulepi64_si128((__m128i)a, (__m128i)b, 0x00);
}

KERNEL block times_high(block a, block b)
{
    return (block)_mm_clmulepi64_si128((__m128i)a, (__m128i)b, 0x11);
}
