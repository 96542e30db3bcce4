/* Bursts. The bits of a window may be in any order of powers, since a CRC may be sent in either
 * byte order and lie anywhere. So each window is solved as a system of linear equations. */
#include "locate.h"

#include <codec/factor.h>

#include <stdlib.h>

/* The sum of the effects of some bits of a window. */
struct sum {
    codec_u128 value;
    uint64_t bits;
};

/* Gaussian elimination. No row has the pivot of an earlier one. */
struct system {
    unsigned rank, free_count;
    struct sum rows[CODEC_MAX_BURST];
    codec_u128 pivots[CODEC_MAX_BURST];  /* the lowest bit of each row */
    uint64_t free_bits[CODEC_MAX_BURST]; /* patterns whose effects cancel */
};

static bool overlap(codec_u128 a, codec_u128 b)
{
    return ((a.low & b.low) | (a.high & b.high)) != 0;
}

static struct sum reduce(const struct system *system, struct sum sum)
{
    for (unsigned i = 0; i < system->rank; i++)
        if (overlap(sum.value, system->pivots[i]))
            sum = (struct sum){codec_u128_xor(sum.value, system->rows[i].value),
                               sum.bits ^ system->rows[i].bits};
    return sum;
}

static void add_effect(struct system *system, codec_u128 effect, unsigned bit)
{
    const struct sum row = reduce(system, (struct sum){effect, UINT64_C(1) << bit});
    const codec_u128 value = row.value;
    if (codec_u128_is_zero(value)) {
        system->free_bits[system->free_count++] = row.bits;
        return;
    }
    system->pivots[system->rank] = value.low != 0 ? codec_u128_of(value.low & (0 - value.low), 0)
                                                  : codec_u128_of(0, value.high & (0 - value.high));
    system->rows[system->rank++] = row;
}

static void add_burst(const struct locator *locator, uint64_t first, uint64_t bits)
{
    struct codec_flips flips = locator->codeword.forced;
    for (unsigned i = 0; i < CODEC_MAX_BURST; i++)
        if (bits >> i & 1)
            flips.bits[flips.count++] = first + i;
    if (flips.count > locator->damage.errors)
        codec_repair_add_fit(locator->frame, &flips, locator->repair);
}

/* The patterns in the window that have its first bit. `effects` starts at that bit. */
static void solve_window(const struct locator *locator, struct span window,
                         const codec_u128 *effects)
{
    struct system system;
    system.rank = system.free_count = 0;
    for (unsigned i = 1; i < window.end - window.first; i++)
        if (!codec_u128_is_zero(effects[i]))
            add_effect(&system, effects[i], i);
    const struct sum solution =
        reduce(&system, (struct sum){codec_u128_xor(locator->codeword.syndrome, effects[0]), 1});
    if (!codec_u128_is_zero(solution.value))
        return;
    for (uint64_t choice = 0; choice >> system.free_count == 0 && has_room(locator->repair);
         choice++) {
        uint64_t bits = solution.bits;
        for (unsigned i = 0; i < system.free_count; i++)
            bits ^= choice >> i & 1 ? system.free_bits[i] : 0;
        add_burst(locator, window.first, bits);
    }
}

/* Error trapping, for bits whose powers are all in a row. If a burst times x^p leaves the syndrome,
 * then the syndrome divided by x^p is that burst, and so has few bits. Reflected, a division by x
 * is a step under the reciprocal generator. The register lies at the top of its 128 bits. */
static bool may_hold_burst(const struct locator *locator, struct span bits)
{
    const struct codeword *codeword = &locator->codeword;
    if (!can_trap_bursts(codeword) || !codec_codeword_is_message(codeword, bits))
        return true;
    const struct codec_generator reciprocal = codec_reciprocal(codeword->generator);
    const unsigned spare = CODEC_MAX_WIDTH - reciprocal.width;
    const codec_u128 poly = codec_u128_left(reciprocal.poly, spare);
    const codec_u128 past_burst =
        codec_u128_right(codec_u128_of(UINT64_MAX, UINT64_MAX), locator->damage.burst);
    codec_u128 trap = codec_u128_left(
        codec_generator_multiply(
            reciprocal, codec_u128_reflect(codeword->syndrome, reciprocal.width),
            codec_generator_power(reciprocal, codec_codeword_power(codeword, bits.end - 1))),
        spare);
    for (uint64_t bit = bits.first; bit < bits.end; bit++) {
        if (!overlap(trap, past_burst))
            return true;
        const uint64_t carry = 0 - (trap.high >> 63);
        trap = codec_u128_xor(codec_u128_left(trap, 1),
                              codec_u128_of(poly.low & carry, poly.high & carry));
    }
    return false;
}

/* The bits that are close enough to all the forced ones to share a burst with them. */
static struct span reach_of_forced(const struct locator *locator)
{
    const struct codec_flips *forced = &locator->codeword.forced;
    const uint64_t burst = locator->damage.burst;
    const uint64_t frame_bits = locator->codeword.frame_bits;
    if (forced->count == 0)
        return (struct span){0, frame_bits};
    const uint64_t end = forced->bits[forced->count - 1] + 1;
    if (end - forced->bits[0] > burst)
        return (struct span){0, 0};
    return (struct span){end > burst ? end - burst : 0,
                         block_at(forced->bits[0], burst, frame_bits).end};
}

enum codec_status codec_locate_bursts(const struct locator *locator)
{
    const unsigned burst = locator->damage.burst;
    const struct span all = reach_of_forced(locator);
    if (all.end > 0 && codec_u128_is_zero(locator->codeword.syndrome))
        add_burst(locator, 0, 0);

    for (uint64_t block = all.first; block < all.end && has_room(locator->repair);
         block += BLOCK_BITS) {
        const struct span bits = block_at(block, BLOCK_BITS + burst, all.end);
        if (!may_hold_burst(locator, bits))
            continue;
        codec_u128 *effects = codec_codeword_effects(&locator->codeword, bits);
        if (effects == NULL)
            return CODEC_NO_MEMORY;
        for (size_t i = 0; i < BLOCK_BITS && block + i < bits.end && has_room(locator->repair); i++)
            if (!codec_u128_is_zero(effects[i]))
                solve_window(locator, block_at(block + i, burst, bits.end), effects + i);
        free(effects);
    }
    return CODEC_OK;
}
