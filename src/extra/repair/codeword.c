#include "codeword.h"

#include <stdlib.h>

/* From a bit's place in the slot to its place in what codec_layout_write writes, or back. That is
 * in the order sent already if the layout counts bits. */
static size_t as_written(const struct codec_received *frame, size_t bit)
{
    return codec_layout_unit(frame->layout, frame->unit) == 1
               ? bit
               : (size_t)codec_repair_renumber(frame, bit);
}

static bool slot_bit(const struct codeword *codeword, const struct codec_received *frame,
                     size_t bit)
{
    const uint64_t at = codec_repair_renumber(frame, codeword->slot + bit);
    if (at < bits_before(frame))
        return codec_bit(frame->before->slot, as_written(frame, bit));
    return codec_bit(frame->bytes, (size_t)(at - bits_before(frame)));
}

/* Where each bit of the CRC lies is learned by writing a CRC that has only that bit. */
static void read_slot(struct codeword *codeword, const struct codec_received *frame)
{
    const struct codec_crc_model *model = &frame->check->model.crc;
    const unsigned unit = codec_layout_unit(frame->layout, frame->unit);
    const size_t slot_bits = (size_t)(codeword->slot_end - codeword->slot);
    uint8_t fixed[CODEC_MAX_SLOT] = {0};
    codec_layout_write(frame->layout, model->width, unit, codec_u128_of(0, 0), fixed, 0);
    for (size_t bit = 0; bit < slot_bits; bit++)
        codeword->slot_powers[bit] = NO_POWER;

    for (unsigned power = 0; power < model->width; power++) {
        const codec_u128 term = codec_u128_left(codec_u128_of(1, 0), power);
        uint8_t written[CODEC_MAX_SLOT] = {0};
        codec_layout_write(frame->layout, model->width, unit,
                           model->refout ? codec_u128_reflect(term, model->width) : term, written,
                           0);
        size_t at = 0;
        while (codec_bit(written, at) == codec_bit(fixed, at))
            at++;
        codeword->slot_powers[as_written(frame, at)] = power;
        if (slot_bit(codeword, frame, as_written(frame, at)))
            codeword->syndrome = codec_u128_xor(codeword->syndrome, term);
    }
    for (size_t bit = 0; bit < slot_bits; bit++)
        if (codeword->slot_powers[bit] == NO_POWER &&
            slot_bit(codeword, frame, bit) != codec_bit(fixed, as_written(frame, bit)))
            codeword->forced.bits[codeword->forced.count++] = codeword->slot + bit;
}

void codec_codeword_read(struct codeword *codeword, const struct codec_received *frame,
                         codec_u128 computed)
{
    const struct codec_layout *layout = frame->layout;
    const struct codec_check_model *model = &frame->check->model;
    const unsigned width = model->crc.width;
    const unsigned unit = codec_layout_unit(layout, frame->unit);
    const uint64_t slot_bits = (uint64_t)codec_layout_slot(layout, width, unit) * unit;
    const uint64_t tail = bits_in(frame) - (uint64_t)layout->tail * unit;
    const uint64_t message = (uint64_t)layout->skip * unit;
    const uint64_t slot = layout->inside ? (uint64_t)layout->at * unit : tail - slot_bits;
    const uint64_t slot_end = slot + slot_bits;
    const uint64_t message_end = layout->inside ? tail : slot - (uint64_t)layout->gap * unit;
    const uint64_t slot_in_message =
        layout->inside && slot_end > message ? slot_end - (slot > message ? slot : message) : 0;
    const uint64_t left_out = layout->zeroed ? 0 : slot_in_message;

    *codeword = (struct codeword){
        .generator = codec_crc_generator(&model->crc),
        .syndrome = model->crc.refout ? codec_u128_reflect(computed, width) : computed,
        .frame_bits = bits_in(frame),
        .flippable = message_end - message - slot_in_message + width,
        .message = message,
        .message_end = message_end,
        .slot = slot,
        .slot_end = slot_end,
        .left_out = left_out,
        .highest_power = message_end - message - left_out + 8 * layout->hidden.size + width - 1,
        .word = model->swap > 1 ? 8 * model->swap : 8,
    };
    read_slot(codeword, frame);
}

static bool in_slot(const struct codeword *codeword, uint64_t bit)
{
    return bit >= codeword->slot && bit < codeword->slot_end;
}

uint64_t codec_codeword_power(const struct codeword *codeword, uint64_t bit)
{
    if (in_slot(codeword, bit))
        return codeword->slot_powers[bit - codeword->slot];
    if (bit < codeword->message || bit >= codeword->message_end)
        return NO_POWER;
    uint64_t index = bit - codeword->message - (bit >= codeword->slot_end ? codeword->left_out : 0);
    if (codeword->word > 8) {
        const uint64_t in_word = index % codeword->word / 8 * 8;
        index = index - in_word + (codeword->word - 8 - in_word);
    }
    return codeword->highest_power - index;
}

bool codec_codeword_is_message(const struct codeword *codeword, struct span bits)
{
    return bits.first >= codeword->message && bits.end <= codeword->message_end &&
           (bits.end <= codeword->slot || bits.first >= codeword->slot_end);
}

/* The powers of the message's bits lie close together, so they are made by one step each. */
codec_u128 *codec_codeword_effects(const struct codeword *codeword, struct span bits)
{
    uint64_t lowest = NO_POWER;
    for (uint64_t bit = bits.first; bit < bits.end; bit++) {
        const uint64_t power = codec_codeword_power(codeword, bit);
        if (!in_slot(codeword, bit) && power < lowest)
            lowest = power;
    }
    const size_t count = (size_t)(bits.end - bits.first);
    const size_t power_count = count + 2 * (size_t)codeword->word;
    codec_u128 *effects = calloc(count + power_count, sizeof *effects);
    if (effects == NULL)
        return NULL;
    codec_u128 *remainders = effects + count;
    remainders[0] = codec_generator_power(codeword->generator, lowest);
    for (size_t i = 1; i < power_count; i++)
        remainders[i] = codec_generator_step(codeword->generator, remainders[i - 1], false);

    for (size_t i = 0; i < count; i++) {
        const uint64_t power = codec_codeword_power(codeword, bits.first + i);
        if (power != NO_POWER)
            effects[i] = in_slot(codeword, bits.first + i)
                             ? codec_u128_left(codec_u128_of(1, 0), (unsigned)power)
                             : remainders[power - lowest];
    }
    return effects;
}
