/* Mistakes that predict a whole output by themselves, and so need no search. Each function adds its
 * cause if the prediction is the output, byte for byte. */
#ifndef GRADE_MODELS_H
#define GRADE_MODELS_H

#include "counts.h"

/* Padding to 16 bits, and padding for each byte or codeword. */
void explain_encoder_padding(const struct trial *trial, const struct buffer *stream,
                             struct explanations *explanations);

/* A decoder that expects padding for each byte or codeword. */
void explain_decoder_padding(const struct trial *trial, const struct answer *answer,
                             struct explanations *explanations);

/* Whether `got` is what reaches the disk of `expected` if the last buffer is never written. */
bool lacks_last_buffer(const struct buffer *got, const struct buffer *expected);

/* No usual buffer holds as much as this. */
enum { LARGEST_BUFFER = 1 << 14 };

#endif
