/* codec_identify_with on captures as they really come. In each test, the best fit must reject just
 * the damaged frames, pass fresh ones, and reject those once they are damaged. ROUNDS in the
 * environment makes more cases. */
#include "check.h"
#include "rounds.h"

#include <codec/model_line.h>
#include <codec/recover.h>

enum { MAX_FRAMES = 130, FRESH = 30, MAX_DATA = 24, CAPACITY = 160 };

struct scene {
    struct codec_frame_scheme truth;
    struct codec_check check;
    size_t shortest, longest;                                             /* of the data */
    void (*shape)(const struct scene *scene, uint8_t *data, size_t size); /* may be NULL */
    unsigned made;
    uint8_t bytes[MAX_FRAMES][CAPACITY];
    struct codec_frame frames[MAX_FRAMES];
    struct codec_identification found;
};

static struct scene scene;

static struct codec_crc_model random_catalogue_model(unsigned narrowest, unsigned widest)
{
    for (;;) {
        const struct codec_crc_model *model =
            &codec_catalogue[random_below(codec_catalogue_size)].model;
        if (model->width >= narrowest && model->width <= widest)
            return *model;
    }
}

/* The caller goes on to change `truth`. */
static void start_scene(struct codec_crc_model crc, size_t shortest, size_t longest)
{
    scene.truth = (struct codec_frame_scheme){.check.crc = crc, .layout.low_first = crc.refout};
    scene.shortest = shortest;
    scene.longest = longest;
    scene.shape = NULL;
    scene.made = 0;
}

static struct codec_frame make_frame(uint8_t *bytes)
{
    const struct codec_layout *layout = &scene.truth.layout;
    struct codec_frame frame = {bytes, 0};
    enum codec_frame_verdict verdict;
    do {
        uint8_t data[2 * MAX_DATA];
        const size_t preamble = layout->has_preamble ? 2 + random_below(11) : 0;
        const size_t size = scene.shortest + random_below(scene.longest - scene.shortest + 1);
        memset(data, layout->preamble, preamble);
        codec_random_fill(&test_random, data + preamble, size);
        if (scene.shape != NULL)
            scene.shape(&scene, data + preamble, size);
        verdict =
            codec_layout_seal(layout, &scene.check, 8, data, preamble + size, bytes, &frame.length);
    } while (verdict == CODEC_FRAME_LIKE_PADDING);
    CHECK(verdict == CODEC_FRAME_GOOD);
    scene.made++;
    return frame;
}

static bool passes(const struct codec_frame_scheme *scheme, struct codec_frame frame)
{
    struct codec_check check;
    require(codec_check_init(&check, &scheme->check));
    return codec_layout_verify(&scheme->layout, &check, 8, frame.bytes, frame.length).verdict ==
           CODEC_FRAME_GOOD;
}

static void damage(uint8_t *bytes, size_t size)
{
    while (passes(&scene.truth, (struct codec_frame){bytes, size}))
        codec_flip_bit(bytes, random_below(8 * size));
}

static const struct codec_match *search(size_t count)
{
    const struct codec_capture capture = {scene.frames, count, 8, {3, 128}, {0, 8}, {0, 2}};
    const struct codec_search_options options = {.digests = true};
    CHECK(codec_identify_with(&capture, &options, &scene.found) == CODEC_OK);
    return scene.found.all.matches;
}

static void make_capture(size_t count, size_t damaged)
{
    require(codec_check_init(&scene.check, &scene.truth.check));
    describe_case("%s", codec_model_print(&scene.truth).text);
    for (size_t i = 0; i < count; i++) {
        scene.frames[i] = make_frame(scene.bytes[i]);
        if (random_below(count - i) < damaged) {
            damage(scene.bytes[i], scene.frames[i].length);
            damaged--;
        }
    }
}

/* The fit is tried as it is printed. */
static const struct codec_match *check_solved(size_t count, size_t damaged)
{
    make_capture(count, damaged);
    const struct codec_match *best = search(count);
    struct codec_frame_scheme line;
    struct codec_model_report report;
    if (!CHECK(scene.found.all.count > 0 && codec_match_grade(best) != CODEC_WEAK) ||
        !CHECK(codec_model_parse(codec_model_print(&best->scheme).text, &line, &report) ==
               CODEC_OK))
        return best;
    describe_case("%.70s found as %.90s", codec_model_print(&scene.truth).text,
                  codec_model_print(&line).text);
    size_t errors = 0;
    for (size_t i = 0; i < count; i++)
        errors += passes(&line, scene.frames[i]) != passes(&scene.truth, scene.frames[i]);
    for (size_t i = 0; i < FRESH; i++) {
        uint8_t bytes[CAPACITY];
        const struct codec_frame frame = make_frame(bytes);
        errors += !passes(&line, frame);
        damage(bytes, frame.length);
        errors += passes(&line, frame);
    }
    CHECK(errors == 0 && best->misfits == damaged);
    return best;
}

static void one_frame_in_five_may_be_damaged(void)
{
    const size_t step = rounds() > 1 ? 1 : 9;
    for (size_t i = 0; i < codec_catalogue_size; i += step) {
        if (codec_catalogue[i].model.width < 8)
            continue;
        start_scene(codec_catalogue[i].model, 6, 6 + i % 2 * 10);
        scene.truth.layout.skip = i % 3;
        CHECK(codec_match_grade(check_solved(50, 10)) == CODEC_STRONG);
    }
}

static void damage_is_allowed_for_other_checks_and_counts(void)
{
    static const size_t counts[][2] = {{10, 2}, {15, 3}, {20, 4}, {130, 2}, {130, 26}};
    for (size_t i = 0; i < rounds() * COUNT_OF(counts); i++) {
        start_scene(random_catalogue_model(16, 32), 6, 16);
        scene.truth.check.crc.poly.low ^= 2 * random_below(128);
        scene.truth.check.is_sum = i % 3 == 1;
        /* In short frames, the top bytes of a 32-bit sum of bytes cannot be told from a trailer. */
        do
            scene.truth.check.sum =
                codec_sum_catalogue[random_below(codec_sum_catalogue_size)].model;
        while (scene.truth.check.sum.width > 16);
        scene.truth.layout.inside = i % 4 == 2;
        check_solved(counts[i % COUNT_OF(counts)][0], counts[i % COUNT_OF(counts)][1]);
    }
}

static void start_with_sync(const struct scene *unused, uint8_t *data, size_t size)
{
    (void)unused;
    (void)size;
    data[0] = 0x2d;
}

/* An address, a counter and a reading that stays near 0x20, and then the constant 00 ff 00. */
static void send_slow_reading(const struct scene *from, uint8_t *data, size_t size)
{
    const uint8_t fields[] = {0x2d,
                              (uint8_t)from->made,
                              (uint8_t)(0xd8 + random_below(8)),
                              (uint8_t)(0x20 + random_below(4)),
                              0,
                              0xff,
                              0};
    memcpy(data, fields, size);
}

/* Two bytes are large and mostly alike, so each varies more than the XOR of all. */
static void send_small_numbers(const struct scene *from, uint8_t *data, size_t size)
{
    data[0] = 1;
    for (size_t i = 1; i < size; i++)
        data[i] &= i == 2 ? 0xff : 3;
    data[3] = (uint8_t)(data[2] ^ random_below(from->made % 5 == 0 ? 256 : 8));
}

static void damage_in_a_constant_header_is_damage(void)
{
    start_scene(codec_catalogue_find("modbus")->model, 8, 8);
    scene.shape = start_with_sync;
    make_capture(30, 0);
    for (size_t i = 0; i < 5; i++)
        scene.bytes[3 + 5 * i][i < 3 ? 0 : 4] ^= (uint8_t)(1 << i);
    const struct codec_match *best = search(30);
    CHECK(best->entry == codec_catalogue_find("modbus") && best->misfits == 5 &&
          codec_match_grade(best) == CODEC_STRONG);
}

static void good_frames_may_repeat(void)
{
    start_scene(codec_catalogue_find("modbus")->model, 6, 6);
    make_capture(20, 0);
    for (size_t i = 0; i < 14; i++)
        damage(scene.bytes[i], scene.frames[i].length);
    for (size_t i = 20; i < 80; i++)
        scene.frames[i] = scene.frames[14 + i % 6];
    const struct codec_match *best = search(80);
    CHECK(best->entry == codec_catalogue_find("modbus") && best->misfits == 14 &&
          best->bad_frame == 0);
}

static void padding_and_preambles_are_removed(void)
{
    for (size_t i = 0; i < 6 * rounds(); i++) {
        struct codec_layout *layout = &scene.truth.layout;
        start_scene(random_catalogue_model(16, 32), 5, 16);
        scene.shape = start_with_sync;
        layout->padded = i % 3 != 1;
        layout->pad = layout->padded && i % 2 == 1 ? 0xff : 0;
        layout->size = layout->padded ? 40 : 0;
        layout->has_preamble = i % 3 != 0;
        layout->preamble = layout->has_preamble ? (i % 2 == 0 ? 0x55 : 0xaa) : 0;
        layout->skip = layout->has_preamble;
        const struct codec_layout *found =
            &check_solved(i % 6 < 3 ? 10 : 20, i % 6 < 3 ? 0 : 2)->scheme.layout;
        CHECK(found->padded == layout->padded && found->has_preamble == layout->has_preamble);
    }
}

/* A CRC that leaves no remainder also fits the zeros after it. */
static void zero_padding_is_not_taken_for_the_crc(void)
{
    for (size_t longest = 6; longest <= 14; longest += 8) {
        start_scene(codec_catalogue_find("modbus")->model, 6, longest);
        scene.truth.layout.padded = true;
        scene.truth.layout.size = 16;
        CHECK(check_solved(8, 0)->scheme.layout.size == 16);
    }
}

/* A CRC with the right init passes over any length of preamble, if the rest has one length. */
static void a_preamble_is_not_taken_for_an_init(void)
{
    static const char *const names[] = {"CRC-16/IBM-3740", "modbus", "CRC-8/AUTOSAR", "CRC-32"};
    for (size_t i = 0; i < COUNT_OF(names) * rounds(); i++) {
        const struct codec_catalogue_entry *entry =
            codec_catalogue_find(names[i % COUNT_OF(names)]);
        start_scene(entry->model, 4, 4);
        scene.shape = send_slow_reading;
        scene.truth.layout.has_preamble = true;
        scene.truth.layout.preamble = i % 2 == 0 ? 0x55 : 0xaa;
        const struct codec_match *best = check_solved(30, i % 4 == 1 ? 4 : 0);
        CHECK(best->entry == entry && best->scheme.layout.has_preamble);
    }
}

/* With zeros after it, any byte of the frame is the XOR of the others. */
static void an_xor_stands_before_its_padding(void)
{
    for (size_t i = 0; i < 3 * rounds(); i++) {
        start_scene((struct codec_crc_model){0}, 6, 11);
        scene.truth.check = (struct codec_check_model){
            .is_sum = true, .sum = {.kind = CODEC_SUM_XOR, .width = 8, .word = 8}};
        scene.shape = send_small_numbers;
        scene.truth.layout.padded = true;
        scene.truth.layout.size = 16;
        const struct codec_layout *found = &check_solved(30, i % 3 * 2)->scheme.layout;
        CHECK(found->padded && found->size == 16 && !found->inside);
    }
}

static void add_special_byte(const struct scene *from, uint8_t *data, size_t size)
{
    const struct codec_stuffing *rule = &from->truth.layout.stuffing;
    data[1 + random_below(size - 2)] = from->made % 2 == 0 ? rule->escape : rule->escaped[0];
}

static void add_special_byte_seldom(const struct scene *from, uint8_t *data, size_t size)
{
    if (from->made % 20 == 3 || from->made % 20 == 8)
        add_special_byte(from, data, size);
}

static void any_escape_byte_and_mask_is_found(void)
{
    for (size_t i = 0; i < 4 * rounds(); i++) {
        struct codec_stuffing *rule = &scene.truth.layout.stuffing;
        start_scene(random_catalogue_model(16, 32), 6, 12);
        scene.shape = i % 2 == 0 ? add_special_byte : add_special_byte_seldom;
        scene.truth.layout.escape = CODEC_ESCAPE_CUSTOM;
        *rule = (struct codec_stuffing){
            (uint8_t)random_word(), (uint8_t)(1 + random_below(255)), 1, {0}};
        rule->escaped[0] = (uint8_t)(rule->escape + 1);
        const struct codec_stuffing *found =
            &check_solved(i % 2 == 0 ? 12 : 40, 0)->scheme.layout.stuffing;
        CHECK(found->escape == rule->escape && found->mask == rule->mask && found->count == 1 &&
              found->escaped[0] == rule->escaped[0]);
    }
}

/* If x + 1 divides the generator, and an escape and its mask add an even number of ones, then the
 * frames also have a parity as they are sent. */
static void parity_does_not_hide_an_escaped_crc(void)
{
    start_scene(codec_catalogue_find("CRC-16/IBM-3740")->model, 10, 10);
    scene.shape = add_special_byte;
    scene.truth.layout.escape = CODEC_ESCAPE_CUSTOM;
    scene.truth.layout.stuffing = (struct codec_stuffing){0xa5, 0x33, 1, {0x11}};
    CHECK(check_solved(40, 0)->entry == codec_catalogue_find("CRC-16/IBM-3740"));
}

static void parity_is_found_in_damaged_frames(void)
{
    start_scene((struct codec_crc_model){0}, 4, 4);
    scene.truth.check = (struct codec_check_model){
        .is_sum = true, .sum = {.kind = CODEC_SUM_XOR, .width = 1, .word = 1}};
    scene.truth.layout.bit_order = CODEC_MSB_FIRST;
    check_solved(100, 5);
}

static void narrow_checks_are_found_at_any_bit(void)
{
    enum { KNOWN_CRC, OTHER_CRC, NIBBLE_SUM, PARITY, KINDS };
    for (size_t i = 0; i < 2 * KINDS * rounds(); i++) {
        struct codec_check_model *check = &scene.truth.check;
        struct codec_layout *layout = &scene.truth.layout;
        const size_t kind = i % KINDS;
        start_scene(random_catalogue_model(4, 7), 7, 7);
        if (kind == OTHER_CRC)
            check->crc = (struct codec_crc_model){check->crc.width, {0xb, 0}, .xorout = {5, 0}};
        check->is_sum = kind >= NIBBLE_SUM;
        check->sum = kind == PARITY
                         ? (struct codec_sum_model){CODEC_SUM_XOR, 1, 1, .xorout = i / KINDS % 2}
                         : (struct codec_sum_model){CODEC_SUM_ADD, 4, 4, .init = 3};
        *layout = (struct codec_layout){.low_first = kind == KNOWN_CRC && check->crc.refout};
        layout->bit_order = layout->low_first ? CODEC_LSB_FIRST : CODEC_MSB_FIRST;
        layout->inside = i / KINDS % 2 == 1;
        *(layout->inside ? &layout->at : &layout->tail) =
            kind == NIBBLE_SUM ? 4 * random_below(8) : random_below(32);
        check_solved(kind == PARITY ? 40 : 20, 0);
    }
}

static void count_in_second_byte(const struct scene *from, uint8_t *data, size_t size)
{
    (void)size;
    data[0] = (uint8_t)((data[0] & 0xf0) | from->made % 16);
}

static void start_profile_2(void)
{
    struct codec_layout *layout = &scene.truth.layout;
    start_scene(codec_catalogue_find("CRC-8/AUTOSAR")->model, 7, 7);
    scene.shape = count_in_second_byte;
    layout->inside = true;
    layout->data_ids = (struct codec_data_ids){.known = UINT16_MAX, .counter_at = 1};
    codec_random_fill(&test_random, layout->data_ids.ids, CODEC_DATA_IDS);
}

static void data_ids_are_recovered(void)
{
    for (size_t i = 0; i < 2 * rounds(); i++) {
        start_profile_2();
        const struct codec_match *best = i % 2 == 0 ? check_solved(32, 0) : check_solved(128, 12);
        CHECK(memcmp(best->scheme.layout.data_ids.ids, scene.truth.layout.data_ids.ids,
                     CODEC_DATA_IDS) == 0);
        CHECK(codec_match_grade(best) == CODEC_STRONG);
    }
}

static void count_before_slow_reading(const struct scene *from, uint8_t *data, size_t size)
{
    send_slow_reading(from, data, size);
    data[0] = (uint8_t)(0x20 + from->made % 16);
    data[1] = (uint8_t)random_below(16);
}

static void data_ids_are_recovered_beside_a_constant(void)
{
    for (size_t i = 0; i < 2 * rounds(); i++) {
        start_profile_2();
        scene.shape = count_before_slow_reading;
        CHECK(check_solved(96, 12)->scheme.layout.data_ids.known == UINT16_MAX);
    }
}

/* As an escape, a value of the reading would turn the constant after it into a field that varies.
 */
static void a_constant_is_no_check(void)
{
    enum { FRAMES = 80, SIZE = 7 };
    for (size_t i = 0; i < 3 * rounds(); i++) {
        for (scene.made = 0; scene.made < FRAMES; scene.made++) {
            uint8_t *bytes = scene.bytes[scene.made];
            send_slow_reading(&scene, bytes, SIZE);
            if (random_below(20) < i % 3 + 1)
                codec_flip_bit(bytes, random_below(8 * SIZE));
            scene.frames[scene.made] = (struct codec_frame){bytes, SIZE};
        }
        const struct codec_match *best = search(FRAMES);
        describe_case("%s", scene.found.all.count > 0 ? codec_model_print(&best->scheme).text : "");
        CHECK(scene.found.all.count == 0 || codec_match_grade(best) == CODEC_WEAK);
    }
}

static void counters_that_were_never_seen_stay_unknown(void)
{
    size_t kept = 0;
    start_profile_2();
    make_capture(48, 0);
    for (size_t i = 0; i < 48; i++)
        if (i % 16 != 5 && i % 16 != 15)
            scene.frames[kept++] = scene.frames[i];
    const struct codec_match *best = search(kept);
    CHECK(best->scheme.layout.data_ids.known == 0x7fdf &&
          codec_match_grade(best) == CODEC_UNDECIDED);
}

static void digests_are_recovered_in_each_form(void)
{
    for (size_t i = 0; i < 8 * rounds(); i++) {
        const unsigned width = (i + i / 8) % 3 == 0 ? 16 : 8;
        const bool left = i & 1;
        const uint32_t end_bit = left ? 1 : 1U << (width - 1);
        start_scene((struct codec_crc_model){0}, 6, 6 + random_below(2) * 6);
        scene.truth.check = (struct codec_check_model){
            .kind = CODEC_KIND_DIGEST,
            .digest = {width, (uint32_t)random_bits(width).low | end_bit | 4,
                       (uint32_t)random_bits(width).low | 1, left, i & 2, i & 4,
                       (uint32_t)(random_below(2) * random_bits(width).low)}};
        scene.truth.layout.inside = random_below(3) == 0;
        check_solved(i % 4 == 3 ? 20 : 12, i % 4 == 3 ? 4 : 0);
    }
}

int main(void)
{
    RUN(one_frame_in_five_may_be_damaged);
    RUN(damage_is_allowed_for_other_checks_and_counts);
    RUN(damage_in_a_constant_header_is_damage);
    RUN(good_frames_may_repeat);
    RUN(padding_and_preambles_are_removed);
    RUN(zero_padding_is_not_taken_for_the_crc);
    RUN(a_preamble_is_not_taken_for_an_init);
    RUN(an_xor_stands_before_its_padding);
    RUN(any_escape_byte_and_mask_is_found);
    RUN(parity_does_not_hide_an_escaped_crc);
    RUN(parity_is_found_in_damaged_frames);
    RUN(narrow_checks_are_found_at_any_bit);
    RUN(data_ids_are_recovered);
    RUN(data_ids_are_recovered_beside_a_constant);
    RUN(a_constant_is_no_check);
    RUN(counters_that_were_never_seen_stay_unknown);
    RUN(digests_are_recovered_in_each_form);
    return 0;
}
