#include <codec/experiment.h>

#include <codec/layer2.h>

#include "signature.h"

static enum codec_status check_code(const struct codec_experiment *experiment)
{
    switch (experiment->scheme) {
    case CODEC_SCHEME_CRC:
        if (codec_generator_check(experiment->generator) != CODEC_OK)
            return CODEC_BAD_GENERATOR;
        if (experiment->data_bits < 1 || experiment->data_bits > SIZE_MAX - CODEC_MAX_WIDTH)
            return CODEC_BAD_LENGTH;
        return CODEC_OK;
    case CODEC_SCHEME_HAMMING:
    case CODEC_SCHEME_LAYER2:
        return CODEC_OK;
    case CODEC_SCHEME_SEC:
    case CODEC_SCHEME_SECDED:
        return codec_hamming_check(hamming_of(experiment));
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
    if (experiment->scheme == CODEC_SCHEME_CRC || is_general_hamming(experiment))
        return experiment->data_bits;
    return experiment->scheme == CODEC_SCHEME_HAMMING ? 4 : 16;
}

size_t codec_experiment_code_bits(const struct codec_experiment *experiment)
{
    if (experiment->scheme == CODEC_SCHEME_CRC)
        return experiment->data_bits + experiment->generator.width;
    if (is_general_hamming(experiment))
        return codec_hamming_code_bits(hamming_of(experiment));
    return experiment->scheme == CODEC_SCHEME_HAMMING ? 7 : CODEC_LAYER2_FRAME_BITS;
}

bool codec_outcome_possible(const struct codec_experiment *experiment, enum codec_outcome outcome)
{
    if (outcome == CODEC_CORRECTED)
        return experiment->scheme != CODEC_SCHEME_CRC;
    /* In a Hamming code of 2^r - 1 bits, every syndrome is a position. */
    const bool hamming =
        experiment->scheme == CODEC_SCHEME_HAMMING || experiment->scheme == CODEC_SCHEME_SEC;
    const size_t length = codec_experiment_code_bits(experiment);
    return outcome != CODEC_DETECTED || !hamming || (length & (length + 1)) != 0;
}
