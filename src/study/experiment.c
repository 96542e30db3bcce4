/* Small probabilities are built as sums of positive terms. The usual formula, from the dual code,
 * subtracts two numbers near 1 and has no digits left at a low error ratio. */
#include <codec/experiment.h>

#include <codec/hamming.h>
#include <codec/layer2.h>

#include "base/compiler.h"
#include "spectrum.h"

#include <math.h>
#include <stdlib.h>

size_t codec_experiment_data_bits(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_CRC)
        return experiment->data_bits;
    return experiment->scheme == CODEC_SCHEME_HAMMING ? 4 : 16;
}

size_t codec_experiment_code_bits(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_CRC)
        return experiment->data_bits + experiment->generator.width;
    return experiment->scheme == CODEC_SCHEME_HAMMING ? 7 : CODEC_LAYER2_FRAME_BITS;
}

static double pattern_probability(double p, size_t flipped, size_t length)
{
    return pow(p, (double)flipped) * pow(1 - p, (double)(length - flipped));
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

double codec_exact_cost(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_CRC)
        return fmin(syndrome_cost(experiment), spectrum_cost(experiment));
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

enum codec_status codec_exact(const struct codec_experiment *experiment,
                              double probabilities[CODEC_OUTCOMES])
{
    const double smallest_with_six_digits = 1e-316;
    const double p = experiment->noise.ratio;
    enum codec_status status = codec_noise_check(experiment->noise);
    if (status != CODEC_OK)
        return status;
    if (experiment->noise.burst != 0 || codec_exact_cost(experiment) > CODEC_EXACT_MAX_COST)
        return CODEC_OUT_OF_REACH;

    for (size_t i = 0; i < CODEC_OUTCOMES; i++)
        probabilities[i] = 0;
    probabilities[CODEC_DAMAGED] =
        fabs(expm1((double)codec_experiment_code_bits(experiment) * log1p(-p)));
    if (experiment->scheme == CODEC_SCHEME_HAMMING) {
        const struct block_chances block = hamming_block(p);
        probabilities[CODEC_CORRECTED] = block.repaired;
        probabilities[CODEC_UNDETECTED] = block.wrong;
    } else if (experiment->scheme == CODEC_SCHEME_LAYER2) {
        two_layers(p, probabilities);
    } else if (spectrum_cost(experiment) < syndrome_cost(experiment)) {
        crc_by_spectrum(experiment, probabilities);
    } else {
        status = crc_by_syndromes(experiment, probabilities);
    }
    const bool underflow =
        p > 0 && p < 1 && probabilities[CODEC_UNDETECTED] < smallest_with_six_digits;
    return status == CODEC_OK && underflow ? CODEC_OUT_OF_REACH : status;
}
