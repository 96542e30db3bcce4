/* Random messages, a code and a noisy channel: what happens, exactly or by simulation. */
#ifndef CODEC_EXPERIMENT_H
#define CODEC_EXPERIMENT_H

#include <codec/channel.h>
#include <codec/checksum.h>
#include <codec/generator.h>

CODEC_BEGIN_DECLS

enum codec_scheme {
    CODEC_SCHEME_CRC,
    CODEC_SCHEME_HAMMING, /* (7,4) */
    CODEC_SCHEME_LAYER2,
    CODEC_SCHEME_SEC,      /* a Hamming code of <codec/hamming_any.h> */
    CODEC_SCHEME_SECDED,   /* the same with an overall parity bit */
    CODEC_SCHEME_GRID,     /* even parity on rows and columns, as in <codec/parity.h> */
    CODEC_SCHEME_CHECKSUM, /* as in <codec/checksum.h> */
};

#define CODEC_EXPERIMENT_MAX_GRID_COLUMNS 63

struct codec_experiment {
    enum codec_scheme scheme;
    struct codec_generator generator; /* for a CRC only */
    size_t data_bits;                 /* for all but HAMMING and LAYER2, whose sizes are fixed */
    struct codec_noise noise;
    size_t grid_columns;        /* for a grid: the data bits in each row */
    struct codec_sum_model sum; /* for a checksum */
};

/* A damaged message has a flipped bit, and then has just one of the other outcomes: the right data
 * is delivered, the message is rejected, or it is accepted with damage that was not repaired.
 * The last includes a one's complement checksum that changed from all zeros to all ones. */
enum codec_outcome {
    CODEC_DAMAGED,
    CODEC_CORRECTED,
    CODEC_DETECTED,
    CODEC_UNDETECTED,
    CODEC_OUTCOMES
};

/* Fails as codec_noise_check or codec_sum_check_model, or with CODEC_BAD_ARGUMENT (the scheme),
 * CODEC_BAD_GENERATOR or CODEC_BAD_LENGTH. */
enum codec_status codec_experiment_check(const struct codec_experiment *experiment);

/* False for corrections by a CRC or a checksum, and for detections by a Hamming code of 2^r - 1
 * bits. */
bool codec_outcome_possible(const struct codec_experiment *experiment, enum codec_outcome outcome);

/* The bits in a message, before and after coding. */
size_t codec_experiment_data_bits(const struct codec_experiment *experiment);
size_t codec_experiment_code_bits(const struct codec_experiment *experiment);

/* The probability of each outcome, to at least six digits. It is CODEC_OUT_OF_REACH for bursts,
 * for a result too small for a double, for a cost over CODEC_EXACT_MAX_COST, and for some
 * checksums. Even then it gives each figure that it knows so well, and NAN for the others. Also
 * fails as codec_experiment_check, or with CODEC_NO_MEMORY. */
enum codec_status codec_exact(const struct codec_experiment *experiment,
                              double probabilities[CODEC_OUTCOMES]);

/* Fills in those of a CRC's NANs that follow, to six digits, from these bounds on its undetected
 * errors. codec_undetected_bounds of <codec/analysis.h> gives such bounds. */
void codec_exact_from_bounds(double probabilities[CODEC_OUTCOMES], double low, double high);

/* In steps of about a nanosecond: for a CRC, code_bits * 2^width or 16 * 2^data_bits, if less. It
 * is infinite where there is no method, as for Fletcher's checksums. */
double codec_exact_cost(const struct codec_experiment *experiment);
#define CODEC_EXACT_MAX_COST 1073741824.0

CODEC_END_DECLS
#endif
