/* What the portable code and its vector twins agree on. Each kernel is one template in simd/,
 * which a file in x86/ or arm/ compiles for one instruction set. */
#ifndef KERNELS_H
#define KERNELS_H

#include <codec/code.h>
#include <codec/course.h>
#include <codec/cpu.h>

#include "compiler.h"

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

/* For units of up to 16 bits, and for longer ones whose codewords have an even length up to 32. */
enum { STREAM_SHORT, STREAM_LONG, STREAM_SHAPES };
extern const struct stream_kernel codec_stream_avx2[STREAM_SHAPES],
    codec_stream_avx512[STREAM_SHAPES], codec_stream_neon[STREAM_SHAPES];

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

#endif
