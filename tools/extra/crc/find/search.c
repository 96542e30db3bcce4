#include "search.h"

#include "cli/base/report.h"

#include <math.h>

/* Beside an answer, a second check is worth a line if chance gives it once in a thousand. */
static const double evidence_for_second = 10;

/* Whether the first lies before the second, and both at the end. */
static bool lies_before(const struct codec_match *first, const struct codec_match *second,
                        unsigned unit)
{
    const struct codec_layout *inner = &first->scheme.layout;
    const struct codec_layout *outer = &second->scheme.layout;
    const size_t slot = codec_layout_slot(outer, codec_check_width(&second->scheme.check), unit);
    return !inner->inside && !outer->inside && inner->tail >= outer->tail + slot;
}

/* The CRC comes first then, since it is the stronger check. */
static void take_two_checks(struct search *search, double charge)
{
    const struct codec_identification *found = &search->found;
    const struct codec_match *crc = found->crcs.matches;
    const struct codec_match *sum = found->checksums.matches;
    const unsigned unit = search->capture.unit;
    search->has_two_checks = found->crcs.count > 0 && found->checksums.count > 0 &&
                             fmin(crc->evidence, sum->evidence) - charge >= evidence_for_second &&
                             (lies_before(crc, sum, unit) || lies_before(sum, crc, unit));
    if (search->has_two_checks) {
        search->results[0] = *crc;
        search->results[1] = *sum;
        search->count = 2;
    }
}

void run_search(struct search *search, size_t searches)
{
    const enum codec_status outcome = codec_identify(&search->capture, &search->found);
    if (outcome == CODEC_BAD_LENGTH)
        fail("too much to try: the limit is 4096 pairs of skip and tail, and 2^25 for "
             "their number times the longest frame; narrow --skip and --tail");
    require(outcome);

    const struct codec_ranking *all = &search->found.all;
    const double charge = log2((double)searches);
    search->count = 0;
    for (size_t i = 0; i < all->count; i++)
        if (all->matches[i].evidence - charge >= CODEC_ENOUGH_EVIDENCE)
            search->results[search->count++] = all->matches[i];
    take_two_checks(search, charge);
    for (size_t i = 0; i < search->count; i++)
        search->results[i].evidence -= charge;
}
