#include "locate.h"
#include "trial.h"

bool codec_repair_is_direct(const struct codec_layout *layout,
                            const struct codec_check_model *model)
{
    return codec_check_kind(model) == CODEC_KIND_CRC && layout->escape == CODEC_ESCAPE_NONE &&
           layout->writing == CODEC_BINARY && layout->data_ids.known == 0 &&
           !layout->has_preamble && !layout->padded;
}

static enum codec_status locate(const struct locator *locator)
{
    const struct codeword *codeword = &locator->codeword;
    const struct codec_damage damage = locator->damage;
    const unsigned forced = codeword->forced.count;
    if (codeword->frame_bits > UINT64_C(8) * CODEC_MAX_HELD_REPAIR_BYTES &&
        (damage.errors == 2 || (damage.burst > damage.errors && !can_trap_bursts(codeword))))
        return CODEC_OUT_OF_REACH;

    enum codec_status status = CODEC_OK;
    if (codec_u128_is_zero(codeword->syndrome) && forced <= damage.errors)
        codec_repair_add_fit(locator->frame, &codeword->forced, locator->repair);
    else if (forced < damage.errors)
        status = codec_locate_singles(locator);
    if (status == CODEC_OK && damage.errors == 2 && forced == 0)
        status = codec_locate_pairs(locator);
    if (status == CODEC_OK && damage.burst > damage.errors)
        status = codec_locate_bursts(locator);
    return status;
}

/* In a layout without escapes or padding, no flip changes this. */
static bool has_wrong_length(enum codec_frame_verdict verdict)
{
    return verdict == CODEC_FRAME_TOO_SHORT || verdict == CODEC_FRAME_PARTIAL_WORD;
}

enum codec_status codec_repair(const struct codec_received *frame, struct codec_damage damage,
                               struct codec_repair *repair)
{
    const struct codec_check_model *model = &frame->check->model;
    *repair = (struct codec_repair){0};
    if (damage.errors < 1 || damage.errors > 2 || damage.burst > CODEC_MAX_BURST ||
        damage.burst > codec_check_width(model))
        return CODEC_BAD_ARGUMENT;

    const struct codec_reading reading = codec_repair_read(frame);
    repair->good = reading.verdict == CODEC_FRAME_GOOD;
    if (repair->good || reading.verdict == CODEC_FRAME_UNSUITED || bits_in(frame) == 0)
        return CODEC_OK;
    if (!codec_repair_is_direct(frame->layout, model))
        return codec_repair_by_trial(frame, damage, repair);
    if (has_wrong_length(reading.verdict))
        return CODEC_OK;

    struct locator locator = {.frame = frame, .damage = damage, .repair = repair};
    codec_codeword_read(&locator.codeword, frame, reading.computed);
    repair->patterns = codec_repair_count_patterns(locator.codeword.flippable, damage);
    repair->chance = codec_repair_chance(model, repair->patterns);
    return locate(&locator);
}
