/* A feature that goes unnoticed leaves its kernels unused, and untested too. */
#include "check.h"

#include <codec/cpu.h>

static void the_cap_hides_wider_vectors(void)
{
    static const struct {
        enum codec_cpu_feature feature;
        unsigned bits;
    } sizes[] = {{CODEC_CPU_NEON, 128},     {CODEC_CPU_CLMUL128, 128}, {CODEC_CPU_AVX2, 256},
                 {CODEC_CPU_CLMUL256, 256}, {CODEC_CPU_AVX512, 512},   {CODEC_CPU_CLMUL512, 512},
                 {CODEC_CPU_FAST512, 512}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        codec_cpu_limit(512);
        const bool present = codec_cpu_has(sizes[i].feature);
        for (unsigned cap = 0; cap <= 512; cap += 128) {
            describe_case("feature %d, cap %u", sizes[i].feature, cap);
            codec_cpu_limit(cap);
            CHECK(codec_cpu_has(sizes[i].feature) == (present && cap >= sizes[i].bits));
        }
    }
}

#if defined(__x86_64__) && defined(__GNUC__)
#define HAS(name) (__builtin_cpu_supports(name) != 0)

static void the_compiler_finds_the_same_features(void)
{
    const bool wide_clmul = HAS("vpclmulqdq") && HAS("bmi2");
    const bool avx512 = HAS("avx512f") && HAS("avx512bw") && HAS("avx512vl");
    codec_cpu_limit(512);
    CHECK(codec_cpu_has(CODEC_CPU_CLMUL128) == (HAS("pclmul") && HAS("sse4.2")));
    CHECK(codec_cpu_has(CODEC_CPU_AVX2) == HAS("avx2"));
    CHECK(codec_cpu_has(CODEC_CPU_CLMUL256) == (HAS("avx2") && wide_clmul));
    CHECK(codec_cpu_has(CODEC_CPU_AVX512) == avx512);
    CHECK(codec_cpu_has(CODEC_CPU_CLMUL512) == (avx512 && wide_clmul && HAS("gfni")));
}
#endif

int main(void)
{
    RUN(the_cap_hides_wider_vectors);
#ifdef HAS
    RUN(the_compiler_finds_the_same_features);
#endif
    return 0;
}
