/* Numbers, models and polynomials as we print them. */
#ifndef CRC_NOTATION_H
#define CRC_NOTATION_H

#include <codec/model_line.h>

/* A number as text, for use within one expression. */
struct digits {
    char text[40];
};

/* With as many digits as `width` bits need. */
struct digits hex_digits(codec_u128 value, unsigned width);
struct digits decimal_digits(codec_u128 value);

/* A model line or a part of one, likewise. */
struct model_line {
    char text[400];
};

/* "width=16 poly=0x1021 ... xorout=0x0000" or "sum=add width=8 ...", with any swap=. */
struct model_line check_line(const struct codec_check_model *check);

/* "order=big skip=1 tail=0", and then any key that is not at its default. */
struct model_line layout_line(const struct codec_layout *layout);

/* NULL if it has none. */
const char *check_name(const struct codec_check_model *check);

/* The text must be a whole number of any words that are swapped. */
codec_u128 value_of_text(const struct codec_check_model *model, const char *text);

/* What check= says: the value for the text 123456789, with no words swapped. */
codec_u128 check_value(const struct codec_check_model *model);

/* "x^16", "x" or "1", after `before`. */
void print_term(codec_u128 power, const char *before);

/* "x^16 + x^12 + x^5 + 1", with `plus` between the terms. */
void print_algebraic(struct codec_generator generator, const char *plus);

/* A line for each notation, after `margin`. */
void print_generator_forms(struct codec_generator generator, const char *margin);

#endif
