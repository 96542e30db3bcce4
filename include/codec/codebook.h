/* A code that is given as the list of its codewords: its minimum distance, and whether it is
 * linear. The time for either grows with the square of the number of words. */
#ifndef CODEC_CODEBOOK_H
#define CODEC_CODEBOOK_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

struct codec_codebook {
    const uint8_t *words; /* one after another, each filled up with zeros to `word_size` bytes */
    size_t word_size;
    size_t count;
};

/* Two words, by their places in the list from 0. */
struct codec_word_pair {
    size_t first, second;
};

/* The number of bits in which the two differ. */
size_t codec_codebook_distance(const struct codec_codebook *book, struct codec_word_pair pair);

/* The first pair at the minimum distance. The list has at least two words. */
struct codec_word_pair codec_codebook_closest(const struct codec_codebook *book);

/* A code is linear if the XOR of any two of its words is in the list. If it is not, `witness` is a
 * pair whose XOR is missing; where the zero word is missing, that is one word twice. Fails with
 * CODEC_BAD_LENGTH for an empty list, or with CODEC_NO_MEMORY. */
enum codec_status codec_codebook_is_linear(const struct codec_codebook *book, bool *linear,
                                           struct codec_word_pair *witness);

CODEC_END_DECLS
#endif
