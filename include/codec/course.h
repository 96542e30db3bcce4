/* The channel of the course's linksim, bit for bit.
 *
 * Each bit, most significant first, takes one 31-bit draw d, and is flipped when
 * d / 2147483647.0 < ratio. The draws come from r[i] = r[i-31] + r[i-3] modulo 2^32, so flips 31
 * and 3 bits apart are correlated: for statistics use <codec/channel.h>. */
#ifndef CODEC_COURSE_H
#define CODEC_COURSE_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

#define CODEC_COURSE_LAG 31

struct codec_course {
    /* Private. */
    uint32_t history[CODEC_COURSE_LAG]; /* the latest values of r, oldest first */
    uint32_t limit;                     /* a value of r below this flips its bit */
    uint32_t jump[CODEC_COURSE_LAG];    /* the weights that carry the history over one stretch */
};

/* Fails with CODEC_BAD_RATIO. */
enum codec_status codec_course_init(struct codec_course *course, double ratio, uint32_t seed);

/* Sends the next `size` bytes through the channel, in place. Any split gives the same bytes, and
 * multiples of 256 KiB are quickest. */
void codec_course_apply(struct codec_course *course, uint8_t *bytes, size_t size);

CODEC_END_DECLS
#endif
