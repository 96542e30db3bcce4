/* A hidden byte that a counter chooses, as in AUTOSAR's E2E profile 2.
 *
 * Compute a CRC with a hidden byte of zero. What it lacks of the stored value is the plain CRC of
 * the true hidden byte. If the model is right, that is the same in all frames with one counter. */
#include "extra/recover/recovery.h"

#include "core/base/words.h"

enum { WIDTH = 8, MAX_FRAMES = 256, LEAST_AGREEMENTS = 2 };

struct frames {
    size_t count;
    const struct codec_frame *items[MAX_FRAMES];
    uint8_t residues[MAX_FRAMES];
};

/* Of the first samples that suit the view. */
static void take_residues(struct frames *frames, const struct view *view,
                          const struct codec_crc_model *model, const struct codec_crc *plain)
{
    static const uint8_t zero = 0;
    const size_t count = smaller(view->samples->count, MAX_FRAMES);
    frames->count = 0;
    for (size_t i = 0; i < count; i++) {
        struct cut cut;
        if (!codec_view_cut(view, i, &cut))
            continue;
        const uint64_t rest =
            codec_crc_update(plain, codec_view_crc(view, &cut, plain, model->init), &zero, 1).low;
        frames->items[frames->count] = &view->samples->items[i].frame;
        frames->residues[frames->count++] =
            (uint8_t)((model->refout ? codec_reflect(rest, WIDTH) : rest) ^ model->xorout.low ^
                      cut.stored.low);
    }
}

/* Whether a frame mostly has the same residue as the last one with its counter. */
static bool residues_follow_counter(const struct frames *frames, const struct codec_data_ids *list)
{
    int last[CODEC_DATA_IDS + 1];
    size_t agreements = 0;
    size_t disagreements = 0;
    memset(last, -1, sizeof last);
    for (size_t i = 0; i < frames->count && disagreements < 12 + 2 * agreements; i++) {
        const unsigned counter = counter_of(frames->items[i], list);
        agreements += last[counter] == frames->residues[i];
        disagreements += last[counter] >= 0 && last[counter] != frames->residues[i];
        last[counter] = frames->residues[i];
    }
    return agreements >= LEAST_AGREEMENTS && 2 * agreements >= disagreements;
}

/* Each counter gets the byte that most of its frames call for. */
static void vote(struct codec_data_ids *list, const struct frames *frames,
                 const struct codec_crc_model *model, const struct codec_crc *plain)
{
    uint8_t byte_for[256] = {0};
    for (unsigned byte = 0; byte < 256; byte++) {
        const uint8_t hidden = (uint8_t)byte;
        const uint64_t rest = codec_crc_update(plain, plain->empty, &hidden, 1).low;
        byte_for[model->refout ? codec_reflect(rest, WIDTH) : rest] = hidden;
    }
    uint16_t votes[CODEC_DATA_IDS][256] = {{0}};
    for (size_t i = 0; i < frames->count; i++) {
        const unsigned counter = counter_of(frames->items[i], list);
        if (counter == CODEC_DATA_IDS)
            continue;
        const uint8_t byte = byte_for[frames->residues[i]];
        if (++votes[counter][byte] > votes[counter][list->ids[counter]])
            list->ids[counter] = byte;
        list->known |= (uint16_t)(1U << counter);
    }
}

static void try_model(struct recovery *recovery, const struct view *view, size_t entry)
{
    const struct codec_crc_model *model = &codec_catalogue[entry].model;
    const struct codec_crc *plain = codec_known_division(recovery->known, entry, model->refin);
    struct frames frames;
    take_residues(&frames, view, model, plain);
    recovery->work += 150 * (double)frames.count;
    const size_t places =
        smaller(view->samples->items[view->samples->count - 1].frame.length, INNER_PLACES);
    for (size_t nibble = 0; nibble < 2 * places; nibble++) {
        struct codec_data_ids list = {.counter_at = nibble / 2, .high_nibble = nibble % 2};
        if (!residues_follow_counter(&frames, &list))
            continue;
        vote(&list, &frames, model, plain);
        if (codec_weight(list.known) < 2) /* a constant is no counter; hidden= serves for it */
            continue;
        struct codec_match match = {.scheme = {.check.crc = *model, .layout.data_ids = list},
                                    .entry = &codec_catalogue[entry]};
        /* The list makes up for any init and xorout, so the models of vehicle buses are preferred.
         */
        codec_recovery_offer(recovery, view, &match,
                             codec_cost_of_data_ids(&list) + !is_automotive(match.entry));
    }
}

void codec_recovery_try_data_ids(struct recovery *recovery, const struct view *view)
{
    const struct codec_layout *layout = &view->layout;
    const struct codec_capture *capture = recovery->capture;
    const bool covers_rest =
        layout->skip == capture->skip.least && layout->tail == capture->tail.least;
    const bool is_common = covers_rest && layout->at == 0;
    if (view->unit != 8 || view->width != WIDTH || view->samples != view->samples->whole ||
        view->samples->count < CODEC_VERY_TOLERANT_FROM ||
        view->samples->items[0].bits > 8 * 1024 ||
        (recovery->options->effort != CODEC_FULL_EFFORT && !is_common))
        return;
    for (size_t i = 0; i < codec_catalogue_size; i++)
        if (codec_catalogue[i].model.width == WIDTH)
            try_model(recovery, view, i);
}
