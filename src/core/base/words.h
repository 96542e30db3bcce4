/* Small operations on 64-bit words, for a machine of either byte order. */
#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t swap_bytes(uint64_t word)
{
    word = (word & 0x00ff00ff00ff00ff) << 8 | (word >> 8 & 0x00ff00ff00ff00ff);
    word = (word & 0x0000ffff0000ffff) << 16 | (word >> 16 & 0x0000ffff0000ffff);
    return word << 32 | word >> 32;
}

/* As sums, these take fewer instructions than shifts and ORs do. */
static inline uint64_t reflect_each_byte(uint64_t word)
{
    word = (word & 0x5555555555555555) * 2 + (word >> 1 & 0x5555555555555555);
    word = (word & 0x3333333333333333) * 4 + (word >> 2 & 0x3333333333333333);
    return (word & 0x0f0f0f0f0f0f0f0f) * 16 + (word >> 4 & 0x0f0f0f0f0f0f0f0f);
}

static inline bool little_endian(void)
{
    const uint16_t one = 1;
    return *(const uint8_t *)&one == 1;
}

static inline uint64_t load_little(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return little_endian() ? word : swap_bytes(word);
}

static inline uint64_t load_big(const uint8_t *bytes)
{
    return swap_bytes(load_little(bytes));
}

static inline void store_big(uint8_t *bytes, uint64_t word)
{
    word = little_endian() ? swap_bytes(word) : word;
    memcpy(bytes, &word, sizeof word);
}

/* Of 0 to 32 bits. */
static inline uint32_t all_ones(unsigned count)
{
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

static inline uint64_t greatest_common_divisor(uint64_t a, uint64_t b)
{
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
