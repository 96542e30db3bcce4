/* What the x86 kernels share. The including file defines VECTOR_BYTES, FEATURES, its vector type as
 * NATIVE, and its instructions as MULTIPLY, SHUFFLE and BROADCAST. */

/* CRC-32C's instruction is a feature of its own, except in the clangs that lack its header. */
#if defined(__clang__) && !__has_include(<crc32intrin.h>)
#define TARGET __attribute__((target(FEATURES)))
#else
#define TARGET __attribute__((target(FEATURES ",crc32")))
#endif

#include "core/base/simd/clmul.h"

/* Folding saves no products, and takes time to set up. */
#define FOLD_LATE true

#define CASTAGNOLI_RUN 64
#define castagnoli_word _mm_crc32_u64

KERNEL vec64 times_pairs(vec64 data, vec64 by, bool crossed)
{
    const NATIVE a = (NATIVE)data;
    NATIVE b = (NATIVE)by;
    __asm__("" : "+v"(b)); /* or gcc loads it twice */
    return (vec64)(crossed ? MULTIPLY(a, b, 0x01) ^ MULTIPLY(a, b, 0x10)
                           : MULTIPLY(a, b, 0x00) ^ MULTIPLY(a, b, 0x11));
}

KERNEL vec64 every_block(const void *pair)
{
    return (vec64)BROADCAST(_mm_loadu_si128(pair));
}

KERNEL vec64 reverse_blocks(vec64 bytes)
{
    const uint64_t order[2] = {0x08090a0b0c0d0e0f, 0x0001020304050607};
    return (vec64)SHUFFLE((NATIVE)bytes, (NATIVE)every_block(order));
}

KERNEL uint64_t reflect_bytes(uint64_t word)
{
#if VECTOR_BYTES == 64
    const __m128i mirror = (__m128i)(block){0x8040201008040201};
    return (uint64_t)_mm_gf2p8affine_epi64_epi8((__m128i)(block){word}, mirror, 0)[0];
#else
    const block reflected = {0x0e060a020c040800, 0x0f070b030d050901};
    const block nibbles = {0x0f0f0f0f0f0f0f0f};
    const __m128i low = (__m128i)((block){word} & nibbles);
    const __m128i high = (__m128i)((block){word} >> 4 & nibbles);
    return (uint64_t)(_mm_shuffle_epi8((__m128i)(reflected << 4), low) |
                      _mm_shuffle_epi8((__m128i)reflected, high))[0];
#endif
}

#include "fold.h"
