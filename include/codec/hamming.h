/* Hamming(7,4). A word's first bit, r1, is bit 6 of its number. Other lengths are in
 * <codec/hamming_any.h>. */
#ifndef CODEC_HAMMING_H
#define CODEC_HAMMING_H

#include <codec/code.h>

CODEC_BEGIN_DECLS

enum codec_hamming_layout {
    CODEC_HAMMING_SYSTEMATIC, /* s1 s2 s3 s4, s1+s2+s3, s2+s3+s4, s1+s3+s4 */
    CODEC_HAMMING_POSITIONAL, /* p1 p2 d1 p4 d2 d3 d4, where the syndrome is the position */
};

/* Row 0, 1 or 2 of the parity-check matrix H. Row 0 gives the highest bit of the syndrome. */
uint8_t codec_hamming_row(enum codec_hamming_layout layout, unsigned row);

/* The bits of a codeword that hold the data. Each of the others is in one row alone. */
uint8_t codec_hamming_data_mask(enum codec_hamming_layout layout);

uint8_t codec_hamming_encode(enum codec_hamming_layout layout, uint8_t data);

struct codec_hamming_decoded {
    uint8_t syndrome;
    uint8_t position; /* of the bit that was changed, 1 to 7; or 0 */
    uint8_t codeword;
    uint8_t data;
};

struct codec_hamming_decoded codec_hamming_decode(enum codec_hamming_layout layout,
                                                  uint8_t received);

/* The code for <codec/stream.h>, whose `damaged` then counts corrections. Fails with
 * CODEC_BAD_ARGUMENT or CODEC_NO_MEMORY, and may be freed even then. */
enum codec_status codec_hamming_code(struct codec_code *code, enum codec_hamming_layout layout);

CODEC_END_DECLS
#endif
