/* What the portable stream coder and its kernels agree on. */
#ifndef BLOCK_KERNELS_H
#define BLOCK_KERNELS_H

#include <codec/code.h>
#include <codec/layer2.h>

#include "base/dispatch.h"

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

#endif
