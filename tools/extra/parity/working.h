/* The working of parity --explain. It ends in a line that leads to the result. */
#ifndef PARITY_WORKING_H
#define PARITY_WORKING_H

#include <codec/parity.h>

static inline const char *parity_name(bool odd)
{
    return odd ? "odd" : "even";
}

/* For a single word with this many ones. */
void explain_word_encoding(size_t ones, bool odd);
void explain_word_decoding(size_t ones, bool odd);

void explain_grid_encoding(struct codec_grid code, const uint8_t *bits);
void explain_grid_checks(struct codec_grid code, const uint8_t *received);
void explain_grid_verdict(struct codec_grid_verdict verdict);

/* "failed rows: 1, 3; failed columns: none" */
void print_failed_checks(struct codec_grid code, const uint8_t *bits);

#endif
