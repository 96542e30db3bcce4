/* The search through all generators of a width. */
#include "scorer.h"

#include <stdlib.h>
#include <string.h>

int codec_score_compare(struct codec_score a, struct codec_score b)
{
    if (a.distance != b.distance)
        return a.distance > b.distance ? -1 : 1;
    return codec_u128_less(b.missed, a.missed) - codec_u128_less(a.missed, b.missed);
}

static size_t listed(size_t ties)
{
    return ties < CODEC_LISTED_TIES ? ties : CODEC_LISTED_TIES;
}

static void add_tie(struct codec_place *place, uint32_t poly)
{
    size_t at = listed(place->ties++);
    for (; at > 0 && place->polys[at - 1] > poly; at--)
        if (at < CODEC_LISTED_TIES)
            place->polys[at] = place->polys[at - 1];
    if (at < CODEC_LISTED_TIES)
        place->polys[at] = poly;
}

/* Makes one if need be. NULL if the score earns none. */
static struct codec_place *place_for(struct codec_ranking *ranking, struct codec_score score)
{
    size_t at = 0;
    while (at < ranking->count && codec_score_compare(ranking->places[at].score, score) < 0)
        at++;
    if (at == CODEC_PLACES || score.distance < ranking->least_distance)
        return NULL;
    struct codec_place *place = &ranking->places[at];
    if (at == ranking->count || codec_score_compare(place->score, score) != 0) {
        ranking->count += ranking->count < CODEC_PLACES;
        memmove(place + 1, place, (ranking->count - 1 - at) * sizeof *place);
        *place = (struct codec_place){.score = score};
    }
    return place;
}

static void try_generator(struct codec_ranking *ranking, struct scorer *scorer, uint32_t poly)
{
    const uint32_t reciprocal =
        (uint32_t)codec_reciprocal((struct codec_generator){ranking->width, {poly, 0}}).poly.low;
    if (reciprocal < poly)
        return;
    const struct codec_score worst = ranking->count == CODEC_PLACES
                                         ? ranking->places[CODEC_PLACES - 1].score
                                         : worst_at(ranking->least_distance);
    struct codec_place *place = place_for(ranking, codec_score_of(scorer, poly, worst));
    if (place == NULL)
        return;
    add_tie(place, poly);
    if (reciprocal != poly)
        add_tie(place, reciprocal);
}

enum codec_status codec_ranking_search(struct codec_ranking *ranking, unsigned part, unsigned parts)
{
    if (ranking->width < 1 || ranking->width > CODEC_MAX_SEARCHED_WIDTH)
        return CODEC_BAD_WIDTH;
    if (ranking->data_bits < 1 || ranking->data_bits > CODEC_MAX_DATA_BITS || part >= parts)
        return CODEC_BAD_ARGUMENT;
    struct scorer *scorer = codec_scorer_new(ranking->width, ranking->data_bits);
    if (scorer == NULL)
        return CODEC_NO_MEMORY;
    for (uint64_t index = part; index >> (ranking->width - 1) == 0; index += parts)
        try_generator(ranking, scorer, (uint32_t)(2 * index + 1));
    free(scorer);
    return CODEC_OK;
}

void codec_ranking_merge(struct codec_ranking *ranking, const struct codec_ranking *other)
{
    for (const struct codec_place *from = other->places; from < other->places + other->count;
         from++) {
        struct codec_place *place = place_for(ranking, from->score);
        if (place == NULL)
            break;
        for (size_t i = 0; i < listed(from->ties); i++)
            add_tie(place, from->polys[i]);
        place->ties += from->ties - listed(from->ties);
    }
}
