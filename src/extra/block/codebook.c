#include <codec/codebook.h>

#include <codec/bits.h>

#include "core/base/words.h"

#include <stdlib.h>

static const uint8_t *word_at(const struct codec_codebook *book, size_t index)
{
    return book->words + index * book->word_size;
}

size_t codec_codebook_distance(const struct codec_codebook *book, struct codec_word_pair pair)
{
    const uint8_t *a = word_at(book, pair.first);
    const uint8_t *b = word_at(book, pair.second);
    size_t distance = 0;
    size_t at = 0;
    for (; at + 8 <= book->word_size; at += 8)
        distance += codec_weight(load_little(a + at) ^ load_little(b + at));
    for (; at < book->word_size; at++)
        distance += codec_weight(a[at] ^ b[at]);
    return distance;
}

struct codec_word_pair codec_codebook_closest(const struct codec_codebook *book)
{
    struct codec_word_pair closest = {0};
    size_t least = SIZE_MAX;
    for (struct codec_word_pair pair = {0}; pair.first < book->count; pair.first++) {
        for (pair.second = pair.first + 1; pair.second < book->count; pair.second++) {
            const size_t distance = codec_codebook_distance(book, pair);
            if (distance < least) {
                least = distance;
                closest = pair;
            }
        }
    }
    return closest;
}

/* The first place of the pair's XOR in the list, or else the number of words. */
static size_t find_sum(const struct codec_codebook *book, struct codec_word_pair pair, uint8_t *sum)
{
    for (size_t i = 0; i < book->word_size; i++)
        sum[i] = word_at(book, pair.first)[i] ^ word_at(book, pair.second)[i];
    size_t index = 0;
    while (index < book->count && memcmp(word_at(book, index), sum, book->word_size) != 0)
        index++;
    return index;
}

/* Grows a linear part of the code from the zero word. Each word outside the part doubles it, by its
 * XOR with every word inside. `part` has room for the places of all words. */
static bool spans_itself(const struct codec_codebook *book, size_t *part, uint8_t *sum,
                         struct codec_word_pair *pair)
{
    *pair = (struct codec_word_pair){0, 0};
    part[0] = find_sum(book, *pair, sum);
    if (part[0] == book->count)
        return false;
    for (size_t word = 0, size = 1; word < book->count; word++) {
        const size_t first_copy = find_sum(book, (struct codec_word_pair){part[0], word}, sum);
        bool inside = false;
        for (size_t i = 0; i < size; i++)
            inside |= part[i] == first_copy;
        for (size_t i = 0, half = size; i < half && !inside; i++) {
            *pair = (struct codec_word_pair){part[i], word};
            const size_t found = find_sum(book, *pair, sum);
            if (found == book->count)
                return false;
            part[size++] = found;
        }
    }
    return true;
}

enum codec_status codec_codebook_is_linear(const struct codec_codebook *book, bool *linear,
                                           struct codec_word_pair *witness)
{
    if (book->count == 0 || book->word_size == 0)
        return CODEC_BAD_LENGTH;
    size_t *part = calloc(book->count, sizeof *part);
    uint8_t *sum = malloc(book->word_size);
    const bool allocated = part != NULL && sum != NULL;
    if (allocated)
        *linear = spans_itself(book, part, sum, witness);
    free(part);
    free(sum);
    return allocated ? CODEC_OK : CODEC_NO_MEMORY;
}
