/* The working that the typed codecs show with --explain. */
#ifndef CLI_EXPLAIN_H
#define CLI_EXPLAIN_H

#include <codec/hamming.h>

/* The division that gives the CRC-8 of the data, and the one that checks it. */
void explain_crc8_encoding(uint16_t data);
void explain_crc8_checking(uint16_t data, uint8_t crc);

/* A Hamming word, with the bit at `position` (from 1) in brackets; position 0 marks none. */
void print_marked(uint8_t word, unsigned position);

/* "z=100 (r5 corrected)", and a newline. */
void print_correction(struct codec_hamming_decoded decoded);

#endif
