/* Small probabilities are built as sums of positive terms. The usual formula, from the dual code,
 * subtracts two numbers near 1 and has no digits left at a low error ratio. */
#include <codec/experiment.h>

#include <codec/hamming.h>
#include <codec/layer2.h>

#include "core/base/compiler.h"
#include "designs/designs.h"
#include "signature.h"
#include "spectrum.h"

#include <math.h>
#include <stdlib.h>

#define SMALLEST_WITH_SIX_DIGITS 1e-316

/* The XOR of words of w bits misses the same errors as the CRC under x^w + 1. */
static struct codec_experiment xor_as_crc(const struct codec_experiment *experiment)
{
    const struct codec_sum_model *sum = &experiment->sum;
    struct codec_experiment same = *experiment;
    if (same.scheme == CODEC_SCHEME_CHECKSUM && sum->kind == CODEC_SUM_XOR &&
        sum->word == sum->width) {
        same.scheme = CODEC_SCHEME_CRC;
        same.generator = (struct codec_generator){sum->width, {.low = 1}};
    }
    return same;
}

static double syndrome_cost(const struct codec_experiment *experiment)
{
    return ldexp((double)codec_experiment_code_bits(experiment), (int)experiment->generator.width);
}

static double spectrum_cost(const struct codec_experiment *experiment)
{
    return experiment->data_bits <= SPECTRUM_MAX_DATA_BITS ? ldexp(16, (int)experiment->data_bits)
                                                           : INFINITY;
}

static size_t signature_count(struct codec_hamming code)
{
    return (size_t)2 << codec_hamming_check_bits(code);
}

double codec_exact_cost(const struct codec_experiment *experiment)
{
    const struct codec_experiment crc = xor_as_crc(experiment);
    if (crc.scheme == CODEC_SCHEME_CRC)
        return fmin(syndrome_cost(&crc), spectrum_cost(&crc));
    if (experiment->scheme == CODEC_SCHEME_CHECKSUM)
        return codec_sum_misses_cost(experiment);
    if (experiment->scheme == CODEC_SCHEME_GRID)
        return 4 * (double)codec_experiment_code_bits(experiment) *
               (double)experiment->grid_columns;
    if (is_general_hamming(experiment))
        return (double)codec_experiment_code_bits(experiment) *
               (double)signature_count(hamming_of(experiment));
    return ldexp(16, (int)codec_experiment_data_bits(experiment));
}

static void crc_by_spectrum(const struct codec_experiment *experiment, double *probabilities)
{
    const size_t length = codec_experiment_code_bits(experiment);
    struct spectrum spectrum;
    codec_spectrum(experiment->generator, (unsigned)experiment->data_bits, &spectrum);
    for (size_t weight = 1; weight <= length; weight++)
        probabilities[CODEC_UNDETECTED] +=
            (double)spectrum.counts[weight] *
            pattern_probability(experiment->noise.ratio, weight, length);
    probabilities[CODEC_DETECTED] = probabilities[CODEC_DAMAGED] - probabilities[CODEC_UNDETECTED];
}

/* One more bit, whose flip adds `column` to the syndrome. */
static void add_bit(double *chances, size_t size, size_t column, double p)
{
    const size_t top = column == 0 ? size : (size_t)1 << (bit_length(column) - 1);
    for (size_t block = 0; column != 0 && block < size; block += 2 * top) {
        for (size_t s = block; s < block + top; s++) {
            const double here = chances[s];
            const double there = chances[s ^ column];
            chances[s] = here * (1 - p) + there * p;
            chances[s ^ column] = there * (1 - p) + here * p;
        }
    }
}

/* Follows, bit by bit, the chance of each syndrome among messages that are already damaged. */
static enum codec_status crc_by_syndromes(const struct codec_experiment *experiment,
                                          double *probabilities)
{
    const double p = experiment->noise.ratio;
    const size_t size = (size_t)1 << experiment->generator.width;
    double *chances = calloc(size, sizeof *chances);
    if (chances == NULL)
        return CODEC_NO_MEMORY;

    double intact = 1;
    codec_u128 column = {.low = 1};
    for (size_t bit = 0; bit < codec_experiment_code_bits(experiment); bit++) {
        add_bit(chances, size, (size_t)column.low, p);
        chances[column.low] += intact * p;
        intact *= 1 - p;
        column = codec_generator_step(experiment->generator, column, false);
    }
    probabilities[CODEC_UNDETECTED] = chances[0];
    for (size_t s = 1; s < size; s++)
        probabilities[CODEC_DETECTED] += chances[s];
    free(chances);
    return CODEC_OK;
}

void codec_exact_from_bounds(double probabilities[CODEC_OUTCOMES], double low, double high)
{
    const double six_digits = 5e-7;
    const double detected = probabilities[CODEC_DAMAGED] - low;
    if (isnan(probabilities[CODEC_DETECTED]) && high - low <= six_digits * detected)
        probabilities[CODEC_DETECTED] = detected;
    if (isnan(probabilities[CODEC_UNDETECTED]) && high - low <= six_digits * low &&
        low >= SMALLEST_WITH_SIX_DIGITS)
        probabilities[CODEC_UNDETECTED] = low;
}

/* Any w bits in a row have independent syndromes, w being the generator's degree without its
 * factors x. With m such runs in a message, Hoelder's inequality on the dual code puts the chance
 * of syndrome 0 at no more than ((1 + |1 - 2p|^m) / 2)^w. It is no further below 2^-w than that is
 * above it, and for p <= 1/2 not below it at all. So the bounds are close where a message has many
 * flips. */
static void crc_by_bounds(const struct codec_experiment *experiment, double *probabilities)
{
    const double p = experiment->noise.ratio;
    const unsigned zeros = codec_generator_trailing_zeros(experiment->generator);
    const unsigned run = experiment->generator.width - zeros;
    const size_t length = codec_experiment_code_bits(experiment);
    const size_t runs = run > 0 ? (length - zeros) / run : 0;
    const double end_intact = pattern_probability(p, 0, zeros); /* or it is caught for certain */
    const double even = end_intact * ldexp(1, -(int)run);
    const double most = end_intact * pow((1 + pow(fabs(1 - 2 * p), (double)runs)) / 2, run);
    const double least = p <= 0.5 ? even : 2 * even - most;
    const double intact = pattern_probability(p, 0, length);
    const double rounding = 1e-9 * intact;

    probabilities[CODEC_DETECTED] = probabilities[CODEC_UNDETECTED] = NAN;
    codec_exact_from_bounds(probabilities, fmax(least - intact, 0), most - intact + rounding);
}

/* Every bit flips, so there is just one pattern to divide. */
static void crc_of_inverse(const struct codec_experiment *experiment, double *probabilities)
{
    const struct codec_generator generator = experiment->generator;
    codec_u128 remainder = {0};
    for (size_t bit = 0; bit < experiment->data_bits; bit++)
        remainder = codec_generator_step(generator, remainder, true);
    const codec_u128 ones =
        codec_u128_truncate(codec_u128_of(UINT64_MAX, UINT64_MAX), generator.width);
    probabilities[codec_u128_equal(remainder, ones) ? CODEC_UNDETECTED : CODEC_DETECTED] = 1;
}

static enum codec_status any_crc(const struct codec_experiment *experiment, double *probabilities)
{
    enum { MAX_DIVIDED_BITS = 1 << 26 };
    if (experiment->noise.ratio == 1 && experiment->data_bits <= MAX_DIVIDED_BITS)
        crc_of_inverse(experiment, probabilities);
    else if (codec_exact_cost(experiment) > CODEC_EXACT_MAX_COST)
        crc_by_bounds(experiment, probabilities);
    else if (spectrum_cost(experiment) < syndrome_cost(experiment))
        crc_by_spectrum(experiment, probabilities);
    else
        return crc_by_syndromes(experiment, probabilities);
    return CODEC_OK;
}

/* A single flip is repaired. For words with more, this follows the chance of each signature. */
static enum codec_status any_hamming(struct codec_hamming code, double p, double *probabilities)
{
    const size_t length = codec_hamming_code_bits(code);
    const size_t size = signature_count(code);
    double *chances = calloc(size, sizeof *chances);
    if (chances == NULL)
        return CODEC_NO_MEMORY;

    for (size_t bit = 1; bit < length; bit++) {
        const size_t column = hamming_column(code, bit);
        const double pair = pattern_probability(p, 2, bit + 1);
        add_bit(chances, size, column, p);
        for (size_t earlier = 0; earlier < bit; earlier++)
            chances[column ^ hamming_column(code, earlier)] += pair;
    }
    probabilities[CODEC_CORRECTED] = (double)length * pattern_probability(p, 1, length);
    for (size_t signature = 0; signature < size; signature++)
        probabilities[after_many_flips(code, signature)] += chances[signature];
    free(chances);
    return CODEC_OK;
}

struct block_chances {
    double intact, repaired;
    double wrong;      /* in all */
    double errors[16]; /* that the decoded nibble is off by this */
};

static struct block_chances hamming_block(double p)
{
    struct block_chances block = {.intact = pattern_probability(p, 0, 7)};
    for (uint8_t pattern = 1; pattern < 128; pattern++) {
        const uint8_t error = codec_hamming_decode(CODEC_HAMMING_SYSTEMATIC, pattern).data;
        const double chance = pattern_probability(p, codec_weight(pattern), 7);
        block.errors[error] += chance;
        *(error == 0 ? &block.repaired : &block.wrong) += chance;
    }
    block.errors[0] += block.intact;
    return block;
}

static void two_layers(double p, double *probabilities)
{
    const struct block_chances block = hamming_block(p);
    double wrong = 0;
    /* By the first block that is not intact, or not right. */
    for (int before = 0; before < CODEC_LAYER2_BLOCKS; before++) {
        probabilities[CODEC_CORRECTED] += pow(block.intact, before) * block.repaired *
                                          pow(block.errors[0], CODEC_LAYER2_BLOCKS - 1 - before);
        wrong += pow(block.errors[0], before) * block.wrong;
    }

    /* Wrong data passes when the errors after Hamming are themselves a CRC codeword. */
    struct codec_crc crc;
    codec_crc_init(&crc, &codec_layer2_crc8);
    for (uint32_t data = 1; data < 1 << 16; data++) {
        const uint8_t bytes[2] = {(uint8_t)(data >> 8), (uint8_t)data};
        const uint64_t codeword = data << 8 | codec_crc_update(&crc, crc.empty, bytes, 2).low;
        double chance = 1;
        for (int i = 0; i < CODEC_LAYER2_BLOCKS; i++)
            chance *= block.errors[codeword >> 4 * i & 15];
        probabilities[CODEC_UNDETECTED] += chance;
    }
    probabilities[CODEC_DETECTED] = wrong - probabilities[CODEC_UNDETECTED];
}

static enum codec_status any_checksum(const struct codec_experiment *experiment,
                                      double *probabilities)
{
    double missed;
    enum codec_status status = codec_misses_by_differences(experiment, &missed);
    if (status == CODEC_OK && isnan(missed))
        status = codec_misses_by_carries(experiment, &missed);
    probabilities[CODEC_UNDETECTED] = missed;
    probabilities[CODEC_DETECTED] = probabilities[CODEC_DAMAGED] - missed;
    return status;
}

static enum codec_status add_outcomes(const struct codec_experiment *experiment,
                                      double *probabilities)
{
    const double p = experiment->noise.ratio;
    probabilities[CODEC_DAMAGED] =
        fabs(expm1((double)codec_experiment_code_bits(experiment) * log1p(-p)));
    const struct codec_experiment crc = xor_as_crc(experiment);
    if (crc.scheme == CODEC_SCHEME_CRC)
        return any_crc(&crc, probabilities);
    if (experiment->scheme == CODEC_SCHEME_CHECKSUM)
        return any_checksum(experiment, probabilities);
    if (experiment->scheme == CODEC_SCHEME_HAMMING)
        return any_hamming((struct codec_hamming){.data_bits = 4}, p, probabilities);
    if (is_general_hamming(experiment))
        return any_hamming(hamming_of(experiment), p, probabilities);
    if (experiment->scheme == CODEC_SCHEME_GRID)
        codec_grid_outcomes(grid_of(experiment), p, probabilities);
    else
        two_layers(p, probabilities);
    return CODEC_OK;
}

enum codec_status codec_exact(const struct codec_experiment *experiment,
                              double probabilities[CODEC_OUTCOMES])
{
    const double p = experiment->noise.ratio;
    const bool bursts = experiment->noise.burst != 0;
    enum codec_status status = codec_experiment_check(experiment);
    if (status != CODEC_OK)
        return status;

    for (size_t i = 0; i < CODEC_OUTCOMES; i++)
        probabilities[i] = bursts ? NAN : 0;
    if (!bursts && p > 0 && add_outcomes(experiment, probabilities) != CODEC_OK)
        return CODEC_NO_MEMORY;
    if (codec_exact_cost(experiment) > CODEC_EXACT_MAX_COST)
        status = CODEC_OUT_OF_REACH;
    for (enum codec_outcome outcome = 0; outcome < CODEC_OUTCOMES; outcome++) {
        const bool positive = p > 0 && p < 1 && codec_outcome_possible(experiment, outcome);
        if (positive && probabilities[outcome] < SMALLEST_WITH_SIX_DIGITS)
            probabilities[outcome] = NAN;
        if (isnan(probabilities[outcome]))
            status = CODEC_OUT_OF_REACH;
    }
    return status;
}
