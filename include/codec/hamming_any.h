/* Hamming codes of any length, as textbooks lay them out.
 *
 * Positions count from 1. The check bits stand at 1, 2, 4, ..., and the data fills the others in
 * order. Check bit c covers each position p with p & c, so the failed checks add up to the position
 * of a single error. Data and words are packed as in <codec/bits.h>, the leftmost bit first. */
#ifndef CODEC_HAMMING_ANY_H
#define CODEC_HAMMING_ANY_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

#define CODEC_HAMMING_MAX_DATA_BITS 4096
#define CODEC_HAMMING_MAX_CODE_BITS (CODEC_HAMMING_MAX_DATA_BITS + 13 + 1)

/* A parity bit over the whole word makes the code SECDED: it then tells two errors from one. */
enum codec_overall_parity {
    CODEC_OVERALL_NONE,
    CODEC_OVERALL_LAST,  /* after the last position */
    CODEC_OVERALL_FIRST, /* at position 0 */
};

struct codec_hamming {
    size_t data_bits; /* 1 to CODEC_HAMMING_MAX_DATA_BITS */
    enum codec_overall_parity overall;
    bool odd;        /* each check makes its number of ones odd, not even */
    bool from_right; /* the lowest position is the rightmost bit */
};

/* CODEC_OK, CODEC_BAD_LENGTH or CODEC_BAD_ARGUMENT. */
enum codec_status codec_hamming_check(struct codec_hamming code);

/* The least r with 2^r >= data_bits + r + 1. The overall parity bit is not among these. */
unsigned codec_hamming_check_bits(struct codec_hamming code);

size_t codec_hamming_code_bits(struct codec_hamming code);

/* The data bits of the code whose words have this length, or 0 if there is none. */
size_t codec_hamming_data_bits(size_t code_bits, enum codec_overall_parity overall);

/* The position of the word's bit `index`, where index 0 is the leftmost. */
size_t codec_hamming_position(struct codec_hamming code, size_t index);

enum codec_hamming_role { CODEC_DATA_BIT, CODEC_CHECK_BIT, CODEC_OVERALL_BIT };

enum codec_hamming_role codec_hamming_role(struct codec_hamming code, size_t position);

enum codec_hamming_finding {
    CODEC_NO_ERROR,
    CODEC_SINGLE_ERROR,
    CODEC_DOUBLE_ERROR, /* some check fails, but the overall parity holds */
    CODEC_PAST_THE_END, /* the syndrome is not a position of the word */
};

struct codec_hamming_verdict {
    enum codec_hamming_finding finding;
    size_t syndrome;    /* the sum of the check bits' positions whose checks fail */
    bool overall_fails; /* never, in a code without that bit */
    size_t position;    /* of a single error */
};

/* What the decoder makes of these failed checks. */
struct codec_hamming_verdict codec_hamming_judge(struct codec_hamming code, size_t syndrome,
                                                 bool overall_fails);

/* These fail as codec_hamming_check. They fill up the last byte that they make with zeros.
 * Decoding repairs a single error in `word` itself, and then takes the data from it. */
enum codec_status codec_hamming_encode_word(struct codec_hamming code, const uint8_t *data,
                                            uint8_t *word);
enum codec_status codec_hamming_decode_word(struct codec_hamming code, uint8_t *word, uint8_t *data,
                                            struct codec_hamming_verdict *verdict);

CODEC_END_DECLS
#endif
