/* The course's generator, one in each 32-bit lane, each over its own stretch of the file.
 *
 * The including file supplies flips_of(r, limit): in the low byte of each lane, a bit for each of
 * eight values of r that is below the limit, the first one highest. */
#include "core/base/simd/vector.h"

/* With too few registers for the ring, compilers that try to keep it there only shuffle it about.
 * The including file then defines this to send it to memory. */
#ifndef SPILL
#define SPILL(ring)
#endif

enum { LANES = VECTOR_BYTES / 4, LAG = CODEC_COURSE_LAG, RING = 32 };

/* Moves the history on by one stretch. */
KERNEL void jump(struct codec_course *course)
{
    uint32_t r[LAG + RING];
    vec32 sums[RING / LANES] = {{0}};
    memcpy(r, course->history, sizeof course->history);
    course_extend(r, RING);
    for (size_t j = 0; j < LAG; j++) {
        UNROLL
        for (size_t i = 0; i < RING / LANES; i++)
            sums[i] += (vec32)load(r + j + i * LANES) * course->jump[j];
    }
    memcpy(course->history, sums, sizeof course->history);
}

/* One turn of the ring of past values gives the flips of 32 bits, as little-endian words. The
 * latest values are also at the end of `r`, so that the next ones need not wait for memory. */
KERNEL vec32 turn(vec32 ring[RING], vec32 r[3 + 8], vec32 limit)
{
    vec32 flips = {0};
    UNROLL
    for (size_t byte = 0; byte < 4; byte++) {
        UNROLL
        for (size_t i = 0; i < 3; i++)
            r[i] = r[8 + i];
        UNROLL
        for (size_t i = 0; i < 8; i++) {
            r[3 + i] = r[i] + ring[(8 * byte + i + RING - LAG) % RING];
            ring[8 * byte + i] = r[3 + i];
        }
        flips |= flips_of(r + 3, limit) << 8 * byte;
        SPILL(ring);
    }
    return flips;
}

TARGET static void apply(struct codec_course *course, uint8_t *bytes)
{
    enum { WORDS = 8 }; /* a cache line at a time, because the stretches share one cache set */
    const vec32 limit = (vec32){0} + course->limit;
    vec32 ring[RING] = {{0}};
    for (size_t lane = 0; lane < LANES; lane++, jump(course))
        for (size_t i = 0; i < LAG; i++)
            ring[RING - LAG + i][lane] = course->history[i];
    vec32 r[3 + 8] = {[8] = ring[RING - 3], ring[RING - 2], ring[RING - 1]};

    for (size_t at = 0; at < COURSE_STRETCH; at += sizeof(uint64_t[WORDS])) {
        uint64_t flips[WORDS][2][LANES / 2]; /* even lanes, then odd ones */
        for (size_t i = 0; i < WORDS; i++) {
            const vec64 first = (vec64)turn(ring, r, limit);
            const vec64 second = (vec64)turn(ring, r, limit);
            store(flips[i][0], (vec8)((first & UINT32_MAX) | second << 32));
            store(flips[i][1], (vec8)(first >> 32 | (second & ~(uint64_t)UINT32_MAX)));
        }
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++) {
            UNROLL
            for (size_t i = 0; i < WORDS; i++) {
                uint8_t *place = bytes + lane * COURSE_STRETCH + at + 8 * i;
                uint64_t word;
                memcpy(&word, place, sizeof word);
                word ^= flips[i][lane % 2][lane / 2];
                memcpy(place, &word, sizeof word);
            }
        }
    }
}
