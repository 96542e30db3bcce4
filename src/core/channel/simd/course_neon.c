#include "kernels.h"

#ifdef ARM_KERNELS
#include <arm_neon.h>

#define VECTOR_BYTES 16
#define TARGET
#include "core/base/simd/vector.h"

/* Shifts the result of each comparison in from the top. */
KERNEL vec32 flips_of(const vec32 r[8], vec32 limit)
{
    uint8x16_t flips = vdupq_n_u8(0);
    UNROLL
    for (size_t i = 0; i < 8; i++)
        flips = vsriq_n_u8((uint8x16_t)vcltq_s32((int32x4_t)r[7 - i], (int32x4_t)limit), flips, 1);
    return (vec32)flips;
}

#define blend(a, b, mask) ((vec32)vbslq_u32((uint32x4_t)(mask), (uint32x4_t)(b), (uint32x4_t)(a)))
#define zip_low(a, b) ((vec32)vzip1q_u32((uint32x4_t)(a), (uint32x4_t)(b)))
#define zip_high(a, b) ((vec32)vzip2q_u32((uint32x4_t)(a), (uint32x4_t)(b)))
#include "course.h"

const struct course_kernel codec_course_neon = {LANES, apply};
#endif
