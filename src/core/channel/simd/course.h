/* The course's generator, one in each 32-bit lane, each over its own stretch of the file.
 *
 * AVX2 compares only signed numbers. Adding 2^31 to two unsigned numbers, which inverts their top
 * bits, gives signed numbers in the same order. Call such a number biased. The ring of past values
 * holds them biased. In r[i] = r[i-3] + r[i-31] the second term then brings a bias, and two biases
 * cancel. So the sums are biased and plain in turn, and only every second one needs to be changed.
 *
 * The including file supplies:
 *   flips_of(r, limit)   in every byte of a lane, a bit for each of eight values of r that is below
 *                        the limit as a signed number, the first one highest
 *   blend(a, b, mask)    the bytes of b where the mask's are 0xff, and those of a where they are 0
 *   zip_low(a, b), zip_high(a, b)   in each block of 16 bytes, the lanes of the low or the high
 *                                   halves of a and b, taken in turn */
#include "core/base/simd/vector.h"

enum { LANES = VECTOR_BYTES / 4, LAG = CODEC_COURSE_LAG, RING = 32 };
static const uint32_t bias = 0x80000000;

/* Moves the history on by one stretch. */
KERNEL void jump(struct codec_course *course, const uint32_t weights[LAG])
{
    uint32_t r[LAG + RING];
    vec32 sums[RING / LANES] = {{0}};
    memcpy(r, course->history, sizeof course->history);
    course_extend(r, RING);
    for (size_t j = 0; j < LAG; j++) {
        UNROLL
        for (size_t i = 0; i < RING / LANES; i++)
            sums[i] += (vec32)load(r + j + i * LANES) * weights[j];
    }
    memcpy(course->history, sums, sizeof course->history);
}

/* One turn of the ring gives the flips of 32 bits, as little-endian words. `latest` has the last
 * three sums, of which the middle one is plain, so that the next ones need not wait for memory. */
KERNEL vec32 turn(vec32 ring[RING], vec32 latest[3], vec32 limit)
{
    vec32 flips = {0};
    UNROLL
    for (size_t byte = 0; byte < 4; byte++) {
        vec32 *r = ring + 8 * byte;
        UNROLL
        for (size_t i = 0; i < 8; i++) {
            const vec32 sum = latest[0] + ring[(8 * byte + i + RING - LAG) % RING];
            latest[0] = latest[1];
            latest[1] = latest[2];
            latest[2] = sum;
            r[i] = i % 2 == 0 ? sum ^ bias : sum;
        }
        flips = byte == 0 ? flips_of(r, limit)
                          : blend(flips, flips_of(r, limit), (vec32){0} + (0xffU << 8 * byte));
        /* The ring does not fit in the registers. This stops compilers from trying. */
        __asm__("" : "+m"(*(vec32(*)[RING])ring));
    }
    return flips;
}

/* A block has four lanes. Afterwards, each block of words[k] has the four words of its lane k. */
KERNEL void transpose(vec32 words[4])
{
    UNROLL
    for (size_t pass = 0; pass < 2; pass++) {
        const vec32 old[4] = {words[0], words[1], words[2], words[3]};
        words[0] = zip_low(old[0], old[2]);
        words[1] = zip_high(old[0], old[2]);
        words[2] = zip_low(old[1], old[3]);
        words[3] = zip_high(old[1], old[3]);
    }
}

KERNEL void flip_block(uint8_t *bytes, const uint8_t *flips)
{
    block data;
    block mask;
    memcpy(&data, bytes, sizeof data);
    memcpy(&mask, flips, sizeof mask);
    data ^= mask;
    memcpy(bytes, &data, sizeof data);
}

TARGET static void apply(struct codec_course *course, uint8_t *bytes, size_t stretch,
                         const uint32_t weights[LAG])
{
    enum { BLOCKS = COURSE_LINE / sizeof(block) };
    const vec32 limit = (vec32){0} + (course->limit ^ bias);
    vec32 ring[RING] = {{0}};
    for (size_t lane = 0; lane < LANES; lane++, jump(course, weights))
        for (size_t i = 0; i < LAG; i++)
            ring[RING - LAG + i][lane] = course->history[i] ^ bias;
    vec32 latest[3] = {ring[RING - 3], ring[RING - 2] ^ bias, ring[RING - 1]};

    for (size_t at = 0; at < stretch; at += COURSE_LINE) {
        vec32 flips[4 * BLOCKS];
        for (size_t i = 0; i < 4 * BLOCKS; i++)
            flips[i] = turn(ring, latest, limit);
        UNROLL
        for (size_t i = 0; i < BLOCKS; i++)
            transpose(flips + 4 * i);
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++) {
            UNROLL
            for (size_t i = 0; i < BLOCKS; i++)
                flip_block(bytes + lane * stretch + at + i * sizeof(block),
                           (uint8_t *)&flips[4 * i + lane % 4] + lane / 4 * sizeof(block));
        }
    }
}
