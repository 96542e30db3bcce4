#include "swap.h"

#ifdef X86_KERNELS
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "core/base/simd/vector.h"

TARGET void codec_swap_avx2(uint8_t *to, const uint8_t *from, size_t size, size_t word)
{
    const vec8 places = {SWAP_PLACES, SWAP_PLACES};
    const __m256i order = (__m256i)(places ^ (uint8_t)(word - 1));
    for (size_t done = 0; done < size; done += SWAP_BLOCK) {
        UNROLL
        for (size_t i = 0; i < SWAP_BLOCK; i += VECTOR_BYTES)
            store(to + done + i, (vec8)_mm256_shuffle_epi8((__m256i)load(from + done + i), order));
    }
}
#endif
