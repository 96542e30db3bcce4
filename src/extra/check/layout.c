/* Once a frame's length is known, the place of a unit tells its part. Until then, the frame counts
 * as endless, which is right for all that lies before its last units. */
#include <codec/field.h>
#include <codec/layout.h>

#include "core/base/words.h"

#define ENDLESS (UINT64_MAX / 2)
#define MAX_OFFSET (SIZE_MAX / 32) /* so that sums of them, in bits, cannot overflow */

static unsigned spare_bits(unsigned width, unsigned unit)
{
    return (unit - width % unit) % unit;
}

bool codec_layout_suits(const struct codec_layout *layout, const struct codec_check_model *model,
                        unsigned unit)
{
    const bool needs_bytes = model->swap > 1 || layout->escape != CODEC_ESCAPE_NONE ||
                             layout->writing != CODEC_BINARY || layout->mark.size > 0;
    if (unit != 8 && (unit != 1 || needs_bytes))
        return false;
    if (layout->skip > MAX_OFFSET || layout->tail > MAX_OFFSET || layout->at > MAX_OFFSET)
        return false;
    if ((unsigned)layout->escape > CODEC_ESCAPE_SLIP || (unsigned)layout->writing > CODEC_LOWER_HEX)
        return false;
    if (layout->at_top && layout->below >> spare_bits(codec_check_width(model), 8) != 0)
        return false;
    return layout->hidden.size <= CODEC_MAX_CONSTANT &&
           layout->mark.size <= (layout->inside ? 0 : CODEC_MAX_CONSTANT);
}

/* The check with its spare bits, before it is turned into any hex. */
static struct codec_field field_of(const struct codec_layout *layout, unsigned width, unsigned unit)
{
    if (layout->writing != CODEC_BINARY && !layout->low_first && !layout->at_top)
        unit = 4;
    return (struct codec_field){width + spare_bits(width, unit), unit == 4 ? 1 : unit,
                                layout->low_first};
}

size_t codec_layout_slot(const struct codec_layout *layout, unsigned width, unsigned unit)
{
    const unsigned bits = field_of(layout, width, unit).width;
    return layout->mark.size + bits / (layout->writing == CODEC_BINARY ? unit : 4);
}

void codec_layout_write(const struct codec_layout *layout, unsigned width, unsigned unit,
                        codec_u128 value, uint8_t *frame, size_t at)
{
    const struct codec_field field = field_of(layout, width, unit);
    if (layout->at_top && field.width > width) {
        value = codec_u128_left(value, field.width - width);
        value.low |= layout->below;
    }
    for (size_t i = 0; i < layout->mark.size; i++)
        frame[at++] = layout->mark.bytes[i];
    if (layout->writing == CODEC_BINARY) {
        codec_field_write(field, frame, at * unit, value);
        return;
    }
    const char *digits =
        layout->writing == CODEC_UPPER_HEX ? "0123456789ABCDEF" : "0123456789abcdef";
    uint8_t binary[CODEC_MAX_WIDTH / 8] = {0};
    codec_field_write(field, binary, 0, value);
    for (size_t bit = 0; bit < field.width; bit += 4)
        frame[at++] = (uint8_t)digits[codec_read_bits(binary, bit, 4)];
}

/* Into bytes that are zero. */
static bool read_hex(uint8_t *binary, const uint8_t *text, size_t digits)
{
    for (size_t i = 0; i < digits; i++) {
        const int digit = codec_hex_digit(text[i]);
        if (digit < 0)
            return false;
        binary[i / 2] |= (uint8_t)(digit << (i % 2 == 0 ? 4 : 0));
    }
    return true;
}

/* What can be told without computing the check. */
static enum codec_frame_verdict read_slot(const struct codec_layout *layout, unsigned width,
                                          unsigned unit, const uint8_t *frame, size_t at,
                                          codec_u128 *stored)
{
    const struct codec_field field = field_of(layout, width, unit);
    for (size_t i = 0; i < layout->mark.size; i++)
        if (frame[at++] != layout->mark.bytes[i])
            return CODEC_FRAME_NO_MARK;
    uint8_t binary[CODEC_MAX_WIDTH / 8] = {0};
    if (layout->writing != CODEC_BINARY && !read_hex(binary, frame + at, field.width / 4))
        return CODEC_FRAME_NO_HEX;

    const codec_u128 all = layout->writing == CODEC_BINARY
                               ? codec_field_read(field, frame, at * unit)
                               : codec_field_read(field, binary, 0);
    const unsigned below = layout->at_top ? field.width - width : 0;
    *stored = codec_u128_right(all, below);
    return (all.low ^ layout->below) % (1U << below) == 0 ? CODEC_FRAME_GOOD
                                                          : CODEC_FRAME_WRONG_BELOW;
}

bool codec_layout_read(const struct codec_layout *layout, unsigned width, unsigned unit,
                       const uint8_t *frame, size_t at, codec_u128 *stored)
{
    return read_slot(layout, width, unit, frame, at, stored) == CODEC_FRAME_GOOD;
}

static void copy_units(unsigned unit, uint8_t *to, size_t to_at, const uint8_t *from,
                       size_t from_at, size_t count)
{
    if (unit == 8 && count > 0)
        memcpy(to + to_at, from + from_at, count);
    for (size_t i = 0; unit == 1 && i < count; i++)
        codec_write_bits(to, to_at + i, 1, codec_bit(from, from_at + i));
}

static size_t slot_size(const struct codec_frame_reader *reader)
{
    return codec_layout_slot(reader->layout, codec_check_width(&reader->check->model),
                             reader->unit);
}

static uint64_t slot_start(const struct codec_frame_reader *reader)
{
    const struct codec_layout *layout = reader->layout;
    return layout->inside ? layout->at : reader->length - layout->tail - slot_size(reader);
}

struct codec_frame_reader codec_frame_start(const struct codec_layout *layout,
                                            const struct codec_check *check, unsigned unit)
{
    return (struct codec_frame_reader){.layout = layout,
                                       .check = check,
                                       .unit = unit,
                                       .state = codec_check_start(check),
                                       .length = ENDLESS};
}

static void cover(struct codec_frame_reader *reader, const uint8_t *piece, size_t at, size_t count)
{
    if (reader->unit == 8)
        codec_check_update(reader->check, &reader->state, piece + at, count);
    else
        codec_check_update_bits(reader->check, &reader->state, piece, at, count);
}

void codec_frame_take(struct codec_frame_reader *reader, const uint8_t *piece, size_t length)
{
    static const uint8_t zeros[CODEC_MAX_SLOT] = {0};
    const struct codec_layout *layout = reader->layout;
    const uint64_t slot = slot_start(reader);
    const uint64_t slot_end = slot + slot_size(reader);
    const uint64_t tail = reader->length - layout->tail;
    const uint64_t borders[] = {layout->skip, slot, slot_end, tail};

    for (size_t done = 0, count; done < length; done += count, reader->position += count) {
        const uint64_t here = reader->position;
        count = length - done;
        for (size_t i = 0; i < sizeof borders / sizeof *borders; i++)
            if (borders[i] > here && borders[i] - here < count)
                count = (size_t)(borders[i] - here);

        const bool in_message = here >= layout->skip && here < tail;
        if (here >= slot && here < slot_end) {
            copy_units(reader->unit, reader->slot, (size_t)(here - slot), piece, done, count);
            if (in_message && layout->inside && layout->zeroed)
                cover(reader, zeros, 0, count);
        } else if (in_message) {
            cover(reader, piece, done, count);
        }
    }
}

/* The least length of a frame without its mark and check. */
static size_t least_data(const struct codec_layout *layout, size_t slot)
{
    if (!layout->inside)
        return layout->skip + layout->tail;
    const size_t before_tail = layout->skip > layout->at + slot ? layout->skip - slot : layout->at;
    return before_tail + layout->tail;
}

static bool set_length(struct codec_frame_reader *reader, uint64_t length)
{
    reader->length = length;
    return length >= least_data(reader->layout, slot_size(reader)) + slot_size(reader);
}

/* Ones' complement has two zeros. UDP sends all ones for a check of 0, and receivers take both. */
static bool is_other_zero(const struct codec_check_model *model, struct codec_reading reading)
{
    if (!model->is_sum || model->sum.kind != CODEC_SUM_ONES)
        return false;
    const uint32_t ones = all_ones(model->sum.width);
    return model->sum.xorout == ones && reading.computed.low == 0 && reading.stored.low == ones;
}

static struct codec_reading conclude(struct codec_frame_reader *reader)
{
    const struct codec_constant *hidden = &reader->layout->hidden;
    struct codec_reading reading = {.verdict = CODEC_FRAME_PARTIAL_WORD};
    cover(reader, hidden->bytes, 0, hidden->size * 8 / reader->unit);
    if (!codec_check_value(reader->check, &reader->state, &reading.computed))
        return reading;
    reading.verdict = read_slot(reader->layout, codec_check_width(&reader->check->model),
                                reader->unit, reader->slot, 0, &reading.stored);
    if (reading.verdict <= CODEC_FRAME_WRONG_BELOW &&
        !codec_u128_equal(reading.computed, reading.stored) &&
        !is_other_zero(&reader->check->model, reading))
        reading.verdict = CODEC_FRAME_WRONG;
    return reading;
}

struct codec_reading codec_frame_finish(const struct codec_frame_reader *reader,
                                        const uint8_t *piece, size_t length)
{
    struct codec_frame_reader last = *reader;
    if (!set_length(&last, last.position + length))
        return (struct codec_reading){.verdict = CODEC_FRAME_TOO_SHORT};
    codec_frame_take(&last, piece, length);
    return conclude(&last);
}

struct codec_reading codec_layout_verify(const struct codec_layout *layout,
                                         const struct codec_check *check, unsigned unit,
                                         const uint8_t *frame, size_t length)
{
    if (!codec_layout_suits(layout, &check->model, unit))
        return (struct codec_reading){.verdict = CODEC_FRAME_UNSUITED};
    struct codec_frame_reader reader = codec_frame_start(layout, check, unit);
    if (layout->escape == CODEC_ESCAPE_NONE)
        return codec_frame_finish(&reader, frame, length);

    const size_t plain_length = codec_unescape(layout->escape, NULL, frame, length);
    if (plain_length == SIZE_MAX)
        return (struct codec_reading){.verdict = CODEC_FRAME_BAD_ESCAPE};
    if (!set_length(&reader, plain_length))
        return (struct codec_reading){.verdict = CODEC_FRAME_TOO_SHORT};
    uint8_t plain[256];
    for (size_t done = 0, count; done < length; done += count) {
        count = smaller(length - done, sizeof plain);
        size_t size = codec_unescape(layout->escape, plain, frame + done, count);
        if (size == SIZE_MAX) /* the piece ends within an escape */
            size = codec_unescape(layout->escape, plain, frame + done, --count);
        codec_frame_take(&reader, plain, size);
    }
    return conclude(&reader);
}

/* In place, in a buffer of twice the length. Returns the new length. */
static size_t escape_between_flags(const struct codec_layout *layout, uint8_t *frame, size_t length)
{
    const uint8_t flag = codec_escape_flag(layout->escape);
    const uint8_t *plain = memcpy(frame + length, frame, length);
    size_t opening = 0;
    size_t closing = 0;
    while (opening < layout->skip && !(layout->inside && opening == layout->at) &&
           plain[opening] == flag)
        opening++;
    while (closing < layout->tail && plain[length - 1 - closing] == flag)
        closing++;
    const size_t end = opening + codec_escape(layout->escape, frame + opening, plain + opening,
                                              length - opening - closing);
    memset(frame + end, flag, closing);
    return end + closing;
}

enum codec_frame_verdict codec_layout_seal(const struct codec_layout *layout,
                                           const struct codec_check *check, unsigned unit,
                                           const uint8_t *data, size_t length, uint8_t *frame,
                                           size_t *frame_length)
{
    if (!codec_layout_suits(layout, &check->model, unit))
        return CODEC_FRAME_UNSUITED;
    struct codec_frame_reader reader = codec_frame_start(layout, check, unit);
    const size_t slot = slot_size(&reader);
    if (!set_length(&reader, length + slot))
        return CODEC_FRAME_TOO_SHORT;

    const size_t at = (size_t)slot_start(&reader);
    memset(frame, 0, codec_bytes_for((length + slot) * unit));
    copy_units(unit, frame, 0, data, 0, at);
    copy_units(unit, frame, at + slot, data, at, length - at);
    codec_frame_take(&reader, frame, length + slot);
    const struct codec_reading reading = conclude(&reader);
    if (reading.verdict == CODEC_FRAME_PARTIAL_WORD)
        return reading.verdict;
    codec_layout_write(layout, codec_check_width(&check->model), unit, reading.computed, frame, at);
    *frame_length = layout->escape == CODEC_ESCAPE_NONE
                        ? length + slot
                        : escape_between_flags(layout, frame, length + slot);
    return CODEC_FRAME_GOOD;
}
