#include "check.h"

#include <codec/field.h>
#include <codec/recover.h>

enum { MAX_FRAMES = 9, FRAME_SIZE = 80, ROUNDS = 24 };

/* How some frames were made, and the frames. */
struct scene {
    struct codec_fit truth;
    uint8_t bytes[MAX_FRAMES][FRAME_SIZE];
    struct codec_frame frames[MAX_FRAMES];
    struct codec_capture capture;
};

/* The CRC that a frame should have under this fit, and where that lies. */
static codec_u128 expected(const struct codec_fit *fit, const struct codec_frame *frame,
                           struct codec_field field, size_t *at)
{
    struct codec_crc crc;
    require(codec_crc_init(&crc, &fit->model));
    *at = (frame->length - fit->tail) * field.unit - codec_field_bits(field);
    if (field.unit == 1)
        return codec_crc_update_bits(&crc, crc.empty, frame->bytes, fit->skip, *at - fit->skip);
    return codec_crc_update(&crc, crc.empty, frame->bytes + fit->skip, *at / 8 - fit->skip);
}

static bool fits(const struct codec_fit *fit, const struct codec_frame *frame, unsigned unit)
{
    const struct codec_field field = {fit->model.width, unit, fit->low_first};
    size_t at;
    const codec_u128 value = expected(fit, frame, field, &at);
    return codec_u128_equal(value, codec_field_read(field, frame->bytes, at));
}

static void make_frame(struct scene *scene, size_t index, size_t message_units)
{
    const struct codec_fit *truth = &scene->truth;
    const struct codec_field field = {truth->model.width, scene->capture.unit, truth->low_first};
    uint8_t *bytes = scene->bytes[index];
    const size_t length =
        truth->skip + message_units + codec_field_bits(field) / field.unit + truth->tail;
    codec_random_fill(&test_random, bytes, FRAME_SIZE);
    scene->frames[index] = (struct codec_frame){bytes, length};
    size_t at;
    const codec_u128 value = expected(truth, &scene->frames[index], field, &at);
    codec_field_write(field, bytes, at, value);
}

/* A random model, and frames that all differ in length. */
static void set_scene(struct scene *scene, unsigned width, unsigned unit, size_t count, bool framed)
{
    const bool reflected = unit == 8 && random_below(2);
    const size_t in_byte = 8 / unit;
    scene->truth = (struct codec_fit){.model = {.width = width, .refin = reflected},
                                      .skip = framed ? 1 + random_below(8) : 0,
                                      .tail = framed ? random_below(3) : 0,
                                      .low_first = unit == 8 && random_below(2)};
    scene->truth.model.refout = reflected;
    scene->truth.model.poly = codec_u128_of(random_bits(width).low | 1, 0);
    scene->truth.model.init = random_bits(width);
    scene->truth.model.xorout = random_bits(width);
    scene->capture = (struct codec_capture){scene->frames,    count,           unit, {3, 64},
                                            {0, 8 * in_byte}, {0, 2 * in_byte}};
    for (size_t i = 0; i < count; i++)
        make_frame(scene, i, (4 + 5 * (i * 7 % MAX_FRAMES)) * in_byte + random_below(4 * in_byte));
}

static void check_recovery(struct scene *scene, size_t bad)
{
    const unsigned unit = scene->capture.unit;
    const struct codec_fit *truth = &scene->truth;
    struct codec_findings findings;
    describe_case("width %u, poly %llx, skip %zu, bad %d", truth->model.width,
                  (unsigned long long)truth->model.poly.low, truth->skip, bad != CODEC_NO_FRAME);
    if (bad != CODEC_NO_FRAME)
        codec_flip_bit(scene->bytes[bad], truth->skip * unit + random_below(32));
    CHECK(codec_recover(&scene->capture, &findings) == CODEC_OK);

    /* Four frames may, by chance, fit a second generator just as well. Then both are listed. */
    const struct codec_fit *best = findings.fits;
    while (best + 1 < findings.fits + findings.count &&
           best->model.poly.low != truth->model.poly.low && best[1].evidence == best->evidence)
        best++;
    if (!CHECK(findings.count > 0 && best->evidence >= CODEC_ENOUGH_EVIDENCE))
        return;
    CHECK(best->model.width == truth->model.width && best->model.poly.low == truth->model.poly.low);
    CHECK(best->skip == truth->skip && best->tail == truth->tail && best->bad_frame == bad);
    for (const struct codec_fit *fit = findings.fits; fit < findings.fits + findings.count; fit++)
        for (size_t i = 0; i < scene->capture.count; i++)
            CHECK(fits(fit, &scene->frames[i], unit) == (i != fit->bad_frame));

    /* It predicts a frame of a new length, unless it says that it cannot; so do its other forms. */
    make_frame(scene, 0, 53);
    CHECK(best->open_bits > 0 || fits(best, &scene->frames[0], unit));
    for (size_t i = 0; i < best->other_count; i++) {
        struct codec_fit other = *best;
        other.model = best->others[i];
        CHECK(fits(&other, &scene->frames[0], unit) == fits(best, &scene->frames[0], unit));
    }
}

static void unknown_models_are_recovered(void)
{
    static const unsigned widths[] = {8, 16, 24, 32, 64};
    for (size_t round = 0; round < ROUNDS * COUNT_OF(widths); round++) {
        const unsigned width = widths[round / 4 % COUNT_OF(widths)];
        const bool damaged = round & 1;
        struct scene scene;
        set_scene(&scene, width, 8, (width >= 32 ? 4U : 8U) + damaged, round & 2);
        check_recovery(&scene, damaged ? random_below(scene.capture.count) : CODEC_NO_FRAME);
    }
}

static void odd_widths_are_recovered_from_bits(void)
{
    static const unsigned widths[] = {5, 7, 11, 15, 21, 31, 63};
    for (size_t round = 0; round < 2 * COUNT_OF(widths); round++) {
        struct scene scene;
        set_scene(&scene, widths[round / 2], 1, MAX_FRAMES, round % 2);
        check_recovery(&scene, CODEC_NO_FRAME);
    }
}

static void catalogue_models_are_named(void)
{
    for (size_t i = 0; i < codec_catalogue_size; i += 3) {
        struct scene scene = {.truth = {.model = codec_catalogue[i].model, .skip = i % 2}};
        scene.truth.low_first = scene.truth.model.refout;
        scene.capture = (struct codec_capture){scene.frames, 8, 8, {3, 128}, {0, 8}, {0, 2}};
        for (size_t frame = 0; frame < scene.capture.count; frame++)
            make_frame(&scene, frame, 5 + frame % 3);

        struct codec_findings findings;
        describe_case("%s", codec_catalogue[i].name);
        CHECK(codec_recover(&scene.capture, &findings) == CODEC_OK);
        CHECK(findings.fits[0].entry == &codec_catalogue[i] &&
              findings.fits[0].evidence >= CODEC_ENOUGH_EVIDENCE);
    }
}

static void random_frames_seldom_give_a_result(void)
{
    enum { SETS = 300 };
    size_t results = 0;
    for (size_t round = 0; round < SETS; round++) {
        struct scene scene;
        struct codec_findings findings;
        set_scene(&scene, 8, 8, 1 + round % 6, false);
        for (size_t i = 0; i < scene.capture.count; i++) {
            codec_random_fill(&test_random, scene.bytes[i], FRAME_SIZE);
            scene.frames[i].length = round / 6 % 2 ? 12 : scene.frames[i].length;
        }
        CHECK(codec_recover(&scene.capture, &findings) == CODEC_OK);
        results += findings.count > 0 && findings.fits[0].evidence >= CODEC_ENOUGH_EVIDENCE;
    }
    describe_case("%zu results", results);
    CHECK(20 * results < SETS);
}

static void arguments_are_checked(void)
{
    const struct codec_frame empty[] = {{NULL, 0}, {NULL, 0}};
    const struct codec_frame missing = {NULL, 1};
    struct codec_capture capture = {empty, 2, 8, {3, 64}, {0, 8}, {0, 2}};
    struct codec_findings findings;
    CHECK(codec_recover(&capture, &findings) == CODEC_OK && findings.count == 0);
    CHECK(codec_recover(NULL, &findings) == CODEC_BAD_PARAMETER);
    CHECK(codec_recover(&capture, NULL) == CODEC_BAD_PARAMETER);
    capture.unit = 4;
    CHECK(codec_recover(&capture, &findings) == CODEC_BAD_PARAMETER);
    capture = (struct codec_capture){&missing, 1, 8, {3, 64}, {0, 8}, {0, 2}};
    CHECK(codec_recover(&capture, &findings) == CODEC_BAD_PARAMETER);
    capture.frames = NULL;
    CHECK(codec_recover(&capture, &findings) == CODEC_BAD_PARAMETER);
    capture.count = 0;
    CHECK(codec_recover(&capture, &findings) == CODEC_OK && findings.count == 0);
}

int main(void)
{
    RUN(unknown_models_are_recovered);
    RUN(odd_widths_are_recovered_from_bits);
    RUN(catalogue_models_are_named);
    RUN(random_frames_seldom_give_a_result);
    RUN(arguments_are_checked);
    return 0;
}
