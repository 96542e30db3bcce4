/* What a channel did to a coded stream: each codeword as it was sent, against the same codeword as
 * it was received.
 *
 * The code is linear, so a damaged codeword passes the decoder's check just when its error pattern,
 * the XOR of the two, is itself a codeword. Such damage is missed; all other damage is caught. */
#ifndef CODEC_COMPARE_H
#define CODEC_COMPARE_H

#include <codec/code.h>

CODEC_BEGIN_DECLS

/* codec_compare may read this many bytes past the last codeword. Their values do not matter. */
#define CODEC_COMPARE_SLACK 8

struct codec_comparison {
    /* Private. */
    const struct codec_code *code;
    uint64_t *damaged, *missed, *patterns;
    struct codec_windows *windows;
    uint64_t first_limbs[256];
};

/* For a code from codec_code_from_generator, which must outlive the comparison. Fails with
 * CODEC_NO_MEMORY, and may be freed even then. */
enum codec_status codec_comparison_init(struct codec_comparison *comparison,
                                        const struct codec_code *code);
void codec_comparison_free(struct codec_comparison *comparison);

/* Adds `count` codewords, which start at bit `at` of both buffers. */
void codec_compare(struct codec_comparison *comparison, const uint8_t *sent,
                   const uint8_t *received, size_t at, size_t count);

struct codec_damage {
    uint64_t caught, missed;
};

/* Counts the damaged codewords so far by their number of flips. `by_flips` has code_bits + 1
 * entries. */
void codec_comparison_damage(const struct codec_comparison *comparison,
                             struct codec_damage *by_flips);

/* The probability that a codeword is damaged and yet passes, if each bit flips independently with
 * probability `ratio`. */
double codec_miss_probability(const struct codec_code *code, double ratio);

CODEC_END_DECLS
#endif
