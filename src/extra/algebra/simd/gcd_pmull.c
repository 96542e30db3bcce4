#include "kernels.h"

#ifdef ARM_KERNELS
#define VECTOR_BYTES 16
#define TARGET
#include "core/base/simd/pmull.h"

#include "gcd.h"

const struct gcd_kernel codec_gcd_clmul = {recombine};
#endif
