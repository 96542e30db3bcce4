/* Numbers, models and polynomials as we print them. */
#ifndef CRC_NOTATION_H
#define CRC_NOTATION_H

#include <codec/crc.h>

/* A number as text, for use within one expression. */
struct digits {
    char text[40];
};

/* With as many digits as `width` bits need. */
struct digits hex_digits(codec_u128 value, unsigned width);
struct digits decimal_digits(codec_u128 value);

/* "width=16 poly=0x1021 ... xorout=0x0000", with no newline. */
void print_parameters(const struct codec_crc_model *model);

/* " order=big skip=1 tail=1", with no newline. */
void print_framing(bool low_first, size_t skip, size_t tail);

/* "x^16", "x" or "1", after `before`. */
void print_term(codec_u128 power, const char *before);

/* "x^16 + x^12 + x^5 + 1", with `plus` between the terms. */
void print_algebraic(struct codec_generator generator, const char *plus);

#endif
