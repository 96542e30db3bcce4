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

enum { PARTIAL_CHECKS = 19 };

/* What all of a program's cases have shown. Starts as {0}. */
struct background {
    struct survived survived;
    bool encoder_pads_behind;
    bool rejects_good_codewords, counts_something_else, misses_damage;
    bool refuted[PARTIAL_CHECKS]; /* the ways to check only part of a remainder */
};

void observe_counts(struct background *background, const struct trial *trial,
                    const struct answer *answer);

/* Given that the decoder read these codewords, by the mistakes in `causes`, adds each set of
 * mistakes that leads to its result. With `ragged`, the last codeword is not all there. */
void explain_counts(const struct layout *layout, size_t codewords, bool ragged, const char *result,
                    const struct background *background, unsigned causes,
                    struct explanations *explanations);

#endif
