/* Long codewords are judged one by one. That is too slow for short ones, so there the error
 * patterns are only counted, and each kind of pattern is judged once, when the result is wanted. */
#include <codec/compare.h>

#include <codec/bits.h>

#include "core/base/dispatch.h"
#include "core/base/words.h"
#include "core/block/simd/kernels.h"

#include <math.h>
#include <stdlib.h>

/* Each count is spread over several lanes, which take turns. With one, every addition would wait
 * for the one before, since neighbours mostly have the same damage. */
enum { LANES = 4, MAX_PATTERN_BITS = 16 };

/* Two words hold a codeword of this length, whichever bit of a byte it starts at. */
enum { MAX_MASKED_BITS = 2 * 64 - 7 };

/* A pattern covers as many whole codewords as fit; this is 0 if not even one does. */
static size_t pattern_bits(const struct codec_code *code)
{
    return MAX_PATTERN_BITS / code->code_bits * code->code_bits;
}

static inline uint64_t top_bits(size_t count)
{
    return ~(UINT64_MAX >> smaller(count, LIMB_BITS));
}

static inline const uint64_t *limbs_of(const struct codec_code *code, uint64_t dataword)
{
    return code->units + ((size_t)dataword << (8 - code->data_bits)) * code->limbs;
}

/* The 16 bytes that a codeword lies in, as two words in the order in which they are loaded. */
struct window {
    uint64_t low, high;
};

/* The codeword with these limbs, as it lies in a window from bit `offset` on. */
static struct window window_of(const uint64_t *limb, size_t length, size_t offset)
{
    uint8_t bytes[2 * sizeof(uint64_t)] = {0};
    for (size_t done = 0; done < length; done += LIMB_BITS) {
        const unsigned taken = (unsigned)smaller(length - done, LIMB_BITS);
        codec_write_bits(bytes, offset + done, taken, *limb++ >> (64 - taken));
    }
    return (struct window){load_little(bytes), load_little(bytes + 8)};
}

/* For each bit of a byte at which a codeword can start. */
struct codec_windows {
    struct window masks[8];
    uint64_t sums[8][256]; /* low + high of the codeword with this first byte */
};

static void fill_windows(struct codec_windows *windows, const struct codec_code *code)
{
    static const uint64_t ones[] = {UINT64_MAX, UINT64_MAX, UINT64_MAX};
    for (size_t offset = 0; offset < 8; offset++) {
        windows->masks[offset] = window_of(ones, code->code_bits, offset);
        for (unsigned byte = 0; byte < 256; byte++) {
            const uint64_t *limb = limbs_of(code, byte >> (8 - code->data_bits));
            const struct window codeword = window_of(limb, code->code_bits, offset);
            windows->sums[offset][byte] = *limb != 0 ? codeword.low + codeword.high : UINT64_MAX;
        }
    }
}

enum codec_status codec_comparison_init(struct codec_comparison *comparison,
                                        const struct codec_code *code)
{
    *comparison = (struct codec_comparison){
        .code = code,
        .damaged = calloc((code->code_bits + 1) * LANES, sizeof(uint64_t)),
        .missed = calloc(code->code_bits + 1, sizeof(uint64_t)),
        .patterns = calloc((size_t)LANES << pattern_bits(code), sizeof(uint64_t)),
        .windows = malloc(sizeof(struct codec_windows)),
    };
    if (!comparison->damaged || !comparison->missed || !comparison->patterns ||
        !comparison->windows)
        return CODEC_NO_MEMORY;
    if (code->code_bits > LIMB_BITS && code->code_bits <= MAX_MASKED_BITS)
        fill_windows(comparison->windows, code);
    /* By the first byte. Zeros are no damage, so they get a value that matches nothing. */
    for (unsigned byte = 0; byte < 256; byte++) {
        const uint64_t limb = *limbs_of(code, byte >> (8 - code->data_bits));
        comparison->first_limbs[byte] = limb != 0 ? limb & top_bits(code->code_bits) : UINT64_MAX;
    }
    return CODEC_OK;
}

void codec_comparison_free(struct codec_comparison *comparison)
{
    free(comparison->damaged);
    free(comparison->missed);
    free(comparison->patterns);
    free(comparison->windows);
    *comparison = (struct codec_comparison){0};
}

struct streams {
    const uint8_t *sent, *received;
};

SPECIALIZED uint64_t differences(struct streams streams, size_t byte)
{
    return load_little(streams.sent + byte) ^ load_little(streams.received + byte);
}

/* At least a limb of the error pattern from bit `at` on, at the top of a word. */
SPECIALIZED uint64_t errors_at(struct streams streams, size_t at)
{
    return swap_bytes(differences(streams, at / 8)) << at % 8;
}

SPECIALIZED bool errors_are_codeword(const struct codec_code *code, struct streams streams,
                                     size_t at)
{
    const uint64_t *limb = limbs_of(code, errors_at(streams, at) >> (64 - code->data_bits));
    uint64_t difference = 0;
    for (size_t done = 0; done < code->code_bits; done += LIMB_BITS)
        difference |= (errors_at(streams, at + done) ^ *limb++) & top_bits(code->code_bits - done);
    return difference == 0;
}

/* Takes codewords in groups of `lanes`, and returns how many are left. One load serves `in_load` of
 * them, or with 0 a codeword needs several loads. */
SPECIALIZED size_t judge_words(struct codec_comparison *comparison, size_t lanes, size_t in_load,
                               struct streams streams, size_t at, size_t count)
{
    const size_t length = comparison->code->code_bits;
    const uint64_t first_mask = top_bits(length);
    const size_t last_limb = (length - 1) / LIMB_BITS * LIMB_BITS;
    const uint64_t last_mask = top_bits(length - last_limb);
    const uint64_t *first_limbs = comparison->first_limbs;
    uint64_t *damaged = comparison->damaged;
    for (; count >= lanes; count -= lanes) {
        uint64_t errors = 0;
        UNROLL
        for (size_t lane = 0; lane < lanes; lane++, at += length) {
            errors =
                in_load == 0 || lane % in_load == 0 ? errors_at(streams, at) : errors << length;
            const uint64_t first = errors & first_mask;
            size_t flips = codec_weight(first);
            for (size_t done = LIMB_BITS; in_load == 0 && done < last_limb; done += LIMB_BITS)
                flips += codec_weight(errors_at(streams, at + done) & top_bits(LIMB_BITS));
            if (in_load == 0 && last_limb > 0)
                flips += codec_weight(errors_at(streams, at + last_limb) & last_mask);
            damaged[flips * LANES + lane]++;
            if (first == first_limbs[first >> 56])
                comparison->missed[flips] +=
                    in_load > 0 || errors_are_codeword(comparison->code, streams, at);
        }
    }
    return count;
}

/* Every eighth codeword starts at the same bit of a byte. So this takes those together, with one
 * mask and no shifting, in blocks that stay in the cache. Returns how many codewords are left. */
SPECIALIZED size_t judge_windows(struct codec_comparison *comparison, struct streams streams,
                                 size_t at, size_t count)
{
    enum { RUN = 64, BLOCK = 8 * RUN };
    const struct codec_code *code = comparison->code;
    const size_t length = code->code_bits;
    uint64_t *damaged = comparison->damaged;
    for (; count > BLOCK; count -= BLOCK, at += BLOCK * length) {
        for (size_t start = at; start < at + 8 * length; start += length) {
            const unsigned offset = start % 8;
            const struct window mask = comparison->windows->masks[offset];
            const uint64_t *sums = comparison->windows->sums[offset];
            size_t byte = start / 8;
            for (size_t done = 0; done < RUN; done += LANES) {
                UNROLL
                for (size_t lane = 0; lane < LANES; lane++, byte += length) {
                    const uint64_t low = differences(streams, byte) & mask.low;
                    const uint64_t high = differences(streams, byte + 8) & mask.high;
                    const size_t flips = codec_weight(low) + codec_weight(high);
                    damaged[flips * LANES + lane]++;
                    if (low + high == sums[swap_bytes(low) >> (56 - offset)])
                        comparison->missed[flips] +=
                            errors_are_codeword(code, streams, 8 * byte + offset);
                }
            }
        }
    }
    return count;
}

/* One load serves `lanes` patterns. Returns how many codewords are left. */
SPECIALIZED size_t count_patterns(struct codec_comparison *comparison, size_t lanes,
                                  struct streams streams, size_t at, size_t count)
{
    const size_t bits = pattern_bits(comparison->code);
    const size_t words_in_step = lanes * bits / comparison->code->code_bits;
    const uint64_t mask = all_ones((unsigned)bits);
    uint64_t *patterns = comparison->patterns;
    for (; count >= words_in_step; count -= words_in_step, at += lanes * bits) {
        uint64_t errors = errors_at(streams, at) >> (64 - lanes * bits);
        UNROLL
        for (size_t lane = 0; lane < lanes; lane++, errors >>= bits)
            patterns[(size_t)(errors & mask) * LANES + lane]++;
    }
    return count;
}

SPECIALIZED void count_damage(struct codec_comparison *comparison, struct streams streams,
                              size_t at, size_t count)
{
    const size_t length = comparison->code->code_bits;
    size_t left;
    if (length <= MAX_PATTERN_BITS && LANES * pattern_bits(comparison->code) <= LIMB_BITS)
        left = count_patterns(comparison, LANES, streams, at, count);
    else if (length <= MAX_PATTERN_BITS)
        left = count_patterns(comparison, LIMB_BITS / MAX_PATTERN_BITS, streams, at, count);
    else if (3 * length <= LIMB_BITS)
        left = judge_words(comparison, 3, 3, streams, at, count);
    else if (2 * length <= LIMB_BITS)
        left = judge_words(comparison, LANES, 2, streams, at, count);
    else if (length <= LIMB_BITS)
        left = judge_words(comparison, LANES, 1, streams, at, count);
    else if (length <= MAX_MASKED_BITS)
        left = judge_windows(comparison, streams, at, count);
    else
        left = judge_words(comparison, 2, 0, streams, at, count);
    judge_words(comparison, 1, 0, streams, at + (count - left) * length, left);
}

#ifdef X86_KERNELS
/* The same code. Compilers make one instruction of codec_weight where the processor has it. */
__attribute__((target("popcnt,bmi2"))) static void
count_with_popcnt(struct codec_comparison *comparison, struct streams streams, size_t at,
                  size_t count)
{
    count_damage(comparison, streams, at, count);
}
#endif

void codec_compare(struct codec_comparison *comparison, const uint8_t *sent,
                   const uint8_t *received, size_t at, size_t count)
{
    const struct streams streams = {sent, received};
#ifdef X86_KERNELS
    if (codec_cpu_has(CODEC_CPU_CLMUL256)) {
        count_with_popcnt(comparison, streams, at, count);
        return;
    }
#endif
    count_damage(comparison, streams, at, count);
}

static uint64_t sum_of_lanes(const uint64_t *counts, size_t index)
{
    uint64_t sum = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        sum += counts[index * LANES + lane];
    return sum;
}

void codec_comparison_damage(const struct codec_comparison *comparison,
                             struct codec_damage *by_flips)
{
    const struct codec_code *code = comparison->code;
    const size_t patterns = (size_t)1 << pattern_bits(code);
    for (size_t flips = 0; flips <= code->code_bits; flips++) {
        const uint64_t missed = comparison->missed[flips];
        by_flips[flips] =
            (struct codec_damage){sum_of_lanes(comparison->damaged, flips) - missed, missed};
    }
    for (size_t pattern = 1; pattern < patterns; pattern++) {
        const uint64_t count = sum_of_lanes(comparison->patterns, pattern);
        for (size_t rest = pattern; rest != 0 && count > 0; rest >>= code->code_bits) {
            const uint64_t errors = (uint64_t)rest << (64 - code->code_bits);
            struct codec_damage *damage = &by_flips[codec_weight(errors)];
            if (errors == comparison->first_limbs[errors >> 56])
                damage->missed += count;
            else
                damage->caught += count;
        }
    }
    by_flips[0] = (struct codec_damage){0};
}

double codec_miss_probability(const struct codec_code *code, double ratio)
{
    double total = 0;
    for (uint64_t dataword = 1; dataword >> code->data_bits == 0; dataword++) {
        const uint64_t *limb = limbs_of(code, dataword);
        size_t flips = 0;
        for (size_t done = 0; done < code->code_bits; done += LIMB_BITS)
            flips += codec_weight(*limb++ & top_bits(code->code_bits - done));
        total += pow(ratio, (double)flips) * pow(1 - ratio, (double)(code->code_bits - flips));
    }
    return total;
}
