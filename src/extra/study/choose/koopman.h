/* Philip Koopman's best generator for each distance, at widths from 17 to 32. */
#ifndef CHOOSE_KOOPMAN_H
#define CHOOSE_KOOPMAN_H

#include <codec/base.h>

struct koopman_row {
    uint8_t width, distance;
    uint32_t data_bits; /* the longest dataword that keeps the distance */
    uint32_t poly;      /* in the normal form, not in his */
};

/* In order of width, then distance. */
extern const struct koopman_row codec_koopman_rows[];
extern const size_t codec_koopman_row_count;

#endif
