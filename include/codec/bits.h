/* Bit strings packed into bytes. Bit 0 is the most significant bit of the first byte. */
#ifndef CODEC_BITS_H
#define CODEC_BITS_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

static inline size_t codec_bytes_for(size_t bits)
{
    return (bits + 7) / 8;
}

static inline bool codec_bit(const uint8_t *bytes, size_t at)
{
    return (bytes[at / 8] & (0x80U >> at % 8)) != 0;
}

static inline void codec_flip_bit(uint8_t *bytes, size_t at)
{
    bytes[at / 8] ^= (uint8_t)(0x80U >> at % 8);
}

/* The `count` bits (0 to 64) from bit `at` on, as a number. Touches no other byte. */
uint64_t codec_read_bits(const uint8_t *bytes, size_t at, unsigned count);

/* Replaces the same bits with the low `count` bits of `value`. */
void codec_write_bits(uint8_t *bytes, size_t at, unsigned count, uint64_t value);

/* The low `count` bits (1 to 64) of `value` in reverse order. */
uint64_t codec_reflect(uint64_t value, unsigned count);

/* The number of ones. */
static inline unsigned codec_weight(uint64_t word)
{
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return (unsigned)(word * 0x0101010101010101 >> 56);
}

/* The value of a hex digit in either case, or -1 for any other character. */
static inline int codec_hex_digit(uint8_t character)
{
    static const int8_t values[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  -1, -1, -1, -1,
                                    -1, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1, -1, -1, -1,
                                    -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
                                    -1, -1, -1, -1, -1, -1, -1, 10, 11, 12, 13, 14, 15};
    const unsigned from_zero = character - (unsigned)'0';
    return from_zero < sizeof values ? values[from_zero] : -1;
}

CODEC_END_DECLS
#endif
