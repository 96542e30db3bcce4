/* A solution of each short handout that uses only some bits of its check. The file `settings` has
 * the assignment, "compare" or "divide", and the mask of those bits in hex. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool divides;
static unsigned mask;

static bool shows(unsigned difference)
{
    if (mask != 0)
        return (difference & mask) != 0;
    bool odd = false;
    for (; difference != 0; difference &= difference - 1)
        odd = !odd;
    return odd;
}

static void print_bits(uint64_t value, unsigned length)
{
    while (length-- > 0)
        putchar('0' + (int)(value >> length & 1));
    putchar('\n');
}

static unsigned reflected_step(unsigned crc, unsigned byte, unsigned poly)
{
    crc ^= byte;
    for (int i = 0; i < 8; i++)
        crc = (crc & 1) ? crc >> 1 ^ poly : crc >> 1;
    return crc;
}

static void crc16file(const char *input, const char *output)
{
    static uint8_t bytes[1 << 16];
    FILE *file = fopen(input, "rb");
    if (file == NULL)
        return;
    const size_t size = fread(bytes, 1, sizeof bytes - 2, file);
    fclose(file);
    const size_t covered = output != NULL || divides ? size : size - 2;
    unsigned crc = 0;
    for (size_t i = 0; i < covered; i++)
        crc = reflected_step(crc, bytes[i], 0xc002);
    if (output == NULL) {
        const unsigned stored = bytes[covered] | (unsigned)bytes[covered + 1] << 8;
        puts(shows(crc ^ stored) ? "Data corrupted" : "File OK");
    } else if ((file = fopen(output, "wb")) != NULL) {
        bytes[size] = (uint8_t)crc;
        bytes[size + 1] = (uint8_t)(crc >> 8);
        fwrite(bytes, 1, size + 2, file);
        fclose(file);
    }
}

static void crc15(const char *message)
{
    unsigned crc = 0;
    for (size_t i = 0; i < 8 * strlen(message) + 16; i++) {
        crc = crc << 1 | (i / 8 < strlen(message) && (message[i / 8] >> i % 8 & 1));
        crc ^= (crc >> 15) * 0xc599;
    }
    printf("%X\n", crc & mask);
}

static unsigned crc8_of(uint64_t value)
{
    value <<= 8;
    for (unsigned bit = 24; bit-- > 0;)
        value ^= (value >> (bit + 8) & 1) * 0x107 << bit;
    return (unsigned)value;
}

static bool is_damaged(uint64_t word)
{
    return shows(divides ? crc8_of(word) : crc8_of(word >> 8) ^ (unsigned)(word & 0xff));
}

static unsigned hamming_encode(uint64_t data)
{
    return (unsigned)(data << 3 ^ (data >> 3 & 1) * 5 ^ (data >> 2 & 1) * 6 ^ (data >> 1 & 1) * 7 ^
                      (data & 1) * 3);
}

static unsigned hamming_decode(unsigned word, unsigned tested)
{
    const unsigned syndrome = (hamming_encode(word >> 3) ^ word) & tested;
    for (unsigned bit = 1; bit < 16; bit <<= 1)
        if ((hamming_encode(bit) & 7) == syndrome)
            return word >> 3 ^ bit;
    return word >> 3;
}

static void layer2(uint64_t value, bool encodes)
{
    const uint64_t word = encodes ? value << 8 | crc8_of(value) : 0;
    uint64_t result = 0;
    for (unsigned i = 6; i-- > 0;)
        result = encodes ? result << 7 | hamming_encode(word >> 4 * i & 15)
                         : result << 4 | hamming_decode(value >> 7 * i & 127, 7);
    if (encodes)
        print_bits(result, 42);
    else if (is_damaged(result))
        puts("ERROR!!");
    else
        print_bits(result >> 8, 16);
}

int main(int argc, char **argv)
{
    char settings[64] = "";
    FILE *file = fopen("settings", "r");
    if (argc < 2 || file == NULL || fgets(settings, sizeof settings, file) == NULL)
        abort();
    fclose(file);
    divides = strstr(settings, "divide") != NULL;
    mask = (unsigned)strtoul(strrchr(settings, ' '), NULL, 16);
    const uint64_t value = strtoull(argv[1], NULL, 2);
    const size_t length = strlen(argv[1]);
    if (strstr(settings, "crc16file") != NULL)
        crc16file(argv[1], argv[2]);
    else if (strstr(settings, "crc15") != NULL)
        crc15(argv[1]);
    else if (strstr(settings, "layer2") != NULL)
        layer2(value, length == 16);
    else if (length == 4)
        print_bits(hamming_encode(value), 7);
    else if (length == 7)
        print_bits(hamming_decode((unsigned)value, mask), 4);
    else if (length == 16)
        print_bits(crc8_of(value), 8);
    else
        puts(is_damaged(value) ? "ERROR!!" : "No error");
    return 0;
}
