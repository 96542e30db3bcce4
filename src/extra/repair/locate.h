/* The searches for the patterns whose effects add up to a codeword's syndrome. */
#ifndef REPAIR_LOCATE_H
#define REPAIR_LOCATE_H

#include "codeword.h"

/* A long frame is searched in blocks of so many bits. A quick test rules most of them out. */
enum { BLOCK_BITS = 1 << 17 };

struct locator {
    const struct codec_received *frame;
    struct codec_damage damage;
    struct codeword codeword;
    struct codec_repair *repair;
};

static inline struct span block_at(uint64_t first, uint64_t size, uint64_t end)
{
    return (struct span){first, end - first < size ? end : first + size};
}

/* Each adds its fits while there is room, and fails only with CODEC_NO_MEMORY. The first finds the
 * patterns with one bit besides the forced ones, and the second those of two bits. The third finds
 * the bursts that have more bits than damage.errors. */
enum codec_status codec_locate_singles(const struct locator *locator);
enum codec_status codec_locate_pairs(const struct locator *locator);
enum codec_status codec_locate_bursts(const struct locator *locator);

/* Whether the search for bursts has its quick test. */
static inline bool can_trap_bursts(const struct codeword *codeword)
{
    return codeword->word == 8 && (codeword->generator.poly.low & 1) != 0;
}

#endif
