#include "swap.h"

#ifdef ARM_KERNELS
#include <arm_neon.h>

void codec_swap_neon(uint8_t *to, const uint8_t *from, size_t size, size_t word)
{
    const uint8x16_t places = {SWAP_PLACES};
    const uint8x16_t order = places ^ (uint8_t)(word - 1);
    for (size_t done = 0; done < size; done += SWAP_BLOCK) {
        UNROLL
        for (size_t i = 0; i < SWAP_BLOCK; i += SWAP_LANE)
            vst1q_u8(to + done + i, vqtbl1q_u8(vld1q_u8(from + done + i), order));
    }
}
#endif
