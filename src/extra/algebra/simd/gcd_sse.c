#include "kernels.h"

#ifdef X86_KERNELS
#define VECTOR_BYTES 16
#define TARGET __attribute__((target("pclmul,sse4.2")))
#include "core/base/simd/clmul.h"

#include "gcd.h"

const struct gcd_kernel codec_gcd_clmul = {recombine};
#endif
