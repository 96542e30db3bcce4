/* What the channels and their kernels agree on. */
#ifndef CHANNEL_KERNELS_H
#define CHANNEL_KERNELS_H

#include <codec/channel.h>
#include <codec/course.h>

#include "core/base/dispatch.h"

/* The gaps between flips are drawn a batch at a time. */
enum { GAP_BATCH = sizeof((struct codec_channel *)0)->gaps / sizeof(uint64_t) };

/* Draws a batch if it can be sure of every gap. If not, the generator stays where it was. */
bool codec_estimate_gaps_avx2(struct codec_channel *channel, double offset);

/* For the course's channel, a kernel runs `lanes` generators, each over the next stretch of bytes.
 */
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
