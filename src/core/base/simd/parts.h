/* Parts of a vector: the sum of its blocks, and loads that never reach outside the buffer. */
#include "core/base/words.h"
#include "vector.h"

KERNEL block sum_blocks(vec64 vector)
{
    block sum = {0};
    UNROLL
    for (size_t i = 0; i < VECTOR_BYTES / 8; i += 2)
        sum ^= (block){vector[i], vector[i + 1]};
    return sum;
}

/* Of `size` bytes, 4 or more, the word from `at` on. Zeros stand for the bytes that are missing. */
KERNEL uint64_t word_at(const uint8_t *data, size_t at, size_t size)
{
    if (size >= at + 8)
        return load_little(data + at);
    if (at > 0)
        return size > at ? load_little(data + size - 8) >> 8 * (at + 8 - size) : 0;
    uint32_t first;
    uint32_t last;
    memcpy(&first, data, sizeof first);
    memcpy(&last, data + size - sizeof last, sizeof last);
    return first | (uint64_t)last << 8 * (size - sizeof last);
}

/* Of `size` bytes, 4 or more, the first 1 to VECTOR_BYTES, such that whole vectors are left. Zeros
 * follow them. */
KERNEL vec64 load_ragged(const uint8_t *data, size_t size)
{
    const size_t missing = -size % VECTOR_BYTES;
#if VECTOR_BYTES == 64
    return (vec64)_mm512_maskz_loadu_epi8(UINT64_MAX >> missing, data);
#else
    _Alignas(64) static const int64_t mask[8] = {-1, -1, -1, -1};
    if (size >= VECTOR_BYTES)
        return (vec64)(load(data) & load((const uint8_t *)(mask + 4) - VECTOR_BYTES + missing));
    vec64 words = {0};
    UNROLL
    for (size_t i = 0; i < VECTOR_BYTES / 8; i++)
        words[i] = word_at(data, 8 * i, size);
    return words;
#endif
}
