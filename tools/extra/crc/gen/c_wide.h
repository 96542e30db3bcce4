/* The C for a CRC of 65 to 128 bits, whose register is a struct of two halves. */
#ifndef CRC_GEN_C_WIDE_H
#define CRC_GEN_C_WIDE_H

#include "source.h"

void emit_wide_constant(const struct source *source, codec_u128 value);

/* The statements that take in the byte which this expression gives. */
void emit_wide_byte(const struct source *source, const char *byte);

/* The body of the final function. */
void emit_wide_final(const struct source *source);

#endif
