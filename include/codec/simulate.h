/* Monte-Carlo runs of an experiment. A run is a series of pieces, each with a random stream of its
 * own, so that threads may take them in any order and still count the same. */
#ifndef CODEC_SIMULATE_H
#define CODEC_SIMULATE_H

#include <codec/experiment.h>
#include <codec/layer2.h>

CODEC_BEGIN_DECLS

#define CODEC_SIMULATE_MAX_WIDTH 64
#define CODEC_SIMULATE_MAX_DATA_BITS (1 << 20)

struct codec_tally {
    uint64_t messages;
    uint64_t outcomes[CODEC_OUTCOMES];
};

struct codec_simulator {
    struct codec_experiment experiment;
    uint64_t piece_size; /* messages; some milliseconds of work, and the same on every machine */

    /* Private. */
    bool literal;
    uint64_t *effects;
    struct codec_crc crc;
    struct codec_layer2 layer2;
};

/* A literal simulator draws, encodes, corrupts and decodes every message. The other kind jumps from
 * flip to flip, since the verdict of a linear code depends on the errors alone; for a checksum, it
 * draws the data of the damaged messages only.
 *
 * Fails as codec_experiment_check, also for a code over the limits above, or with CODEC_NO_MEMORY.
 * It may be freed even then. */
enum codec_status codec_simulator_init(struct codec_simulator *simulator,
                                       const struct codec_experiment *experiment, bool literal);
void codec_simulator_free(struct codec_simulator *simulator);

/* Sends up to piece_size messages, and adds to the tally. Both kinds of simulator meet the same
 * flips for the same `random`. Fails with CODEC_BAD_ARGUMENT for a simulator that was freed or
 * failed to start, CODEC_BAD_LENGTH for more bits than a channel carries, or CODEC_NO_MEMORY. */
enum codec_status codec_simulate(const struct codec_simulator *simulator,
                                 struct codec_random random, uint64_t messages,
                                 struct codec_tally *tally);

/* The stages of one message, packed as in <codec/bits.h>. */
struct codec_message {
    uint8_t *data;            /* for the caller to fill */
    uint8_t *sent, *received; /* the codeword before and after the channel */
    uint8_t *delivered;       /* the data that the decoder makes of it, even if it rejects it */

    /* Private. */
    uint8_t *repaired;
};

/* For a simulator that has started. Fails with CODEC_NO_MEMORY, and may be freed even then. */
enum codec_status codec_message_init(struct codec_message *message,
                                     const struct codec_simulator *simulator);
void codec_message_free(struct codec_message *message);

/* The channel that codec_simulate uses for this `random`, which moves on. */
struct codec_channel codec_simulator_channel(const struct codec_simulator *simulator,
                                             struct codec_random *random);

/* Encodes, corrupts and decodes the data, and returns the number of flips. After no flip, the
 * outcome is CODEC_CORRECTED. */
size_t codec_send_message(const struct codec_simulator *simulator, struct codec_channel *channel,
                          const struct codec_message *message, enum codec_outcome *outcome);

CODEC_END_DECLS
#endif
