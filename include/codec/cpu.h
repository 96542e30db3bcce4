/* Which instructions the fast paths may use. Every path gives the same results.
 *
 * The environment variable CODEC_CPU caps the vector size: "portable" (plain C), "128", "256" or
 * "512". It is read once, at the first call. */
#ifndef CODEC_CPU_H
#define CODEC_CPU_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

enum codec_cpu_feature {
    CODEC_CPU_NEON = 1 << 0,
    CODEC_CPU_CLMUL128 = 1 << 1, /* PCLMULQDQ with SSE4.2, or PMULL */
    CODEC_CPU_AVX2 = 1 << 2,
    CODEC_CPU_CLMUL256 = 1 << 3, /* VPCLMULQDQ and BMI2 with AVX2 */
    CODEC_CPU_AVX512 = 1 << 4,   /* the F, BW and VL parts */
    CODEC_CPU_CLMUL512 = 1 << 5, /* VPCLMULQDQ, BMI2 and GFNI with AVX-512 */
    CODEC_CPU_FAST512 = 1 << 6,  /* AVX-512 as fast as AVX2 in every unit: AMD's from Zen 5 on */
};

/* Whether this machine has the feature, and the cap allows it. */
bool codec_cpu_has(enum codec_cpu_feature feature);

/* Replaces the cap, in bits; 0 is portable. CRC engines that are already set up keep their path. */
void codec_cpu_limit(unsigned vector_bits);

CODEC_END_DECLS
#endif
