/* Ranking the known generators of a width. The distances come first, since they matter most. What
 * is left of the time goes to counting. */
#include "extra/study/search.h"
#include "extra/study/weights.h"
#include "koopman.h"
#include "scorer.h"

#include <codec/catalogue.h>

#include <math.h>
#include <stdlib.h>

enum {
    MAX_LISTED_BITS = 22,
    PASSES = 2,
    SHARE_OF_A_LOSER = 50, /* one that has too low a distance is counted in 1/50 of the time */
};

struct contest {
    uint64_t data_bits;
    const struct codec_limits *limits;
    struct codec_known_ranking *ranking;
    struct codec_profile profile; /* of the generator that is being scored */
};

unsigned codec_published_distance(unsigned width, uint64_t data_bits)
{
    unsigned distance = 0;
    for (size_t i = 0; i < codec_koopman_row_count; i++)
        if (codec_koopman_rows[i].width == width && codec_koopman_rows[i].data_bits >= data_bits)
            distance = codec_koopman_rows[i].distance;
    return distance;
}

static struct codec_known *enter(struct codec_known_ranking *ranking,
                                 struct codec_generator generator)
{
    struct codec_known *known = ranking->known;
    while (known < ranking->known + ranking->count &&
           !codec_u128_equal(known->generator.poly, generator.poly))
        known++;
    if (known == ranking->known + ranking->count) {
        *known = (struct codec_known){.generator = generator, .score.distance = 2};
        ranking->count++;
    }
    return known;
}

/* A published distance need not be proved again. */
static void enter_all(struct codec_known_ranking *ranking, unsigned width, uint64_t data_bits)
{
    ranking->count = 0;
    for (size_t i = 0; i < codec_koopman_row_count; i++) {
        const struct koopman_row *row = &codec_koopman_rows[i];
        if (row->width != width)
            continue;
        struct codec_known *known = enter(ranking, (struct codec_generator){width, {row->poly, 0}});
        known->from_koopman = true;
        if (row->data_bits >= data_bits)
            known->score.distance = row->distance;
    }
    for (size_t i = 0; i < codec_catalogue_size; i++)
        if (codec_catalogue[i].model.width == width)
            enter(ranking, codec_crc_generator(&codec_catalogue[i].model));
}

static int compare_known(const void *first, const void *second)
{
    const struct codec_known *a = first;
    const struct codec_known *b = second;
    const int by_score = codec_score_compare(a->counted ? a->score : worst_at(a->score.distance),
                                             b->counted ? b->score : worst_at(b->score.distance));
    if (by_score != 0)
        return by_score;
    if (a->from_koopman != b->from_koopman)
        return a->from_koopman ? -1 : 1;
    return codec_u128_less(a->generator.poly, b->generator.poly) ? -1 : 1;
}

static void sort(struct codec_known_ranking *ranking)
{
    qsort(ranking->known, ranking->count, sizeof *ranking->known, compare_known);
}

static enum codec_status score_narrow(struct codec_known_ranking *ranking, unsigned width,
                                      uint64_t data_bits)
{
    struct scorer *scorer = codec_scorer_new(width, data_bits);
    if (scorer == NULL)
        return CODEC_NO_MEMORY;
    for (struct codec_known *known = ranking->known; known < ranking->known + ranking->count;
         known++) {
        known->score = codec_score_of(scorer, (uint32_t)known->generator.poly.low, worst_at(0));
        known->distance_exact = known->counted = true;
    }
    free(scorer);
    return CODEC_OK;
}

/* Raises the distance until a multiple of that weight is found, or the time is over. */
static void find_distance(struct contest *contest, struct codec_known *known, double deadline)
{
    const uint64_t length = contest->data_bits + known->generator.width;
    for (;; known->score.distance++) {
        const enum presence presence = codec_look_for_weight(
            &contest->profile, length, known->score.distance, contest->limits, deadline);
        known->distance_exact = presence == PRESENT;
        if (presence != ABSENT)
            return;
    }
}

static enum codec_status find_distances(struct contest *contest, double deadline)
{
    struct codec_known_ranking *ranking = contest->ranking;
    size_t open = 0;
    for (size_t i = 0; i < ranking->count; i++)
        open += !ranking->known[i].distance_exact;
    for (struct codec_known *known = ranking->known; open > 0; known++) {
        if (known->distance_exact)
            continue;
        if (codec_profile_describe(known->generator, &contest->profile) != CODEC_OK)
            return CODEC_NO_MEMORY;
        const double now = codec_search_clock();
        find_distance(contest, known, now + (deadline - now) / (double)open--);
    }
    return CODEC_OK;
}

/* The ranking is in order of distance. */
static enum codec_status count_missed(struct contest *contest, double deadline)
{
    struct codec_known_ranking *ranking = contest->ranking;
    size_t leaders = 0;
    for (size_t i = 0; i < ranking->count; i++)
        leaders += ranking->known[i].score.distance == ranking->known[0].score.distance;
    for (size_t i = 0; i < ranking->count; i++) {
        struct codec_known *known = &ranking->known[i];
        if (!known->distance_exact)
            continue;
        if (codec_profile_describe(known->generator, &contest->profile) != CODEC_OK)
            return CODEC_NO_MEMORY;
        const double now = codec_search_clock();
        const double share = i < leaders ? (deadline - now) / (double)(leaders - i)
                                         : contest->limits->seconds / SHARE_OF_A_LOSER;
        codec_u128 missed = {0};
        known->counted = codec_count_weight(
            &contest->profile, contest->data_bits + known->generator.width, known->score.distance,
            contest->limits, fmin(now + share, deadline), &missed);
        if (known->counted)
            known->score.missed = missed;
    }
    return CODEC_OK;
}

static enum codec_status score_wide(struct codec_known_ranking *ranking, uint64_t data_bits,
                                    const struct codec_limits *limits)
{
    struct contest *contest = malloc(sizeof *contest);
    if (contest == NULL)
        return CODEC_NO_MEMORY;
    contest->data_bits = data_bits;
    contest->limits = limits;
    contest->ranking = ranking;
    const double start = codec_search_clock();
    enum codec_status status = CODEC_OK;
    /* The second pass hands out the time that the quick ones did not use. */
    for (int pass = 0; pass < PASSES && status == CODEC_OK; pass++)
        status = find_distances(contest, start + limits->seconds / 2);
    sort(ranking);
    if (status == CODEC_OK)
        status = count_missed(contest, start + limits->seconds);
    free(contest);
    return status;
}

static void score_short(struct codec_known_ranking *ranking, unsigned data_bits)
{
    for (struct codec_known *known = ranking->known; known < ranking->known + ranking->count;
         known++) {
        known->score = codec_score_by_listing(known->generator, data_bits);
        known->distance_exact = known->counted = true;
    }
}

enum codec_status codec_rank_known(unsigned width, uint64_t data_bits,
                                   const struct codec_limits *limits,
                                   struct codec_known_ranking *ranking)
{
    if (width < 1 || width > CODEC_MAX_WIDTH)
        return CODEC_BAD_WIDTH;
    if (data_bits < 1 || data_bits > CODEC_MAX_DATA_BITS || isnan(limits->seconds))
        return CODEC_BAD_ARGUMENT;
    enter_all(ranking, width, data_bits);
    enum codec_status status = CODEC_OK;
    if (width <= CODEC_MAX_SEARCHED_WIDTH)
        status = score_narrow(ranking, width, data_bits);
    else if (data_bits <= MAX_LISTED_BITS)
        score_short(ranking, (unsigned)data_bits);
    else
        status = score_wide(ranking, data_bits, limits);
    sort(ranking);
    return status;
}
