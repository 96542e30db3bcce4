/* The words that hold a polynomial, for the code that changes them directly. */
#ifndef ALGEBRA_POLY_WORDS_H
#define ALGEBRA_POLY_WORDS_H

#include <codec/poly.h>

#include "core/base/compiler.h"
#include "core/base/words.h"

static inline size_t words_for(size_t length)
{
    return (length + 63) / 64;
}

/* After the top terms may have cancelled. */
static inline void find_length(struct codec_poly *poly)
{
    size_t top = (poly->length - 1) / 64;
    while (top > 0 && poly->words[top] == 0)
        top--;
    poly->length = 64 * top + bit_length(poly->words[top]);
}

#endif
