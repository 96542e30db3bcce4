/* Whole frames as they are sent. From the outside in: the preamble and the padding, then the
 * escapes or the order of bits, then the plain frame that layout.c reads. */
#include "core/base/words.h"
#include "frame_reader.h"

enum { PIECE = 256, MAX_LOOKALIKES = 16 };

static struct codec_reading verdict_only(enum codec_frame_verdict verdict)
{
    return (struct codec_reading){.verdict = verdict};
}

/* The length of the run of this byte at the start, or at the end. */
static size_t leading(const uint8_t *bytes, size_t size, uint8_t byte)
{
    size_t count = 0;
    while (count < size && bytes[count] == byte)
        count++;
    return count;
}

static size_t trailing(const uint8_t *bytes, size_t size, uint8_t byte)
{
    size_t count = 0;
    while (count < size && bytes[size - 1 - count] == byte)
        count++;
    return count;
}

/* Between bytes and the bits that they stand for, in either direction. */
static void order_bits(const struct codec_layout *layout, uint8_t *to, const uint8_t *from,
                       size_t size)
{
    for (size_t i = 0; i < size; i++)
        to[i] =
            layout->bit_order == CODEC_LSB_FIRST ? (uint8_t)reflect_each_byte(from[i]) : from[i];
}

/* `reader` has just been started, with a unit of 1. */
static struct codec_reading read_as_bits(struct codec_frame_reader *reader, const uint8_t *frame,
                                         size_t size)
{
    if (!codec_frame_set_length(reader, 8 * (uint64_t)size))
        return verdict_only(CODEC_FRAME_TOO_SHORT);
    uint8_t bits[PIECE];
    for (size_t done = 0, count; done < size; done += count) {
        count = smaller(size - done, PIECE);
        order_bits(reader->layout, bits, frame + done, count);
        codec_frame_take(reader, bits, 8 * count);
    }
    return codec_frame_conclude(reader);
}

/* A frame with escapes, from which plain bytes are taken one at a time. */
struct escaped {
    const struct codec_layout *layout;
    const uint8_t *next, *end;
    uint8_t escape;
    bool drops_controls;
};

enum { END_OF_FRAME = -1, BAD_ESCAPE = -2 };

static inline int next_sent(struct escaped *frame)
{
    while (frame->drops_controls && frame->next < frame->end && *frame->next < CODEC_CONTROL_BYTES)
        frame->next++;
    return frame->next < frame->end ? *frame->next++ : END_OF_FRAME;
}

static inline int next_plain(struct escaped *frame, bool *was_escaped)
{
    const int first = next_sent(frame);
    *was_escaped = first == frame->escape;
    if (!*was_escaped)
        return first;
    const int second = next_sent(frame);
    uint8_t pair[] = {frame->escape, (uint8_t)second};
    const struct codec_layout *layout = frame->layout;
    if (second == END_OF_FRAME ||
        codec_unstuff(layout->escape, &layout->stuffing, pair, pair, 2) != 1)
        return BAD_ESCAPE;
    return pair[0];
}

/* What a first pass over the frame finds. Places count plain bytes. */
struct survey {
    size_t length;     /* SIZE_MAX if an escape is bad */
    size_t first_flag; /* that is bare, past the opening flags and the skip; or SIZE_MAX */
    size_t data_end;   /* after the last byte that is no bare flag */
};

static struct survey survey_of(struct escaped frame)
{
    const struct codec_layout *layout = frame.layout;
    const int flag = layout->escape == CODEC_ESCAPE_CUSTOM ? -1 : codec_escape_flag(layout->escape);
    struct survey survey = {.first_flag = SIZE_MAX};
    bool was_escaped;
    for (int byte; (byte = next_plain(&frame, &was_escaped)) != END_OF_FRAME; survey.length++) {
        if (byte == BAD_ESCAPE)
            return (struct survey){.length = SIZE_MAX};
        if (byte != flag || was_escaped)
            survey.data_end = survey.length + 1;
        else if (survey.data_end > 0 && survey.length >= layout->skip)
            survey.first_flag = smaller(survey.first_flag, survey.length);
    }
    return survey;
}

static struct codec_reading read_escaped(struct codec_frame_reader reader, struct escaped frame)
{
    const struct survey survey = survey_of(frame);
    if (survey.length == SIZE_MAX)
        return verdict_only(CODEC_FRAME_BAD_ESCAPE);
    if (!codec_frame_set_length(&reader, survey.length))
        return verdict_only(CODEC_FRAME_TOO_SHORT);
    uint8_t plain[PIECE];
    for (size_t done = 0, count; done < survey.length; done += count) {
        bool was_escaped;
        count = smaller(survey.length - done, PIECE);
        for (size_t i = 0; i < count; i++)
            plain[i] = (uint8_t)next_plain(&frame, &was_escaped);
        codec_frame_take(&reader, plain, count);
    }
    const struct codec_reading reading = codec_frame_conclude(&reader);

    /* A flag at the very end may be a closing one that the tail should have counted. It is surely
     * misplaced only if it turns out to be a byte of the check. */
    const bool ends_check = reading.verdict == CODEC_FRAME_GOOD && !reader.layout->inside;
    if (survey.first_flag < survey.length - reader.layout->tail &&
        (survey.first_flag < survey.data_end || ends_check))
        return verdict_only(CODEC_FRAME_BARE_FLAG);
    return reading;
}

/* A frame without its preamble and padding. */
static struct codec_reading read_trimmed(const struct codec_layout *layout,
                                         const struct codec_check *check, unsigned unit,
                                         const uint8_t *frame, size_t length)
{
    struct codec_frame_reader reader =
        codec_frame_start(layout, check, codec_layout_unit(layout, unit));
    if (reader.unit != unit)
        return read_as_bits(&reader, frame, length);
    if (layout->escape == CODEC_ESCAPE_NONE || length == 0)
        return codec_frame_finish(&reader, frame, length);

    struct escaped escaped = {layout, frame, frame + length,
                              codec_stuffing_of(layout->escape, &layout->stuffing).escape, false};
    const struct codec_reading reading = read_escaped(reader, escaped);
    if (reading.verdict == CODEC_FRAME_GOOD || layout->escape != CODEC_ESCAPE_PPP)
        return reading;
    escaped.drops_controls = true;
    const struct codec_reading without_controls = read_escaped(reader, escaped);
    return without_controls.verdict == CODEC_FRAME_GOOD ? without_controls : reading;
}

/* Each further reading is one more chance for a damaged frame to pass, so a narrow check gets few.
 */
static size_t most_lookalikes(unsigned width)
{
    return width > 11 ? MAX_LOOKALIKES : (1U << width) / 128;
}

/* The frame's own first and last bytes may look like the preamble and the padding. If no reading
 * is good, the result is that of the shortest one that holds a check. */
static struct codec_reading read_untrimmed(const struct codec_layout *layout,
                                           const struct codec_check *check, const uint8_t *frame,
                                           size_t size)
{
    const unsigned width = codec_check_width(&check->model);
    const unsigned unit = codec_layout_unit(layout, 8);
    const size_t lookalikes = most_lookalikes(width);
    const size_t ending = codec_bytes_for(
        (layout->gap + codec_layout_slot(layout, width, unit) + layout->tail) * unit);
    const struct codec_frame_reader reader = codec_frame_start(layout, check, unit);
    const size_t least = codec_bytes_for(codec_frame_least_length(&reader) * unit);
    const size_t preamble = layout->has_preamble ? leading(frame, size, layout->preamble) : 0;
    const size_t padding = layout->padded ? trailing(frame, size, layout->pad) : 0;

    struct codec_reading result = verdict_only(CODEC_FRAME_TOO_SHORT);
    for (size_t kept = 0; kept <= smaller(preamble, lookalikes); kept++) {
        const size_t start = preamble - kept;
        const size_t first_end = size - padding > start + least ? size - padding : start + least;
        for (size_t end = first_end; end <= smaller(size, first_end + ending + lookalikes); end++) {
            const struct codec_reading reading =
                read_trimmed(layout, check, 8, frame + start, end - start);
            if (reading.verdict == CODEC_FRAME_GOOD)
                return reading;
            if (result.verdict == CODEC_FRAME_TOO_SHORT)
                result = reading;
        }
    }
    return result;
}

struct codec_reading codec_layout_verify(const struct codec_layout *layout,
                                         const struct codec_check *check, unsigned unit,
                                         const uint8_t *frame, size_t length)
{
    if (!codec_layout_suits(layout, &check->model, unit))
        return verdict_only(CODEC_FRAME_UNSUITED);
    if (layout->size != 0 && length != layout->size)
        return verdict_only(CODEC_FRAME_WRONG_SIZE);
    if (layout->padded || layout->has_preamble)
        return read_untrimmed(layout, check, frame, length);
    return read_trimmed(layout, check, unit, frame, length);
}

/* Writes the check into a plain frame that has room for it. The reader has the frame's length. */
static enum codec_frame_verdict fill_slot(struct codec_frame_reader *reader, uint8_t *frame)
{
    codec_frame_take(reader, frame, (size_t)reader->length);
    const struct codec_reading reading = codec_frame_conclude(reader);
    if (reading.verdict > CODEC_FRAME_NO_HEX)
        return reading.verdict;
    codec_layout_write(reader->layout, codec_check_width(&reader->check->model), reader->unit,
                       reading.computed, frame, (size_t)codec_frame_slot_start(reader));
    return CODEC_FRAME_GOOD;
}

/* In place, in a buffer of twice the length. Returns the new length. */
static size_t escape_between_flags(const struct codec_layout *layout, uint8_t *frame, size_t length)
{
    const struct codec_stuffing rule = codec_stuffing_of(layout->escape, &layout->stuffing);
    const uint8_t *plain = memcpy(frame + length, frame, length);
    const size_t most_opening = layout->inside ? smaller(layout->skip, layout->at) : layout->skip;
    size_t opening = 0;
    size_t closing = 0;
    uint8_t flags[CODEC_MAX_ESCAPED];
    size_t flag_count = 0;
    for (size_t i = 0; i < rule.count; i++)
        if (rule.escaped[i] != rule.escape)
            flags[flag_count++] = rule.escaped[i];
    while (opening < most_opening && memchr(flags, plain[opening], flag_count) != NULL)
        opening++;
    while (closing < layout->tail && memchr(flags, plain[length - 1 - closing], flag_count) != NULL)
        closing++;
    const size_t end = opening + codec_stuff(layout->escape, &layout->stuffing, frame + opening,
                                             plain + opening, length - opening - closing);
    memmove(frame + end, plain + length - closing, closing);
    return end + closing;
}

static enum codec_frame_verdict seal_trimmed(const struct codec_layout *layout,
                                             const struct codec_check *check, unsigned unit,
                                             const uint8_t *data, size_t length, uint8_t *frame,
                                             size_t *frame_length)
{
    struct codec_frame_reader reader =
        codec_frame_start(layout, check, codec_layout_unit(layout, unit));
    if (reader.unit != unit) {
        if (!codec_frame_set_length(&reader, 8 * (uint64_t)length))
            return CODEC_FRAME_TOO_SHORT;
        order_bits(layout, frame, data, length);
        const enum codec_frame_verdict verdict = fill_slot(&reader, frame);
        order_bits(layout, frame, frame, length);
        *frame_length = length;
        return verdict;
    }
    const size_t slot = codec_layout_slot(layout, codec_check_width(&check->model), unit);
    if (!codec_frame_set_length(&reader, length + slot))
        return CODEC_FRAME_TOO_SHORT;
    const size_t at = (size_t)codec_frame_slot_start(&reader);
    memset(frame, 0, codec_bytes_for((length + slot) * unit));
    codec_copy_units(unit, frame, 0, data, 0, at);
    codec_copy_units(unit, frame, at + slot, data, at, length - at);
    const enum codec_frame_verdict verdict = fill_slot(&reader, frame);
    *frame_length = layout->escape == CODEC_ESCAPE_NONE
                        ? length + slot
                        : escape_between_flags(layout, frame, length + slot);
    return verdict;
}

enum codec_frame_verdict codec_layout_seal(const struct codec_layout *layout,
                                           const struct codec_check *check, unsigned unit,
                                           const uint8_t *data, size_t length, uint8_t *frame,
                                           size_t *frame_length)
{
    if (!codec_layout_suits(layout, &check->model, unit))
        return CODEC_FRAME_UNSUITED;
    const size_t preamble = layout->has_preamble ? leading(data, length, layout->preamble) : 0;
    if (preamble > 0) {
        memcpy(frame, data, preamble);
        data += preamble;
    }
    size_t size;
    const enum codec_frame_verdict verdict =
        seal_trimmed(layout, check, unit, data, length - preamble, frame + preamble, &size);
    if (verdict != CODEC_FRAME_GOOD)
        return verdict;
    size += preamble;
    if (layout->size != 0) {
        if (size > layout->size)
            return CODEC_FRAME_WRONG_SIZE;
        memset(frame + size, layout->pad, layout->size - size);
        size = layout->size;
    }
    if ((layout->padded || layout->has_preamble) &&
        read_untrimmed(layout, check, frame, size).verdict != CODEC_FRAME_GOOD)
        return CODEC_FRAME_LIKE_PADDING;
    *frame_length = size;
    return CODEC_FRAME_GOOD;
}
