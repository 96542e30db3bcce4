/* What the CRC engine and its kernels agree on. */
#ifndef CHECK_KERNELS_H
#define CHECK_KERNELS_H

#include <codec/crc.h>

#include "base/dispatch.h"

/* A kernel takes a multiple of 8 bytes, and keeps the register in wire form. */
enum { FOLD_POWERS = 64, FOLD_MIN_SIZE = 16 };

typedef uint64_t fold_kernel(const struct codec_crc *crc, uint64_t wire, const uint8_t *data,
                             size_t size);

struct fold_kernels {
    fold_kernel *forward, *reflected, *castagnoli;
};

extern const struct fold_kernels codec_fold_sse, codec_fold_avx2, codec_fold_avx512,
    codec_fold_pmull;

#endif
