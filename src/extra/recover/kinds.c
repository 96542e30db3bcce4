/* What weighing and ranking need to know of each kind of check. Its solver is in solvers/. */
#include "recovery.h"

static bool crc_is_low_first(const struct codec_check_model *check)
{
    return check->crc.refout;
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

static bool sum_is_low_first(const struct codec_check_model *check)
{
    const struct codec_sum_entry *entry = codec_sum_identify(&check->sum);
    return entry != NULL ? entry->low_first : check->sum.little || check->sum.refin;
}

static double cost_of_sum(const struct recovery *recovery, const struct view *view,
                          const struct codec_match *match)
{
    (void)recovery, (void)view;
    return codec_cost_of_checksum(&match->scheme.check.sum);
}

/* Two sums of the same terms differ only in their constants. Where the terms are narrower than the
 * sum, no carry tells the kinds of sum apart. */
static bool same_sum(const struct codec_match *first, const struct codec_match *second,
                     unsigned unit)
{
    (void)unit;
    const struct codec_sum_model *a = &first->scheme.check.sum;
    const struct codec_sum_model *b = &second->scheme.check.sum;
    const bool both_add = (a->kind == CODEC_SUM_ADD || a->kind == CODEC_SUM_ONES) &&
                          (b->kind == CODEC_SUM_ADD || b->kind == CODEC_SUM_ONES);
    const bool keeps_carries = a->width > a->word || b->width > b->word;
    return a->word == b->word && a->modulus == b->modulus &&
           (a->kind == b->kind || (both_add && keeps_carries));
}

static bool digest_is_low_first(const struct codec_check_model *check)
{
    (void)check;
    return false;
}

static double cost_of_digest(const struct recovery *recovery, const struct view *view,
                             const struct codec_match *match)
{
    (void)recovery, (void)view;
    return codec_cost_of_digest(&match->scheme.check.digest);
}

/* On frames of one length, a digest has a form for each direction of its register. */
static bool same_digest(const struct codec_match *a, const struct codec_match *b, unsigned unit)
{
    (void)unit;
    return a->scheme.check.digest.width == b->scheme.check.digest.width;
}

const struct fit_kind *codec_fit_kind(const struct codec_match *match)
{
    static const struct fit_kind kinds[] = {
        [CODEC_KIND_CRC] = {crc_is_low_first, codec_cost_of_generator, same_crc, AMONG_CRCS,
                            .mimics_crcs = false},
        [CODEC_KIND_SUM] = {sum_is_low_first, cost_of_sum, same_sum, AMONG_CHECKSUMS,
                            .keeps_weak_fits = true},
        [CODEC_KIND_DIGEST] = {digest_is_low_first, cost_of_digest, same_digest, AMONG_ALL,
                               .mimics_crcs = true}};
    return &kinds[codec_check_kind(&match->scheme.check)];
}
