#include "kernels.h"

#ifdef ARM_KERNELS
#include <arm_neon.h>

#define FOLD_KERNELS codec_fold_pmull
#define VECTOR_BYTES 16
#define TARGET
#include "core/base/simd/pmull.h"

#define FOLD_LATE false
#define every_block(pair) ((vec64)load(pair))

/* CRC-32C takes the multiplier alone, like any other model. */
#define CASTAGNOLI_RUN 0
#define castagnoli_word(wire, word) ((wire) ^ (word))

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

KERNEL uint64_t reflect_bytes(uint64_t word)
{
    return vget_lane_u64(vreinterpret_u64_u8(vrbit_u8(vcreate_u8(word))), 0);
}

#include "fold.h"
#endif
