#include "recovery.h"

#include "base/words.h"

#include <stdlib.h>

enum { MAX_PLACEMENTS = 4096, MAX_UNITS_TRIED = 1 << 25 };

static int compare_frames(const struct sample *a, const struct sample *b)
{
    if (a->frame.length != b->frame.length)
        return a->frame.length < b->frame.length ? -1 : 1;
    const int order = a->bits > 0 ? memcmp(a->frame.bytes, b->frame.bytes, a->bits / 8) : 0;
    if (order != 0)
        return order;
    const size_t whole = a->bits / 8 * 8;
    return (int)codec_read_bits(a->frame.bytes, whole, a->bits % 8) -
           (int)codec_read_bits(b->frame.bytes, whole, a->bits % 8);
}

static int by_index(const struct sample *a, const struct sample *b)
{
    return (a->index > b->index) - (a->index < b->index);
}

static int by_content(const void *a, const void *b)
{
    const int order = compare_frames(a, b);
    return order != 0 ? order : by_index(a, b);
}

/* Neighbours by content would be too alike for the algebra. */
static int by_length(const void *a, const void *b)
{
    return ((const struct sample *)a)->bits == ((const struct sample *)b)->bits
               ? by_index(a, b)
               : compare_frames(a, b);
}

static void take_samples(struct recovery *recovery)
{
    const struct codec_capture *capture = recovery->capture;
    struct sample *samples = recovery->samples;
    for (size_t i = 0; i < capture->count; i++)
        samples[i] =
            (struct sample){capture->frames[i], capture->frames[i].length * capture->unit, i};
    qsort(samples, capture->count, sizeof *samples, by_content);
    for (size_t i = 0; i < capture->count; i++)
        if (i == 0 || compare_frames(&samples[i], &samples[recovery->count - 1]) != 0)
            samples[recovery->count++] = samples[i];
    qsort(samples, recovery->count, sizeof *samples, by_length);
}

/* A constant end marker also fits as part of the CRC, with a strange xorout. Where it is unlikely
 * to be constant by chance, the marker is the better guess. */
static size_t likely_tail(const struct recovery *recovery)
{
    enum { CONVINCING_BITS = 12 };
    const struct codec_capture *capture = recovery->capture;
    const unsigned unit = capture->unit;
    const struct sample *first = recovery->samples;
    size_t constant = 0;
    for (bool same = true; same && constant < smaller(capture->tail.most, first->frame.length);
         constant += same) {
        const size_t back = (constant + 1) * unit;
        for (const struct sample *sample = first; sample < first + recovery->count; sample++)
            same &= codec_read_bits(sample->frame.bytes, sample->bits - back, unit) ==
                    codec_read_bits(first->frame.bytes, first->bits - back, unit);
    }
    return constant > capture->tail.least &&
                   constant * unit * (recovery->count - 1) >= CONVINCING_BITS
               ? constant
               : capture->tail.least;
}

static void try_model(struct recovery *recovery, const struct layout *layout,
                      const struct codec_catalogue_entry *entry, const struct codec_crc *crc)
{
    size_t bad = CODEC_NO_FRAME;
    for (size_t i = 0; i < recovery->count; i++) {
        const struct codec_frame *frame = &recovery->samples[i].frame;
        const size_t bits = message_bits(layout, frame);
        if (bits > 0 &&
            codec_u128_equal(computed_crc(crc, layout, frame, bits), stored_crc(layout, frame)))
            continue;
        if (!recovery->tolerant || bad != CODEC_NO_FRAME)
            return;
        bad = i;
    }
    codec_recovery_accept(recovery, layout, entry, bad);
}

/* With an entry, tries that model. Without, solves for the init and xorout of a plain one. */
static void try_everywhere(struct recovery *recovery, const struct codec_crc_model *model,
                           const struct codec_catalogue_entry *entry)
{
    struct codec_crc crc;
    codec_crc_init(&crc, model);
    for (size_t number = 0; number < codec_recovery_placements(recovery->capture); number++) {
        struct layout layout = codec_recovery_placement(recovery->capture, number);
        layout.refin = model->refin;
        layout.refout = entry != NULL ? model->refout : model->refin;
        layout.field.width = model->width;
        for (int reversed = 0; reversed <= codec_recovery_tries_reversed(&layout); reversed++) {
            layout.field.low_first = layout.refout != reversed;
            if (entry != NULL)
                try_model(recovery, &layout, entry, &crc);
            else
                codec_recovery_solve(recovery, &layout, &crc);
        }
    }
}

static void try_known_polys(struct recovery *recovery)
{
    for (const struct codec_catalogue_entry *entry = codec_catalogue;
         entry < codec_catalogue + codec_catalogue_size; entry++) {
        const struct codec_generator generator = codec_crc_generator(&entry->model);
        if (!in_range(recovery->capture->width, generator.width) ||
            codec_catalogue_with_poly(generator) != entry)
            continue;
        for (int refin = 0; refin <= (recovery->capture->unit == 8); refin++) {
            const struct codec_crc_model plain = codec_crc_plain(generator, refin);
            try_everywhere(recovery, &plain, NULL);
        }
    }
}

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
        codec_recovery_placements(capture) > MAX_PLACEMENTS)
        return CODEC_BAD_LENGTH;
    for (size_t i = 0; i < capture->count; i++)
        if (capture->frames[i].length > MAX_UNITS_TRIED / codec_recovery_placements(capture))
            return CODEC_BAD_LENGTH;
    return CODEC_OK;
}

enum codec_status codec_recover(const struct codec_capture *capture,
                                struct codec_findings *findings)
{
    if (findings == NULL)
        return CODEC_BAD_PARAMETER;
    *findings = (struct codec_findings){0};
    enum codec_status status = check_capture(capture);
    if (status != CODEC_OK || capture->count == 0)
        return status;
    struct recovery recovery = {.capture = capture,
                                .findings = findings,
                                .samples = calloc(capture->count, sizeof *recovery.samples)};
    if (recovery.samples == NULL)
        return CODEC_NO_MEMORY;
    take_samples(&recovery);
    findings->distinct = recovery.count;
    recovery.tolerant = capture->count >= CODEC_TOLERANT_FROM && recovery.count > 2;
    recovery.likely_tail = likely_tail(&recovery);
    codec_crc_init(&recovery.hash, &codec_catalogue_find("CRC-64/REDIS")->model);
    for (size_t i = 0; i < codec_catalogue_size; i++)
        recovery.known_models += in_range(capture->width, codec_catalogue[i].model.width);

    if (capture->unit == 8)
        codec_recovery_find_checksum(&recovery);
    for (size_t i = 0; i < codec_catalogue_size; i++)
        if (in_range(capture->width, codec_catalogue[i].model.width))
            try_everywhere(&recovery, &codec_catalogue[i].model, &codec_catalogue[i]);
    status = codec_recovery_find_generators(&recovery);
    if ((findings->too_long || findings->too_alike) && recovery.count > 1)
        try_known_polys(&recovery);
    free(recovery.samples);
    return status;
}
