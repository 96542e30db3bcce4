#include <codec/simulate.h>

#include "core/base/words.h"
#include "signature.h"

#include <stdlib.h>
#include <string.h>

static uint64_t piece_size(const struct codec_experiment *experiment, bool literal)
{
    enum { FLIPS = 1 << 18, LITERAL_BITS = 1 << 22 };
    const uint64_t length = codec_experiment_code_bits(experiment);
    uint64_t bits = literal ? LITERAL_BITS : CODEC_CHANNEL_MAX_BITS / 2;
    while (bits > FLIPS && (double)bits * experiment->noise.ratio > FLIPS)
        bits /= 2;
    return bits / length + 1;
}

/* What a flip at each position adds to a message's signature: for a CRC or a general Hamming
 * code its syndrome, and for the short codes the flip itself. */
static void list_effects(const struct codec_experiment *experiment, uint64_t *effects)
{
    const struct codec_generator none = {.width = 64};
    const struct codec_generator generator =
        experiment->scheme == CODEC_SCHEME_CRC ? experiment->generator : none;
    codec_u128 effect = {.low = 1};
    for (size_t i = codec_experiment_code_bits(experiment); i-- > 0;) {
        effects[i] =
            is_general_hamming(experiment) ? hamming_column(hamming_of(experiment), i) : effect.low;
        effect = codec_generator_step(generator, effect, false);
    }
}

enum codec_status codec_simulator_init(struct codec_simulator *simulator,
                                       const struct codec_experiment *experiment, bool literal)
{
    *simulator = (struct codec_simulator){.experiment = *experiment, .literal = literal};
    const enum codec_status status = codec_experiment_check(experiment);
    if (status != CODEC_OK)
        return status;
    if (experiment->scheme == CODEC_SCHEME_CRC) {
        const struct codec_crc_model model = codec_crc_plain(experiment->generator, false);
        if (model.width > CODEC_SIMULATE_MAX_WIDTH ||
            codec_crc_init(&simulator->crc, &model) != CODEC_OK)
            return CODEC_BAD_GENERATOR;
        if (experiment->data_bits > CODEC_SIMULATE_MAX_DATA_BITS)
            return CODEC_BAD_LENGTH;
    } else if (codec_layer2_init(&simulator->layer2) != CODEC_OK) {
        return CODEC_NO_MEMORY;
    }
    simulator->piece_size = piece_size(experiment, literal);
    simulator->effects =
        malloc(codec_experiment_code_bits(experiment) * sizeof *simulator->effects);
    if (simulator->effects == NULL)
        return CODEC_NO_MEMORY;
    list_effects(experiment, simulator->effects);
    return CODEC_OK;
}

void codec_simulator_free(struct codec_simulator *simulator)
{
    free(simulator->effects);
    simulator->effects = NULL;
    codec_layer2_free(&simulator->layer2);
}

/* For a damaged message of Hamming or two layers. */
static enum codec_outcome decode_short(const struct codec_simulator *simulator, uint64_t received,
                                       uint64_t data)
{
    if (simulator->experiment.scheme == CODEC_SCHEME_HAMMING)
        return simulator->layer2.hamming.datawords[received << 1] == data ? CODEC_CORRECTED
                                                                          : CODEC_UNDETECTED;
    const struct codec_layer2_decoded decoded =
        codec_layer2_decode_frame(&simulator->layer2, received);
    if (!decoded.passed)
        return CODEC_DETECTED;
    return decoded.data == data ? CODEC_CORRECTED : CODEC_UNDETECTED;
}

static void run_flips(const struct codec_simulator *simulator, struct codec_channel *channel,
                      uint64_t messages, uint64_t *outcomes)
{
    const uint64_t length = codec_experiment_code_bits(&simulator->experiment);
    while (channel->next_flip < messages * length) {
        const uint64_t start = channel->next_flip - channel->next_flip % length;
        uint64_t signature = 0;
        size_t flips = 0;
        for (; channel->next_flip - start < length; codec_channel_advance(channel), flips++)
            signature ^= simulator->effects[channel->next_flip - start];

        if (simulator->experiment.scheme == CODEC_SCHEME_CRC)
            outcomes[signature != 0 ? CODEC_DETECTED : CODEC_UNDETECTED]++;
        else if (!is_general_hamming(&simulator->experiment))
            outcomes[decode_short(simulator, signature, 0)]++;
        else if (flips == 1)
            outcomes[CODEC_CORRECTED]++;
        else
            outcomes[after_many_flips(hamming_of(&simulator->experiment), (size_t)signature)]++;
    }
}

static void run_short_messages(const struct codec_simulator *simulator,
                               struct codec_channel *channel, struct codec_random *random,
                               uint64_t messages, uint64_t *outcomes)
{
    const bool hamming = simulator->experiment.scheme == CODEC_SCHEME_HAMMING;
    const size_t length = codec_experiment_code_bits(&simulator->experiment);
    for (uint64_t i = 0; i < messages; i++) {
        const uint16_t data = (uint16_t)codec_random_next(random) & (hamming ? 0xf : 0xffff);
        uint8_t wire[8];
        store_big(wire, hamming ? simulator->layer2.hamming.units[data << 4] >> 57
                                : codec_layer2_encode_frame(&simulator->layer2, data));
        const bool damaged = codec_channel_apply(channel, wire, 64 - length, length) > 0;
        const enum codec_outcome outcome = decode_short(simulator, load_big(wire), data);
        outcomes[outcome] += damaged || outcome != CODEC_CORRECTED;
    }
}

static void run_hamming_messages(struct codec_hamming code, struct codec_channel *channel,
                                 struct codec_random *random, uint64_t messages, uint64_t *outcomes)
{
    uint8_t data[CODEC_HAMMING_MAX_DATA_BITS / 8];
    uint8_t delivered[sizeof data];
    uint8_t wire[CODEC_HAMMING_MAX_CODE_BITS / 8 + 1];
    const size_t size = codec_bytes_for(code.data_bits);
    for (uint64_t i = 0; i < messages; i++) {
        struct codec_hamming_verdict verdict;
        codec_random_fill(random, data, size);
        codec_write_bits(data, code.data_bits, (unsigned)(8 * size - code.data_bits), 0);
        codec_hamming_encode_word(code, data, wire);
        const bool damaged =
            codec_channel_apply(channel, wire, 0, codec_hamming_code_bits(code)) > 0;
        codec_hamming_decode_word(code, wire, delivered, &verdict);
        if (hamming_rejects(verdict))
            outcomes[CODEC_DETECTED]++;
        else if (memcmp(delivered, data, size) != 0)
            outcomes[CODEC_UNDETECTED]++;
        else if (damaged)
            outcomes[CODEC_CORRECTED]++;
    }
}

/* The data ends on a byte boundary: zeros in front of it change no remainder. */
static enum codec_status run_crc_messages(const struct codec_simulator *simulator,
                                          struct codec_channel *channel,
                                          struct codec_random *random, uint64_t messages,
                                          uint64_t *outcomes)
{
    const struct codec_crc *crc = &simulator->crc;
    const size_t length = codec_experiment_code_bits(&simulator->experiment);
    const size_t size = codec_bytes_for(simulator->experiment.data_bits);
    const size_t start = 8 * size - simulator->experiment.data_bits;
    const unsigned unused = 64 - crc->model.width;
    uint8_t *wire = malloc(size + 8);
    if (wire == NULL)
        return CODEC_NO_MEMORY;

    for (uint64_t i = 0; i < messages; i++) {
        codec_random_fill(random, wire, size);
        wire[0] &= (uint8_t)(0xff >> start);
        store_big(wire + size, codec_crc_update(crc, crc->empty, wire, size).low << unused);
        const bool damaged = codec_channel_apply(channel, wire, start, length) > 0;
        if (codec_crc_update(crc, crc->empty, wire, size).low != load_big(wire + size) >> unused)
            outcomes[CODEC_DETECTED]++;
        else if (damaged)
            outcomes[CODEC_UNDETECTED]++;
    }
    free(wire);
    return CODEC_OK;
}

enum codec_status codec_simulate(const struct codec_simulator *simulator,
                                 struct codec_random random, uint64_t messages,
                                 struct codec_tally *tally)
{
    if (simulator->effects == NULL)
        return CODEC_BAD_ARGUMENT;
    if (messages >= CODEC_CHANNEL_MAX_BITS / codec_experiment_code_bits(&simulator->experiment))
        return CODEC_BAD_LENGTH;

    struct codec_channel channel;
    codec_channel_init(&channel, simulator->experiment.noise,
                       codec_random_start(codec_random_next(&random), 0));
    uint64_t outcomes[CODEC_OUTCOMES] = {0};
    if (!simulator->literal)
        run_flips(simulator, &channel, messages, outcomes);
    else if (is_general_hamming(&simulator->experiment))
        run_hamming_messages(hamming_of(&simulator->experiment), &channel, &random, messages,
                             outcomes);
    else if (simulator->experiment.scheme != CODEC_SCHEME_CRC)
        run_short_messages(simulator, &channel, &random, messages, outcomes);
    else if (run_crc_messages(simulator, &channel, &random, messages, outcomes) != CODEC_OK)
        return CODEC_NO_MEMORY;

    tally->messages += messages;
    for (size_t i = CODEC_CORRECTED; i < CODEC_OUTCOMES; i++) {
        tally->outcomes[i] += outcomes[i];
        tally->outcomes[CODEC_DAMAGED] += outcomes[i];
    }
    return CODEC_OK;
}
