/* The generator is seeded through the SplitMix64 mixer. */
#include <codec/random.h>

#include "xoshiro.h"

static uint64_t mix(uint64_t word)
{
    word += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
}

struct codec_random codec_random_start(uint64_t seed, uint64_t stream)
{
    struct codec_random random;
    for (size_t i = 0; i < 4; i++) {
        seed = mix(seed);
        random.state[i] = mix(seed ^ stream);
    }
    return random;
}

uint64_t codec_random_next(struct codec_random *random)
{
    return xoshiro_next(random);
}

void codec_random_words(struct codec_random *random, uint64_t *words, size_t count)
{
    struct codec_random copy = *random; /* which the output cannot alias */
    for (size_t i = 0; i < count; i++)
        words[i] = xoshiro_next(&copy);
    *random = copy;
}

void codec_random_fill(struct codec_random *random, uint8_t *bytes, size_t size)
{
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word = i % 8 == 0 ? xoshiro_next(random) : word >> 8;
        bytes[i] = (uint8_t)word;
    }
}
