/* The gap between two flips, from one random word. This is the definition of what a seed gives.
 *
 * Both channels are one Markov chain: a bit flips with probability `stay` after a flipped bit, and
 * `enter` after a clean one. The gap of clean bits after a flip is then at least g >= 1 with
 * probability (1 - stay) * (1 - enter)^(g - 1). Solved for g at a uniform u, that is
 *
 *     gap = floor(ln u / ln(1 - enter) + 1 - ln(1 - stay) / ln(1 - enter)), or 0 if negative.
 *
 * The logarithm is our own, from the four operations that IEEE 754 rounds alike everywhere: the C
 * library's differs in its last bit from system to system. */
#ifndef CHANNEL_GAP_H
#define CHANNEL_GAP_H

#include <codec/channel.h>

#include <string.h>

/* ln((1 + s) / (1 - s)) for |s| < 0.172, to 13 digits. */
static inline double log_series(double s)
{
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double low = (2 + s2 * (2.0 / 3)) + s4 * (2.0 / 5 + s2 * (2.0 / 7));
    const double high = (2.0 / 9 + s2 * (2.0 / 11)) + s4 * (2.0 / 13 + s2 * (2.0 / 15));
    return s * (low + s4 * s4 * high);
}

static inline double from_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* For 0 < x <= 1, which is split into 2^-halvings times a factor within sqrt(2) of 1. Integers
 * become doubles through their bits, here and below, so that compilers can use vectors. */
static inline double logarithm(double x)
{
    const uint64_t root_of_two = 0x3ff6a09e667f3bcd;
    const uint64_t two_to_the_52 = 0x4330000000000000;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    const uint64_t halvings = (root_of_two - bits) >> 52;
    const double factor = from_bits(bits + (halvings << 52));
    return log_series((factor - 1) / (factor + 1)) -
           (from_bits(two_to_the_52 | halvings) - 0x1p52) * 0.6931471805599453;
}

/* The gap before it is rounded down. The word's top 52 bits are u. */
static inline double real_gap(uint64_t word, double scale, double offset)
{
    const uint64_t one = 0x3ff0000000000000;
    return logarithm(from_bits(one | word >> 12) - (1 - 0x1p-53)) * scale + offset;
}

static inline uint64_t whole_gap(double gap)
{
    const double longest = (double)CODEC_CHANNEL_MAX_BITS;
    const double capped = gap < longest ? gap : longest;
    return (uint64_t)(int64_t)(capped > 0 ? capped : 0);
}

#endif
