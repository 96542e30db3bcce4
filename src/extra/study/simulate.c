#include <codec/simulate.h>

#include "core/base/words.h"
#include "designs/designs.h"
#include "signature.h"

#include <stdlib.h>
#include <string.h>

static uint64_t piece_size(const struct codec_experiment *experiment, bool literal)
{
    enum { FLIPS = 1 << 18, LITERAL_BITS = 1 << 22 };
    const uint64_t length = codec_experiment_code_bits(experiment);
    uint64_t bits = literal ? LITERAL_BITS : CODEC_CHANNEL_MAX_BITS / 2;
    /* With a checksum, a flip may cost the work of a whole message. */
    const uint64_t work = experiment->scheme == CODEC_SCHEME_CHECKSUM ? 1 + length / 256 : 1;
    const double work_per_bit = fmin(experiment->noise.ratio * (double)work, 1);
    while (bits > FLIPS && (double)bits * work_per_bit > FLIPS)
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
    } else if (codec_layer2_init(&simulator->layer2) != CODEC_OK) {
        return CODEC_NO_MEMORY;
    }
    if (codec_experiment_data_bits(experiment) > CODEC_SIMULATE_MAX_DATA_BITS)
        return CODEC_BAD_LENGTH;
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
        if (simulator->experiment.scheme == CODEC_SCHEME_GRID) {
            outcomes[codec_grid_take_flips(grid_of(&simulator->experiment), channel, start)]++;
            continue;
        }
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

/* For any scheme. A message's data follows from its number, so that it is the same whether or not
 * the intact messages before it were drawn. */
static enum codec_status run_messages(const struct codec_simulator *simulator,
                                      struct codec_channel *channel, uint64_t data_seed,
                                      uint64_t messages, uint64_t *outcomes)
{
    const uint64_t length = codec_experiment_code_bits(&simulator->experiment);
    const size_t size = codec_bytes_for(codec_experiment_data_bits(&simulator->experiment));
    struct codec_message message;
    if (codec_message_init(&message, simulator) != CODEC_OK)
        return CODEC_NO_MEMORY;
    for (uint64_t i = 0; (i = simulator->literal ? i : channel->next_flip / length) < messages;
         i++) {
        const uint64_t start = i * length;
        const bool damaged = channel->next_flip - start < length;
        struct codec_random random = codec_random_start(data_seed, i);
        codec_random_fill(&random, message.data, size);
        codec_encode_message(simulator, &message);
        for (; channel->next_flip - start < length; codec_channel_advance(channel))
            codec_flip_bit(message.received, (size_t)(channel->next_flip - start));
        const enum codec_outcome outcome = codec_decode_message(simulator, &message);
        outcomes[outcome] += damaged || outcome != CODEC_CORRECTED;
    }
    codec_message_free(&message);
    return CODEC_OK;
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

struct codec_channel codec_simulator_channel(const struct codec_simulator *simulator,
                                             struct codec_random *random)
{
    struct codec_channel channel;
    codec_channel_init(&channel, simulator->experiment.noise,
                       codec_random_start(codec_random_next(random), 0));
    return channel;
}

enum codec_status codec_simulate(const struct codec_simulator *simulator,
                                 struct codec_random random, uint64_t messages,
                                 struct codec_tally *tally)
{
    if (simulator->effects == NULL)
        return CODEC_BAD_ARGUMENT;
    if (messages >= CODEC_CHANNEL_MAX_BITS / codec_experiment_code_bits(&simulator->experiment))
        return CODEC_BAD_LENGTH;

    const enum codec_scheme scheme = simulator->experiment.scheme;
    struct codec_channel channel = codec_simulator_channel(simulator, &random);
    uint64_t outcomes[CODEC_OUTCOMES] = {0};
    enum codec_status status = CODEC_OK;
    if (!simulator->literal && scheme != CODEC_SCHEME_CHECKSUM)
        run_flips(simulator, &channel, messages, outcomes);
    else if (scheme == CODEC_SCHEME_HAMMING || scheme == CODEC_SCHEME_LAYER2)
        run_short_messages(simulator, &channel, &random, messages, outcomes);
    else if (scheme == CODEC_SCHEME_CRC)
        status = run_crc_messages(simulator, &channel, &random, messages, outcomes);
    else
        status = run_messages(simulator, &channel, codec_random_next(&random), messages, outcomes);
    if (status != CODEC_OK)
        return status;

    tally->messages += messages;
    for (size_t i = CODEC_CORRECTED; i < CODEC_OUTCOMES; i++) {
        tally->outcomes[i] += outcomes[i];
        tally->outcomes[CODEC_DAMAGED] += outcomes[i];
    }
    return CODEC_OK;
}
