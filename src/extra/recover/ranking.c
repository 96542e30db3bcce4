/* The best fits, with one entry for all those that differ only in their constants. */
#include "recovery.h"

#include "core/base/words.h"

#include <math.h>

/* A fit that is this many bits worse than the best is not worth a line. */
static const double margin = 7;

double codec_ranking_threshold(const struct codec_ranking *ranking, double least)
{
    return ranking->count > 0 ? fmax(ranking->matches[0].evidence - margin, least) : least;
}

static bool are_equivalent(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    return codec_fit_kind(a) == codec_fit_kind(b) && codec_fit_kind(a)->are_equivalent(a, b, unit);
}

/* Models that tie come in the order of the catalogue. */
static bool goes_before(const struct codec_match *a, const struct codec_match *b)
{
    if (a->evidence == b->evidence && a->entry != NULL && b->entry != NULL)
        return a->entry < b->entry;
    return a->evidence > b->evidence;
}

void codec_ranking_keep(struct codec_ranking *ranking, const struct codec_match *match,
                        unsigned unit, double least)
{
    struct codec_match *matches = ranking->matches;
    if (match->evidence < codec_ranking_threshold(ranking, least))
        return;
    for (size_t i = 0; i < ranking->count; i++)
        if (are_equivalent(&matches[i], match, unit) && matches[i].evidence >= match->evidence)
            return;

    size_t kept = 0;
    for (size_t i = 0; i < ranking->count; i++)
        if (!are_equivalent(&matches[i], match, unit) &&
            matches[i].evidence >= match->evidence - margin)
            matches[kept++] = matches[i];
    size_t at = kept;
    for (; at > 0 && goes_before(match, &matches[at - 1]); at--)
        if (at < CODEC_MAX_FITS)
            matches[at] = matches[at - 1];
    if (at < CODEC_MAX_FITS)
        matches[at] = *match;
    ranking->count = smaller(kept + 1, CODEC_MAX_FITS);
}

/* A list of data IDs that lacks a counter fails on the frames that have it. */
enum codec_grade codec_match_grade(const struct codec_match *match)
{
    const double most_fair_risk = 0.05;
    const double most_strong_risk = 0.005;
    const uint16_t counters = match->scheme.layout.data_ids.known;
    if (match->evidence < CODEC_ENOUGH_EVIDENCE)
        return CODEC_WEAK;
    if (match->risk > most_fair_risk || (counters != 0 && counters != UINT16_MAX))
        return CODEC_UNDECIDED;
    const bool is_confirmed = match->entry != NULL || match->held_out >= 2;
    return match->evidence >= STRONG_BITS && match->risk <= most_strong_risk && is_confirmed
               ? CODEC_STRONG
               : CODEC_FAIR;
}
