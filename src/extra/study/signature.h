/* What the exact figures and the simulation share about Hamming codes of any length. */
#ifndef STUDY_SIGNATURE_H
#define STUDY_SIGNATURE_H

#include <codec/experiment.h>
#include <codec/hamming_any.h>

static inline bool is_general_hamming(const struct codec_experiment *experiment)
{
    return experiment->scheme == CODEC_SCHEME_SEC || experiment->scheme == CODEC_SCHEME_SECDED;
}

static inline struct codec_hamming hamming_of(const struct codec_experiment *experiment)
{
    const bool secded = experiment->scheme == CODEC_SCHEME_SECDED;
    return (struct codec_hamming){.data_bits = experiment->data_bits,
                                  .overall = secded ? CODEC_OVERALL_FIRST : CODEC_OVERALL_NONE};
}

/* A word's signature is its syndrome, and below that the parity of its flips. This is what a flip
 * of bit `index` adds to it. */
static inline size_t hamming_column(struct codec_hamming code, size_t index)
{
    return codec_hamming_position(code, index) << 1 | 1;
}

static inline bool hamming_rejects(struct codec_hamming_verdict verdict)
{
    return verdict.finding == CODEC_DOUBLE_ERROR || verdict.finding == CODEC_PAST_THE_END;
}

/* After two flips or more, a word that is not rejected ends as another codeword. */
static inline enum codec_outcome after_many_flips(struct codec_hamming code, size_t signature)
{
    return hamming_rejects(codec_hamming_judge(code, signature >> 1, signature & 1))
               ? CODEC_DETECTED
               : CODEC_UNDETECTED;
}

#endif
