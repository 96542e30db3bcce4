/* Everything the library asks of a compiler beyond C11, each with a plain fallback. */
#ifndef COMPILER_H
#define COMPILER_H

#include <stdint.h>

#if defined(__GNUC__) && defined(__x86_64__)
#define X86_KERNELS
#elif defined(__GNUC__) && defined(__aarch64__) && defined(__AARCH64EL__)
#define ARM_KERNELS
#endif

#ifdef __GNUC__
/* For a function that is written once and compiled anew for each constant argument. */
#define SPECIALIZED static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 32")
#else
#define SPECIALIZED static inline
#define UNROLL
#endif

/* The position of the highest set bit, counted from 1; 0 for 0. */
static inline unsigned bit_length(uint64_t word)
{
#ifdef __GNUC__
    return word == 0 ? 0 : 64 - (unsigned)__builtin_clzll(word);
#else
    unsigned length = 0;
    for (; word != 0; word >>= 1)
        length++;
    return length;
#endif
}

#endif
