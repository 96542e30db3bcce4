/* What the channels and their kernels agree on. */
#ifndef CHANNEL_KERNELS_H
#define CHANNEL_KERNELS_H

#include <codec/channel.h>
#include <codec/course.h>

#include "core/base/dispatch.h"

/* The gaps between flips are drawn a batch at a time. */
enum { GAP_BATCH = sizeof((struct codec_channel *)0)->gaps / sizeof(uint64_t) };

/* Draws a batch. Returns false, and does nothing, where the plain code is faster. */
bool codec_estimate_gaps_avx2(struct codec_channel *channel, double offset);

/* The bits that are passing through the channel. Positions count from the first byte given. */
struct flip_span {
    uint64_t next; /* the next bit to flip */
    uint64_t end;  /* the first bit after the span */
};

static inline void flip_bit(uint8_t *bytes, uint64_t position)
{
    static const uint8_t masks[8] = {0x80, 0x40, 0x20, 0x10, 8, 4, 2, 1};
    bytes[position / 8] ^= masks[position % 8];
}

/* Makes rounds of FLIP_ROUND flips while they fit in the span, and returns the number of flips. The
 * channel's own batch must be used up, and span->next must lie in the span. */
enum { FLIP_ROUND = 8192 };
size_t codec_flip_rounds_avx2(struct codec_channel *channel, uint8_t *bytes,
                              struct flip_span *span);

/* The course's kernels run `lanes` generators, each over its own stretch of bytes. A stretch is
 * a whole number of lines. A kernel finishes one line at a time, because stretches that are a power
 * of two apart share one set of the cache. `weights` carry the history over one stretch. */
enum { COURSE_LINE = 64 };

/* Continues a sequence whose first CODEC_COURSE_LAG values are there by `count` more. */
static inline void course_extend(uint32_t *r, size_t count)
{
    for (size_t i = 0; i < count; i++)
        r[CODEC_COURSE_LAG + i] = r[i] + r[CODEC_COURSE_LAG + i - 3];
}

struct course_kernel {
    size_t lanes;
    void (*apply)(struct codec_course *course, uint8_t *bytes, size_t stretch,
                  const uint32_t weights[CODEC_COURSE_LAG]);
};

extern const struct course_kernel codec_course_avx2, codec_course_avx512, codec_course_neon;

#endif
