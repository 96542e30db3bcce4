#include "explain.h"

#include "division.h"

#include <codec/layer2.h>

static uint8_t divide(uint16_t data, uint8_t last_bits)
{
    struct bitstring dividend = {0};
    bitstring_append(&dividend, (uint64_t)data << 8 | last_bits, 24);
    const codec_u128 remainder =
        print_division(&dividend, 16, codec_crc_generator(&codec_layer2_crc8));
    bitstring_free(&dividend);
    printf("The remainder is ");
    print_binary(remainder.low, 8);
    return (uint8_t)remainder.low;
}

void explain_crc8_encoding(uint16_t data)
{
    puts("Append 8 zeros, and divide by 100000111 (x^8+x^2+x+1): XOR it under each leading 1.");
    divide(data, 0);
    puts(". That is the CRC, and it takes the place of the zeros.");
}

void explain_crc8_checking(uint16_t data, uint8_t crc)
{
    puts("Divide all 24 bits by 100000111 (x^8+x^2+x+1): XOR it under each leading 1.");
    puts(divide(data, crc) == 0 ? ", as for every codeword."
                                : ". A codeword would leave 0, so this is damaged.");
}
