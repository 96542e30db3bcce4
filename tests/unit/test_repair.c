#include "check.h"

#include "extra/repair/trial.h"

#include <codec/catalogue.h>

static struct codec_check check_in_use;
static struct codec_layout layout;

static void use_model(const char *name)
{
    const struct codec_check_model model = {.crc = codec_catalogue_find(name)->model};
    require(codec_check_init(&check_in_use, &model));
    layout = (struct codec_layout){.low_first = model.crc.refout};
}

/* A good frame of random data, for the caller to free. NULL if the length does not suit. */
static uint8_t *random_frame(unsigned unit, size_t length, struct codec_received *frame)
{
    uint8_t *data = allocate(length + 1);
    uint8_t *bytes = allocate(codec_layout_capacity(&layout, length));
    codec_random_fill(&test_random, data, length);
    *frame = (struct codec_received){&layout, &check_in_use, unit, bytes, 0, NULL};
    const enum codec_frame_verdict verdict =
        codec_layout_seal(&layout, &check_in_use, unit, data, length, bytes, &frame->length);
    free(data);
    if (verdict == CODEC_FRAME_GOOD)
        return bytes;
    free(bytes);
    return NULL;
}

static struct codec_repair repair_of(const struct codec_received *frame, unsigned errors,
                                     unsigned burst)
{
    struct codec_repair repair;
    require(codec_repair(frame, (struct codec_damage){errors, burst}, &repair));
    return repair;
}

static bool is_only_fit(struct codec_repair repair, uint64_t bit)
{
    return !repair.good && repair.count == 1 && repair.fits[0].count == 1 &&
           repair.fits[0].bits[0] == bit;
}

/* Under every model of 8 bits or more, in a frame that is shorter than the period. */
static void every_single_flip_is_found(void)
{
    size_t models = 0;
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const unsigned width = codec_catalogue[i].model.width;
        if (width < 8)
            continue;
        struct codec_received frame;
        use_model(codec_catalogue[i].name);
        uint8_t *bytes =
            random_frame(8, width <= 8 ? 1 : 1 + random_below(width <= 15 ? 5 : 16), &frame);
        CHECK(repair_of(&frame, 1, 0).good);
        for (size_t bit = 0; bit < 8 * frame.length; bit++) {
            describe_case("%s, bit %zu", codec_catalogue[i].name, bit);
            codec_flip_bit(bytes, bit);
            CHECK(is_only_fit(repair_of(&frame, 1, 0), bit));
            codec_flip_bit(bytes, bit);
        }
        free(bytes);
        models++;
    }
    CHECK(models > 90);
}

/* The period of CRC-8/SMBUS is 127, so in 128 bits the first and the last have the same effect. */
static void a_frame_past_the_period_is_ambiguous(void)
{
    struct codec_received frame;
    use_model("CRC-8/SMBUS");
    uint8_t *bytes = random_frame(8, 15, &frame);
    for (size_t bit = 0; bit < 128; bit++) {
        codec_flip_bit(bytes, bit);
        CHECK(repair_of(&frame, 1, 0).count == (bit % 127 == 0 ? 2 : 1));
        codec_flip_bit(bytes, bit);
    }
    free(bytes);
}

static unsigned use_random_scheme(void)
{
    const unsigned width = 1 + (unsigned)random_below(random_below(4) == 0 ? 128 : 20);
    const unsigned unit = random_below(4) == 0 ? 1 : 8;
    struct codec_check_model model = {.crc = {width, random_bits(width), random_bits(width),
                                              random_below(2), random_below(2),
                                              random_bits(width)}};
    model.crc.poly.low |= random_below(8) != 0;
    layout = (struct codec_layout){.low_first = random_below(2),
                                   .skip = random_below(3),
                                   .tail = random_below(3),
                                   .inside = random_below(3) == 0,
                                   .zeroed = random_below(2),
                                   .hidden = {random_below(3), {5, 6}}};
    layout.at = layout.inside ? random_below(5) : 0;
    layout.gap = layout.inside ? 0 : random_below(2);
    if (random_below(4) == 0) {
        layout.bit_order = random_below(2) ? CODEC_MSB_FIRST : CODEC_LSB_FIRST;
    } else if (unit == 8) {
        model.swap = (unsigned)random_below(4);
        layout.mark = (struct codec_constant){layout.inside ? 0 : random_below(2), {'*'}};
        layout.at_top = random_below(2);
        layout.below = width % 8 != 0 && random_below(2);
    }
    require(codec_check_init(&check_in_use, &model));
    return unit;
}

static bool has_fit(const struct codec_repair *repair, const struct codec_flips *flips)
{
    for (size_t i = 0; i < repair->count; i++)
        if (repair->fits[i].count == flips->count &&
            memcmp(repair->fits[i].bits, flips->bits, flips->count * sizeof *flips->bits) == 0)
            return true;
    return false;
}

static void computed_fits_are_those_found_by_trial(void)
{
    size_t by_count[CODEC_MAX_FITS + 1] = {0};
    for (int round = 0; round < 2500; round++) {
        struct codec_received frame;
        describe_case("round %d", round);
        const unsigned unit = use_random_scheme();
        const unsigned width = check_in_use.model.crc.width;
        uint8_t *bytes = random_frame(unit, random_below(unit == 1 ? 30 : 9), &frame);
        if (bytes == NULL)
            continue;
        const struct codec_damage damage = {width < 40 && random_below(4) == 0 ? 2 : 1,
                                            1 + (unsigned)random_below(smaller(width, 6))};
        const size_t bits = frame.length * unit;
        const size_t first = random_below(bits);
        for (size_t flips = 1 + random_below(3); flips > 0; flips--)
            codec_flip_bit(bytes, (first + random_below(round % 4 == 0 ? bits : 5)) % bits);

        const struct codec_repair computed = repair_of(&frame, damage.errors, damage.burst);
        struct codec_repair tried = {0};
        if (!computed.good)
            require(codec_repair_by_trial(&frame, damage, &tried));
        CHECK(computed.count == tried.count);
        for (size_t i = 0; i < tried.count && has_room(&tried); i++)
            CHECK(has_fit(&computed, &tried.fits[i]));
        by_count[tried.count]++;
        free(bytes);
    }
    for (size_t count = 0; count <= CODEC_MAX_FITS; count++)
        CHECK(by_count[count] >= 10);
}

/* The frame goes through a reader, but for its last bytes. */
static struct codec_repair repair_streamed(struct codec_received frame, unsigned burst)
{
    enum { KEPT = 20 };
    struct codec_frame_reader reader = codec_frame_start(&layout, &check_in_use, 8);
    codec_frame_take(&reader, frame.bytes, frame.length - KEPT);
    frame.before = &reader;
    frame.bytes += frame.length - KEPT;
    frame.length = KEPT;
    return repair_of(&frame, 1, burst);
}

/* The search has blocks of 2^17 bits, so the flips are near their edges. */
static void check_long_frame(unsigned burst)
{
    enum { BLOCK = 1 << 17 };
    static const size_t places[] = {
        16,        31,           64,         BLOCK - 8,      BLOCK - 1,
        BLOCK,     BLOCK + 7,    BLOCK + 24, 2 * BLOCK - 25, 2 * BLOCK - 1,
        2 * BLOCK, 3 * BLOCK + 5};
    struct codec_received frame;
    uint8_t *bytes = random_frame(8, 3 * BLOCK / 8 + 48, &frame);
    for (size_t i = 0; i<COUNT_OF(places); i += burst> 0 ? 3 : 1) {
        const size_t first = burst > 0 ? places[i] + 2 : places[i];
        const uint64_t other =
            codec_repair_renumber(&frame, codec_repair_renumber(&frame, first) + burst - 1);
        describe_case("swap %u, burst %u, bit %zu", check_in_use.model.swap, burst, first);
        codec_flip_bit(bytes, first);
        if (burst > 0)
            codec_flip_bit(bytes, (size_t)other);
        const struct codec_repair repair = repair_streamed(frame, burst);
        if (burst > 0) {
            CHECK(repair.count == 1 && has_fit(&repair, &(struct codec_flips){2, {first, other}}));
            CHECK(repair_streamed(frame, burst - 1).count == 0);
            codec_flip_bit(bytes, (size_t)other);
        } else {
            CHECK(is_only_fit(repair, first));
        }
        codec_flip_bit(bytes, first);
    }
    free(bytes);
}

static void long_frames_are_searched_to_their_ends(void)
{
    use_model("CRC-32");
    check_long_frame(0);
    use_model("CRC-64/WE");
    check_long_frame(9);
    use_model("CRC-64/XZ");
    layout.inside = true;
    layout.at = 2;
    check_long_frame(9);
    use_model("CRC-32/MPEG-2");
    check_in_use.model.swap = 48;
    check_long_frame(0);
}

static void frames_that_are_not_linear_are_tried(void)
{
    const struct codec_layout layouts[] = {
        {.writing = CODEC_UPPER_HEX, .mark = {1, {'*'}}},
        {.escape = CODEC_ESCAPE_SLIP},
        {.padded = true, .size = 16},
        {.data_ids = {0xffff, .ids = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}}}};
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        struct codec_received frame;
        use_model("CRC-32");
        layout = layouts[i];
        uint8_t *bytes = random_frame(8, 9, &frame);
        for (size_t bit = 0; bit < 8 * frame.length; bit++) {
            describe_case("layout %zu, bit %zu", i, bit);
            codec_flip_bit(bytes, bit);
            const struct codec_repair repair = repair_of(&frame, bit % 16 == 0 ? 2 : 1, 0);
            const bool only_case = i == 0 && bit % 8 == 2 && bit / 8 >= 10 && bytes[bit / 8] >= 'a';
            CHECK(only_case ? repair.good : is_only_fit(repair, bit));
            codec_flip_bit(bytes, bit);
        }
        free(bytes);
    }
}

static void patterns_are_counted(void)
{
    struct codec_received frame;
    use_model("CRC-5/USB");
    layout.skip = 1;
    uint8_t *bytes = random_frame(8, 2, &frame);
    bytes[1] ^= 1;
    CHECK(repair_of(&frame, 1, 0).patterns == 13);
    CHECK(repair_of(&frame, 2, 0).patterns == 13 + 78);
    CHECK(repair_of(&frame, 1, 3).patterns == 13 + 12 + 2 * 11);
    CHECK(repair_of(&frame, 2, 4).patterns == 13 + 78 + 11 + 3 * 10);
    free(bytes);
}

static void limits_are_kept(void)
{
    static uint8_t bytes[CODEC_MAX_HELD_REPAIR_BYTES + 4] = {1};
    static const struct codec_damage bad[] = {{0, 0}, {3, 0}, {1, 33}};
    struct codec_received frame = {&layout, &check_in_use, 8, bytes, sizeof bytes, NULL};
    struct codec_repair repair;
    use_model("CRC-32");
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        CHECK(codec_repair(&frame, bad[i], &repair) == CODEC_BAD_ARGUMENT);
    CHECK(codec_repair(&frame, (struct codec_damage){2, 0}, &repair) == CODEC_OUT_OF_REACH);
    check_in_use.model.swap = 4;
    CHECK(codec_repair(&frame, (struct codec_damage){1, 2}, &repair) == CODEC_OUT_OF_REACH);
    CHECK(codec_repair(&frame, (struct codec_damage){1, 1}, &repair) == CODEC_OK);
    frame.length = CODEC_MAX_HELD_REPAIR_BYTES;
    CHECK(codec_repair(&frame, (struct codec_damage){2, 0}, &repair) == CODEC_OK);
    layout.escape = CODEC_ESCAPE_SLIP;
    CHECK(codec_repair(&frame, (struct codec_damage){1, 0}, &repair) == CODEC_OUT_OF_REACH);
    use_model("CRC-82/DARC");
    CHECK(codec_repair(&frame, (struct codec_damage){1, 65}, &repair) == CODEC_BAD_ARGUMENT);
    frame.length = 10;
    CHECK(!repair_of(&frame, 1, 64).good && repair_of(&frame, 1, 64).count == 0);
}

int main(void)
{
    RUN(every_single_flip_is_found);
    RUN(a_frame_past_the_period_is_ambiguous);
    RUN(computed_fits_are_those_found_by_trial);
    RUN(long_frames_are_searched_to_their_ends);
    RUN(frames_that_are_not_linear_are_tried);
    RUN(patterns_are_counted);
    RUN(limits_are_kept);
}
