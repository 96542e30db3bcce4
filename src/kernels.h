/* What the portable code and its vector twins agree on. Each kernel is one template in simd/,
 * which a file in x86/ or arm/ compiles for one instruction set. */
#ifndef KERNELS_H
#define KERNELS_H

#include <codec/code.h>
#include <codec/course.h>
#include <codec/cpu.h>
#include <codec/layer2.h>

#include "compiler.h"

/* Of codec_FAMILY_avx512, _avx2 and _neon, the best that this machine runs; or NULL. */
#if defined(X86_KERNELS)
#define BEST_KERNEL(family)                                     \
    (codec_cpu_has(CODEC_CPU_AVX512) ? &codec_##family##_avx512 \
     : codec_cpu_has(CODEC_CPU_AVX2) ? &codec_##family##_avx2   \
                                     : NULL)
#elif defined(ARM_KERNELS)
#define BEST_KERNEL(family) (codec_cpu_has(CODEC_CPU_NEON) ? &codec_##family##_neon : NULL)
#else
#define BEST_KERNEL(family) NULL
#endif

/* The GCD. Each row is a new polynomial, a * of_a + b * of_b, which replaces `count` words of a or
 * of b. */
struct euclid_row {
    uint64_t of_a, of_b;
};

struct gcd_kernel {
    void (*recombine)(uint64_t *a, uint64_t *b, size_t count, const struct euclid_row rows[2]);
};

extern const struct gcd_kernel codec_gcd_clmul;

/* The stream coder. */
enum {
    LIMB_BITS = 56,    /* what one 8-byte load or store can hold at any bit offset */
    STREAM_BLOCK = 64, /* kernels take a multiple of this many units */
    STREAM_SLACK = 16, /* bytes past the last unit that may be read or overwritten */
};

struct decoded {
    uint8_t *data;
    uint8_t *damage; /* may be NULL */
    uint64_t damaged;
};

struct stream_kernel {
    void (*encode)(const struct codec_code *code, const uint8_t *data, size_t count, uint8_t *body);
    void (*decode)(const struct codec_code *code, const uint8_t *body, size_t count,
                   struct decoded *out);
};

struct stream_kernels {
    struct stream_kernel short_units; /* of up to 16 bits */
    struct stream_kernel long_units;  /* of one limb, with codewords of an even length up to 32 */
    /* Returns how many of the two-layer frames it has checked and delivered. */
    size_t (*check_frames)(struct codec_layer2_decoder *decoder, const uint8_t *frames,
                           const uint8_t *damage, size_t count, uint8_t *data);
};

extern const struct stream_kernels codec_stream_avx2, codec_stream_avx512, codec_stream_neon;

/* The course's channel. A kernel runs `lanes` generators, each over the next stretch of bytes. */
enum { COURSE_STRETCH = 16384 };

/* Continues a sequence whose first CODEC_COURSE_LAG values are there by `count` more. */
static inline void course_extend(uint32_t *r, size_t count)
{
    for (size_t i = 0; i < count; i++)
        r[CODEC_COURSE_LAG + i] = r[i] + r[CODEC_COURSE_LAG + i - 3];
}

struct course_kernel {
    size_t lanes;
    void (*apply)(struct codec_course *course, uint8_t *bytes);
};

extern const struct course_kernel codec_course_avx2, codec_course_avx512, codec_course_neon;

/* The CRC engine. A kernel takes a multiple of 8 bytes, and keeps the register in wire form. */
enum { FOLD_POWERS = 64, FOLD_MIN_SIZE = 16 };

typedef uint64_t fold_kernel(const struct codec_crc *crc, uint64_t wire, const uint8_t *data,
                             size_t size);

struct fold_kernels {
    fold_kernel *forward, *reflected, *castagnoli;
};

extern const struct fold_kernels codec_fold_sse, codec_fold_avx2, codec_fold_avx512,
    codec_fold_pmull;

#endif
