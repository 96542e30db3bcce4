#include "search.h"

#include "cli/base/memory.h"
#include "cli/base/progress.h"
#include "cli/base/report.h"

#include <codec/model_line.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Beside an answer, a second check is worth a line if chance gives it once in a thousand. */
static const double evidence_for_second = 10;
static const double evidence_if_narrowed = 20;

/* Whether the first lies before the second, and both at the end. */
static bool lies_before(const struct codec_match *first, const struct codec_match *second,
                        unsigned unit)
{
    const struct codec_layout *inner = &first->scheme.layout;
    const struct codec_layout *outer = &second->scheme.layout;
    const size_t slot = codec_layout_slot(outer, codec_check_width(&second->scheme.check),
                                          codec_layout_unit(outer, unit));
    return inner->bit_order == outer->bit_order && !inner->inside && !outer->inside &&
           inner->tail >= outer->tail + slot;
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

/* If most generators were left out, a CRC may be only a factor of the true one. The factor fits
 * those frames in which the true check happens to have the right spare bits. */
static double evidence_needed(const struct search *search, const struct codec_match *match)
{
    const struct codec_check_model *check = &match->scheme.check;
    if (!search->found.too_long || codec_check_kind(check) != CODEC_KIND_CRC)
        return CODEC_ENOUGH_EVIDENCE;
    if (check->crc.width % search->capture.unit == 0)
        return match->entry != NULL ? CODEC_ENOUGH_EVIDENCE : evidence_if_narrowed;
    return match->entry != NULL && match->misfits == 0 ? evidence_if_narrowed : INFINITY;
}

/* In files, padding that always has one length is unused space. Written as tail=, it lets stamp
 * find the old check, and it may later hold anything. */
static void turn_padding_into_tail(const struct search *search, struct codec_match *match)
{
    const struct codec_capture *capture = &search->capture;
    const struct codec_layout *padded = &match->scheme.layout;
    if (!padded->padded || padded->has_preamble || padded->escape != CODEC_ESCAPE_NONE)
        return;
    size_t padding = SIZE_MAX;
    for (size_t i = 0; i < capture->count; i++)
        padding = smaller(padding, capture->frames[i].length -
                                       codec_frame_trimmed(capture->frames[i], padded).length);
    struct codec_match plain = *match;
    plain.scheme.layout.padded = false;
    plain.scheme.layout.size = 0;
    plain.scheme.layout.tail += padding;
    if (plain.scheme.layout.tail > CODEC_MAX_UNCOVERED)
        return;
    bool *before = verify_frames(search, match);
    bool *after = verify_frames(search, &plain);
    if (memcmp(before, after, capture->count * sizeof *before) == 0)
        *match = plain;
    free(before);
    free(after);
}

void run_search(struct search *search, size_t searches)
{
    const enum codec_status outcome =
        codec_identify_with(&search->capture, &search->options, &search->found);
    if (outcome == CODEC_BAD_LENGTH)
        fail("too much to try: the limit is 4096 pairs of skip and tail, and 2^25 for "
             "their number times the longest frame; narrow --skip and --tail");
    require(outcome);

    const struct codec_ranking *all = &search->found.all;
    const double charge = log2((double)searches);
    search->count = 0;
    for (size_t i = 0; i < all->count; i++)
        if (all->matches[i].evidence - charge >= evidence_needed(search, &all->matches[i]))
            search->results[search->count++] = all->matches[i];
    take_two_checks(search, charge);
    for (size_t i = 0; i < search->count; i++) {
        search->results[i].evidence -= charge;
        if (search->options.in_files)
            turn_padding_into_tail(search, &search->results[i]);
    }
}

static void show_progress(void *context, double done)
{
    enum { STEPS = 1000 };
    (void)context;
    progress_update((uint64_t)(done * STEPS), STEPS);
}

void run_search_with_progress(struct search *search, size_t searches)
{
    progress_update(0, 1);
    search->options.progress = show_progress;
    run_search(search, searches);
    search->options.progress = NULL;
    progress_end();
}

bool *verify_frames(const struct search *search, const struct codec_match *match)
{
    const struct codec_capture *capture = &search->capture;
    bool *fits = allocate(capture->count * sizeof *fits);
    struct codec_check check;
    require(codec_check_init(&check, &match->scheme.check));
    for (size_t i = 0; i < capture->count; i++)
        fits[i] = codec_layout_verify(&match->scheme.layout, &check, capture->unit,
                                      capture->frames[i].bytes, capture->frames[i].length)
                      .verdict == CODEC_FRAME_GOOD;
    return fits;
}
