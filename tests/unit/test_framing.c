/* Padding, preambles, checks at any bit, data IDs and any escape, against frames that are put
 * together by hand. */
#include "check.h"

#include <codec/catalogue.h>
#include <codec/layout.h>

enum { MAX_FRAME = 1600, ROUNDS = 500 };

static struct codec_check crc;

static void use_crc(const char *name)
{
    require(codec_check_init(
        &crc, &(struct codec_check_model){.crc = codec_catalogue_find(name)->model}));
}

static uint64_t crc_of(const uint8_t *data, size_t size)
{
    return codec_crc_update(&crc.crc, crc.crc.empty, data, size).low;
}

static enum codec_frame_verdict verify(const struct codec_layout *layout, const uint8_t *frame,
                                       size_t size)
{
    return codec_layout_verify(layout, &crc, 8, against_guard_page(frame, size, random_below(2)),
                               size)
        .verdict;
}

static bool seals_to(const struct codec_layout *layout, const uint8_t *data, size_t taken,
                     const uint8_t *expected, size_t size)
{
    uint8_t *frame = allocate(codec_layout_capacity(layout, taken));
    size_t length;
    const bool same =
        codec_layout_seal(layout, &crc, 8, data, taken, frame, &length) == CODEC_FRAME_GOOD &&
        length == size && memcmp(frame, expected, length) == 0;
    free(frame);
    return same;
}

static enum codec_frame_verdict seal(const struct codec_layout *layout, const uint8_t *data,
                                     size_t size)
{
    uint8_t frame[MAX_FRAME];
    return codec_layout_seal(layout, &crc, 8, data, size, frame, &size);
}

static void padding_and_preamble_are_not_covered(void)
{
    use_crc("CRC-32");
    for (int round = 0; round < ROUNDS; round++) {
        describe_case("round %d", round);
        struct codec_layout layout = {.skip = random_below(2),
                                      .padded = round % 3 != 0,
                                      .has_preamble = round % 3 != 1,
                                      .preamble = 0x55};
        layout.gap = random_below(3);
        layout.pad = random_below(2) ? 0xff : 0;
        const size_t start = layout.has_preamble ? random_below(9) : 0;
        const size_t end = start + 4 + random_below(20);
        const size_t size = end + 4 + (layout.padded ? random_below(200) : 0);
        layout.size = layout.padded ? size : 0;
        uint8_t frame[MAX_FRAME];
        memset(frame, layout.preamble, start);
        codec_random_fill(&test_random, frame + start, end - start);
        frame[start] |= 0x80;
        const size_t covered = end - start - layout.skip - layout.gap;
        codec_write_bits(frame + end, 0, 32, crc_of(frame + start + layout.skip, covered));
        memset(frame + end + 4, layout.pad, size - end - 4);

        CHECK(seals_to(&layout, frame, end, frame, size));
        CHECK(verify(&layout, frame, size) == CODEC_FRAME_GOOD);
        CHECK(verify(&layout, frame, size - 1) ==
                  (layout.padded ? CODEC_FRAME_WRONG_SIZE : CODEC_FRAME_WRONG) ||
              covered == 1);
        CHECK(!layout.padded || seal(&layout, frame, size - 3) == CODEC_FRAME_WRONG_SIZE);
        const size_t first_covered = start + layout.skip;
        const size_t place = first_covered + random_below(size - first_covered);
        frame[place] ^= 1;
        CHECK((verify(&layout, frame, size) == CODEC_FRAME_GOOD) ==
              (place >= end - layout.gap && place < end));
    }
}

static void a_frame_may_look_like_its_padding(void)
{
    require(codec_check_init(
        &crc, &(struct codec_check_model){.is_sum = true, .sum = codec_sum_find("SUM-8")->model}));
    const struct codec_layout padded = {.padded = true, .pad = 0xff};
    /* The sum is ff, and so are the last two or three bytes of the message. */
    const uint8_t two[] = {1, 0xff, 0xff, 0xff, 0xff};
    const uint8_t three[] = {2, 0xff, 0xff, 0xff, 0xff};
    CHECK(verify(&padded, two, sizeof two) == CODEC_FRAME_GOOD);
    CHECK(verify(&padded, three, sizeof three) == CODEC_FRAME_WRONG);
    CHECK(seal(&padded, three, 4) == CODEC_FRAME_LIKE_PADDING);
    CHECK(verify(&padded, three, 0) == CODEC_FRAME_TOO_SHORT);

    const struct codec_layout preamble = {.has_preamble = true, .preamble = 0x10};
    for (uint8_t covered = 0; covered <= 3; covered++) {
        const uint8_t frame[] = {0x10, 0x10, 0x10, 0x10, 0x01, (uint8_t)(0x10 * covered + 1)};
        CHECK((verify(&preamble, frame, sizeof frame) == CODEC_FRAME_GOOD) == (covered <= 2));
    }
    use_crc("CRC-32");
    for (size_t covered = 16; covered <= 17; covered++) {
        uint8_t frame[25];
        memset(frame, 0x10, 20);
        frame[20] = 1;
        codec_write_bits(frame + 21, 0, 32, crc_of(frame + 20 - covered, covered + 1));
        CHECK((verify(&preamble, frame, sizeof frame) == CODEC_FRAME_GOOD) == (covered == 16));
    }
    CHECK(!codec_layout_suits(&padded, &crc.model, 1) &&
          !codec_layout_suits(&preamble, &crc.model, 1));
    CHECK(!codec_layout_suits(&(struct codec_layout){.size = 8}, &crc.model, 8));
    CHECK(!codec_layout_suits(&(struct codec_layout){.inside = true, .gap = 1}, &crc.model, 8));
}

static size_t place_of(const struct codec_layout *layout, size_t bit)
{
    return layout->bit_order == CODEC_LSB_FIRST ? bit ^ 7 : bit;
}

static void a_check_may_lie_at_any_bit(void)
{
    for (int round = 0; round < 4 * ROUNDS; round++) {
        describe_case("round %d", round);
        const unsigned width = 1 + (unsigned)random_below(9);
        struct codec_check_model model = {
            .crc = {width, random_bits(width), .init = random_bits(width)}};
        model.crc.poly.low |= 1;
        require(codec_check_init(&crc, &model));
        const size_t size = 4 + random_below(round % 50 == 0 ? 600 : 5);
        struct codec_layout layout = {.bit_order = CODEC_MSB_FIRST + (unsigned)random_below(2),
                                      .hidden = {random_below(2), {0x35}}};
        layout.low_first = random_below(2);
        layout.skip = random_below(8);
        layout.tail = random_below(8);
        layout.inside = random_below(2);
        layout.zeroed = layout.inside && random_below(2);
        layout.gap = layout.inside ? 0 : random_below(5);
        const size_t last = 8 * size - layout.tail - width;
        const size_t at = layout.at = layout.inside ? random_below(last + 1) : last;

        uint8_t data[MAX_FRAME];
        codec_random_fill(&test_random, data, size);
        codec_u128 value = crc.crc.empty;
        for (size_t bit = layout.skip; bit < (layout.inside ? last + width : at - layout.gap);
             bit++) {
            if (bit < at || bit >= at + width)
                value = codec_crc_update_bits(&crc.crc, value, data, place_of(&layout, bit), 1);
            else if (layout.zeroed)
                value = codec_crc_update_bits(&crc.crc, value, (const uint8_t[]){0}, 0, 1);
        }
        for (size_t bit = 0; bit < 8 * layout.hidden.size; bit++)
            value = codec_crc_update_bits(&crc.crc, value, layout.hidden.bytes,
                                          place_of(&layout, bit), 1);
        uint8_t frame[MAX_FRAME];
        memcpy(frame, data, size);
        for (unsigned i = 0; i < width; i++)
            codec_write_bits(frame, place_of(&layout, at + i), 1,
                             codec_u128_bit(value, layout.low_first ? i : width - 1 - i));

        CHECK(seals_to(&layout, data, size, frame, size));
        CHECK(verify(&layout, frame, size) == CODEC_FRAME_GOOD);
        CHECK(verify(&layout, frame, 0) == CODEC_FRAME_TOO_SHORT &&
              seal(&layout, frame, 0) == CODEC_FRAME_TOO_SHORT);
        codec_flip_bit(frame, place_of(&layout, at + random_below(width)));
        CHECK(verify(&layout, frame, size) == CODEC_FRAME_WRONG);
    }
}

static void the_counter_chooses_a_data_id(void)
{
    use_crc("CRC-8/AUTOSAR");
    for (int round = 0; round < ROUNDS; round++) {
        describe_case("round %d", round);
        struct codec_layout layout = {.inside = true,
                                      .data_ids = {.known = (uint16_t)(random_word() | 1)}};
        struct codec_data_ids *list = &layout.data_ids;
        list->counter_at = 1 + random_below(7);
        list->high_nibble = random_below(2);
        codec_random_fill(&test_random, list->ids, sizeof list->ids);
        uint8_t frame[9];
        codec_random_fill(&test_random, frame, sizeof frame);
        const unsigned counter =
            (unsigned)frame[list->counter_at] >> (list->high_nibble ? 4 : 0) & 15;
        frame[8] = list->ids[counter];
        frame[0] = (uint8_t)crc_of(frame + 1, 8);

        const bool known = list->known >> counter & 1;
        CHECK(known ? seals_to(&layout, frame + 1, 7, frame, 8)
                    : seal(&layout, frame + 1, 7) == CODEC_FRAME_UNKNOWN_ID);
        CHECK(verify(&layout, frame, list->counter_at) == CODEC_FRAME_TOO_SHORT);
        for (layout.bit_order = 0; layout.bit_order <= CODEC_MSB_FIRST; layout.bit_order++) {
            const struct codec_reading reading = codec_layout_verify(&layout, &crc, 8, frame, 8);
            CHECK(reading.verdict == (known ? CODEC_FRAME_GOOD : CODEC_FRAME_UNKNOWN_ID));
            CHECK(reading.stored.low == (known ? frame[0] : counter));
        }
    }
}

static void any_byte_may_be_the_escape(void)
{
    use_crc("CRC-16/XMODEM");
    for (int round = 0; round < ROUNDS; round++) {
        describe_case("round %d", round);
        struct codec_layout layout = {
            .skip = 1, .tail = 1, .escape = CODEC_ESCAPE_CUSTOM, .stuffing.count = 2};
        struct codec_stuffing *rule = &layout.stuffing;
        rule->escape = (uint8_t)random_word();
        rule->mask = round % 2 ? (uint8_t)random_word() : rule->escape ^ 0x7e;
        rule->escaped[0] = rule->escape ^ 1;
        rule->escaped[1] = rule->escape ^ 2;
        uint8_t plain[MAX_FRAME / 2] = {rule->escaped[0]};
        const size_t end = 1 + random_below(300);
        for (size_t i = 1; i < end; i++)
            plain[i] = rule->escape ^ (uint8_t)random_below(8);
        codec_write_bits(plain + end, 0, 16, crc_of(plain + 1, end - 1));
        uint8_t frame[MAX_FRAME] = {plain[0]};
        size_t size = 1;
        for (size_t i = 1; i < end + 2; i++) {
            const bool special = (plain[i] ^ rule->escape) <= 2;
            frame[size] = rule->escape;
            size += special;
            frame[size++] = special ? plain[i] ^ rule->mask : plain[i];
        }
        frame[size++] = plain[end] = rule->escaped[1];
        CHECK(seals_to(&layout, plain, end + 1, frame, size));
        CHECK(verify(&layout, frame, size) == CODEC_FRAME_GOOD);
        frame[size - 1] = rule->escape;
        CHECK(verify(&layout, frame, size) == CODEC_FRAME_BAD_ESCAPE);
    }
}

static void ppp_drops_control_bytes_and_ends_at_a_flag(void)
{
    require(codec_check_init(
        &crc, &(struct codec_check_model){.is_sum = true, .sum = codec_sum_find("XOR-8")->model}));
    static const struct {
        enum codec_frame_verdict ppp, hdlc;
        const char *frame; /* ~ is the flag, and } the escape */
    } cases[] = {
        {CODEC_FRAME_GOOD, CODEC_FRAME_GOOD, "~A}!@~"},
        {CODEC_FRAME_GOOD, CODEC_FRAME_GOOD, "~A\001@~"},
        {CODEC_FRAME_GOOD, CODEC_FRAME_WRONG, "~A\037}!@~"},
        {CODEC_FRAME_GOOD, CODEC_FRAME_BARE_FLAG, "~A}\021!@~\023"},
        {CODEC_FRAME_WRONG, CODEC_FRAME_WRONG, "~A }!@~"},
        {CODEC_FRAME_GOOD, CODEC_FRAME_GOOD, "~A}^?~"},
        {CODEC_FRAME_BARE_FLAG, CODEC_FRAME_BARE_FLAG, "~A~?~"},
        {CODEC_FRAME_BARE_FLAG, CODEC_FRAME_BARE_FLAG, "~A~B~"},
        {CODEC_FRAME_BARE_FLAG, CODEC_FRAME_BARE_FLAG, "~A?~~"},
        {CODEC_FRAME_WRONG, CODEC_FRAME_WRONG, "~AA~~"},
        {CODEC_FRAME_BAD_ESCAPE, CODEC_FRAME_BAD_ESCAPE, "~AA}~"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        describe_case("case %zu", i);
        const uint8_t *frame = (const uint8_t *)cases[i].frame;
        struct codec_layout layout = {.skip = 1, .tail = 1, .escape = CODEC_ESCAPE_PPP};
        CHECK(verify(&layout, frame, strlen(cases[i].frame)) == cases[i].ppp);
        layout.escape = CODEC_ESCAPE_HDLC;
        CHECK(verify(&layout, frame, strlen(cases[i].frame)) == cases[i].hdlc);
    }
}

int main(void)
{
    RUN(padding_and_preamble_are_not_covered);
    RUN(a_frame_may_look_like_its_padding);
    RUN(a_check_may_lie_at_any_bit);
    RUN(the_counter_chooses_a_data_id);
    RUN(any_byte_may_be_the_escape);
    RUN(ppp_drops_control_bytes_and_ends_at_a_flag);
    return 0;
}
