/* One message through the real encoder and decoder of each scheme. */
#include "designs.h"

#include "core/base/words.h"
#include "extra/study/signature.h"

#include <stdlib.h>

/* `word` and `data` start as zeros. A decoder may change `word`, and returns whether it accepts. */
struct coder {
    void (*encode)(const struct codec_simulator *simulator, const uint8_t *data, uint8_t *word);
    bool (*decode)(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data);
};

static void copy_bits(uint8_t *to, size_t to_at, const uint8_t *from, size_t from_at, size_t count)
{
    for (size_t done = 0; done < count; done += 64) {
        const unsigned part = (unsigned)smaller(count - done, 64);
        codec_write_bits(to, to_at + done, part, codec_read_bits(from, from_at + done, part));
    }
}

/* The CRC or the checksum of the data bits. */
static uint64_t check_value(const struct codec_simulator *simulator, const uint8_t *data)
{
    const size_t count = simulator->experiment.data_bits;
    if (simulator->experiment.scheme == CODEC_SCHEME_CRC)
        return codec_crc_update_bits(&simulator->crc, simulator->crc.empty, data, 0, count).low;
    const struct codec_sum_model *model = &simulator->experiment.sum;
    struct codec_sum_state state = {0};
    codec_sum_update(model, &state, data, count / 8);
    codec_sum_update_bits(model, &state, data, count / 8 * 8, count % 8);
    return codec_sum_value(model, &state);
}

static unsigned check_width(const struct codec_experiment *experiment)
{
    return (unsigned)(codec_experiment_code_bits(experiment) - experiment->data_bits);
}

static void append_check(const struct codec_simulator *simulator, const uint8_t *data,
                         uint8_t *word)
{
    const struct codec_experiment *experiment = &simulator->experiment;
    memcpy(word, data, codec_bytes_for(experiment->data_bits));
    codec_write_bits(word, experiment->data_bits, check_width(experiment),
                     check_value(simulator, data));
}

static bool verify_check(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data)
{
    const size_t count = simulator->experiment.data_bits;
    memcpy(data, word, count / 8);
    copy_bits(data, count / 8 * 8, word, count / 8 * 8, count % 8);
    const uint64_t computed = check_value(simulator, data);
    const uint64_t stored = codec_read_bits(word, count, check_width(&simulator->experiment));
    const struct codec_sum_model *sum = &simulator->experiment.sum;
    return stored == computed ||
           (simulator->experiment.scheme == CODEC_SCHEME_CHECKSUM && is_ones_complement(sum) &&
            computed == 0 && stored == sum->xorout);
}

static void encode_hamming74(const struct codec_simulator *simulator, const uint8_t *data,
                             uint8_t *word)
{
    codec_write_bits(word, 0, 7, simulator->layer2.hamming.units[data[0]] >> 57);
}

static bool decode_hamming74(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data)
{
    codec_write_bits(data, 0, 4,
                     simulator->layer2.hamming.datawords[codec_read_bits(word, 0, 7) << 1]);
    return true;
}

static void encode_layers(const struct codec_simulator *simulator, const uint8_t *data,
                          uint8_t *word)
{
    codec_write_bits(
        word, 0, CODEC_LAYER2_FRAME_BITS,
        codec_layer2_encode_frame(&simulator->layer2, (uint16_t)codec_read_bits(data, 0, 16)));
}

static bool decode_layers(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data)
{
    const struct codec_layer2_decoded decoded = codec_layer2_decode_frame(
        &simulator->layer2, codec_read_bits(word, 0, CODEC_LAYER2_FRAME_BITS));
    codec_write_bits(data, 0, 16, decoded.data);
    return decoded.passed;
}

static void encode_hamming(const struct codec_simulator *simulator, const uint8_t *data,
                           uint8_t *word)
{
    codec_hamming_encode_word(hamming_of(&simulator->experiment), data, word);
}

static bool decode_hamming(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data)
{
    struct codec_hamming_verdict verdict;
    codec_hamming_decode_word(hamming_of(&simulator->experiment), word, data, &verdict);
    return !hamming_rejects(verdict);
}

static void encode_grid(const struct codec_simulator *simulator, const uint8_t *data, uint8_t *word)
{
    const struct codec_grid grid = grid_of(&simulator->experiment);
    for (size_t row = 0; row < grid.rows; row++)
        copy_bits(word, codec_grid_index(grid, row, 0), data, row * grid.columns, grid.columns);
    codec_grid_encode(grid, word);
}

static bool decode_grid(const struct codec_simulator *simulator, uint8_t *word, uint8_t *data)
{
    const struct codec_grid grid = grid_of(&simulator->experiment);
    const struct codec_grid_verdict verdict = codec_grid_decode(grid, word);
    for (size_t row = 0; row < grid.rows; row++)
        copy_bits(data, row * grid.columns, word, codec_grid_index(grid, row, 0), grid.columns);
    return verdict.finding != CODEC_GRID_MANY_ERRORS;
}

static const struct coder coders[] = {
    [CODEC_SCHEME_CRC] = {append_check, verify_check},
    [CODEC_SCHEME_HAMMING] = {encode_hamming74, decode_hamming74},
    [CODEC_SCHEME_LAYER2] = {encode_layers, decode_layers},
    [CODEC_SCHEME_SEC] = {encode_hamming, decode_hamming},
    [CODEC_SCHEME_SECDED] = {encode_hamming, decode_hamming},
    [CODEC_SCHEME_GRID] = {encode_grid, decode_grid},
    [CODEC_SCHEME_CHECKSUM] = {append_check, verify_check},
};

static size_t word_size(const struct codec_simulator *simulator)
{
    return codec_bytes_for(codec_experiment_code_bits(&simulator->experiment));
}

enum codec_status codec_message_init(struct codec_message *message,
                                     const struct codec_simulator *simulator)
{
    enum { BUFFERS = 5 };
    const size_t size = word_size(simulator);
    uint8_t *bytes = calloc(BUFFERS, size);
    *message = (struct codec_message){0};
    if (bytes == NULL)
        return CODEC_NO_MEMORY;
    *message = (struct codec_message){bytes, bytes + size, bytes + 2 * size, bytes + 3 * size,
                                      bytes + 4 * size};
    return CODEC_OK;
}

void codec_message_free(struct codec_message *message)
{
    free(message->data);
    *message = (struct codec_message){0};
}

void codec_encode_message(const struct codec_simulator *simulator,
                          const struct codec_message *message)
{
    const size_t data_bits = codec_experiment_data_bits(&simulator->experiment);
    codec_write_bits(message->data, data_bits, (unsigned)((0 - data_bits) % 8), 0);
    memset(message->sent, 0, word_size(simulator));
    coders[simulator->experiment.scheme].encode(simulator, message->data, message->sent);
    memcpy(message->received, message->sent, word_size(simulator));
}

enum codec_outcome codec_decode_message(const struct codec_simulator *simulator,
                                        const struct codec_message *message)
{
    const size_t size = codec_bytes_for(codec_experiment_data_bits(&simulator->experiment));
    memset(message->delivered, 0, size);
    memcpy(message->repaired, message->received, word_size(simulator));
    if (!coders[simulator->experiment.scheme].decode(simulator, message->repaired,
                                                     message->delivered))
        return CODEC_DETECTED;
    const bool right = codec_outcome_possible(&simulator->experiment, CODEC_CORRECTED)
                           ? memcmp(message->delivered, message->data, size) == 0
                           : memcmp(message->received, message->sent, word_size(simulator)) == 0;
    return right ? CODEC_CORRECTED : CODEC_UNDETECTED;
}

size_t codec_send_message(const struct codec_simulator *simulator, struct codec_channel *channel,
                          const struct codec_message *message, enum codec_outcome *outcome)
{
    codec_encode_message(simulator, message);
    const size_t flips = codec_channel_apply(channel, message->received, 0,
                                             codec_experiment_code_bits(&simulator->experiment));
    *outcome = codec_decode_message(simulator, message);
    return flips;
}
