/* The range of a few files that a check covers. ROUNDS in the environment makes more cases. */
#include "check.h"
#include "rounds.h"

#include <codec/model_line.h>
#include <codec/recover.h>

enum { FILES = 5, MAX_SIZE = 1200 };
enum place { AFTER_RANGE, AFTER_GAP, IN_HEADER, WITHIN_RANGE, PLACES };

static struct codec_layout random_layout(enum place place)
{
    const size_t header = 40 + random_below(60);
    const size_t slack = 3 + random_below(120);
    const bool inside = place == IN_HEADER || place == WITHIN_RANGE;
    return (struct codec_layout){.low_first = random_below(2),
                                 .skip = place == WITHIN_RANGE ? 4 * random_below(5) : header,
                                 .tail = place == AFTER_GAP ? 0 : slack,
                                 .gap = place == AFTER_GAP ? slack : 0,
                                 .inside = inside,
                                 .at = inside ? 20 + 4 * random_below(4) : 0,
                                 .zeroed = place == WITHIN_RANGE};
}

static double last_progress;

static void note_progress(void *context, double done)
{
    CHECK(context == &last_progress && done >= last_progress && done <= 1);
    last_progress = done;
}

/* With `same_size`, the files also share the start of their header. */
static void check_found(const struct codec_frame_scheme *truth, bool same_size)
{
    static uint8_t bytes[FILES + 1][2 * (MAX_SIZE + CODEC_MAX_SLOT)];
    const struct codec_layout *layout = &truth->layout;
    struct codec_frame files[FILES + 1];
    struct codec_check tables;
    require(codec_check_init(&tables, &truth->check));
    describe_case("%s", codec_model_print(truth).text);
    for (size_t i = 0; i <= FILES; i++) {
        uint8_t data[MAX_SIZE];
        const size_t size = layout->skip + 200 + (same_size ? 0 : 4 * random_below(50)) +
                            layout->gap + layout->tail;
        codec_random_fill(&test_random, data, size);
        memset(data, 'H', same_size ? 12 : 0);
        files[i].bytes = bytes[i];
        CHECK(codec_layout_seal(layout, &tables, 8, data, size, bytes[i], &files[i].length) ==
              CODEC_FRAME_GOOD);
    }

    const unsigned width = codec_check_width(&truth->check);
    const struct codec_capture capture = {files, FILES, 8, {width, width}, {0, 0}, {0, 0}};
    const struct codec_search_options options = {
        .in_files = true, .progress = note_progress, .context = &last_progress};
    struct codec_identification found;
    last_progress = 0;
    CHECK(codec_identify_with(&capture, &options, &found) == CODEC_OK && last_progress > 0.5);
    if (!CHECK(found.all.count > 0 && found.all.matches[0].evidence >= CODEC_ENOUGH_EVIDENCE))
        return;
    const struct codec_frame_scheme *best = &found.all.matches[0].scheme;
    require(codec_check_init(&tables, &best->check));
    for (int is_damaged = 0; is_damaged <= 1; is_damaged++) {
        const struct codec_reading fresh =
            codec_layout_verify(&best->layout, &tables, 8, bytes[FILES], files[FILES].length);
        CHECK(fresh.verdict == (is_damaged ? CODEC_FRAME_WRONG : CODEC_FRAME_GOOD));
        bytes[FILES][layout->skip + 100] ^= 1;
    }
}

static void the_range_of_a_catalogue_crc_is_found(void)
{
    for (size_t i = 0; i < PLACES * rounds(); i++) {
        struct codec_frame_scheme truth = {.layout = random_layout((enum place)(i % PLACES))};
        do
            truth.check.crc = codec_catalogue[random_below(codec_catalogue_size)].model;
        while (truth.check.crc.width < 12 || truth.check.crc.width > 64);
        check_found(&truth, random_below(2));
    }
}

static void the_range_of_a_named_sum_is_found(void)
{
    for (size_t i = 0; i < codec_sum_catalogue_size * rounds(); i++) {
        const struct codec_sum_model *sum =
            &codec_sum_catalogue[i % codec_sum_catalogue_size].model;
        const enum place place = sum->width == 8 ? AFTER_RANGE : (enum place)random_below(PLACES);
        const struct codec_frame_scheme truth = {{.is_sum = true, .sum = *sum},
                                                 random_layout(place)};
        check_found(&truth, random_below(2));
    }
}

int main(void)
{
    RUN(the_range_of_a_catalogue_crc_is_found);
    RUN(the_range_of_a_named_sum_is_found);
    return 0;
}
