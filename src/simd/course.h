/* The course's generator, one in each 32-bit lane. The history is a ring of 32 vectors, so that an
 * unrolled turn of it has fixed indexes and makes four bytes of flips for every lane.
 *
 * The including file supplies shift_in(flips, r, limit): 2 * flips, plus 1 where r < limit. */
#include "vector.h"

enum { LANES = VECTOR_BYTES / 4, RING = 32 };

/* The flips of the next 32 bits, as little-endian words. */
KERNEL vec32 turn(vec32 ring[RING], vec32 limit)
{
    vec32 flips[4] = {{0}}; /* one for each byte, so that the sums overlap in time */
    UNROLL
    for (unsigned i = 0; i < RING; i++) {
        ring[i] = ring[(i + RING - 31) % RING] + ring[(i + RING - 3) % RING];
        flips[i / 8] = shift_in(flips[i / 8], ring[i], limit);
    }
    return flips[0] | flips[1] << 8 | flips[2] << 16 | flips[3] << 24;
}

TARGET static void apply(const struct codec_course_history *lanes, uint32_t limit, uint8_t *bytes)
{
    enum { TURNS = 16 }; /* a cache line for each lane, because the lanes share one cache set */
    vec32 ring[RING] = {{0}};
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t i = 0; i < CODEC_COURSE_LAG; i++)
            ring[i + 1][lane] = lanes[lane].r[i];

    for (size_t at = 0; at < COURSE_STRETCH; at += sizeof(uint32_t[TURNS])) {
        uint32_t flips[TURNS][LANES];
        for (size_t i = 0; i < TURNS; i++)
            store(flips[i], (vec8)turn(ring, (vec32){0} + limit));

        for (size_t lane = 0; lane < LANES; lane++) {
            UNROLL
            for (size_t i = 0; i < TURNS; i++) {
                uint8_t *place = bytes + lane * COURSE_STRETCH + at + 4 * i;
                uint32_t word;
                memcpy(&word, place, sizeof word);
                word ^= flips[i][lane];
                memcpy(place, &word, sizeof word);
            }
        }
    }
}
