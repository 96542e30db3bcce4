/* The CRC engine on data that touch an unreadable page. A read outside them ends the program. */
#include "check.h"

#include <codec/catalogue.h>

/* Enough for every size of leftover after several rounds of the widest kernel. */
enum { MAX_SIZE = 2000, MAX_BITS = 200 };

/* Against one byte at a time, which test_crc.c holds to the definition. */
static void check_every_length(const struct codec_crc_model *model)
{
    uint8_t data[MAX_SIZE];
    struct codec_crc crc;
    codec_random_fill(&test_random, data, sizeof data);
    require(codec_crc_init(&crc, model));
    const codec_u128 earlier = random_bits(model->width);
    codec_u128 expected = earlier;
    for (size_t size = 0; size < MAX_SIZE; size++) {
        describe_case("width %u, refin %d, refout %d, %zu bytes", model->width, model->refin,
                      model->refout, size);
        for (int at_start = 0; at_start < 2; at_start++) {
            const uint8_t *guarded = against_guard_page(data, size, at_start);
            CHECK(codec_u128_equal(codec_crc_update(&crc, earlier, guarded, size), expected));
        }
        expected = codec_crc_update(&crc, expected, &data[size], 1);
    }
}

static void every_length_is_right_and_stays_inside(void)
{
    static const char *const names[] = {"CRC-5/USB", "CRC-32C", "CRC-64/XZ", "CRC-82/DARC"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct codec_crc_model model = codec_catalogue_find(names[i])->model;
        for (unsigned orders = 0; orders < (model.width <= 64 ? 4 : 1); orders++) {
            model.refin = orders & 1;
            model.refout = orders & 2;
            check_every_length(&model);
        }
    }
}

static void every_run_of_bits_is_right_and_stays_inside(void)
{
    uint8_t data[MAX_BITS / 8];
    struct codec_crc crc;
    codec_random_fill(&test_random, data, sizeof data);
    require(codec_crc_init(&crc, &codec_catalogue_find("CRC-32")->model));
    for (size_t at = 0; at < 8; at++) {
        codec_u128 expected = crc.empty;
        for (size_t count = 0; at + count < MAX_BITS; count++) {
            describe_case("%zu bits from bit %zu", count, at);
            for (int at_start = 0; at_start < 2; at_start++) {
                const uint8_t *guarded = against_guard_page(data, (at + count + 7) / 8, at_start);
                CHECK(codec_u128_equal(codec_crc_update_bits(&crc, crc.empty, guarded, at, count),
                                       expected));
            }
            expected = codec_crc_update_bits(&crc, expected, data, at + count, 1);
        }
    }
}

int main(void)
{
    RUN_ON_EVERY_PATH(every_length_is_right_and_stays_inside);
    RUN(every_run_of_bits_is_right_and_stays_inside);
    return 0;
}
