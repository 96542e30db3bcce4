/* Once a frame's length is known, the place of a unit tells its part. Until then, the frame counts
 * as endless, which is right for all that lies before its last units. */
#include <codec/field.h>
#include <codec/layout.h>

#include "core/base/words.h"
#include "frame_reader.h"
#include "kinds/kind.h"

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
    if (!has_known_kind(model) || (unit != 8 && unit != 1))
        return false;
    if ((codec_layout_unit(layout, unit) == 1 && needs_bytes) ||
        (unit == 1 && (layout->has_preamble || layout->padded)))
        return false;
    if (layout->skip > MAX_OFFSET || layout->tail > MAX_OFFSET || layout->at > MAX_OFFSET ||
        layout->gap > (layout->inside ? 0 : MAX_OFFSET) ||
        layout->size > (layout->padded ? MAX_OFFSET : 0) ||
        layout->data_ids.counter_at > MAX_OFFSET / 8)
        return false;
    if ((unsigned)layout->escape > CODEC_ESCAPE_CUSTOM ||
        layout->stuffing.count > CODEC_MAX_ESCAPED || (unsigned)layout->writing > CODEC_LOWER_HEX ||
        (unsigned)layout->bit_order > CODEC_LSB_FIRST)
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

void codec_copy_units(unsigned unit, uint8_t *to, size_t to_at, const uint8_t *from, size_t from_at,
                      size_t count)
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

uint64_t codec_frame_slot_start(const struct codec_frame_reader *reader)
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

/* Keeps what these units, which are outside the check, hold of the counter's byte. */
static void note_counter(struct codec_frame_reader *reader, const uint8_t *piece, size_t at,
                         size_t count)
{
    const size_t units = 8 / reader->unit;
    for (size_t i = 0; i < units; i++) {
        const uint64_t place = reader->layout->data_ids.counter_at * units + i;
        if (place >= reader->position && place - reader->position < count)
            codec_copy_units(reader->unit, &reader->counter_byte, i, piece,
                             at + (size_t)(place - reader->position), 1);
    }
}

void codec_frame_take(struct codec_frame_reader *reader, const uint8_t *piece, size_t length)
{
    static const uint8_t zeros[CODEC_MAX_SLOT] = {0};
    const struct codec_layout *layout = reader->layout;
    const uint64_t slot = codec_frame_slot_start(reader);
    const uint64_t slot_end = slot + slot_size(reader);
    const uint64_t message_end =
        layout->inside ? reader->length - layout->tail : slot - layout->gap;
    const uint64_t borders[] = {layout->skip, slot, slot_end, message_end};

    for (size_t done = 0, count; done < length; done += count, reader->position += count) {
        const uint64_t here = reader->position;
        count = length - done;
        for (size_t i = 0; i < sizeof borders / sizeof *borders; i++)
            if (borders[i] > here && borders[i] - here < count)
                count = (size_t)(borders[i] - here);

        const bool in_message = here >= layout->skip && here < message_end;
        if (here >= slot && here < slot_end) {
            codec_copy_units(reader->unit, reader->slot, (size_t)(here - slot), piece, done, count);
            if (in_message && layout->zeroed)
                cover(reader, zeros, 0, count);
            continue;
        }
        if (in_message)
            cover(reader, piece, done, count);
        if (layout->data_ids.known != 0)
            note_counter(reader, piece, done, count);
    }
}

size_t codec_frame_least_length(const struct codec_frame_reader *reader)
{
    const struct codec_layout *layout = reader->layout;
    const size_t slot_end =
        (layout->inside ? layout->at : layout->skip + layout->gap) + slot_size(reader);
    const size_t least = (slot_end > layout->skip ? slot_end : layout->skip) + layout->tail;
    const size_t counter_end = (layout->data_ids.counter_at + 1) * 8 / reader->unit;
    return layout->data_ids.known != 0 && counter_end > least ? counter_end : least;
}

bool codec_frame_set_length(struct codec_frame_reader *reader, uint64_t length)
{
    reader->length = length;
    return length >= codec_frame_least_length(reader);
}

/* Between a byte and its bits as the reader takes them, in either direction. */
static uint8_t in_bit_order(const struct codec_layout *layout, uint8_t byte)
{
    return layout->bit_order == CODEC_LSB_FIRST ? (uint8_t)reflect_each_byte(byte) : byte;
}

static void cover_hidden(struct codec_frame_reader *reader, uint8_t byte)
{
    byte = in_bit_order(reader->layout, byte);
    cover(reader, &byte, 0, 8 / reader->unit);
}

static bool accepts(const struct codec_check_model *model, struct codec_reading reading)
{
    const struct codec_kind *kind = kind_of(model);
    return codec_u128_equal(reading.computed, reading.stored) ||
           (kind->also_accepts != NULL &&
            kind->also_accepts(model, reading.computed, reading.stored));
}

struct codec_reading codec_frame_conclude(struct codec_frame_reader *reader)
{
    const struct codec_layout *layout = reader->layout;
    const struct codec_data_ids *list = &layout->data_ids;
    for (size_t i = 0; i < layout->hidden.size; i++)
        cover_hidden(reader, layout->hidden.bytes[i]);
    if (list->known != 0) {
        const uint8_t byte = in_bit_order(layout, reader->counter_byte);
        const unsigned counter = list->high_nibble ? byte / 16U : byte % 16U;
        if ((list->known >> counter & 1) == 0)
            return (struct codec_reading){CODEC_FRAME_UNKNOWN_ID, .stored = {counter, 0}};
        cover_hidden(reader, list->ids[counter]);
    }
    struct codec_reading reading = {.verdict = CODEC_FRAME_PARTIAL_WORD};
    if (!codec_check_value(reader->check, &reader->state, &reading.computed))
        return reading;
    reading.verdict = read_slot(layout, codec_check_width(&reader->check->model), reader->unit,
                                reader->slot, 0, &reading.stored);
    if (reading.verdict <= CODEC_FRAME_WRONG_BELOW && !accepts(&reader->check->model, reading))
        reading.verdict = CODEC_FRAME_WRONG;
    return reading;
}

struct codec_reading codec_frame_finish(const struct codec_frame_reader *reader,
                                        const uint8_t *piece, size_t length)
{
    struct codec_frame_reader last = *reader;
    if (!codec_frame_set_length(&last, last.position + length))
        return (struct codec_reading){.verdict = CODEC_FRAME_TOO_SHORT};
    codec_frame_take(&last, piece, length);
    return codec_frame_conclude(&last);
}
