/* The edges of the library's contracts: arguments out of range, and empty buffers that are NULL.
 * The latter fail only under UBSan. */
#include "check.h"

#include <codec/analysis.h>
#include <codec/channel.h>
#include <codec/course.h>
#include <codec/hamming.h>
#include <codec/layer2.h>

#include <math.h>

static void bad_generators_are_refused(void)
{
    static const struct codec_generator bad[] = {
        {0, {0, 0}}, {129, {1, 0}}, {3, {0xb, 0}}, {64, {1, 1}}};
    static struct codec_profile profile;
    const struct codec_generator good = {3, {3, 0}};
    const struct codec_limits limits = {.seconds = 1, .bytes = 1 << 20};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        CHECK(codec_profile(bad[i], &limits, &profile) == CODEC_BAD_GENERATOR);
    CHECK(codec_profile(good, &limits, &profile) == CODEC_OK);
    CHECK(codec_profile(good, &(struct codec_limits){.seconds = NAN}, &profile) ==
          CODEC_BAD_ARGUMENT);
}

static void codewords_must_be_a_linear_code(void)
{
    struct codec_code code;
    uint8_t codewords[16] = {0};
    CHECK(codec_code_from_codewords(&code, codewords, 7) == CODEC_BAD_ARGUMENT);
    for (uint8_t data = 0; data < 16; data++)
        codewords[data] = codec_hamming_encode(CODEC_HAMMING_POSITIONAL, data);
    CHECK(codec_code_from_codewords(&code, codewords, 7) == CODEC_OK);
    codec_code_free(&code);
    CHECK(codec_code_from_codewords(&code, codewords, 6) == CODEC_BAD_ARGUMENT);
    codewords[9] ^= 1;
    CHECK(codec_code_from_codewords(&code, codewords, 7) == CODEC_BAD_ARGUMENT);
}

static bool is_irreducible_of_degree_11(uint64_t candidate)
{
    for (uint64_t divisor = 2; divisor < 64; divisor++) {
        uint64_t rest = candidate;
        for (unsigned shift = 12; shift-- > 0;)
            rest = (rest ^ divisor << shift) < rest ? rest ^ divisor << shift : rest;
        if (rest == 0)
            return false;
    }
    return true;
}

/* x^2048 + x is x, x + 1 and all 186 irreducibles of degree 11. */
static void of_too_many_factors_the_lowest_are_kept(void)
{
    static struct codec_factors factors;
    struct codec_poly poly;
    require(codec_poly_init(&poly, 2049));
    CHECK(codec_factor(&poly, 11, &factors) == CODEC_BAD_GENERATOR);
    codec_poly_add_word(&poly, 1, 2048);
    codec_poly_add_word(&poly, 1, 1);
    CHECK(codec_factor(&poly, 1000, &factors) == CODEC_OK && factors.count == CODEC_MAX_FACTORS);
    for (uint64_t terms = 0, at = 2; at < factors.count; terms++)
        if (is_irreducible_of_degree_11(2048 + terms))
            CHECK(factors.items[at++].irreducible.poly.low == terms);
    codec_poly_free(&poly);
}

static void empty_buffers_may_be_null(void)
{
    struct codec_layer2 layer2;
    struct codec_encoder encoder;
    struct codec_decoder decoder;
    struct codec_layer2_encoder layer2_encoder;
    struct codec_layer2_decoder layer2_decoder;
    require(codec_layer2_init(&layer2));
    codec_encoder_start(&encoder, &layer2.hamming, 0);
    codec_decoder_start(&decoder, &layer2.hamming, 0);
    codec_layer2_encoder_start(&layer2_encoder, &layer2, 0);
    codec_layer2_decoder_start(&layer2_decoder, &layer2, CODEC_LAYER2_ODD);
    CHECK(codec_encode(&encoder, NULL, 0, NULL) == 0);
    CHECK(codec_decode(&decoder, NULL, 0, NULL, NULL) == 0);
    CHECK(codec_layer2_encode(&layer2_encoder, NULL, 0, NULL) == 0);
    CHECK(codec_layer2_decode(&layer2_decoder, NULL, 0, NULL) == 0);
    CHECK(!codec_stream_fits(0, 0, 1));
    codec_layer2_free(&layer2);

    struct codec_channel channel;
    struct codec_course course;
    require(codec_channel_init(&channel, (struct codec_noise){.ratio = 1}, test_random));
    require(codec_course_init(&course, 1, 1));
    CHECK(codec_channel_apply(&channel, NULL, 0, 0) == 0);
    CHECK(codec_read_bits(NULL, 0, 0) == 0);
    codec_course_apply(&course, NULL, 0);
    codec_random_fill(&test_random, NULL, 0);
}

int main(void)
{
    RUN(bad_generators_are_refused);
    RUN(codewords_must_be_a_linear_code);
    RUN(of_too_many_factors_the_lowest_are_kept);
    RUN_ON_EVERY_PATH(empty_buffers_may_be_null);
    return 0;
}
