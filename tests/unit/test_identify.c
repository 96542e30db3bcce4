/* codec_identify on frames that codec_layout_seal makes. ROUNDS in the environment repeats it all.
 */
#include "check.h"
#include "rounds.h"

#include <codec/model_line.h>
#include <codec/recover.h>

enum { FRAMES = 10, UNSEEN = 20, MAX_DATA = 64, FRAME_ROOM = 2 * (MAX_DATA + CODEC_MAX_SLOT) };

enum family { KNOWN_CRC, OTHER_CRC, XOR, SUM, ONES_SUM, FLETCHER, FAMILIES };

enum shape {
    AT_THE_END,
    BEFORE_ITS_MESSAGE,
    LEFT_OUT_INSIDE,
    ZEROED_INSIDE,
    WITH_HIDDEN_BYTES,
    FIRST_WITH_HIDDEN_BYTES,
    SWAPPED,
    AT_THE_TOP,
    IN_HDLC,
    IN_SLIP,
    IN_TEXT,
    IN_BITS,
    INSIDE_BITS,
    SHAPES
};

struct scene {
    struct codec_frame_scheme truth;
    struct codec_check check;
    uint8_t bytes[FRAMES][FRAME_ROOM];
    struct codec_frame frames[FRAMES];
    struct codec_capture capture;
};

#define ONE_OF(...) \
    ((const unsigned[]){__VA_ARGS__})[random_below(COUNT_OF(((const unsigned[]){__VA_ARGS__})))]

static uint32_t random_constant(unsigned width)
{
    return (uint32_t)random_bits(width).low;
}

static struct codec_crc_model random_crc(enum family family, enum shape shape)
{
    for (;;) {
        struct codec_crc_model model = codec_catalogue[random_below(codec_catalogue_size)].model;
        if (family == OTHER_CRC) {
            const unsigned width =
                random_below(2) ? ONE_OF(8, 16, 32) : 7 + (unsigned)random_below(58);
            const bool reflected = shape < IN_BITS && random_below(2);
            model = (struct codec_crc_model){width,
                                             codec_u128_of(random_bits(width).low | 1, 0),
                                             random_bits(width),
                                             reflected,
                                             reflected,
                                             random_bits(width)};
        }
        /* Ten checks of three or four bits are too few to prove an odd layout. */
        if (model.width >= 5 && model.width <= 64 && (shape != AT_THE_TOP || model.width % 8 != 0))
            return model;
    }
}

static struct codec_sum_model random_sum(enum family family, enum shape shape)
{
    const bool narrow = shape == AT_THE_TOP;
    const bool hides = shape == WITH_HIDDEN_BYTES || shape == FIRST_WITH_HIDDEN_BYTES;
    struct codec_sum_model sum = {.word = narrow ? ONE_OF(4, 8) : ONE_OF(4, 8, 8, 8, 16, 32)};
    sum.little = sum.word > 8 && random_below(2);
    sum.width = narrow && sum.word == 8 ? ONE_OF(6, 7) : sum.word;
    if (family == FLETCHER) {
        sum.kind = CODEC_SUM_FLETCHER;
        sum.word = ONE_OF(8, 8, 16);
        sum.little = sum.word == 16 && random_below(2);
        sum.width = sum.word == 16 ? 32 : ONE_OF(16, 16, 32);
        sum.modulus = sum.width == 16 ? ONE_OF(255, 256, 251) : ONE_OF(65535, 65536, 65521);
        sum.init = hides ? ONE_OF(0, 1) : ONE_OF(0, 0, 1, 0x1234);
        return sum;
    }
    sum.kind = family == XOR ? CODEC_SUM_XOR : (family == SUM ? CODEC_SUM_ADD : CODEC_SUM_ONES);
    if (family == SUM && !narrow && random_below(2))
        sum.width = sum.word + (unsigned)random_below(33 - sum.word);
    sum.negated = family == SUM && random_below(2);
    if (family != XOR && (random_below(3) == 0 || (family == ONES_SUM && hides)))
        sum.init = random_constant(sum.width);
    else
        sum.xorout = ONE_OF(0, UINT32_MAX >> (32 - sum.width), random_constant(sum.width));
    return sum;
}

static size_t term_bytes(const struct codec_check_model *model)
{
    return model->is_sum ? codec_bytes_for(model->sum.word) : 1;
}

static void choose_layout(struct codec_frame_scheme *scheme, enum shape shape)
{
    struct codec_layout *layout = &scheme->layout;
    const unsigned width = codec_check_width(&scheme->check);
    *layout = (struct codec_layout){.low_first = shape < IN_BITS && random_below(2),
                                    .skip = random_below(4),
                                    .tail = random_below(3)};
    if (shape == BEFORE_ITS_MESSAGE || shape == LEFT_OUT_INSIDE || shape == ZEROED_INSIDE) {
        layout->inside = true;
        layout->at = random_below(16);
        layout->skip = shape == BEFORE_ITS_MESSAGE ? layout->at : 0;
        layout->tail = 0;
        layout->zeroed = shape == ZEROED_INSIDE;
    }
    if (shape == FIRST_WITH_HIDDEN_BYTES || shape == INSIDE_BITS)
        *layout = (struct codec_layout){.low_first = layout->low_first, .inside = true};
    if (shape >= IN_BITS && !scheme->check.is_sum)
        layout->low_first = scheme->check.crc.refout;
    if (shape == INSIDE_BITS)
        layout->at = 4 * random_below(4);
    if (shape == WITH_HIDDEN_BYTES || shape == FIRST_WITH_HIDDEN_BYTES) {
        const size_t term = term_bytes(&scheme->check);
        layout->hidden.size = term * (1 + random_below(CODEC_MAX_CONSTANT / term));
        codec_random_fill(&test_random, layout->hidden.bytes, layout->hidden.size);
    }
    if (shape == SWAPPED)
        scheme->check.swap = ONE_OF(2, 4, 4, 8);
    if (shape == AT_THE_TOP && width % 8 != 0) {
        layout->at_top = true;
        layout->below = (uint8_t)random_constant(8 - width % 8);
    }
    if (shape == IN_HDLC || shape == IN_SLIP)
        layout->escape = shape == IN_HDLC ? CODEC_ESCAPE_HDLC : CODEC_ESCAPE_SLIP;
    if (shape == IN_TEXT) {
        layout->writing = random_below(2) ? CODEC_UPPER_HEX : CODEC_LOWER_HEX;
        layout->mark = (struct codec_constant){random_below(2), {'*'}};
    }
}

static struct codec_frame make_frame(const struct scene *scene, uint8_t *bytes)
{
    const struct codec_layout *layout = &scene->truth.layout;
    const struct codec_check_model *model = &scene->truth.check;
    const unsigned unit = scene->capture.unit;
    const size_t in_bytes = layout->hidden.size > 0 ? term_bytes(model) : 1;
    const size_t term = unit == 1 && model->is_sum ? model->sum.word : in_bytes;
    const size_t step = model->swap > 0 ? model->swap : term;
    const size_t least = unit == 8 ? 16 : 48;
    const size_t length =
        layout->skip + (least + random_below(least * 2) + step - 1) / step * step + layout->tail;
    uint8_t data[MAX_DATA];
    codec_random_fill(&test_random, data, sizeof data);
    for (size_t i = 0; i < length && layout->writing != CODEC_BINARY; i++)
        data[i] = (uint8_t)(' ' + data[i] % 95);
    if (layout->escape != CODEC_ESCAPE_NONE && random_below(4) > 0)
        data[layout->skip + random_below(least)] = codec_escape_flag(layout->escape);
    for (size_t i = 0; i < layout->tail && unit == 8; i++)
        data[length - 1 - i] = '\n';
    struct codec_frame frame = {bytes, 0};
    CHECK(codec_layout_seal(layout, &scene->check, unit, data, length, bytes, &frame.length) ==
          CODEC_FRAME_GOOD);
    return frame;
}

static void start_capture(struct scene *scene, size_t count, unsigned unit)
{
    scene->capture = (struct codec_capture){scene->frames,        count,          unit,
                                            {3, CODEC_MAX_WIDTH}, {0, 64 / unit}, {0, 16 / unit}};
}

static void set_scene(struct scene *scene, enum family family, enum shape shape)
{
    scene->truth.check = (struct codec_check_model){.is_sum = family >= XOR};
    if (family >= XOR)
        scene->truth.check.sum = random_sum(family, shape);
    else
        scene->truth.check.crc = random_crc(family, shape);
    choose_layout(&scene->truth, shape);
    require(codec_check_init(&scene->check, &scene->truth.check));
    describe_case("family %u, shape %u, width %u", (unsigned)family, (unsigned)shape,
                  codec_check_width(&scene->truth.check));
    start_capture(scene, FRAMES, shape >= IN_BITS ? 1 : 8);
    for (size_t i = 0; i < FRAMES; i++)
        scene->frames[i] = make_frame(scene, scene->bytes[i]);
}

static bool fits(const struct codec_match *match, unsigned unit, struct codec_frame frame)
{
    struct codec_check check;
    require(codec_check_init(&check, &match->scheme.check));
    return codec_layout_verify(&match->scheme.layout, &check, unit, frame.bytes, frame.length)
               .verdict == CODEC_FRAME_GOOD;
}

static bool has_result(const struct codec_identification *found)
{
    return found->all.count > 0 && found->all.matches[0].evidence >= CODEC_ENOUGH_EVIDENCE;
}

/* Once in a thousand captures, the last bit of a CRC is 0 in all ten bit strings. If init and
 * xorout are 0, the same CRC then also fits one bit earlier, and the frames cannot tell which. */
static bool also_fits_a_bit_earlier(const struct scene *scene)
{
    struct codec_match earlier = {.scheme = scene->truth};
    earlier.scheme.layout.tail++;
    bool all_fit = scene->capture.unit == 1;
    for (size_t i = 0; i < FRAMES && all_fit; i++)
        all_fit = fits(&earlier, 1, scene->frames[i]);
    return all_fit;
}

static void check_recovery(const struct scene *scene, size_t bad)
{
    const unsigned unit = scene->capture.unit;
    struct codec_identification found;
    const struct codec_match *best = found.all.matches;
    CHECK(codec_identify(&scene->capture, &found) == CODEC_OK);
    size_t unseen = 0;
    for (uint8_t bytes[FRAME_ROOM];
         has_result(&found) && unseen < UNSEEN && fits(best, unit, make_frame(scene, bytes));)
        unseen++;
    describe_case("%.70s found as %.90s", codec_model_print(&scene->truth).text,
                  found.all.count > 0 ? codec_model_print(&best->scheme).text : "nothing");
    CHECK(unseen == UNSEEN || (has_result(&found) && also_fits_a_bit_earlier(scene) &&
                               codec_match_grade(best) < CODEC_STRONG));
    CHECK(best->bad_frame == bad && !found.cut_short);
    CHECK(best->misfits == (bad != CODEC_NO_FRAME));
    for (const struct codec_match *match = best; match < best + found.all.count; match++) {
        size_t misfits = 0;
        size_t first = CODEC_NO_FRAME;
        for (size_t i = 0; i < FRAMES; i++)
            if (!fits(match, unit, scene->frames[i]) && misfits++ == 0)
                first = i;
        CHECK(match->misfits == misfits && match->bad_frame == first);
    }
}

static void each_family_is_recovered_in_each_layout(void)
{
    for (size_t i = 0; i < rounds() * FAMILIES * SHAPES; i++) {
        const enum family family = (enum family)(i % FAMILIES);
        const enum shape shape = (enum shape)(i / FAMILIES % SHAPES);
        if (shape == INSIDE_BITS && family == OTHER_CRC)
            continue;
        struct scene scene;
        set_scene(&scene, family, shape);
        check_recovery(&scene, CODEC_NO_FRAME);
    }
}

static void a_damaged_frame_is_named(void)
{
    for (size_t i = 0; i < rounds() * SHAPES; i++) {
        struct scene scene;
        do
            set_scene(&scene, ONE_OF(KNOWN_CRC, SUM, FLETCHER), (enum shape)(i % SHAPES));
        while (codec_check_width(&scene.truth.check) < 8);
        const size_t bad = random_below(FRAMES);
        const struct codec_match truth = {.scheme = scene.truth};
        while (fits(&truth, scene.capture.unit, scene.frames[bad]))
            codec_flip_bit(scene.bytes[bad],
                           random_below(scene.frames[bad].length * scene.capture.unit));
        check_recovery(&scene, bad);
    }
}

static void make_random_frames(struct scene *scene, size_t set)
{
    start_capture(scene, 1 + set % FRAMES, 8);
    const size_t length = 4 + random_below(12);
    for (size_t i = 0; i < FRAMES; i++) {
        codec_random_fill(&test_random, scene->bytes[i], MAX_DATA);
        scene->frames[i] =
            (struct codec_frame){scene->bytes[i], length + set / FRAMES % 2 * random_below(8)};
    }
}

/* A fixed header, a counter, slow readings of one or two bytes, and in every other set a hash. */
static void make_sensor_frames(struct scene *scene, size_t set)
{
    enum { MAX_READINGS = 3 };
    start_capture(scene, 3 + set / 2 % (FRAMES - 2), 8);
    const size_t header = 1 + random_below(3);
    const size_t readings = 1 + random_below(MAX_READINGS);
    const unsigned reading_bits = ONE_OF(8, 16);
    const size_t drift = ONE_OF(1, 1, 2, 5);
    const size_t hashed = set % 2 * ONE_OF(1, 2);
    const uint64_t constants = random_word();
    const uint64_t first_count = random_below(2) * random_below(256);
    uint64_t values[MAX_READINGS] = {random_below(1000), random_below(100), random_word()};
    for (size_t i = 0; i < FRAMES; i++) {
        uint8_t *bytes = scene->bytes[i];
        size_t at = header + 1;
        codec_random_fill(&test_random, bytes, MAX_DATA);
        codec_write_bits(bytes, 0, 8 * (unsigned)header, constants);
        bytes[header] = (uint8_t)(first_count + i);
        for (size_t reading = 0; reading < readings && reading < MAX_READINGS;
             reading++, at += reading_bits / 8) {
            values[reading] += random_below(2 * drift + 1) - drift;
            codec_write_bits(bytes, 8 * at, reading_bits, values[reading]);
        }
        scene->frames[i] = (struct codec_frame){bytes, at + hashed};
    }
}

static void check_false_results(void (*make)(struct scene *scene, size_t set))
{
    const size_t sets = 60 * rounds();
    size_t results = 0;
    for (size_t set = 0; set < sets; set++) {
        struct scene scene;
        struct codec_identification found;
        make(&scene, set);
        CHECK(codec_identify(&scene.capture, &found) == CODEC_OK);
        results += has_result(&found);
    }
    describe_case("%zu results in %zu sets", results, sets);
    CHECK(20 * results < sets);
}

static void random_frames_seldom_give_a_result(void)
{
    check_false_results(make_random_frames);
}

static void sensor_frames_seldom_give_a_result(void)
{
    check_false_results(make_sensor_frames);
}

static void arguments_are_checked(void)
{
    const struct codec_frame empty[] = {{NULL, 0}, {NULL, 0}};
    struct codec_capture capture = {empty, 2, 8, {3, 64}, {0, 8}, {0, 2}};
    struct codec_identification found;
    CHECK(codec_identify(&capture, &found) == CODEC_OK && found.all.count == 0);
    CHECK(codec_identify(NULL, &found) == CODEC_BAD_PARAMETER);
    CHECK(codec_identify(&capture, NULL) == CODEC_BAD_PARAMETER);
    capture.width.least = 0;
    CHECK(codec_identify(&capture, &found) == CODEC_BAD_WIDTH);
}

int main(void)
{
    RUN(each_family_is_recovered_in_each_layout);
    RUN(a_damaged_frame_is_named);
    RUN(random_frames_seldom_give_a_result);
    RUN(sensor_frames_seldom_give_a_result);
    RUN(arguments_are_checked);
    return 0;
}
