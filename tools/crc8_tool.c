#include "cli/show/explain.h"
#include "cli/show/typed_codec.h"

#include <codec/layer2.h>

static const struct command command = {
    .name = "crc8_tool",
    .usage = "[OPTION]... [encode|decode] [BITS]...",
    .summary = "Add a CRC-8 to 16 bits, or check 24 bits.",
    .description =
        "The generator is x^8+x^2+x+1. Without encode or decode, 16 bits are encoded and\n"
        "24 bits are checked. Without BITS, each line of standard input is a word. Bits\n"
        "may be in groups, or in hex after 0x. The exit status is 1 if any word gives\n"
        "ERROR!!.\n",
    .options = OPTIONS(&plain_option, &explain_option),
    .examples = "crc8_tool 1111101100101101\n"
                "crc8_tool --explain decode 0xFB2D40\n",
};

static struct codec_crc crc8;

static uint8_t crc_of(uint16_t data)
{
    const uint8_t bytes[2] = {(uint8_t)(data >> 8), (uint8_t)data};
    return (uint8_t)codec_crc_update(&crc8, crc8.empty, bytes, 2).low;
}

static void encode(const struct bitstring *word)
{
    const uint16_t data = (uint16_t)value_of(word);
    const uint8_t crc = crc_of(data);
    if (explain_option.given)
        explain_crc8_encoding(data);
    print_binary(data, 16);
    print_gap();
    print_binary(crc, 8);
    if (!plain_option.given)
        printf(" (%04X %02X)", data, crc);
    putchar('\n');
}

static bool decode(const struct bitstring *word)
{
    const uint64_t received = value_of(word);
    const uint16_t data = (uint16_t)(received >> 8);
    const bool good = crc_of(data) == (uint8_t)received;
    if (explain_option.given)
        explain_crc8_checking(data, (uint8_t)received);
    puts(good ? "No error" : "ERROR!!");
    return good;
}

int main(int argc, char **argv)
{
    static const struct typed_codec codec = {
        .data_bits = 16, .code_bits = 24, .encode = encode, .decode = decode};
    const struct operands operands = parse_arguments(&command, argc, argv);
    require(codec_crc_init(&crc8, &codec_layer2_crc8));
    return finish(run_typed_codec(&codec, operands));
}
