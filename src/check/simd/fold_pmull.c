#include "kernels.h"

#ifdef ARM_KERNELS
#include <arm_neon.h>

#define VECTOR_BYTES 16
#define TARGET
#include "base/simd/pmull.h"

/* CRC-32C takes the multiplier alone, like any other model. */
#define CASTAGNOLI_RUN 0
#define castagnoli_word(wire, data) (wire)

KERNEL vec64 swap_words(vec64 words)
{
    return (vec64)vextq_u8((uint8x16_t)words, (uint8x16_t)words, 8);
}

KERNEL vec64 times_pairs(vec64 data, vec64 by, bool crossed)
{
    by = crossed ? swap_words(by) : by;
    return times(data, by) ^ times_high(data, by);
}

KERNEL vec64 reverse_blocks(vec64 bytes)
{
    return swap_words((vec64)vrev64q_u8((uint8x16_t)bytes));
}

KERNEL block sum_blocks(vec64 blocks)
{
    return blocks;
}

KERNEL vec64 every_block(const uint64_t pair[2])
{
    return (vec64)load(pair);
}

#include "fold.h"

const struct fold_kernels codec_fold_pmull = {fold_forward, fold_reflected, fold_castagnoli};
#endif
