/* A user's program for release 1.0.0, which uses each of its headers. It must go on building, and
 * printing 1.0.0/program.txt. Do not change it to suit the library. */
#include <codec/analysis.h>
#include <codec/base.h>
#include <codec/bits.h>
#include <codec/catalogue.h>
#include <codec/channel.h>
#include <codec/code.h>
#include <codec/course.h>
#include <codec/cpu.h>
#include <codec/crc.h>
#include <codec/experiment.h>
#include <codec/factor.h>
#include <codec/field.h>
#include <codec/generator.h>
#include <codec/hamming.h>
#include <codec/layer2.h>
#include <codec/poly.h>
#include <codec/random.h>
#include <codec/recover.h>
#include <codec/simulate.h>
#include <codec/stream.h>
#include <codec/u128.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define SHOW(value) printf("%s: %" PRIx64 "\n", #value, (uint64_t)(value))

static const uint8_t text[] = "123456789";
static const struct codec_generator x5 = {5, {0x15, 0}};

static void must(enum codec_status status)
{
    if (status != CODEC_OK) {
        puts(codec_status_message(status));
        exit(1);
    }
}

static void use_numbers(void)
{
    uint8_t bytes[8] = {0};
    codec_write_bits(bytes, 3, 12, 0xabc);
    codec_flip_bit(bytes, 0);
    SHOW(codec_read_bits(bytes, 0, 16) + codec_bit(bytes, 3) + codec_bytes_for(9));
    SHOW(codec_reflect(0x1021, 16) + codec_weight(0xff));
    codec_u128 wide = codec_u128_times(codec_u128_left(codec_u128_of(7, 0), 63), 1000);
    SHOW(codec_u128_divide(&wide, 11));
    SHOW(codec_u128_reflect(wide, 80).low);
    struct codec_random random = codec_random_start(1, 2);
    codec_random_fill(&random, bytes, sizeof bytes);
    SHOW(codec_random_next(&random) ^ bytes[7]);
    SHOW(CODEC_OUT_OF_REACH);
    SHOW(CODEC_VERSION[0]);
}

static void use_algebra(void)
{
    static struct codec_factors factors;
    struct codec_poly a;
    struct codec_poly b;
    codec_u128 period;
    must(codec_poly_init(&a, 200));
    must(codec_poly_init(&b, 200));
    codec_poly_add_bits(&a, text, 0, 72, 5);
    codec_generator_to_poly(x5, &b);
    codec_poly_divide(&a, &b, NULL);
    SHOW(codec_poly_read(&a, 0, 5));
    must(codec_factor(&b, CODEC_MAX_WIDTH, &factors));
    SHOW(codec_period(&factors, &period) ? period.low : 0);
    SHOW(factors.items[1].irreducible.poly.low);
    codec_poly_gcd(&a, &b);
    SHOW(a.length);
    SHOW(codec_generator_multiply(x5, codec_generator_power(x5, 99), codec_u128_of(3, 0)).low);
    codec_poly_free(&a);
    codec_poly_free(&b);
}

static void use_crcs(void)
{
    static struct codec_crc crc;
    const struct codec_crc_model model = {16, {0x8005, 0}, {0xffff, 0}, true, true, {0, 0}};
    const struct codec_field field = {16, 8, true};
    uint8_t bytes[2] = {0};
    must(codec_crc_init(&crc, &model));
    const codec_u128 head = codec_crc_update(&crc, crc.empty, text, 4);
    const codec_u128 tail = codec_crc_update(&crc, crc.empty, text + 4, 5);
    codec_field_write(field, bytes, 0, codec_crc_combine(&crc, head, tail, 5));
    SHOW(bytes[0]);
    SHOW(codec_field_read(field, bytes, 0).low ^ codec_crc_check_value(&crc).low);
    SHOW(codec_crc_update_bits(&crc, crc.empty, text, 3, 21).low);
    SHOW(codec_crc_residue(&codec_catalogue_find("crc32")->model).low);
    puts(codec_catalogue_identify(&model)->name);
    puts(codec_catalogue[0].name);
    SHOW(codec_catalogue_size >= 113);
}

static void use_pipeline(void)
{
    static struct codec_decoder decoder;
    struct codec_poly generator;
    struct codec_code code;
    struct codec_encoder encoder;
    struct codec_course course;
    uint8_t body[100];
    uint8_t data[100];
    must(codec_poly_init(&generator, 4));
    codec_poly_add_word(&generator, 0xd, 0);
    must(codec_code_from_generator(&code, &generator, 4));
    const uint8_t pad = codec_encoder_start(&encoder, &code, 9);
    const size_t size = codec_encode(&encoder, text, 9, body);
    SHOW(codec_stream_fits(code.unit_bits, pad, size) && codec_encode_room(&code, 9) >= size);
    must(codec_course_init(&course, 0.05, 1001));
    codec_course_apply(&course, body, size);
    codec_decoder_start(&decoder, &code, pad);
    SHOW(codec_decode(&decoder, body, size, data, NULL));
    SHOW(decoder.codewords);
    SHOW(decoder.damaged);
    codec_code_free(&code);
    codec_poly_free(&generator);
}

static void use_correction(void)
{
    static struct codec_layer2_decoder decoder;
    struct codec_layer2_encoder encoder;
    struct codec_layer2 layer2;
    struct codec_channel channel;
    uint8_t body[100];
    uint8_t data[100];
    const uint8_t word = codec_hamming_encode(CODEC_HAMMING_POSITIONAL, 11);
    SHOW(word);
    SHOW(codec_hamming_decode(CODEC_HAMMING_POSITIONAL, word ^ 4).position);
    SHOW(codec_hamming_row(CODEC_HAMMING_SYSTEMATIC, 1));
    must(codec_layer2_init(&layer2));
    SHOW(codec_layer2_encode_frame(&layer2, 0xfb2d));
    const uint8_t pad = codec_layer2_encoder_start(&encoder, &layer2, 9);
    const size_t size = codec_layer2_encode(&encoder, text, 9, body);
    must(codec_channel_init(&channel, (struct codec_noise){0.03, 0}, codec_random_start(5, 0)));
    SHOW(codec_channel_apply(&channel, body, 0, 8 * size));
    codec_channel_advance(&channel);
    SHOW(channel.next_flip);
    codec_layer2_decoder_start(&decoder, &layer2, pad);
    SHOW(codec_layer2_decode(&decoder, body, size, data));
    SHOW(decoder.corrected);
    codec_layer2_free(&layer2);
}

static void use_studies(void)
{
    static struct codec_simulator simulator;
    static struct codec_profile profile;
    static struct codec_weights weights;
    const struct codec_experiment experiment = {CODEC_SCHEME_CRC, x5, 20, {0.01, 0}};
    const struct codec_limits limits = {100, 1 << 24, NULL, NULL};
    struct codec_tally tally = {0};
    double exact[CODEC_OUTCOMES];
    must(codec_exact(&experiment, exact));
    SHOW(exact[CODEC_UNDETECTED] * 1e9);
    must(codec_simulator_init(&simulator, &experiment, false));
    must(codec_simulate(&simulator, codec_random_start(1, 0), 10000, &tally));
    SHOW(tally.outcomes[CODEC_DETECTED]);
    codec_simulator_free(&simulator);
    must(codec_profile(x5, &limits, &profile));
    codec_count_weights(&profile, 20, 0, &limits, &weights);
    SHOW(profile.steps[4].data_bits.low);
    SHOW(weights.counts[4].low);
    SHOW(codec_undetected_bounds(&profile, &weights, 0.01).low * 1e6);
}

static void use_recovery(void)
{
    static const uint8_t modbus[2][8] = {{1, 3, 0, 0, 0, 0x0a, 0xc5, 0xcd},
                                         {1, 6, 0, 1, 0, 0x03, 0x98, 0x0b}};
    static struct codec_findings findings;
    uint8_t summed[6][5];
    struct codec_frame frames[6] = {{modbus[0], 8}, {modbus[1], 8}};
    struct codec_capture capture = {frames, 2, 8, {3, 64}, {0, 2}, {0, 1}};
    must(codec_recover(&capture, &findings));
    puts(findings.fits[0].entry->name);
    SHOW(findings.fits[0].low_first && findings.fits[0].bad_frame == CODEC_NO_FRAME);
    SHOW(findings.fits[0].evidence > CODEC_ENOUGH_EVIDENCE);

    struct codec_random random = codec_random_start(3, 0);
    for (size_t i = 0; i < 6; i++) {
        codec_random_fill(&random, summed[i], 4);
        summed[i][4] = (uint8_t)(summed[i][0] + summed[i][1] + summed[i][2] + summed[i][3] + 7);
        frames[i] = (struct codec_frame){summed[i], 5};
    }
    capture.count = 6;
    must(codec_recover(&capture, &findings));
    SHOW(findings.checksum.kind == CODEC_SUM);
    SHOW(findings.checksum.constant);
}

int main(void)
{
    use_numbers();
    use_algebra();
    use_crcs();
    use_pipeline();
    use_correction();
    use_studies();
    use_recovery();
    codec_cpu_limit(0);
    SHOW(codec_cpu_has(CODEC_CPU_CLMUL128));
    return 0;
}
