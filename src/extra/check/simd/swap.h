/* What codec_swap_words and its kernels agree on. */
#ifndef CHECK_SWAP_H
#define CHECK_SWAP_H

#include "core/base/dispatch.h"

/* A kernel takes a multiple of SWAP_BLOCK bytes, in words of 2, 4, 8 or 16. Within such a word,
 * byte i trades places with byte i ^ (word - 1). */
enum { SWAP_LANE = 16, SWAP_BLOCK = 128 };

#define SWAP_PLACES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15

typedef void swap_kernel(uint8_t *to, const uint8_t *from, size_t size, size_t word);

swap_kernel codec_swap_avx2, codec_swap_neon;

#endif
