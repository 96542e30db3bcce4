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

/* Without its factors x, which only add fixed bits below. */
static struct codec_generator odd_part(const struct codec_crc_model *model)
{
    const unsigned zeros = codec_generator_trailing_zeros(codec_crc_generator(model));
    return (struct codec_generator){model->width - zeros, codec_u128_right(model->poly, zeros)};
}

/* Two fits with one generator, read the same way, differ only in how they account for constant
 * bytes. */
static bool same_crc(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    const struct codec_crc_model *first = &a->scheme.check.crc;
    const struct codec_crc_model *second = &b->scheme.check.crc;
    return odd_part(first).width == odd_part(second).width &&
           codec_u128_equal(odd_part(first).poly, odd_part(second).poly) &&
           (a->scheme.layout.low_first == first->refout) ==
               (b->scheme.layout.low_first == second->refout) &&
           (unit == 1 || (first->refin == second->refin && first->refout == second->refout)) &&
           (a->entry == NULL || b->entry == NULL || a->entry == b->entry ||
            a->scheme.layout.data_ids.known != 0 ||
            a->scheme.layout.hidden.size != b->scheme.layout.hidden.size);
}

/* So do two sums of the same terms. Where those are narrow, no carry tells the kinds of sum apart.
 */
static bool same_sum(const struct codec_sum_model *a, const struct codec_sum_model *b)
{
    const bool both_add = (a->kind == CODEC_SUM_ADD || a->kind == CODEC_SUM_ONES) &&
                          (b->kind == CODEC_SUM_ADD || b->kind == CODEC_SUM_ONES);
    const bool keeps_carries = a->width > a->word || b->width > b->word;
    return a->word == b->word && a->modulus == b->modulus &&
           (a->kind == b->kind || (both_add && keeps_carries));
}

static bool are_equivalent(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    const struct codec_check_model *first = &a->scheme.check;
    const struct codec_check_model *second = &b->scheme.check;
    if (codec_check_kind(first) != codec_check_kind(second))
        return false;
    if (is_crc(a))
        return same_crc(a, b, unit);
    /* On frames of one length, a digest has a form for each direction of its register. */
    return first->is_sum ? same_sum(&first->sum, &second->sum)
                         : first->digest.width == second->digest.width;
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
