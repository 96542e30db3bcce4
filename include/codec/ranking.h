/* The best generator of a width, for datawords of some length. One generator is better than another
 * if it has the greater Hamming distance or, at the same distance, misses fewer patterns of that
 * weight. A generator and its reciprocal are always equally good.
 *
 * All generators here end in +1, and a dataword has from 1 to CODEC_MAX_DATA_BITS bits. */
#ifndef CODEC_RANKING_H
#define CODEC_RANKING_H

#include <codec/analysis.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_DATA_BITS (UINT64_C(1) << 60)

struct codec_score {
    unsigned distance;
    codec_u128 missed; /* the undetected patterns of that many bits */
};

/* Negative if `a` is better, positive if `b` is, and 0 for a tie. */
int codec_score_compare(struct codec_score a, struct codec_score b);

/* Up to this width, all generators can be tried. */
#define CODEC_MAX_SEARCHED_WIDTH 16

#define CODEC_PLACES 5
#define CODEC_LISTED_TIES 8

/* The generators that have one score. */
struct codec_place {
    struct codec_score score;
    size_t ties;                       /* how many they are */
    uint32_t polys[CODEC_LISTED_TIES]; /* the lowest of them, in rising order */
};

/* Set the first three fields, and leave the rest zero. */
struct codec_ranking {
    unsigned width;
    uint64_t data_bits;
    unsigned least_distance; /* generators under this get no place; may be 0 */

    size_t count;
    struct codec_place places[CODEC_PLACES]; /* the best first */
};

/* Adds one of `parts` parts of the generators to the ranking. After each part from 0 to parts - 1
 * has been added once, in any order, the ranking is complete. Fails with CODEC_BAD_WIDTH,
 * CODEC_BAD_ARGUMENT or CODEC_NO_MEMORY. */
enum codec_status codec_ranking_search(struct codec_ranking *ranking, unsigned part,
                                       unsigned parts);

/* For work in parallel: adds the parts that went into `other`. */
void codec_ranking_merge(struct codec_ranking *ranking, const struct codec_ranking *other);

/* A generator that Philip Koopman's tables or the catalogue know. */
struct codec_known {
    struct codec_generator generator;
    bool from_koopman;
    struct codec_score score;
    bool distance_exact; /* if not, it is at least that */
    bool counted;        /* if not, score.missed is 0 and means nothing */
};

#define CODEC_MAX_KNOWN 48

struct codec_known_ranking {
    size_t count; /* 0 if no generator of the width is known */
    struct codec_known known[CODEC_MAX_KNOWN];
};

/* Scores the known generators of a width, and puts the best first. At one distance, those that were
 * not counted come last. Up to CODEC_MAX_SEARCHED_WIDTH, these are the catalogue's alone, and
 * their scores are exact whatever the limits. Fails as codec_ranking_search. */
enum codec_status codec_rank_known(unsigned width, uint64_t data_bits,
                                   const struct codec_limits *limits,
                                   struct codec_known_ranking *ranking);

/* The greatest distance that Koopman's tables give at this length, for widths from 17 to 32; or 0.
 */
unsigned codec_published_distance(unsigned width, uint64_t data_bits);

CODEC_END_DECLS
#endif
