/* Noisy channels on a sound generator. They cost time per flip, not per bit, and a seed gives the
 * same flips on every machine. */
#ifndef CODEC_CHANNEL_H
#define CODEC_CHANNEL_H

#include <codec/random.h>

CODEC_BEGIN_DECLS

/* With burst 0, each bit flips with probability `ratio`, independently.
 *
 * With burst L >= 1 the channel has two states, as Gilbert's: the good one flips no bit and the
 * bad one flips every bit. It stays bad for L bits on average, and is bad for `ratio` of all bits.
 * Two bursts are separated by at least one good bit, so the ratio can be at most L / (L + 1). The
 * ratio 1 is also allowed, and flips every bit. */
struct codec_noise {
    double ratio;
    double burst;
};

/* CODEC_OK, CODEC_BAD_RATIO or CODEC_BAD_BURST. */
enum codec_status codec_noise_check(struct codec_noise noise);

/* A channel carries fewer bits than this in all. */
#define CODEC_CHANNEL_MAX_BITS (UINT64_C(1) << 62)

struct codec_channel {
    uint64_t next_flip; /* the position of the next bit to flip, counted from 0 */

    /* Private. */
    uint64_t position;
    struct codec_random random;
    double scale, offset;
    size_t gaps_left;
    uint64_t gaps[64];
};

/* Fails as codec_noise_check. */
enum codec_status codec_channel_init(struct codec_channel *channel, struct codec_noise noise,
                                     struct codec_random random);

/* Private. */
void codec_channel_refill(struct codec_channel *channel);

/* Moves next_flip on to the flip after it. */
static inline void codec_channel_advance(struct codec_channel *channel)
{
    if (channel->gaps_left == 0)
        codec_channel_refill(channel);
    channel->next_flip += 1 + channel->gaps[--channel->gaps_left];
}

/* Sends the next `count` bits through the channel, in place, and returns how many it flipped. They
 * lie in `bytes` from bit `at` on. Use either this or codec_channel_advance on one channel.
 * Any split gives the same flips. Calls with 100,000 flips or more are quickest, and can use 48 KiB
 * of the stack. */
size_t codec_channel_apply(struct codec_channel *channel, uint8_t *bytes, size_t at, size_t count);

CODEC_END_DECLS
#endif
