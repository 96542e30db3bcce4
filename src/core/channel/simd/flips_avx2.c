/* Many flips at a time, from eight copies of the generator that run side by side.
 *
 * A round is the next FLIP_ROUND gaps, cut into eight equal shares, one for each lane. So a lane
 * must start at the state that the generator will have some n steps from now. A step only shifts
 * and XORs the 256 bits of the state: it is linear. Therefore the state after n steps is the XOR of
 * some of the next 256 states, and always of the same ones. State i is among them if x^i is a term
 * of x^n mod P, where P is the characteristic polynomial of the step.
 *
 * Each lane adds up its own gaps. At the end of the round the totals tell where each share starts,
 * and the bits are flipped. Flips that follow each other then belong to different lanes and lie far
 * apart, so one does not wait for another to store the same byte. */
#include "kernels.h"

#ifdef X86_KERNELS
#include "core/base/xoshiro.h"
#include "estimate.h"

enum { SHARE = FLIP_ROUND / LANES, STATE_WORDS = 4, STATE_BITS = 64 * STATE_WORDS };
_Static_assert(SHARE == 1024 && SHARE % GAP_BATCH == 0,
               "the jumps are for this many whole batches");

/* Row k is x^(k SHARE) mod P, lowest terms first. As a number, P is
 * 0x10003c03c3f3ecb1904b4edcf26259f850280002bcefd1a5e9d116f2bb0f0f001. */
static const uint64_t jumps[LANES][STATE_WORDS] = {
    {0x0000000000000001, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000},
    {0x060106bbbe4ff028, 0x1be1d76854ddda93, 0x8456faeb6230d984, 0x65507439cf43f0e2},
    {0x876c2301125a85c0, 0x15fe822628b16f04, 0x3c8ca36ec9a74fa7, 0x51edef31819e01ff},
    {0x195f824bdd4cd00a, 0xb162081eba5f7a35, 0x9fead7e44eafdb96, 0x3611b9c8607b74a9},
    {0xd7f4e8da7e228b85, 0xd638d47ec5bcf595, 0xaa6eb691cbf9ce10, 0x0f41cce3698fad39},
    {0xaf056e9f5d528839, 0x86e35ae447b22aaa, 0x4713afd93b637af0, 0xb7b79be926c70e9c},
    {0xa82bd707a5c0bbcd, 0x557d6bd4a66701d2, 0x27e81077d42d6234, 0x70b2bd03010451a7},
    {0x65d0b5d6d3a4d7d0, 0x1d1d60bcd2d09eb4, 0xc9337102457d65f7, 0xff41296d258343e3},
};

/* Four generators: state[i] holds word i of each. */
struct generators {
    vec64 state[STATE_WORDS];
};

KERNEL void start_lanes(struct generators halves[2], struct codec_random random)
{
    struct codec_random states[STATE_BITS];
    for (size_t i = 0; i < STATE_BITS; i++, xoshiro_next(&random))
        states[i] = random;
    for (size_t lane = 0; lane < LANES; lane++) {
        vec64 sum = {0};
        for (size_t i = 0; i < STATE_WORDS; i++)
            for (uint64_t terms = jumps[lane][i]; terms != 0; terms &= terms - 1)
                sum ^= (vec64)load(states + 64 * i + __builtin_ctzll(terms));
        for (size_t i = 0; i < STATE_WORDS; i++)
            halves[word_of_lane[lane] / 4].state[i][word_of_lane[lane] % 4] = sum[i];
    }
}

/* As xoshiro_next. */
KERNEL vec64 next_words(struct generators *four)
{
    const vec64 a = four->state[0];
    const vec64 b = four->state[1];
    const vec64 ac = four->state[2] ^ a;
    const vec64 bd = four->state[3] ^ b;
    const vec64 sum = a + four->state[3];
    *four = (struct generators){{a ^ bd, b ^ ac, ac ^ b << 17, bd << 45 | bd >> 19}};
    return (sum << 23 | sum >> 41) + a;
}

struct round {
    vec32 flips[SHARE];         /* the positions, each from the start of its lane's share */
    vec32 lengths;              /* of the shares, in bits */
    struct codec_random random; /* the generator after the round */
};

KERNEL void draw_round(struct round *round, const struct codec_channel *channel)
{
    const struct estimator estimator = estimator_of(channel->scale, channel->offset);
    struct generators halves[2];
    start_lanes(halves, channel->random);
    vec32 position = {0};
    for (size_t done = 0; done < SHARE; done += GAP_BATCH) {
        _Alignas(VECTOR_BYTES) uint64_t words[GAP_BATCH][LANES];
        __m256 logarithms[GAP_BATCH];
        for (size_t i = GAP_BATCH; i-- > 0;) { /* a batch is used from its end */
            store(words[i], (vec8)next_words(&halves[0]));
            store(words[i] + 4, (vec8)next_words(&halves[1]));
            logarithms[i] = estimate_logarithms(words[i]);
        }
        for (size_t i = 0; i < GAP_BATCH; i++) {
            round->flips[done + i] = position;
            position += 1 + gaps_of(words[i], logarithms[i], estimator);
        }
    }
    round->lengths = position;
    for (size_t i = 0; i < STATE_WORDS; i++)
        round->random.state[i] = halves[1].state[i][3];
}

/* Returns false, and does nothing, if the round does not fit in the span. */
KERNEL bool flip_round(const struct round *round, uint8_t *bytes, struct flip_span *span)
{
    uint64_t starts[LANES + 1] = {span->next};
    for (size_t lane = 0; lane < LANES; lane++)
        starts[lane + 1] = starts[lane] + round->lengths[lane];
    if (starts[LANES] > span->end)
        return false;
    for (size_t i = 0; i < SHARE; i++) {
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            flip_bit(bytes, starts[lane] + round->flips[i][lane]);
    }
    span->next = starts[LANES];
    return true;
}

/* In the terms of gap.h, (1 - stay) / enter. It only tells whether a round is likely to fit, so the
 * C library's rounding cannot change a result. */
static double mean_gap(const struct codec_channel *channel)
{
    const double scale = channel->scale;
    return scale == 0 ? 0 : exp((1 - channel->offset) / scale) / -expm1(1 / scale);
}

TARGET size_t codec_flip_rounds_avx2(struct codec_channel *channel, uint8_t *bytes,
                                     struct flip_span *span)
{
    /* Since u >= 2^-53, a gap is at most 1 + 37 |scale|. A share's length must fit in 32 bits. */
    if (SHARE * (2 + 37 * fabs(channel->scale)) > UINT32_MAX)
        return 0;
    const double likely_length = FLIP_ROUND * (1 + mean_gap(channel));
    size_t flips = 0;
    for (struct round round; (double)(span->end - span->next) > likely_length;) {
        draw_round(&round, channel);
        if (!flip_round(&round, bytes, span))
            break;
        channel->random = round.random;
        flips += FLIP_ROUND;
    }
    return flips;
}
#endif
