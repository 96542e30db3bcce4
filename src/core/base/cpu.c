#include <codec/cpu.h>

#include "compiler.h"

#include <stdatomic.h>
#include <stdlib.h>

#if defined(X86_KERNELS)
#include <cpuid.h>

static bool all_set(unsigned word, unsigned bits)
{
    return (word & bits) == bits;
}

/* The register files that the operating system saves on a context switch. */
static unsigned saved_registers(void)
{
    unsigned low;
    unsigned high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

static bool is_zen5_or_later(void)
{
    enum { ZEN5_FAMILY = 0x1a };
    unsigned a;
    unsigned b;
    unsigned c;
    unsigned d;

    __cpuid(0, a, b, c, d);
    const bool amd = b == signature_AMD_ebx;
    __cpuid(1, a, b, c, d);
    return amd && (a >> 8 & 15) + (a >> 20 & 255) >= ZEN5_FAMILY;
}

static unsigned detect(void)
{
    enum { YMM_STATE = 0x06, ZMM_STATE = 0xe6 };
    unsigned a;
    unsigned b;
    unsigned c;
    unsigned d;

    __cpuid(1, a, b, c, d);
    if (!all_set(c, bit_PCLMUL | bit_SSE4_2))
        return 0;
    unsigned found = CODEC_CPU_CLMUL128;
    const unsigned saved = all_set(c, bit_OSXSAVE | bit_AVX) ? saved_registers() : 0;
    /* Asked for a leaf past its highest, a processor answers with another leaf's bits. */
    if (!all_set(saved, YMM_STATE) || !__get_cpuid_count(7, 0, &a, &b, &c, &d))
        return found;

    const bool wide_clmul = all_set(c, bit_VPCLMULQDQ) && all_set(b, bit_BMI2);
    if (all_set(b, bit_AVX2))
        found |= CODEC_CPU_AVX2 | (wide_clmul ? CODEC_CPU_CLMUL256 : 0);
    if (all_set(saved, ZMM_STATE) && all_set(b, bit_AVX512F | bit_AVX512BW | bit_AVX512VL)) {
        found |= CODEC_CPU_AVX512;
        found |= wide_clmul && all_set(c, bit_GFNI) ? CODEC_CPU_CLMUL512 : 0;
        found |= is_zen5_or_later() ? CODEC_CPU_FAST512 : 0;
    }
    return found;
}

#elif defined(ARM_KERNELS) && defined(__linux__)
#include <sys/auxv.h>

static unsigned detect(void)
{
    return CODEC_CPU_NEON | (getauxval(AT_HWCAP) & HWCAP_PMULL ? CODEC_CPU_CLMUL128 : 0);
}

#else
/* With no way to ask, trust only what the compiler was told of its target. */
static unsigned detect(void)
{
#if defined(ARM_KERNELS) && (defined(__ARM_FEATURE_AES) || defined(__ARM_FEATURE_CRYPTO))
    return CODEC_CPU_NEON | CODEC_CPU_CLMUL128;
#elif defined(ARM_KERNELS)
    return CODEC_CPU_NEON;
#else
    return 0;
#endif
}
#endif

enum { DETECTED = 1 << 15 };
static atomic_uint usable;

void codec_cpu_limit(unsigned vector_bits)
{
    unsigned allowed = 0;
    if (vector_bits >= 128)
        allowed |= CODEC_CPU_NEON | CODEC_CPU_CLMUL128;
    if (vector_bits >= 256)
        allowed |= CODEC_CPU_AVX2 | CODEC_CPU_CLMUL256;
    if (vector_bits >= 512)
        allowed |= CODEC_CPU_AVX512 | CODEC_CPU_CLMUL512 | CODEC_CPU_FAST512;
    usable = DETECTED | (detect() & allowed);
}

bool codec_cpu_has(enum codec_cpu_feature feature)
{
    if (usable == 0) {
        const char *cap = getenv("CODEC_CPU");
        codec_cpu_limit(cap != NULL && *cap != '\0' ? (unsigned)strtoul(cap, NULL, 10) : 512);
    }
    return (usable & (unsigned)feature) != 0;
}
