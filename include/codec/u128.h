/* 128 bits, on any compiler: CRC registers and the polynomials of low degree. */
#ifndef CODEC_U128_H
#define CODEC_U128_H

#include <codec/bits.h>

CODEC_BEGIN_DECLS

typedef struct {
    uint64_t low, high;
} codec_u128;

static inline codec_u128 codec_u128_of(uint64_t low, uint64_t high)
{
    const codec_u128 value = {low, high};
    return value;
}

static inline codec_u128 codec_u128_xor(codec_u128 a, codec_u128 b)
{
    return codec_u128_of(a.low ^ b.low, a.high ^ b.high);
}

static inline bool codec_u128_is_zero(codec_u128 value)
{
    return (value.low | value.high) == 0;
}

static inline bool codec_u128_equal(codec_u128 a, codec_u128 b)
{
    return codec_u128_is_zero(codec_u128_xor(a, b));
}

/* Shifts by 128 or more give zero. */
static inline codec_u128 codec_u128_left(codec_u128 value, unsigned count)
{
    if (count >= 64)
        return codec_u128_of(0, count < 128 ? value.low << (count - 64) : 0);
    return codec_u128_of(value.low << count, value.high << count | value.low >> 1 >> (63 - count));
}

static inline codec_u128 codec_u128_right(codec_u128 value, unsigned count)
{
    if (count >= 64)
        return codec_u128_of(count < 128 ? value.high >> (count - 64) : 0, 0);
    return codec_u128_of(value.low >> count | value.high << 1 << (63 - count), value.high >> count);
}

static inline bool codec_u128_bit(codec_u128 value, unsigned index)
{
    return (codec_u128_right(value, index).low & 1) != 0;
}

/* Whether it has no more than `count` bits. */
static inline bool codec_u128_fits(codec_u128 value, unsigned count)
{
    return codec_u128_is_zero(codec_u128_right(value, count));
}

/* These take the low `count` bits, 1 to 128. */
static inline codec_u128 codec_u128_truncate(codec_u128 value, unsigned count)
{
    return codec_u128_right(codec_u128_left(value, 128 - count), 128 - count);
}

static inline codec_u128 codec_u128_reflect(codec_u128 value, unsigned count)
{
    return codec_u128_right(
        codec_u128_of(codec_reflect(value.high, 64), codec_reflect(value.low, 64)), 128 - count);
}

/* As numbers, modulo 2^128. */
static inline bool codec_u128_less(codec_u128 a, codec_u128 b)
{
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

static inline codec_u128 codec_u128_add(codec_u128 a, codec_u128 b)
{
    return codec_u128_of(a.low + b.low, a.high + b.high + (a.low + b.low < a.low));
}

static inline codec_u128 codec_u128_minus(codec_u128 a, uint64_t b)
{
    return codec_u128_of(a.low - b, a.high - (a.low < b));
}

codec_u128 codec_u128_times(codec_u128 value, uint64_t factor);

/* Divides in place by a number from 1 to 2^32 - 1, and returns the remainder. */
uint32_t codec_u128_divide(codec_u128 *value, uint32_t divisor);

CODEC_END_DECLS
#endif
