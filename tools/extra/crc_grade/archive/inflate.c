#include "inflate.h"

#include <string.h>

enum { LONGEST_CODE = 15, LITERAL_SYMBOLS = 288, DISTANCE_SYMBOLS = 32, END_OF_BLOCK = 256 };

struct inflater {
    const struct compressed *input;
    uint64_t bit; /* the next one to read */
    struct buffer *output;
    size_t limit;
    enum inflation state;
};

/* A canonical Huffman code. The codes of one length are consecutive numbers. */
struct huffman {
    unsigned first_code[LONGEST_CODE + 1];
    unsigned first_index[LONGEST_CODE + 2]; /* in `symbols` */
    uint16_t symbols[LITERAL_SYMBOLS];      /* in the order of their codes */
};

/* The lowest bit comes first. */
static unsigned take_bits(struct inflater *inflater, unsigned count)
{
    unsigned value = 0;
    if (inflater->bit + count > 8 * (uint64_t)inflater->input->size) {
        inflater->state = INFLATE_DAMAGED;
        return 0;
    }
    for (unsigned i = 0; i < count; i++, inflater->bit++)
        value |= (inflater->input->bytes[inflater->bit / 8] >> inflater->bit % 8 & 1U) << i;
    return value;
}

static void make_huffman(struct huffman *huffman, const uint8_t *lengths, unsigned count)
{
    unsigned code = 0;
    unsigned index = 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++, code *= 2) {
        huffman->first_code[length] = code;
        huffman->first_index[length] = index;
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] == length) {
                huffman->symbols[index++] = (uint16_t)symbol;
                code++;
            }
        }
    }
    huffman->first_index[LONGEST_CODE + 1] = index;
}

static unsigned take_symbol(struct inflater *inflater, const struct huffman *huffman)
{
    unsigned code = 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        code = 2 * code + take_bits(inflater, 1);
        const unsigned place = code - huffman->first_code[length];
        if (place < huffman->first_index[length + 1] - huffman->first_index[length])
            return huffman->symbols[huffman->first_index[length] + place];
    }
    inflater->state = INFLATE_DAMAGED;
    return 0;
}

/* The new bytes at the end of the output, or NULL if there may be no more. */
static uint8_t *extend(struct inflater *inflater, size_t size)
{
    if (inflater->state == INFLATED && size > inflater->limit - inflater->output->size)
        inflater->state = INFLATE_TOO_LARGE;
    return inflater->state == INFLATED ? buffer_extend(inflater->output, size) : NULL;
}

/* Lengths and distances share a scheme: each `group` of symbols has one extra bit more than the
 * group before it, and the first two groups have none. */
static size_t take_number(struct inflater *inflater, unsigned symbol, unsigned group)
{
    if (symbol < group)
        return symbol;
    const unsigned extra_bits = symbol / group - 1;
    return ((size_t)(group + symbol % group) << extra_bits) + take_bits(inflater, extra_bits);
}

static void copy_match(struct inflater *inflater, unsigned symbol, const struct huffman *distances)
{
    enum { SHORTEST = 3, LONGEST = 258, LAST_SYMBOL = 285 };
    size_t length = LONGEST;
    if (symbol < LAST_SYMBOL)
        length = SHORTEST + take_number(inflater, symbol - END_OF_BLOCK - 1, 4);
    else if (inflater->input->deflate64)
        length = SHORTEST + take_bits(inflater, 16);
    const size_t distance = 1 + take_number(inflater, take_symbol(inflater, distances), 2);
    if (symbol > LAST_SYMBOL || distance > inflater->output->size)
        inflater->state = INFLATE_DAMAGED;
    uint8_t *to = extend(inflater, length);
    for (; to != NULL && length > 0; length--, to++)
        *to = *(to - distance);
}

/* `lengths` has those of the literal code, and then those of the distance code. */
static void inflate_symbols(struct inflater *inflater, const uint8_t *lengths,
                            unsigned literal_count, unsigned distance_count)
{
    struct huffman literals;
    struct huffman distances;
    make_huffman(&literals, lengths, literal_count);
    make_huffman(&distances, lengths + literal_count, distance_count);
    while (inflater->state == INFLATED) {
        const unsigned symbol = take_symbol(inflater, &literals);
        if (symbol == END_OF_BLOCK)
            return;
        uint8_t *literal = symbol < END_OF_BLOCK ? extend(inflater, 1) : NULL;
        if (literal != NULL)
            *literal = (uint8_t)symbol;
        else if (symbol > END_OF_BLOCK)
            copy_match(inflater, symbol, &distances);
    }
}

static void inflate_stored(struct inflater *inflater)
{
    inflater->bit = (inflater->bit + 7) / 8 * 8;
    const unsigned size = take_bits(inflater, 16);
    const unsigned complement = take_bits(inflater, 16);
    if (size + complement != 0xffff || inflater->bit / 8 + size > inflater->input->size)
        inflater->state = INFLATE_DAMAGED;
    uint8_t *to = extend(inflater, size);
    if (to != NULL) {
        memcpy(to, inflater->input->bytes + inflater->bit / 8, size);
        inflater->bit += 8 * (uint64_t)size;
    }
}

static void inflate_fixed(struct inflater *inflater)
{
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
    memset(lengths, 8, LITERAL_SYMBOLS);
    memset(lengths + 144, 9, 256 - 144);
    memset(lengths + 256, 7, 280 - 256);
    memset(lengths + LITERAL_SYMBOLS, 5, DISTANCE_SYMBOLS);
    inflate_symbols(inflater, lengths, LITERAL_SYMBOLS, DISTANCE_SYMBOLS);
}

/* The lengths of the two codes are themselves written in a Huffman code, with runs. */
static void inflate_dynamic(struct inflater *inflater)
{
    enum { REPEAT_LAST = 16, FEW_ZEROS, MANY_ZEROS };
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS] = {0};
    const unsigned literal_count = 257 + take_bits(inflater, 5);
    const unsigned total = literal_count + 1 + take_bits(inflater, 5);
    const unsigned listed = 4 + take_bits(inflater, 4);
    for (unsigned i = 0; i < listed && i < COUNT_OF(order); i++)
        lengths[order[i]] = (uint8_t)take_bits(inflater, 3);
    struct huffman huffman;
    make_huffman(&huffman, lengths, COUNT_OF(order));

    for (unsigned at = 0; at < total && inflater->state == INFLATED;) {
        const unsigned symbol = take_symbol(inflater, &huffman);
        unsigned run = 1;
        if (symbol == MANY_ZEROS)
            run = 11 + take_bits(inflater, 7);
        else if (symbol >= REPEAT_LAST)
            run = 3 + take_bits(inflater, symbol == FEW_ZEROS ? 3 : 2);
        if (at + run > total || (symbol == REPEAT_LAST && at == 0)) {
            inflater->state = INFLATE_DAMAGED;
            return;
        }
        const unsigned length = symbol < REPEAT_LAST ? symbol : 0;
        memset(lengths + at, symbol == REPEAT_LAST ? lengths[at - 1] : (int)length, run);
        at += run;
    }
    inflate_symbols(inflater, lengths, literal_count, total - literal_count);
}

enum inflation inflate(struct compressed *input, struct buffer *output, size_t limit)
{
    static void (*const kinds[])(struct inflater *) = {inflate_stored, inflate_fixed,
                                                       inflate_dynamic};
    struct inflater inflater = {.input = input, .output = output, .limit = limit};
    for (bool last = false; !last && inflater.state == INFLATED;) {
        last = take_bits(&inflater, 1) != 0;
        const unsigned kind = take_bits(&inflater, 2);
        if (kind >= COUNT_OF(kinds))
            return INFLATE_DAMAGED;
        kinds[kind](&inflater);
    }
    const size_t used = (size_t)((inflater.bit + 7) / 8);
    input->bytes += used;
    input->size -= used;
    return inflater.state;
}
