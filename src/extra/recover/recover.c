#include "recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

enum { MAX_PLACEMENTS = 4096, MAX_UNITS_TRIED = 1 << 25 };

static enum codec_status check_capture(const struct codec_capture *capture)
{
    if (capture == NULL || (capture->unit != 1 && capture->unit != 8) ||
        (capture->frames == NULL && capture->count > 0))
        return CODEC_BAD_PARAMETER;
    for (size_t i = 0; i < capture->count; i++)
        if (capture->frames[i].bytes == NULL && capture->frames[i].length > 0)
            return CODEC_BAD_PARAMETER;
    if (capture->width.least < 1 || capture->width.least > capture->width.most)
        return CODEC_BAD_WIDTH;
    if (capture->skip.least > capture->skip.most || capture->skip.most > MAX_UNITS_TRIED ||
        size_of(capture->skip) > MAX_PLACEMENTS || capture->tail.least > capture->tail.most ||
        capture->tail.most > MAX_UNITS_TRIED || size_of(capture->tail) > MAX_PLACEMENTS ||
        placements(capture) > MAX_PLACEMENTS)
        return CODEC_BAD_LENGTH;
    for (size_t i = 0; i < capture->count; i++)
        if (capture->frames[i].length > MAX_UNITS_TRIED / placements(capture))
            return CODEC_BAD_LENGTH;
    return CODEC_OK;
}

static enum codec_status run_with_memory(struct recovery *recovery)
{
    const struct samples *sent = recovery->sent;
    const size_t longest = sent->items[sent->count - 1].bits;
    const size_t buffer_size = codec_bytes_for(longest) + 1;
    uint8_t *buffers = calloc(2, buffer_size);
    recovery->is_misfit = calloc(recovery->capture->count, sizeof *recovery->is_misfit);
    recovery->known = codec_known_new();
    recovery->algebra = codec_algebra_new(longest);
    recovery->digests = codec_digests_new();
    recovery->contenders = codec_contenders_new();
    enum codec_status status = CODEC_NO_MEMORY;
    if (buffers != NULL && recovery->is_misfit != NULL && recovery->known != NULL &&
        recovery->algebra != NULL && recovery->digests != NULL && recovery->contenders != NULL) {
        recovery->buffers[0] = buffers;
        recovery->buffers[1] = buffers + buffer_size;
        status = codec_recovery_run(recovery);
    }
    free(recovery->contenders);
    codec_digests_free(recovery->digests);
    codec_algebra_free(recovery->algebra);
    codec_known_free(recovery->known);
    free(recovery->is_misfit);
    free(buffers);
    return status;
}

static enum codec_status search(const struct codec_capture *capture,
                                const struct codec_search_options *options, bool plain_only,
                                struct codec_identification *found)
{
    *found = (struct codec_identification){0};
    enum codec_status status = check_capture(capture);
    if (status != CODEC_OK || capture->count == 0)
        return status;
    struct framings framings;
    struct recovery recovery = {.capture = capture,
                                .options = options,
                                .framings = &framings,
                                .sent = framings.items,
                                .plain_only = plain_only,
                                .found = found};
    status = codec_framings_take(&framings, &recovery);
    found->distinct = recovery.sent->count;
    recovery.tolerant = capture->count >= CODEC_TOLERANT_FROM && found->distinct > 2;
    codec_crc_init(&recovery.hash, &codec_catalogue_find("CRC-64/REDIS")->model);
    for (size_t i = 0; i < codec_catalogue_size; i++)
        recovery.known_models += in_range(capture->width, codec_catalogue[i].model.width);
    if (status == CODEC_OK)
        status = run_with_memory(&recovery);
    codec_framings_free(&framings);
    return status;
}

enum codec_status codec_identify_with(const struct codec_capture *capture,
                                      const struct codec_search_options *options,
                                      struct codec_identification *found)
{
    if (found == NULL || options == NULL || (unsigned)options->effort > CODEC_LEAST_EFFORT)
        return CODEC_BAD_PARAMETER;
    return search(capture, options, false, found);
}

enum codec_status codec_identify(const struct codec_capture *capture,
                                 struct codec_identification *found)
{
    return codec_identify_with(capture, &(struct codec_search_options){0}, found);
}

static struct codec_fit fit_of(const struct codec_match *match)
{
    const struct codec_layout *layout = &match->scheme.layout;
    struct codec_fit fit = {.model = match->scheme.check.crc,
                            .entry = match->entry,
                            .known_poly = match->known_poly,
                            .low_first = layout->low_first,
                            .skip = layout->skip,
                            .tail = layout->tail,
                            .bad_frame = match->bad_frame,
                            .evidence = match->evidence,
                            .equal_bits = match->equal_bits,
                            .open_bits = match->open_bits,
                            .other_count = match->other_count};
    memcpy(fit.others, match->others, sizeof fit.others);
    return fit;
}

static struct codec_checksum checksum_of(const struct codec_match *match)
{
    const struct codec_sum_model *sum = &match->scheme.check.sum;
    const enum codec_checksum_kind added = sum->negated ? CODEC_NEGATED_SUM : CODEC_SUM;
    return (struct codec_checksum){sum->kind == CODEC_SUM_XOR ? CODEC_XOR : added,
                                   (uint8_t)(sum->init | sum->xorout), match->scheme.layout.skip,
                                   match->scheme.layout.tail, match->bad_frame};
}

/* A CRC that lies on a better checksum's byte only mimics it. */
static bool mimics_checksum(const struct codec_fit *fit, const struct codec_match *checksum)
{
    const struct codec_range bytes = {fit->tail, fit->tail + codec_bytes_for(fit->model.width) - 1};
    return in_range(bytes, checksum->scheme.layout.tail) && fit->evidence < checksum->evidence;
}

enum codec_status codec_recover(const struct codec_capture *capture,
                                struct codec_findings *findings)
{
    if (findings == NULL)
        return CODEC_BAD_PARAMETER;
    struct codec_identification found;
    const enum codec_status status =
        search(capture, &(struct codec_search_options){0}, true, &found);
    *findings = (struct codec_findings){
        .distinct = found.distinct, .too_long = found.too_long, .too_alike = found.too_alike};

    const struct codec_match *checksum = found.checksums.matches;
    const bool has_checksum =
        found.checksums.count > 0 && found.distinct > 1 && checksum->evidence > 0;
    if (has_checksum)
        findings->checksum = checksum_of(checksum);
    for (size_t i = 0; i < found.crcs.count; i++) {
        const struct codec_fit fit = fit_of(&found.crcs.matches[i]);
        if (!has_checksum || !mimics_checksum(&fit, checksum))
            findings->fits[findings->count++] = fit;
    }
    return status;
}
