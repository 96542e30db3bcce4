#include "check.h"

#include <codec/bits.h>
#include <codec/compare.h>

#include <math.h>

enum {
    MAX_DEGREE = 180,
    MAX_BITS = MAX_DEGREE + 8,
    WORDS = 1200,
    SIZE = WORDS * MAX_BITS / 8 + 16
};

struct trial {
    bool generator[MAX_DEGREE + 1]; /* highest power first */
    size_t degree;
    struct codec_code code;
};

static struct trial random_trial(size_t degree, unsigned data_bits)
{
    struct trial trial = {.degree = degree};
    struct codec_poly poly;
    require(codec_poly_init(&poly, degree + 1));
    for (size_t i = 0; i <= degree; i++) {
        trial.generator[i] = i == 0 || random_below(2);
        codec_poly_add_word(&poly, trial.generator[i], degree - i);
    }
    require(codec_code_from_generator(&trial.code, &poly, data_bits));
    codec_poly_free(&poly);
    describe_case("degree %zu on %u bits", degree, data_bits);
    return trial;
}

static void add_generator(const struct trial *trial, uint8_t *bits, size_t at)
{
    for (size_t i = 0; i <= trial->degree; i++)
        if (trial->generator[i])
            codec_flip_bit(bits, at + i);
}

static bool is_multiple(const struct trial *trial, const uint8_t *bits, size_t at)
{
    uint8_t rest[MAX_BITS / 8 + 1] = {0};
    for (size_t i = 0; i < trial->code.code_bits; i++)
        codec_write_bits(rest, i, 1, codec_bit(bits, at + i));
    for (size_t i = 0; i < trial->code.data_bits; i++)
        if (codec_bit(rest, i))
            add_generator(trial, rest, i);
    return memcmp(rest, (uint8_t[sizeof rest]){0}, sizeof rest) == 0;
}

/* Noise alone would never be missed by a long generator, so multiples of it are added too. */
static void make_errors(const struct trial *trial, uint8_t *errors, size_t at, size_t count)
{
    const size_t length = trial->code.code_bits;
    for (size_t word = 0; word < count; word++, at += length) {
        for (size_t terms = random_below(3); terms > 0; terms--)
            add_generator(trial, errors, at + random_below(trial->code.data_bits));
        for (size_t flips = random_below(3); flips > 0; flips--)
            codec_flip_bit(errors, at + random_below(length));
    }
}

static void check_counts(const struct trial *trial)
{
    const size_t length = trial->code.code_bits;
    const size_t start = random_below(9);
    const size_t split = random_below(WORDS);
    uint8_t errors[SIZE] = {0};
    uint8_t sent[SIZE];
    uint8_t received[SIZE];
    make_errors(trial, errors, start, WORDS);
    codec_write_bits(errors, 0, (unsigned)start, UINT64_MAX);
    codec_write_bits(errors, start + WORDS * length, 64, UINT64_MAX);
    codec_random_fill(&test_random, sent, SIZE);
    for (size_t i = 0; i < SIZE; i++)
        received[i] = sent[i] ^ errors[i];

    struct codec_damage wanted[MAX_BITS + 1] = {{0}};
    for (size_t at = start; at < start + WORDS * length; at += length) {
        size_t flips = 0;
        for (size_t i = 0; i < length; i++)
            flips += codec_bit(errors, at + i);
        ++*(is_multiple(trial, errors, at) ? &wanted[flips].missed : &wanted[flips].caught);
    }

    struct codec_comparison comparison;
    const size_t size = codec_bytes_for(start + WORDS * length) + CODEC_COMPARE_SLACK;
    const uint8_t *guarded = against_guard_page(received, size, false);
    require(codec_comparison_init(&comparison, &trial->code));
    codec_compare(&comparison, sent, guarded, start, split);
    codec_compare(&comparison, sent, guarded, start + split * length, WORDS - split);
    struct codec_damage found[MAX_BITS + 1];
    codec_comparison_damage(&comparison, found);
    wanted[0] = (struct codec_damage){0};
    CHECK(memcmp(found, wanted, (length + 1) * sizeof *found) == 0);
    codec_comparison_free(&comparison);
}

static void counts_are_those_of_long_division(void)
{
    for (size_t i = 2; i <= (size_t)2 * MAX_DEGREE; i++) {
        struct trial trial = random_trial(i / 2, i % 2 ? 4 : 8);
        check_counts(&trial);
        codec_code_free(&trial.code);
    }
}

static void the_miss_probability_sums_the_multiples(void)
{
    const double p = 0.3;
    for (size_t i = 2; i <= (size_t)2 * MAX_DEGREE; i += 7) {
        struct trial trial = random_trial(i / 2, i % 2 ? 4 : 8);
        double wanted = 0;
        for (unsigned factor = 1; factor >> trial.code.data_bits == 0; factor++) {
            uint8_t multiple[MAX_BITS / 8 + 1] = {0};
            double chance = 1;
            for (size_t bit = 0; bit < trial.code.data_bits; bit++)
                if (factor >> bit & 1)
                    add_generator(&trial, multiple, bit);
            for (size_t bit = 0; bit < trial.code.code_bits; bit++)
                chance *= codec_bit(multiple, bit) ? p : 1 - p;
            wanted += chance;
        }
        CHECK(fabs(codec_miss_probability(&trial.code, p) / wanted - 1) < 1e-9);
        codec_code_free(&trial.code);
    }
}

int main(void)
{
    RUN_ON_EVERY_PATH(counts_are_those_of_long_division);
    RUN(the_miss_probability_sums_the_multiples);
    return 0;
}
