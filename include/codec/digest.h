/* LFSR digests, as radio sensors use them. A shift register starts with a key, and shifts once for
 * each bit of the message. The digest is the XOR of the values that it held at the 1 bits.
 *
 * The functions of rtl_433 are these models:
 *
 *     lfsr_digest8, lfsr_digest16    no flag set
 *     lfsr_digest8_reverse           backward
 *     lfsr_digest8_reflect           backward, refin and left
 *
 * <codec/check.h> computes them. A message of bits is cut into bytes, and zeros fill the last. */
#ifndef CODEC_DIGEST_H
#define CODEC_DIGEST_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_DIGEST_WIDTH 32

struct codec_digest_model {
    unsigned width; /* 1 to 32 */
    uint32_t gen;   /* XORed into the register whenever a 1 is shifted out */
    uint32_t key;   /* the register at the start */
    bool left;      /* the register shifts left, not right */
    bool refin;     /* each byte is taken lowest bit first */
    bool backward;  /* the last byte is taken first */
    uint32_t xorout;
};

/* Private. */
struct codec_digest_state {
    uint64_t bytes;
    uint32_t sum, key;
    uint8_t partial, partial_bits;
};

CODEC_END_DECLS
#endif
