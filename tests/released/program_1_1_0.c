/* A user's program for release 1.1.0. It calls the public functions that program_1_0_0.c does not.
 * It must go on building, and printing 1.1.0/program.txt. Do not change it to suit the library. */
#include <codec/catalogue.h>
#include <codec/experiment.h>
#include <codec/field.h>
#include <codec/hamming.h>
#include <codec/hamming_any.h>
#include <codec/layer2.h>
#include <codec/poly.h>
#include <codec/recover.h>
#include <codec/steer.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#define SHOW(value) printf("%s: %" PRIx64 "\n", #value, (uint64_t)(value))

static const uint8_t text[] = "123456789";
static const struct codec_generator x5 = {5, {0x15, 0}};
static struct codec_check check;

static void use_numbers(void)
{
    const codec_u128 a = codec_u128_of(UINT64_MAX - 1, 5);
    const codec_u128 b = codec_u128_of(7, 6);
    SHOW(codec_u128_xor(a, b).high);
    SHOW(codec_u128_is_zero(a));
    SHOW(codec_u128_equal(a, a));
    SHOW(codec_u128_right(a, 60).low);
    SHOW(codec_u128_bit(a, 66));
    SHOW(codec_u128_fits(a, 66));
    SHOW(codec_u128_truncate(a, 66).high);
    SHOW(codec_u128_less(a, b));
    SHOW(codec_u128_add(a, b).high);
    SHOW(codec_u128_minus(b, 8).high);

    uint64_t words[3];
    struct codec_random random = codec_random_start(3, 1);
    codec_random_words(&random, words, 3);
    SHOW(words[2]);
}

static void use_algebra(void)
{
    struct codec_poly a;
    struct codec_poly b;
    SHOW(codec_poly_init(&a, 100));
    SHOW(codec_poly_init(&b, 100));
    codec_poly_add_word(&b, 0x35, 0);
    codec_poly_copy(&a, &b);
    codec_poly_add(&a, &b, 7);
    SHOW(codec_poly_divide_step(&a, &b));
    SHOW(codec_generator_from_poly(&a).poly.low);
    codec_poly_clear(&a);
    SHOW(a.length);
    codec_poly_free(&a);
    codec_poly_free(&b);

    SHOW(codec_generator_check(x5));
    SHOW(codec_generator_trailing_zeros((struct codec_generator){8, {0x18, 0}}));
    SHOW(codec_generator_step(x5, codec_u128_of(0x13, 0), false).low);

    struct codec_crc_model model = codec_crc_plain(x5, true);
    codec_u128 init;
    model.init.low = 0x1f;
    SHOW(codec_crc_check_model(&model));
    SHOW(codec_crc_generator(&model).width);
    SHOW(codec_crc_nondirect_init(&model, &init));
    SHOW(init.low);
    puts(codec_catalogue_with_poly(x5)->name);
    SHOW(codec_catalogue_distance(codec_catalogue_find("modbus"), "modbas", false));
    SHOW(codec_field_bits((struct codec_field){12, 8, true}));
}

static void use_checksums(void)
{
    const struct codec_sum_entry *adler = codec_sum_find("adler-32");
    struct codec_sum_state first = {0};
    struct codec_sum_state second = {0};
    SHOW(codec_sum_check_model(&adler->model));
    codec_sum_update(&adler->model, &first, text, 4);
    codec_sum_update_bits(&adler->model, &second, text, 32, 40);
    SHOW(codec_sum_join(&adler->model, &first, &second));
    SHOW(codec_sum_value(&adler->model, &first));
    puts(codec_sum_identify(&adler->model)->name);
    SHOW(codec_sum_distance(adler, "adler", true));
}

static void use_checks(struct codec_check_model model)
{
    SHOW(codec_check_init(&check, &model));
    SHOW(codec_check_width(&model));
    SHOW(codec_check_stride(&check));
    struct codec_check_state first = codec_check_start(&check);
    struct codec_check_state second = codec_check_start(&check);
    const uint8_t zeros[4] = {0};
    codec_u128 value;
    codec_check_update(&check, &first, text, 8);
    codec_check_update(&check, &second, zeros, 4);
    codec_check_join(&check, &first, &second);
    SHOW(codec_check_value(&check, &first, &value));
    SHOW(value.low);

    uint8_t bytes[4] = {0};
    SHOW(codec_can_steer(&model));
    SHOW(codec_steer(&check, 12, value, codec_u128_of(0x1234, 0), 8, bytes, 4));
    SHOW(codec_read_bits(bytes, 0, 32));

    codec_check_update_bits(&check, &first, text, 3, 13);
    codec_check_value(&check, &first, &value);
    SHOW(value.low);
}

static void use_frames(void)
{
    const struct codec_check_model model = {.crc = codec_catalogue_find("x-25")->model};
    struct codec_layout layout = {.low_first = true, .skip = 1, .tail = 1};
    static const uint8_t data[] = {0x7e, 0xff, 0x7d, 0x31, 0x7e, 0x7e};
    uint8_t frame[100];
    size_t length;
    codec_u128 stored;
    codec_check_init(&check, &model);
    SHOW(codec_layout_suits(&layout, &model, 8));
    SHOW(codec_layout_slot(&layout, 16, 8));
    SHOW(codec_layout_room(sizeof data) >= 2 * (sizeof data + 2));
    codec_layout_write(&layout, 16, 8, codec_u128_of(0xbeef, 0), frame, 0);
    SHOW(codec_layout_read(&layout, 16, 8, frame, 0, &stored));
    SHOW(stored.low << 8 | frame[0]);

    SHOW(codec_layout_seal(&layout, &check, 8, data, sizeof data, frame, &length));
    struct codec_frame_reader reader = codec_frame_start(&layout, &check, 8);
    codec_frame_take(&reader, frame, 3);
    SHOW(codec_frame_finish(&reader, frame + 3, length - 3).computed.low);

    layout.escape = CODEC_ESCAPE_HDLC;
    SHOW(codec_layout_seal(&layout, &check, 8, data, sizeof data, frame, &length));
    SHOW(length);
    SHOW(codec_layout_verify(&layout, &check, 8, frame, length).verdict);
    frame[1] ^= 1;
    SHOW(codec_layout_verify(&layout, &check, 8, frame, length).verdict);

    SHOW(codec_escape_flag(CODEC_ESCAPE_SLIP));
    SHOW(length = codec_escape(CODEC_ESCAPE_PPP, frame, (const uint8_t[]){1, 0x7e, 0x41}, 3));
    SHOW(codec_unescape(CODEC_ESCAPE_PPP, frame, frame, length));
    codec_swap_words(frame, text, 8, 4);
    SHOW(codec_read_bits(frame, 0, 64));
}

static void use_identification(void)
{
    static struct codec_identification found;
    const struct codec_check_model model = {.crc = codec_catalogue_find("modbus")->model};
    const struct codec_layout layout = {.low_first = true};
    struct codec_random random = codec_random_start(5, 0);
    uint8_t bytes[8][100];
    struct codec_frame frames[8];
    codec_check_init(&check, &model);
    for (size_t i = 0; i < 8; i++) {
        uint8_t data[16];
        codec_random_fill(&random, data, sizeof data);
        frames[i].bytes = bytes[i];
        codec_layout_seal(&layout, &check, 8, data, 6 + i, bytes[i], &frames[i].length);
    }
    const struct codec_capture capture = {frames, 8, 8, {8, 32}, {0, 2}, {0, 2}};
    SHOW(codec_identify(&capture, &found));
    puts(found.all.matches[0].entry->name);
    SHOW(found.all.matches[0].bad_frame == CODEC_NO_FRAME);
    SHOW(found.all.matches[0].scheme.layout.low_first);
}

static void use_hamming(void)
{
    const struct codec_hamming any = {.data_bits = 8, .overall = CODEC_OVERALL_LAST};
    struct codec_hamming_verdict verdict;
    uint8_t word[2];
    uint8_t data;
    SHOW(codec_hamming_check(any));
    SHOW(codec_hamming_check_bits(any));
    SHOW(codec_hamming_code_bits(any));
    SHOW(codec_hamming_data_bits(72, CODEC_OVERALL_LAST));
    SHOW(codec_hamming_position(any, 5));
    SHOW(codec_hamming_role(any, 8));
    SHOW(codec_hamming_judge(any, 6, false).finding);
    SHOW(codec_hamming_encode_word(any, text, word));
    codec_flip_bit(word, 6);
    SHOW(codec_hamming_decode_word(any, word, &data, &verdict));
    SHOW(verdict.position << 8 | data);
    SHOW(codec_hamming_data_mask(CODEC_HAMMING_POSITIONAL));

    struct codec_code code;
    uint8_t codewords[16];
    for (uint8_t i = 0; i < 16; i++)
        codewords[i] = (uint8_t)(i << 1 | codec_weight(i) % 2);
    SHOW(codec_code_from_codewords(&code, codewords, 5));
    codec_code_free(&code);
    SHOW(codec_hamming_code(&code, CODEC_HAMMING_SYSTEMATIC));
    codec_code_free(&code);

    struct codec_layer2 layer2;
    SHOW(codec_layer2_init(&layer2));
    const uint64_t frame = codec_layer2_encode_frame(&layer2, 0xd1a5);
    SHOW(codec_layer2_block(frame, 4));
    SHOW(codec_layer2_decode_frame(&layer2, frame ^ 0x400).data);
    SHOW(codec_layer2_encode_room(&layer2, 100) >= 263);
    codec_layer2_free(&layer2);
}

static void use_experiments(void)
{
    const struct codec_experiment experiment = {
        .scheme = CODEC_SCHEME_CRC, .generator = x5, .data_bits = 20, .noise = {.ratio = 0.01}};
    double probabilities[CODEC_OUTCOMES] = {0.25, 0, NAN, NAN};
    SHOW(codec_noise_check((struct codec_noise){.ratio = 2}));
    SHOW(codec_experiment_check(&experiment));
    SHOW(codec_outcome_possible(&experiment, CODEC_CORRECTED));
    SHOW(codec_experiment_data_bits(&experiment));
    SHOW(codec_experiment_code_bits(&experiment));
    SHOW(codec_exact_cost(&experiment) < CODEC_EXACT_MAX_COST);
    codec_exact_from_bounds(probabilities, 0.0625, 0.0625);
    SHOW(probabilities[CODEC_DETECTED] * 16);
}

int main(void)
{
    use_numbers();
    use_algebra();
    use_checksums();
    use_checks((struct codec_check_model){.crc = codec_catalogue_find("CRC-32")->model, .swap = 4});
    use_checks(
        (struct codec_check_model){.is_sum = true, .sum = codec_sum_find("internet")->model});
    use_frames();
    use_identification();
    use_hamming();
    use_experiments();
    return 0;
}
