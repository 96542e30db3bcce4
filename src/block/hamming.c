#include <codec/hamming.h>

#include <codec/bits.h>

static const struct {
    uint8_t rows[3];
    uint8_t data_mask;
    uint8_t position_of_syndrome[8];
} layouts[] = {
    /* 1110100, 0111010, 1011001 */
    [CODEC_HAMMING_SYSTEMATIC] = {{0x74, 0x3a, 0x59}, 0x78, {0, 7, 6, 4, 5, 1, 2, 3}},
    /* 0001111, 0110011, 1010101 */
    [CODEC_HAMMING_POSITIONAL] = {{0x0f, 0x33, 0x55}, 0x17, {0, 1, 2, 3, 4, 5, 6, 7}},
};

uint8_t codec_hamming_row(enum codec_hamming_layout layout, unsigned row)
{
    return layouts[layout].rows[row];
}

uint8_t codec_hamming_data_mask(enum codec_hamming_layout layout)
{
    return layouts[layout].data_mask;
}

uint8_t codec_hamming_encode(enum codec_hamming_layout layout, uint8_t data)
{
    const unsigned data_mask = layouts[layout].data_mask;
    unsigned word = 0;
    for (unsigned place = 1; place < 0x80; place <<= 1) {
        if (data_mask & place) {
            word |= data & 1 ? place : 0;
            data >>= 1;
        }
    }
    for (size_t row = 0; row < 3; row++)
        if (codec_weight(word & layouts[layout].rows[row]) % 2 != 0)
            word |= layouts[layout].rows[row] & ~data_mask;
    return (uint8_t)word;
}

struct codec_hamming_decoded codec_hamming_decode(enum codec_hamming_layout layout,
                                                  uint8_t received)
{
    unsigned syndrome = 0;
    for (size_t row = 0; row < 3; row++)
        syndrome = syndrome << 1 | codec_weight(received & layouts[layout].rows[row]) % 2;
    const uint8_t position = layouts[layout].position_of_syndrome[syndrome];
    const unsigned codeword = (received ^ 0x80U >> position) & 0x7f;

    unsigned data = 0;
    for (unsigned place = 0x40; place > 0; place >>= 1)
        if (layouts[layout].data_mask & place)
            data = data << 1 | ((codeword & place) != 0);
    return (struct codec_hamming_decoded){(uint8_t)syndrome, position, (uint8_t)codeword,
                                          (uint8_t)data};
}

enum codec_status codec_hamming_code(struct codec_code *code, enum codec_hamming_layout layout)
{
    uint8_t codewords[16];
    for (uint8_t data = 0; data < 16; data++)
        codewords[data] = codec_hamming_encode(layout, data);
    return codec_code_from_codewords(code, codewords, 7);
}
