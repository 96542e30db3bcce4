/* Random messages, a code and a noisy channel: what happens, exactly or by simulation. */
#ifndef CODEC_EXPERIMENT_H
#define CODEC_EXPERIMENT_H

#include <codec/channel.h>
#include <codec/generator.h>

CODEC_BEGIN_DECLS

enum codec_scheme { CODEC_SCHEME_CRC, CODEC_SCHEME_HAMMING, CODEC_SCHEME_LAYER2 };

struct codec_experiment {
    enum codec_scheme scheme;
    struct codec_generator generator; /* for a CRC only, as is data_bits */
    size_t data_bits;
    struct codec_noise noise;
};

/* A damaged message has a flipped bit, and then has just one of the other outcomes: the right data
 * is delivered, the message is rejected, or it is accepted though it is wrong. */
enum codec_outcome {
    CODEC_DAMAGED,
    CODEC_CORRECTED,
    CODEC_DETECTED,
    CODEC_UNDETECTED,
    CODEC_OUTCOMES
};

/* The bits in a message, before and after coding. */
size_t codec_experiment_data_bits(const struct codec_experiment *experiment);
size_t codec_experiment_code_bits(const struct codec_experiment *experiment);

/* The probability of each outcome, to at least six digits. It is CODEC_OUT_OF_REACH for bursts,
 * for a result too small for a double, and for a CRC whose cost is over CODEC_EXACT_MAX_COST. Also
 * fails with CODEC_BAD_RATIO or CODEC_NO_MEMORY. */
enum codec_status codec_exact(const struct codec_experiment *experiment,
                              double probabilities[CODEC_OUTCOMES]);

/* In steps of about a nanosecond: for a CRC, code_bits * 2^width or 16 * 2^data_bits, if less. */
double codec_exact_cost(const struct codec_experiment *experiment);
#define CODEC_EXACT_MAX_COST 1073741824.0

CODEC_END_DECLS
#endif
