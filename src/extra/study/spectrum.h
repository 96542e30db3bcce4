/* The weights of all codewords of a CRC on short data, one by one. */
#ifndef SPECTRUM_H
#define SPECTRUM_H

#include <codec/generator.h>

enum { SPECTRUM_MAX_DATA_BITS = 26, SPECTRUM_SIZE = CODEC_MAX_WIDTH + SPECTRUM_MAX_DATA_BITS + 1 };

struct spectrum {
    uint64_t counts[SPECTRUM_SIZE];   /* of each weight, without the zero codeword */
    uint32_t shortest[SPECTRUM_SIZE]; /* a shortest dataword that gives it, or 0 */
};

void codec_spectrum(struct codec_generator generator, unsigned data_bits,
                    struct spectrum *spectrum);

#endif
