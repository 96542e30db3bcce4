#include <codec/experiment.h>

#include <codec/layer2.h>

#include "designs/designs.h"
#include "signature.h"

static enum codec_status check_length(size_t data_bits)
{
    return data_bits >= 1 && data_bits <= SIZE_MAX - CODEC_MAX_WIDTH ? CODEC_OK : CODEC_BAD_LENGTH;
}

static enum codec_status check_grid(const struct codec_experiment *experiment)
{
    const size_t columns = experiment->grid_columns;
    if (columns < 1 || columns > CODEC_EXPERIMENT_MAX_GRID_COLUMNS ||
        experiment->data_bits % columns != 0)
        return CODEC_BAD_LENGTH;
    return codec_grid_check(grid_of(experiment));
}

static enum codec_status check_checksum(const struct codec_experiment *experiment)
{
    const enum codec_status status = codec_sum_check_model(&experiment->sum);
    return status != CODEC_OK ? status : check_length(experiment->data_bits);
}

static enum codec_status check_code(const struct codec_experiment *experiment)
{
    switch (experiment->scheme) {
    case CODEC_SCHEME_CRC:
        if (codec_generator_check(experiment->generator) != CODEC_OK)
            return CODEC_BAD_GENERATOR;
        return check_length(experiment->data_bits);
    case CODEC_SCHEME_HAMMING:
    case CODEC_SCHEME_LAYER2:
        return CODEC_OK;
    case CODEC_SCHEME_SEC:
    case CODEC_SCHEME_SECDED:
        return codec_hamming_check(hamming_of(experiment));
    case CODEC_SCHEME_GRID:
        return check_grid(experiment);
    case CODEC_SCHEME_CHECKSUM:
        return check_checksum(experiment);
    }
    return CODEC_BAD_ARGUMENT;
}

enum codec_status codec_experiment_check(const struct codec_experiment *experiment)
{
    const enum codec_status status = check_code(experiment);
    return status != CODEC_OK ? status : codec_noise_check(experiment->noise);
}

size_t codec_experiment_data_bits(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_HAMMING)
        return 4;
    return experiment->scheme == CODEC_SCHEME_LAYER2 ? 16 : experiment->data_bits;
}

size_t codec_experiment_code_bits(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_CRC)
        return experiment->data_bits + experiment->generator.width;
    if (experiment->scheme == CODEC_SCHEME_CHECKSUM)
        return experiment->data_bits + experiment->sum.width;
    if (experiment->scheme == CODEC_SCHEME_GRID)
        return codec_grid_code_bits(grid_of(experiment));
    if (is_general_hamming(experiment))
        return codec_hamming_code_bits(hamming_of(experiment));
    return experiment->scheme == CODEC_SCHEME_HAMMING ? 7 : CODEC_LAYER2_FRAME_BITS;
}

bool codec_outcome_possible(const struct codec_experiment *experiment, enum codec_outcome outcome)
{
    if (outcome == CODEC_CORRECTED)
        return experiment->scheme != CODEC_SCHEME_CRC &&
               experiment->scheme != CODEC_SCHEME_CHECKSUM;
    /* In a Hamming code of 2^r - 1 bits, every syndrome is a position. */
    const bool hamming =
        experiment->scheme == CODEC_SCHEME_HAMMING || experiment->scheme == CODEC_SCHEME_SEC;
    const size_t length = codec_experiment_code_bits(experiment);
    return outcome != CODEC_DETECTED || !hamming || (length & (length + 1)) != 0;
}
