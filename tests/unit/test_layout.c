/* Frames under any layout, against ones that are put together part by part; and escapes. */
#include "check.h"
#include "cli/parse/bitstring.h"

#include <codec/layout.h>

enum { MAX_DATA = 700, MAX_FRAME = 2 * (MAX_DATA + CODEC_MAX_SLOT) };

struct sample {
    struct codec_check check;
    struct codec_layout layout;
    unsigned unit;
    struct bitstring data; /* the frame without its mark and check */
    size_t at;             /* where they go in it, in units */
};

static uint8_t random_byte(void)
{
    static const uint8_t special[] = {0x7e, 0x7d, 0x5e, 0xc0, 0xdb, 0xdc, 0x00};
    return random_below(3) == 0 ? special[random_below(sizeof special)] : (uint8_t)random_word();
}

static struct codec_constant random_constant(void)
{
    struct codec_constant constant = {.size = random_below(2) ? random_below(5) : 0};
    for (size_t i = 0; i < constant.size; i++)
        constant.bytes[i] = random_byte();
    return constant;
}

static void make_sample(struct sample *sample, unsigned unit)
{
    const unsigned width = 2 + (unsigned)random_below(random_below(4) ? 31 : CODEC_MAX_WIDTH - 1);
    struct codec_check_model model = {
        .crc = {width, random_bits(width), .init = random_bits(width), .refin = random_below(2)}};
    model.crc.poly.low |= 1;
    require(codec_check_init(&sample->check, &model));

    struct codec_layout *layout = &sample->layout;
    *layout = (struct codec_layout){.low_first = random_below(2), .skip = random_below(5)};
    layout->tail = random_below(3);
    layout->inside = random_below(2);
    layout->at = layout->inside ? random_below(8) : 0;
    layout->zeroed = layout->inside && random_below(2);
    layout->hidden = random_constant();
    if (unit == 8) {
        layout->at_top = random_below(3) == 0;
        layout->below = layout->at_top ? (uint8_t)random_below(1U << (8 - width % 8) % 8) : 0;
        layout->writing = (enum codec_writing)random_below(3);
        layout->mark = layout->inside ? layout->mark : random_constant();
    }
    const size_t length = 10 + random_below(random_below(8) ? 20 : MAX_DATA - 10);
    bitstring_clear(&sample->data);
    for (size_t i = 0; i < length; i++)
        bitstring_append(&sample->data, random_byte() >> (8 - unit), unit);
    sample->unit = unit;
    sample->at = layout->inside ? layout->at : length - layout->tail;
}

static void append_slot(struct bitstring *frame, const struct sample *sample, codec_u128 value)
{
    const struct codec_layout *layout = &sample->layout;
    const unsigned width = codec_check_width(&sample->check.model);
    const bool text = layout->writing != CODEC_BINARY;
    const unsigned piece = text && !layout->low_first && !layout->at_top ? 4 : sample->unit;
    const unsigned pieces = (width + piece - 1) / piece;
    if (layout->at_top) {
        value = codec_u128_left(value, 8 * pieces - width);
        value.low |= layout->below;
    }
    bitstring_append_bytes(frame, layout->mark.bytes, layout->mark.size);
    for (unsigned i = 0; i < pieces; i++) {
        const unsigned shift = piece * (layout->low_first ? i : pieces - 1 - i);
        const unsigned part = (unsigned)codec_u128_right(value, shift).low % (1U << piece);
        char digits[12];
        snprintf(digits, sizeof digits, layout->writing == CODEC_UPPER_HEX ? "%0*X" : "%0*x",
                 piece == 4 ? 1 : 2, part);
        if (text)
            bitstring_append_bytes(frame, digits, strlen(digits));
        else
            bitstring_append(frame, part, piece);
    }
}

/* With no escapes. Returns the place of the first unit after the check. */
static size_t assemble(struct bitstring *frame, const struct sample *sample, codec_u128 value)
{
    bitstring_clear(frame);
    bitstring_append_part(frame, &sample->data, 0, sample->at * sample->unit);
    append_slot(frame, sample, value);
    const size_t after = frame->length / sample->unit;
    bitstring_append_part(frame, &sample->data, sample->at * sample->unit, sample->data.length);
    return after;
}

static size_t plain_frame(struct bitstring *frame, const struct sample *sample)
{
    const struct codec_layout *layout = &sample->layout;
    const unsigned unit = sample->unit;
    const size_t after = assemble(frame, sample, (codec_u128){0});
    struct bitstring covered = {0};
    for (size_t i = layout->skip; i < frame->length / unit - layout->tail; i++) {
        if (i < sample->at || i >= after)
            bitstring_append_part(&covered, frame, i * unit, (i + 1) * unit);
        else if (layout->zeroed)
            bitstring_append(&covered, 0, unit);
    }
    for (size_t i = 0; i < layout->hidden.size; i++)
        bitstring_append(&covered, layout->hidden.bytes[i], 8);
    const struct codec_crc *crc = &sample->check.crc;
    assemble(frame, sample,
             unit == 8 ? codec_crc_update(crc, crc->empty, covered.bytes, covered.length / 8)
                       : codec_crc_update_bits(crc, crc->empty, covered.bytes, 0, covered.length));
    bitstring_free(&covered);
    return after;
}

static size_t seal(const struct sample *sample, uint8_t *frame)
{
    size_t length = 0;
    CHECK(codec_layout_seal(&sample->layout, &sample->check, sample->unit, sample->data.bytes,
                            sample->data.length / sample->unit, frame,
                            &length) == CODEC_FRAME_GOOD);
    return length;
}

static enum codec_frame_verdict verify(const struct sample *sample, const uint8_t *frame,
                                       size_t length)
{
    frame = against_guard_page(frame, codec_bytes_for(length * sample->unit), false);
    return codec_layout_verify(&sample->layout, &sample->check, sample->unit, frame, length)
        .verdict;
}

static void sealed_frames_are_as_described(void)
{
    static struct sample sample;
    struct bitstring expected = {0};
    for (int round = 0; round < 1000; round++) {
        describe_case("round %d", round);
        make_sample(&sample, round % 3 == 0 ? 1 : 8);
        const size_t after = plain_frame(&expected, &sample);
        uint8_t frame[MAX_FRAME];
        const size_t length = seal(&sample, frame);
        CHECK(length * sample.unit == expected.length);
        CHECK(memcmp(frame, expected.bytes, codec_bytes_for(expected.length)) == 0);
        CHECK(verify(&sample, frame, length) == CODEC_FRAME_GOOD);

        codec_u128 stored;
        CHECK(codec_layout_read(&sample.layout, codec_check_width(&sample.check.model), sample.unit,
                                frame, sample.at, &stored));

        /* Any damage shows, but for that to an uncovered unit or to the case of a hex digit. */
        const size_t place = random_below(length);
        const bool in_slot = place >= sample.at && place < after;
        const bool covered = place >= sample.layout.skip && place < length - sample.layout.tail;
        const size_t last_bit = (place + 1) * sample.unit - 1;
        codec_write_bits(frame, last_bit, 1, !codec_bit(frame, last_bit));
        CHECK((verify(&sample, frame, length) != CODEC_FRAME_GOOD) == (in_slot || covered));
        CHECK(verify(&sample, frame, random_below(after - sample.at)) == CODEC_FRAME_TOO_SHORT);
    }
    bitstring_free(&expected);
}

static void a_frame_may_come_in_pieces(void)
{
    static struct sample sample;
    for (int round = 0; round < 300; round++) {
        describe_case("round %d", round);
        make_sample(&sample, 8);
        uint8_t frame[MAX_FRAME];
        const size_t length = seal(&sample, frame);
        const size_t stop =
            random_below(1 + (sample.layout.inside ? length - sample.layout.tail : sample.at));
        struct codec_frame_reader reader = codec_frame_start(&sample.layout, &sample.check, 8);
        for (size_t done = 0, piece; done < stop; done += piece) {
            piece = random_below(stop - done + 1);
            codec_frame_take(&reader, frame + done, piece);
        }
        CHECK(codec_frame_finish(&reader, frame + stop, length - stop).verdict == CODEC_FRAME_GOOD);
    }
}

static void escapes_are_applied_to_the_whole_frame(void)
{
    static struct sample sample;
    struct bitstring expected = {0};
    for (int round = 0; round < 500; round++) {
        describe_case("round %d", round);
        make_sample(&sample, 8);
        const struct codec_layout *layout = &sample.layout;
        sample.layout.escape = (enum codec_escape)(1 + random_below(3));
        plain_frame(&expected, &sample);
        uint8_t frame[MAX_FRAME];
        const size_t length = seal(&sample, frame);
        CHECK(length <= codec_layout_room(sample.data.length / 8));
        CHECK(memchr(frame + layout->skip, codec_escape_flag(layout->escape),
                     length - layout->skip - layout->tail) == NULL);
        CHECK(verify(&sample, frame, length) == CODEC_FRAME_GOOD);
        CHECK(codec_unescape(layout->escape, frame, frame, length) == expected.length / 8);
        CHECK(memcmp(frame, expected.bytes, expected.length / 8) == 0);
    }
    bitstring_free(&expected);
}

static void escapes_are_those_of_the_standards(void)
{
    static const uint8_t plain[] = {0x7e, 0x7d, 0x03, 0x20, 0xc0, 0xdb};
    static const char *const sent[] = {
        [CODEC_ESCAPE_NONE] = "\x7e\x7d\x03\x20\xc0\xdb",
        [CODEC_ESCAPE_HDLC] = "\x7d\x5e\x7d\x5d\x03\x20\xc0\xdb",
        [CODEC_ESCAPE_PPP] = "\x7d\x5e\x7d\x5d\x7d\x23\x20\xc0\xdb",
        [CODEC_ESCAPE_SLIP] = "\x7e\x7d\x03\x20\xdb\xdc\xdb\xdd",
    };
    for (enum codec_escape escape = 0; escape < COUNT_OF(sent); escape++) {
        uint8_t bytes[2 * sizeof plain];
        const size_t size = codec_escape(escape, bytes, plain, sizeof plain);
        CHECK(size == strlen(sent[escape]) && memcmp(bytes, sent[escape], size) == 0);
        CHECK(codec_unescape(escape, bytes, bytes, size) == sizeof plain);
        CHECK(memcmp(bytes, plain, sizeof plain) == 0);
        CHECK(codec_escape(escape, NULL, NULL, 0) + codec_unescape(escape, NULL, NULL, 0) == 0);
    }
    CHECK(codec_unescape(CODEC_ESCAPE_HDLC, NULL, (const uint8_t[]){1, 0x7d}, 2) == SIZE_MAX);
    CHECK(codec_unescape(CODEC_ESCAPE_HDLC, NULL, (const uint8_t[]){0x7d, 0x7e}, 2) == SIZE_MAX);
    CHECK(codec_unescape(CODEC_ESCAPE_SLIP, NULL, (const uint8_t[]){0xdb, 0x01}, 2) == SIZE_MAX);
}

static void each_fault_has_its_verdict(void)
{
    static const struct {
        enum codec_frame_verdict verdict;
        const char *frame;
        struct codec_layout layout;
    } cases[] = {
        {CODEC_FRAME_GOOD, "AK*0a", {.writing = CODEC_UPPER_HEX, .mark = {1, "*"}}},
        {CODEC_FRAME_WRONG, "AK*0B", {.writing = CODEC_UPPER_HEX, .mark = {1, "*"}}},
        {CODEC_FRAME_NO_MARK, "AK+0A", {.writing = CODEC_UPPER_HEX, .mark = {1, "*"}}},
        {CODEC_FRAME_NO_HEX, "AK0G", {.writing = CODEC_UPPER_HEX}},
        {CODEC_FRAME_WRONG, "AK\x8a", {0}},
        {CODEC_FRAME_WRONG_BELOW, "AK\x14", {.at_top = true, .below = 1}},
        {CODEC_FRAME_TOO_SHORT, "AK\x0a", {.skip = 2, .tail = 1}},
        {CODEC_FRAME_TOO_SHORT, "AK\x0a", {.inside = true, .at = 3}},
        {CODEC_FRAME_BAD_ESCAPE, "AK\x7d", {.escape = CODEC_ESCAPE_HDLC}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.at_top = true, .below = 2}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.inside = true, .mark = {1, "*"}}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.hidden = {.size = CODEC_MAX_CONSTANT + 1}}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.skip = SIZE_MAX, .tail = 1}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.tail = SIZE_MAX}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.gap = SIZE_MAX}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.inside = true, .at = SIZE_MAX}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.data_ids = {1, .counter_at = SIZE_MAX}}},
        {CODEC_FRAME_UNSUITED, "AK\x0a", {.stuffing = {.count = CODEC_MAX_ESCAPED + 1}}},
    };
    static struct sample sample = {.unit = 8};
    struct codec_check_model model = {.is_sum = true, .sum = {CODEC_SUM_XOR, 7, .word = 8}};
    require(codec_check_init(&sample.check, &model));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        describe_case("case %zu", i);
        sample.layout = cases[i].layout;
        CHECK(verify(&sample, (const uint8_t *)cases[i].frame, strlen(cases[i].frame)) ==
              cases[i].verdict);
    }
    model.swap = 2;
    require(codec_check_init(&sample.check, &model));
    sample.layout = (struct codec_layout){0};
    CHECK(verify(&sample, (const uint8_t *)"ABC@", 4) == CODEC_FRAME_PARTIAL_WORD);
    CHECK(!codec_layout_suits(&sample.layout, &model, 1));
    CHECK(!codec_layout_suits(&sample.layout, &model, 4));
}

int main(void)
{
    RUN(sealed_frames_are_as_described);
    RUN(a_frame_may_come_in_pieces);
    RUN(escapes_are_applied_to_the_whole_frame);
    RUN(escapes_are_those_of_the_standards);
    RUN(each_fault_has_its_verdict);
    return 0;
}
