#include "kernels.h"

#ifdef ARM_KERNELS
#define VECTOR_BYTES 16
#define TARGET
#include "core/base/simd/vector.h"

/* A comparison gives -1 where it holds. */
KERNEL vec32 flips_of(const vec32 r[8], vec32 limit)
{
    vec32 flips = {0};
    UNROLL
    for (size_t i = 0; i < 8; i++)
        flips = flips + flips - (vec32)(r[i] < limit);
    return flips;
}

#include "course.h"

const struct course_kernel codec_course_neon = {LANES, apply};
#endif
