/* The long division, set out as on paper. */
#ifndef CLI_DIVISION_H
#define CLI_DIVISION_H

#include "cli/parse/bitstring.h"

#include <codec/generator.h>

/* The page grows with the square of the message, so tools refuse longer ones. */
enum { MAX_TRACED_BITS = 4096, DIVISION_MARGIN = 9 };

/* Prints the dividend, then the generator and what is left for each step, and returns the
 * remainder. Every row has a gap after the first `message_bits` places. */
codec_u128 print_division(const struct bitstring *dividend, size_t message_bits,
                          struct codec_generator generator);

/* The same division as textbooks draw it: the quotient on top, and a step for each of its bits,
 * even where that subtracts zeros. The quotient goes to `quotient`, which starts empty. */
codec_u128 print_long_division(const struct bitstring *dividend, struct codec_generator generator,
                               struct bitstring *quotient);

#endif
