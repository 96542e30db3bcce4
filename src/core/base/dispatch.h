/* Choosing a kernel at run time. In each simd/ directory, kernels.h is the contract with the
 * portable code, each other header is a template, and each C file compiles a template for one
 * instruction set. */
#ifndef BASE_DISPATCH_H
#define BASE_DISPATCH_H

#include <codec/cpu.h>

#include "compiler.h"

/* Of codec_FAMILY_avx512, _avx2 and _neon, the best that this machine runs; or NULL. The first is
 * the best only if the machine has the feature `wide`. */
#if defined(X86_KERNELS)
#define BEST_KERNEL(family, wide)                               \
    (codec_cpu_has(wide)             ? &codec_##family##_avx512 \
     : codec_cpu_has(CODEC_CPU_AVX2) ? &codec_##family##_avx2   \
                                     : NULL)
#elif defined(ARM_KERNELS)
#define BEST_KERNEL(family, wide) (codec_cpu_has(CODEC_CPU_NEON) ? &codec_##family##_neon : NULL)
#else
#define BEST_KERNEL(family, wide) NULL
#endif

#endif
