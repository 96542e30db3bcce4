/* A codeword is the data times G. The syndrome is H times the received word: zero for a codeword,
 * and after one error the column of H at that position. All sums are modulo 2. */
#include <codec/hamming.h>

#include <codec/bits.h>

enum { N = 7, K = 4 };

static const struct matrices {
    uint8_t g[K][N];
    uint8_t h[N - K][N];
    uint8_t error_position[8]; /* for each syndrome, from 000 to 111; 0 is no error */
    uint8_t data_position[K];
} layouts[] = {
    [CODEC_HAMMING_SYSTEMATIC] = {.g = {{1, 0, 0, 0, 1, 0, 1},
                                        {0, 1, 0, 0, 1, 1, 0},
                                        {0, 0, 1, 0, 1, 1, 1},
                                        {0, 0, 0, 1, 0, 1, 1}},
                                  .h = {{1, 1, 1, 0, 1, 0, 0}, //
                                        {0, 1, 1, 1, 0, 1, 0},
                                        {1, 0, 1, 1, 0, 0, 1}},
                                  .error_position = {0, 7, 6, 4, 5, 1, 2, 3},
                                  .data_position = {1, 2, 3, 4}},
    [CODEC_HAMMING_POSITIONAL] = {.g = {{1, 1, 1, 0, 0, 0, 0},
                                        {1, 0, 0, 1, 1, 0, 0},
                                        {0, 1, 0, 1, 0, 1, 0},
                                        {1, 1, 0, 1, 0, 0, 1}},
                                  .h = {{0, 0, 0, 1, 1, 1, 1}, //
                                        {0, 1, 1, 0, 0, 1, 1},
                                        {1, 0, 1, 0, 1, 0, 1}},
                                  .error_position = {0, 1, 2, 3, 4, 5, 6, 7},
                                  .data_position = {3, 5, 6, 7}},
};

/* The word with a single 1 at this position, from 1 at the left to 7. Position 0 gives the word 0.
 */
static uint8_t bit_at(unsigned position)
{
    return 0x80U >> position & 0x7f;
}

static uint8_t word_of(const uint8_t row[N])
{
    unsigned word = 0;
    for (unsigned i = 0; i < N; i++)
        word = word << 1 | row[i];
    return (uint8_t)word;
}

uint8_t codec_hamming_row(enum codec_hamming_layout layout, unsigned row)
{
    return row < N - K ? word_of(layouts[layout].h[row]) : 0;
}

uint8_t codec_hamming_data_mask(enum codec_hamming_layout layout)
{
    uint8_t mask = 0;
    for (unsigned i = 0; i < K; i++)
        mask |= bit_at(layouts[layout].data_position[i]);
    return mask;
}

/* Adds up the rows of G whose data bit is 1. The leftmost data bit goes with the first row. */
uint8_t codec_hamming_encode(enum codec_hamming_layout layout, uint8_t data)
{
    uint8_t codeword = 0;
    for (unsigned i = 0; i < K; i++)
        if (data & 8U >> i)
            codeword ^= word_of(layouts[layout].g[i]);
    return codeword;
}

struct codec_hamming_decoded codec_hamming_decode(enum codec_hamming_layout layout,
                                                  uint8_t received)
{
    const struct matrices *code = &layouts[layout];
    unsigned syndrome = 0;
    for (unsigned row = 0; row < N - K; row++)
        syndrome = syndrome << 1 | codec_weight(received & word_of(code->h[row])) % 2;

    const uint8_t position = code->error_position[syndrome];
    const uint8_t codeword = (received & 0x7f) ^ bit_at(position);

    unsigned data = 0;
    for (unsigned i = 0; i < K; i++)
        data = data << 1 | ((codeword & bit_at(code->data_position[i])) != 0);
    return (struct codec_hamming_decoded){.syndrome = (uint8_t)syndrome,
                                          .position = position,
                                          .codeword = codeword,
                                          .data = (uint8_t)data};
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
