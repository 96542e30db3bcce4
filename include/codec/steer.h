/* Choosing some bytes of a message so that its check comes out as a given value. */
#ifndef CODEC_STEER_H
#define CODEC_STEER_H

#include <codec/check.h>

CODEC_BEGIN_DECLS

/* True for any CRC, and for XOR and the sums whose terms are at least as wide as they are. */
bool codec_can_steer(const struct codec_check_model *model);

/* A message has `size` bytes, under 2^61, which make whole words if the check swaps any. Its check
 * is `value` while the `count` bytes from offset `at` on are zero. Sets `bytes` to what must stand
 * there for the check to be `target`.
 *
 * False if no bytes will do, or if the check cannot be steered. Those that hold the check's width
 * always do for a CRC with an odd poly, unless swapping separates them. Of several solutions, the
 * same one is always chosen. */
bool codec_steer(const struct codec_check *check, uint64_t size, codec_u128 value,
                 codec_u128 target, uint64_t at, uint8_t *bytes, size_t count);

CODEC_END_DECLS
#endif
