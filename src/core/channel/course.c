/* The recurrence is linear, so r[i+n] is a fixed combination of r[i] to r[i+30]: its weights are
 * the coefficients of x^n modulo x^31 - x^28 - 1. That lets each vector lane start a whole stretch
 * of the file ahead of the one before. */
#include <codec/course.h>

#include "core/base/words.h"
#include "simd/kernels.h"

enum { LAG = CODEC_COURSE_LAG, SHORT_LAG = 3, LEHMER_MODULUS = 2147483647 };

/* In bytes. The weights of the longest stretch are kept. Those of a shorter one are computed when
 * needed, which takes longer than the plain code does for less than the shortest. */
enum { LONGEST_STRETCH = 16384, SHORTEST_STRETCH = 512 };

/* Squares the power, and multiplies it by x^shift, where shift is 0 or 1. */
static void square_and_shift(uint32_t power[LAG], size_t shift)
{
    uint32_t product[2 * LAG] = {0};
    for (size_t i = 0; i < LAG; i++)
        for (size_t j = 0; j < LAG; j++)
            product[i + j + shift] += power[i] * power[j];
    for (size_t i = 2 * LAG - 1; i >= LAG; i--) {
        product[i - SHORT_LAG] += product[i];
        product[i - LAG] += product[i];
    }
    memcpy(power, product, LAG * sizeof *power);
}

/* x^n, where n is the number of bits in the stretch. */
static void make_weights(uint32_t weights[LAG], size_t stretch)
{
    const size_t n = 8 * stretch;
    memcpy(weights, (const uint32_t[LAG]){1}, LAG * sizeof *weights);
    for (unsigned bit = bit_length(n); bit-- > 0;)
        square_and_shift(weights, n >> bit & 1);
}

static void seed_history(uint32_t history[LAG], uint32_t seed)
{
    enum { DISCARDED = 310 };
    uint32_t r[LAG + SHORT_LAG + DISCARDED] = {seed != 0 ? seed : 1};
    int64_t value = r[0] > INT32_MAX ? (int64_t)r[0] - ((int64_t)1 << 32) : r[0];

    for (size_t i = 1; i < LAG; i++) {
        value = (value * 16807 % LEHMER_MODULUS + LEHMER_MODULUS) % LEHMER_MODULUS;
        r[i] = (uint32_t)value;
    }
    memcpy(r + LAG, r, SHORT_LAG * sizeof *r);
    course_extend(r + SHORT_LAG, DISCARDED);
    memcpy(history, r + SHORT_LAG + DISCARDED, LAG * sizeof *r);
}

/* The floating-point test is monotonic, so it is one integer threshold. */
static uint32_t flipping_draws(double ratio)
{
    uint32_t count = 0;
    for (uint32_t step = 1U << 30; step > 0; step /= 2)
        if ((double)((count + step - 1) / (double)LEHMER_MODULUS) < ratio)
            count += step;
    return count;
}

enum codec_status codec_course_init(struct codec_course *course, double ratio, uint32_t seed)
{
    if (!(ratio >= 0 && ratio <= 1))
        return CODEC_BAD_RATIO;
    course->limit = 2 * flipping_draws(ratio); /* a draw is r without its lowest bit */
    seed_history(course->history, seed);
    make_weights(course->jump, LONGEST_STRETCH);
    return CODEC_OK;
}

static void apply_portable(struct codec_course *course, uint8_t *bytes, size_t size)
{
    enum { BATCH = 256 };
    const uint32_t limit = course->limit;
    uint32_t r[LAG + 8 * BATCH];

    for (size_t done = 0; done < size; done += BATCH) {
        const size_t count = smaller(size - done, BATCH);
        memcpy(r, course->history, sizeof course->history);
        for (size_t i = 0; i < count; i++) {
            unsigned flips = 0;
            UNROLL
            for (size_t bit = 0; bit < 8; bit++) {
                course_extend(r + 8 * i + bit, 1);
                flips += flips + (r[LAG + 8 * i + bit] < limit);
            }
            bytes[done + i] ^= (uint8_t)flips;
        }
        memcpy(course->history, r + 8 * count, sizeof course->history);
    }
}

void codec_course_apply(struct codec_course *course, uint8_t *bytes, size_t size)
{
    const struct course_kernel *kernel = BEST_KERNEL(course, CODEC_CPU_AVX512);
    while (kernel != NULL && size >= kernel->lanes * SHORTEST_STRETCH) {
        const size_t stretch =
            smaller(size / kernel->lanes / COURSE_LINE * COURSE_LINE, LONGEST_STRETCH);
        uint32_t weights[LAG];
        if (stretch < LONGEST_STRETCH)
            make_weights(weights, stretch);
        kernel->apply(course, bytes, stretch, stretch < LONGEST_STRETCH ? weights : course->jump);
        bytes += kernel->lanes * stretch;
        size -= kernel->lanes * stretch;
    }
    apply_portable(course, bytes, size);
}
