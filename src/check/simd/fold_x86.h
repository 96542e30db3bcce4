/* What the three x86 kernels share. The including file defines VECTOR_BYTES and FEATURES. */

/* CRC-32C's instruction is a feature of its own, except in the clangs that lack its header. */
#if defined(__clang__) && !__has_include(<crc32intrin.h>)
#define TARGET __attribute__((target(FEATURES)))
#else
#define TARGET __attribute__((target(FEATURES ",crc32")))
#endif

#include "base/simd/clmul.h"

#define CASTAGNOLI_RUN 64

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
