/* The exact score of a generator of up to CODEC_MAX_SEARCHED_WIDTH bits, in microseconds. */
#ifndef CHOOSE_SCORER_H
#define CHOOSE_SCORER_H

#include <codec/ranking.h>

struct scorer;

/* NULL if memory runs out. Release it with free. */
struct scorer *codec_scorer_new(unsigned width, uint64_t data_bits);

/* If the score is worse than `worst`, this may stop early and give any score that is also worse. */
struct codec_score codec_score_of(struct scorer *scorer, uint32_t poly, struct codec_score worst);

/* For any width, on up to SPECTRUM_MAX_DATA_BITS. It takes 2^data_bits steps. */
struct codec_score codec_score_by_listing(struct codec_generator generator, unsigned data_bits);

/* No generator is worse than this score, unless its distance is less. */
static inline struct codec_score worst_at(unsigned distance)
{
    return (struct codec_score){distance, {UINT64_MAX, UINT64_MAX}};
}

#endif
