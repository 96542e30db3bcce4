/* Seeded random numbers that are the same on every machine. Not for cryptography. */
#ifndef CODEC_RANDOM_H
#define CODEC_RANDOM_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

struct codec_random {
    uint64_t state[4];
};

/* Each pair of seed and stream starts a sequence of its own. */
struct codec_random codec_random_start(uint64_t seed, uint64_t stream);

uint64_t codec_random_next(struct codec_random *random);
void codec_random_words(struct codec_random *random, uint64_t *words, size_t count);
void codec_random_fill(struct codec_random *random, uint8_t *bytes, size_t size);

CODEC_END_DECLS
#endif
