/* What the CRC engine and its kernels agree on. */
#ifndef CHECK_KERNELS_H
#define CHECK_KERNELS_H

#include <codec/crc.h>

#include "core/base/dispatch.h"

/* Does the whole of codec_crc_update, for any size. */
typedef codec_u128 crc_kernel(const struct codec_crc *crc, codec_u128 value, const uint8_t *data,
                              size_t size);

struct fold_kernels {
    crc_kernel *by_order[2][2]; /* refin, then refout */
    crc_kernel *castagnoli;     /* CRC-32C's generator, with both reflected */
};

extern const struct fold_kernels codec_fold_sse, codec_fold_avx2, codec_fold_avx512,
    codec_fold_pmull;

/* There is a constant for a word at each distance from the end, of 1 to FOLD_REACH bytes. Those of
 * successive words lie in a row, and zeros follow them for as far as a vector can overhang. */
enum { FOLD_REACH = 640 };
#define POWER_AT(crc, distance) ((crc)->more.powers[(distance) % 8] + FOLD_REACH - (distance))

#endif
