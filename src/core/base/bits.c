/* Bits are numbered from the left: bit `at` is in byte at / 8, and at % 8 places below its top.
 *
 *     bytes   0x48 = 01001000   0x69 = 01101001
 *     at             0......7          8.....15      so the 4 bits from 6 on are 0001 */
#include <codec/bits.h>

#include "words.h"

uint64_t codec_read_bits(const uint8_t *bytes, size_t at, unsigned count)
{
    uint64_t value = 0;
    while (count > 0) {
        const unsigned left_in_byte = 8 - (unsigned)(at % 8);
        const unsigned taken = count < left_in_byte ? count : left_in_byte;
        const unsigned part = (unsigned)bytes[at / 8] >> (left_in_byte - taken);
        value = value << taken | (part & ((1U << taken) - 1));
        at += taken;
        count -= taken;
    }
    return value;
}

void codec_write_bits(uint8_t *bytes, size_t at, unsigned count, uint64_t value)
{
    for (; count > 0; at++) {
        count--;
        const unsigned place = 0x80U >> at % 8;
        bytes[at / 8] = (uint8_t)((bytes[at / 8] & ~place) | (value >> count & 1 ? place : 0));
    }
}

uint64_t codec_reflect(uint64_t value, unsigned count)
{
    return swap_bytes(reflect_each_byte(value)) >> (64 - count);
}
