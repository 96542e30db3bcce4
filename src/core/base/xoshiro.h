/* One step of Blackman and Vigna's xoshiro256++, for loops that cannot afford a call. */
#ifndef BASE_XOSHIRO_H
#define BASE_XOSHIRO_H

#include <codec/random.h>

static inline uint64_t rotate(uint64_t word, unsigned left)
{
    return word << left | word >> (64 - left);
}

static inline uint64_t xoshiro_next(struct codec_random *random)
{
    const uint64_t a = random->state[0];
    const uint64_t b = random->state[1];
    const uint64_t c = random->state[2];
    const uint64_t d = random->state[3];
    *random = (struct codec_random){{a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, rotate(b ^ d, 45)}};
    return rotate(a + d, 23) + a;
}

#endif
