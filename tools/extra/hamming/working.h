/* The working of a Hamming code of any length, fit to be copied into an answer. It ends in a line
 * that leads to the result. */
#ifndef CLI_HAMMING_WORKING_H
#define CLI_HAMMING_WORKING_H

#include <codec/hamming_any.h>

void explain_hamming_encoding(struct codec_hamming code, const uint8_t *codeword);
void explain_hamming_decoding(struct codec_hamming code, const uint8_t *received,
                              const uint8_t *repaired, struct codec_hamming_verdict verdict);

#endif
