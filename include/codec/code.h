/* A block code for 4-bit or 8-bit datawords, as the tables that drive the stream coder. */
#ifndef CODEC_CODE_H
#define CODEC_CODE_H

#include <codec/poly.h>

CODEC_BEGIN_DECLS

#define CODEC_CODE_MAX_DEGREE 4096

/* A unit is what one data byte becomes: one codeword, or two of 4-bit datawords. The code is
 * linear, and the first data_bits bits of a codeword differ from those of every other. */
struct codec_code {
    unsigned data_bits;
    size_t code_bits;
    size_t unit_bits;

    /* Private. */
    size_t limbs;           /* 64-bit words in a unit, each with up to 56 bits at its top */
    uint64_t *units;        /* the unit of each byte */
    uint8_t datawords[256]; /* what to deliver for a received word that starts with these bits */
    struct codec_share *shares; /* for the vector kernels; may be NULL */
};

/* The code that follows each dataword with its remainder under `generator`. It detects only.
 * Fails with CODEC_BAD_DATAWORD, CODEC_BAD_GENERATOR (the degree is 1 to CODEC_CODE_MAX_DEGREE) or
 * CODEC_NO_MEMORY. */
enum codec_status codec_code_from_generator(struct codec_code *code,
                                            const struct codec_poly *generator, unsigned data_bits);

/* The code with these 16 codewords of 5 to 8 bits. It delivers the dataword of the nearest one, so
 * no word may lie equally near two. Fails with CODEC_BAD_LENGTH, with CODEC_BAD_ARGUMENT if the
 * codewords are not such a code, or with CODEC_NO_MEMORY. */
enum codec_status codec_code_from_codewords(struct codec_code *code, const uint8_t codewords[16],
                                            unsigned code_bits);

/* Safe after a failure too. */
void codec_code_free(struct codec_code *code);

CODEC_END_DECLS
#endif
