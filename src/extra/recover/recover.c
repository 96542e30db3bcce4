#include "recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

enum { MAX_PLACEMENTS = 4096, MAX_UNITS_TRIED = 1 << 25, MAX_ODDITIES = 2 };

static const enum codec_escape escapes[] = {CODEC_ESCAPE_NONE, CODEC_ESCAPE_HDLC,
                                            CODEC_ESCAPE_SLIP};
enum { ESCAPES = sizeof escapes / sizeof *escapes };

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

/* The plainest layouts go first, so that they are done if the work must be cut short. */
static enum codec_status try_all(struct recovery *recovery, const struct samples samples[ESCAPES])
{
    const size_t longest = samples[0].items[samples[0].count - 1].bits;
    const size_t room = codec_bytes_for(longest) + 1;
    uint8_t *rooms = calloc(2, room);
    recovery->known = codec_known_new();
    recovery->algebra = codec_algebra_new(longest);
    enum codec_status status = rooms != NULL && recovery->known != NULL && recovery->algebra != NULL
                                   ? CODEC_OK
                                   : CODEC_NO_MEMORY;
    for (unsigned oddities = 0; oddities <= (recovery->plain_only ? 0 : MAX_ODDITIES); oddities++) {
        for (size_t i = 0; i < ESCAPES && status == CODEC_OK; i++)
            status = codec_recovery_try_layouts(recovery,
                                                (struct view){.samples = &samples[i],
                                                              .layout.escape = samples[i].escape,
                                                              .unit = recovery->capture->unit,
                                                              .oddities = oddities,
                                                              .room = {rooms, rooms + room}});
        if (oddities == 0)
            recovery->work = 0;
    }
    codec_algebra_free(recovery->algebra);
    codec_known_free(recovery->known);
    free(rooms);
    return status;
}

static enum codec_status search(const struct codec_capture *capture, bool plain_only,
                                struct codec_identification *found)
{
    *found = (struct codec_identification){0};
    enum codec_status status = check_capture(capture);
    if (status != CODEC_OK || capture->count == 0)
        return status;
    struct samples samples[ESCAPES] = {{0}};
    const size_t kinds = plain_only || capture->unit == 1 ? 1 : ESCAPES;
    for (size_t i = 0; i < kinds && status == CODEC_OK; i++)
        status = codec_samples_take(&samples[i], capture, escapes[i]);

    found->distinct = samples[0].count;
    struct recovery recovery = {.capture = capture,
                                .plain_only = plain_only,
                                .tolerant =
                                    capture->count >= CODEC_TOLERANT_FROM && found->distinct > 2,
                                .found = found};
    codec_crc_init(&recovery.hash, &codec_catalogue_find("CRC-64/REDIS")->model);
    for (size_t i = 0; i < codec_catalogue_size; i++)
        recovery.known_models += in_range(capture->width, codec_catalogue[i].model.width);
    if (status == CODEC_OK)
        status = try_all(&recovery, samples);
    for (size_t i = 0; i < kinds; i++)
        codec_samples_free(&samples[i]);
    return status;
}

enum codec_status codec_identify(const struct codec_capture *capture,
                                 struct codec_identification *found)
{
    return found != NULL ? search(capture, false, found) : CODEC_BAD_PARAMETER;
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
static bool gives_way(const struct codec_fit *fit, const struct codec_match *checksum)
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
    const enum codec_status status = search(capture, true, &found);
    *findings = (struct codec_findings){
        .distinct = found.distinct, .too_long = found.too_long, .too_alike = found.too_alike};

    const struct codec_match *checksum = found.checksums.matches;
    const bool has_checksum =
        found.checksums.count > 0 && found.distinct > 1 && checksum->evidence > 0;
    if (has_checksum)
        findings->checksum = checksum_of(checksum);
    for (size_t i = 0; i < found.crcs.count; i++) {
        const struct codec_fit fit = fit_of(&found.crcs.matches[i]);
        if (!has_checksum || !gives_way(&fit, checksum))
            findings->fits[findings->count++] = fit;
    }
    return status;
}
