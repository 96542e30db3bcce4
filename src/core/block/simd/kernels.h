/* What the portable stream coder and its kernels agree on. */
#ifndef BLOCK_KERNELS_H
#define BLOCK_KERNELS_H

#include <codec/code.h>
#include <codec/layer2.h>

#include "core/base/dispatch.h"

enum {
    LIMB_BITS = 56,    /* what one 8-byte load or store can hold at any bit offset */
    STREAM_SLACK = 16, /* bytes past the last unit that may be read or overwritten */
};

/* The longest codeword that a kernel takes, and the most bytes that it can lie in. */
enum { LONG_MAX_BITS = 72, LONG_MAX_BYTES = LONG_MAX_BITS / 8 + 1 };

/* One byte of a codeword that starts at some bit of a byte. A code has LONG_MAX_BYTES of these for
 * each of the eight bits. */
struct codec_share {
    uint8_t of_high[16], of_low[16]; /* what each nibble of a data byte adds to it */
    uint8_t used[16];                /* the bits that belong to the codeword, 16 times over */
};

struct decoded {
    uint8_t *data;
    uint8_t *damage; /* may be NULL */
    uint64_t damaged;
};

/* These start on a byte boundary, and return how many of the units they took. */
struct stream_kernel {
    size_t (*encode)(const struct codec_code *code, const uint8_t *data, size_t count,
                     uint8_t *body);
    size_t (*decode)(const struct codec_code *code, const uint8_t *body, size_t count,
                     struct decoded *out);
};

struct stream_kernels {
    struct stream_kernel short_units;       /* of up to 16 bits */
    const struct stream_kernel *long_units; /* of any code that has shares */
    /* Returns how many of the two-layer frames it has checked and delivered. */
    size_t (*check_frames)(struct codec_layer2_decoder *decoder, const uint8_t *frames,
                           const uint8_t *damage, size_t count, uint8_t *data);
};

extern const struct stream_kernels codec_stream_avx512, codec_stream_avx2, codec_stream_neon;
extern const struct stream_kernel codec_long_units_avx2, codec_long_units_neon;

/* These load and store 16 bytes at a time. So AVX-512 gains nothing on Zen 4, and loses two thirds
 * on Ice Lake. For long units it loses even on Zen 5, so those have no such kernel. */
static inline const struct stream_kernels *best_stream_kernels(void)
{
    return BEST_KERNEL(stream, CODEC_CPU_FAST512);
}

#endif
