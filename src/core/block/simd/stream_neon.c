#include "kernels.h"

#ifdef ARM_KERNELS
#include <arm_neon.h>

#define VECTOR_BYTES 16
#define TARGET
#include "core/base/simd/vector.h"

KERNEL vec8 table(const uint8_t bytes[16])
{
    return load(bytes);
}

KERNEL vec8 lookup(vec8 entries, vec8 index)
{
    return (vec8)vqtbl1q_u8((uint8x16_t)entries, (uint8x16_t)index);
}

KERNEL vec8 zip_low(vec8 a, vec8 b)
{
    return (vec8)vzip1q_u8((uint8x16_t)a, (uint8x16_t)b);
}

KERNEL vec8 zip_high(vec8 a, vec8 b)
{
    return (vec8)vzip2q_u8((uint8x16_t)a, (uint8x16_t)b);
}

KERNEL vec8 load_lanes(const uint8_t *from, size_t stride)
{
    (void)stride;
    return load(from);
}

KERNEL void store_lane(uint8_t *to, vec8 vector, size_t lane)
{
    (void)lane;
    store(to, vector);
}

KERNEL vec64 sum_bytes(vec8 bytes)
{
    return (vec64)vpaddlq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)bytes)));
}

#include "lanes.h"

#include "frames.h"
#include "long_units.h"
#include "short_units.h"

const struct stream_kernel codec_long_units_neon = {encode_long, decode_long};
const struct stream_kernels codec_stream_neon = {
    {encode_short, decode_short}, &codec_long_units_neon, check_frames};
#endif
