/* Both layouts are the general code for four data bits, with its positions in some order. */
#include <codec/hamming.h>

#include <codec/hamming_any.h>

static const struct codec_hamming general = {.data_bits = 4};

/* Where each position of the general code stands, from r1 to r7. */
static const uint8_t places[][8] = {
    [CODEC_HAMMING_SYSTEMATIC] = {0, 7, 6, 4, 5, 1, 2, 3},
    [CODEC_HAMMING_POSITIONAL] = {0, 1, 2, 3, 4, 5, 6, 7},
};

/* The general word fills its byte from the top, so position 1 is 0x80. */
static uint8_t from_general(enum codec_hamming_layout layout, uint8_t general_word)
{
    unsigned word = 0;
    for (unsigned position = 1; position <= 7; position++)
        if (general_word & 0x100U >> position)
            word |= 0x80U >> places[layout][position];
    return (uint8_t)word;
}

static uint8_t to_general(enum codec_hamming_layout layout, uint8_t word)
{
    unsigned general_word = 0;
    for (unsigned position = 1; position <= 7; position++)
        if (word & 0x80U >> places[layout][position])
            general_word |= 0x100U >> position;
    return (uint8_t)general_word;
}

uint8_t codec_hamming_row(enum codec_hamming_layout layout, unsigned row)
{
    unsigned covered = 0;
    for (unsigned position = 1; position <= 7; position++)
        if (position & 4U >> row)
            covered |= 0x80U >> places[layout][position];
    return (uint8_t)covered;
}

uint8_t codec_hamming_data_mask(enum codec_hamming_layout layout)
{
    unsigned mask = 0;
    for (unsigned position = 1; position <= 7; position++)
        if (codec_hamming_role(general, position) == CODEC_DATA_BIT)
            mask |= 0x80U >> places[layout][position];
    return (uint8_t)mask;
}

uint8_t codec_hamming_encode(enum codec_hamming_layout layout, uint8_t data)
{
    /* In the systematic layout position 3 stands fourth, so the general data is s4 s1 s2 s3. */
    const unsigned nibble = data & 15U;
    const uint8_t general_data =
        (uint8_t)(layout == CODEC_HAMMING_SYSTEMATIC ? nibble << 7 | nibble >> 1 << 4
                                                     : nibble << 4);
    uint8_t general_word = 0;
    codec_hamming_encode_word(general, &general_data, &general_word);
    return from_general(layout, general_word);
}

struct codec_hamming_decoded codec_hamming_decode(enum codec_hamming_layout layout,
                                                  uint8_t received)
{
    uint8_t general_word = to_general(layout, received);
    uint8_t general_data = 0;
    struct codec_hamming_verdict verdict = {0};
    codec_hamming_decode_word(general, &general_word, &general_data, &verdict);
    const uint8_t codeword = from_general(layout, general_word);
    return (struct codec_hamming_decoded){
        .syndrome = (uint8_t)verdict.syndrome,
        .position = places[layout][verdict.syndrome],
        .codeword = codeword,
        .data = (uint8_t)(layout == CODEC_HAMMING_SYSTEMATIC ? codeword >> 3 : general_data >> 4),
    };
}

enum codec_status codec_hamming_code(struct codec_code *code, enum codec_hamming_layout layout)
{
    if ((unsigned)layout > CODEC_HAMMING_POSITIONAL) {
        *code = (struct codec_code){0};
        return CODEC_BAD_ARGUMENT;
    }
    uint8_t codewords[16];
    for (uint8_t data = 0; data < 16; data++)
        codewords[data] = codec_hamming_encode(layout, data);
    return codec_code_from_codewords(code, codewords, 7);
}
