#include "explain.h"

#include "division.h"

#include <codec/layer2.h>

#include <stdlib.h>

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

void print_marked(uint8_t word, unsigned position)
{
    const char *no_color = getenv("NO_COLOR");
    const bool color = os_has_colour(OS_STDOUT) && (no_color == NULL || *no_color == '\0');
    for (unsigned i = 1; i <= 7; i++) {
        const int bit = word >> (7 - i) & 1;
        if (i == position)
            printf("%s[%d]%s", color ? "\033[1;31m" : "", bit, color ? "\033[0m" : "");
        else
            printf("%d", bit);
    }
}

void print_correction(struct codec_hamming_decoded decoded)
{
    printf("z=");
    print_binary(decoded.syndrome, 3);
    if (decoded.position == 0)
        puts(" (no error corrected)");
    else
        printf(" (r%d corrected)\n", decoded.position);
}
