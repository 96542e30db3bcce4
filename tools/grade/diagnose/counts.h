/* Why a result file is wrong. */
#ifndef GRADE_COUNTS_H
#define GRADE_COUNTS_H

#include "layout.h"

/* What a decoder left behind. */
struct answer {
    struct buffer data;
    char *result; /* its words, or NULL if there is no such file */
};

/* Whether the result is two numbers and nothing else. */
bool read_counts(const char *result, int64_t *codewords, int64_t *damaged);

/* What the program's other cases have shown. */
struct background {
    bool rejects_good_codewords;
    bool encoder_pads_behind;
};

/* Given that the decoder read these codewords, by the mistakes in `causes`, adds each set of
 * mistakes that leads to its result. With `ragged`, the last codeword is not all there. */
void explain_counts(const struct layout *layout, size_t codewords, bool ragged, const char *result,
                    const struct background *background, unsigned causes,
                    struct explanations *explanations);

#endif
