#include "check.h"

#include <codec/hamming_any.h>
#include <codec/simulate.h>

#include <math.h>

static const struct codec_experiment experiments[] = {
    {CODEC_SCHEME_CRC, {5, {0x15, 0}}, 20, .noise = {0, 0}},
    {CODEC_SCHEME_CRC, {3, {0x5, 0}}, 4, .noise = {0, 0}},
    {CODEC_SCHEME_CRC, {4, {0x4, 0}}, 101, .noise = {0, 0}},
    {CODEC_SCHEME_CRC, {64, {0x1b, 0}}, 9, .noise = {0, 0}},
    {.scheme = CODEC_SCHEME_HAMMING},
    {.scheme = CODEC_SCHEME_LAYER2},
    {.scheme = CODEC_SCHEME_SEC, .data_bits = 1},
    {.scheme = CODEC_SCHEME_SEC, .data_bits = 8},
    {.scheme = CODEC_SCHEME_SECDED, .data_bits = 13},
    {.scheme = CODEC_SCHEME_GRID, .data_bits = 12, .grid_columns = 4},
    {.scheme = CODEC_SCHEME_GRID, .data_bits = 126, .grid_columns = 63},
    {.scheme = CODEC_SCHEME_CHECKSUM, .data_bits = 18, .sum = {CODEC_SUM_ONES, 4, 4, .xorout = 15}},
    {.scheme = CODEC_SCHEME_CHECKSUM, .data_bits = 40, .sum = {CODEC_SUM_ADD, 16, .word = 8}},
    {.scheme = CODEC_SCHEME_CHECKSUM, .data_bits = 21, .sum = {CODEC_SUM_XOR, 8, .word = 8}},
};

static struct codec_tally simulate(const struct codec_experiment *experiment, bool literal,
                                   uint64_t messages)
{
    struct codec_simulator simulator;
    struct codec_tally tally = {0};
    require(codec_simulator_init(&simulator, experiment, literal));
    for (uint64_t piece = 0; tally.messages < messages; piece++) {
        const uint64_t left = messages - tally.messages;
        require(codec_simulate(&simulator, codec_random_start(5, piece),
                               left < simulator.piece_size ? left : simulator.piece_size, &tally));
    }
    codec_simulator_free(&simulator);
    return tally;
}

static void counts_agree_with_the_exact_figures(void)
{
    static const double ratios[] = {0, 1e-4, 1e-3, 1e-2, 0.1, 0.5, 1};
    for (size_t i = 0; i < COUNT_OF(experiments) * COUNT_OF(ratios) * 2; i++) {
        struct codec_experiment experiment = experiments[i / 2 / COUNT_OF(ratios)];
        const double ratio = experiment.noise.ratio = ratios[i / 2 % COUNT_OF(ratios)];
        const bool literal = i % 2;
        double exact[CODEC_OUTCOMES];
        describe_case("experiment %zu at %g, literal %d", i / 2 / COUNT_OF(ratios), ratio, literal);
        CHECK(codec_exact(&experiment, exact) == CODEC_OK);

        const double affordable = 1e4 / fmax(ratio, literal ? 0.05 : 1e-4);
        const struct codec_tally tally = simulate(&experiment, literal, (uint64_t)affordable);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            CHECK(plausible(tally.outcomes[outcome], tally.messages, exact[outcome]));
    }
}

/* So the shortcut is right for bursts too, where there is no exact figure to compare with. */
static void both_kinds_count_the_same_on_the_same_flips(void)
{
    for (size_t i = 0; i < 2 * COUNT_OF(experiments); i++) {
        struct codec_experiment experiment = experiments[i / 2];
        experiment.noise = (struct codec_noise){0.03, i % 2 ? 6 : 0};
        const struct codec_tally quick = simulate(&experiment, false, 20000);
        const struct codec_tally literal = simulate(&experiment, true, 20000);
        describe_case("experiment %zu, burst %g", i / 2, experiment.noise.burst);
        CHECK(memcmp(&quick, &literal, sizeof quick) == 0 && quick.outcomes[CODEC_DAMAGED] > 0);
    }
}

/* A parity bit misses just the even numbers of flips. */
static void exact_figures_hold_on_long_messages(void)
{
    const double p = 1e-6;
    const double n = CODEC_SIMULATE_MAX_DATA_BITS + 1;
    const struct codec_experiment parity = {
        CODEC_SCHEME_CRC, {1, {1, 0}}, (size_t)n - 1, .noise = {p, 0}};
    double exact[CODEC_OUTCOMES];
    CHECK(codec_exact(&parity, exact) == CODEC_OK);
    CHECK(fabs(exact[CODEC_UNDETECTED] / ((1 + pow(1 - 2 * p, n)) / 2 - pow(1 - p, n)) - 1) < 1e-8);
}

static void the_longest_hamming_code_is_simulated_and_known(void)
{
    const struct codec_experiment experiment = {.scheme = CODEC_SCHEME_SECDED,
                                                .data_bits = CODEC_HAMMING_MAX_DATA_BITS,
                                                .noise = {5e-4, 0}};
    double exact[CODEC_OUTCOMES];
    CHECK(codec_exact(&experiment, exact) == CODEC_OK);
    const struct codec_tally quick = simulate(&experiment, false, 300);
    const struct codec_tally literal = simulate(&experiment, true, 300);
    CHECK(memcmp(&quick, &literal, sizeof quick) == 0);
    for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
        CHECK(plausible(quick.outcomes[outcome], quick.messages, exact[outcome]));
}

static bool is_nan_or_near(double figure, double right)
{
    return isnan(figure) || fabs(figure - right) <= 1e-6 * right;
}

/* x^z * (x^w + 1) misses an error if its last z bits are intact, and if each of the w columns of
 * the others has an even number of flips. */
static void figures_from_bounds_are_right(void)
{
    static const double ratios[] = {1e-3, 0.01, 0.1, 0.3, 0.5, 0.7, 0.99, 1};
    size_t known = 0;
    for (size_t round = 0; round < 400; round++) {
        const unsigned zeros = (unsigned)random_below(3);
        const unsigned columns = 28 + (unsigned)random_below(8);
        const size_t data_bits = 27 + random_below((size_t)16 << round % 9);
        const double p = ratios[random_below(COUNT_OF(ratios))];
        const struct codec_experiment experiment = {
            CODEC_SCHEME_CRC, {columns + zeros, {1U << zeros, 0}}, data_bits, .noise = {p, 0}};
        const double intact = pow(1 - p, (double)(data_bits + columns + zeros));
        double passes = pow(1 - p, zeros);
        for (size_t column = 0; column < columns; column++) {
            const size_t height = (data_bits + 2 * (size_t)columns - 1 - column) / columns;
            passes *= (1 + pow(1 - 2 * p, (double)height)) / 2;
        }

        double exact[CODEC_OUTCOMES];
        describe_case("x^%u * (x^%u + 1) on %zu bits at %g", zeros, columns, data_bits, p);
        CHECK(codec_exact(&experiment, exact) == CODEC_OUT_OF_REACH);
        CHECK(fabs(exact[CODEC_DAMAGED] - (1 - intact)) < 1e-9 && exact[CODEC_CORRECTED] == 0);
        CHECK(is_nan_or_near(exact[CODEC_DETECTED], 1 - passes));
        CHECK(is_nan_or_near(exact[CODEC_UNDETECTED], passes - intact));
        known += !isnan(exact[CODEC_UNDETECTED]) && p < 1;
    }
    CHECK(known > 50);
}

static void bad_arguments_are_refused(void)
{
    static const struct {
        struct codec_experiment experiment;
        enum codec_status status;
    } cases[] = {
        {{CODEC_SCHEME_CRC, {0, {1, 0}}, 40, .noise = {0.1, 0}}, CODEC_BAD_GENERATOR},
        {{CODEC_SCHEME_CRC, {0, {0, 0}}, 40, .noise = {0.1, 0}}, CODEC_BAD_GENERATOR},
        {{CODEC_SCHEME_CRC, {5, {0x35, 0}}, 40, .noise = {0.1, 0}}, CODEC_BAD_GENERATOR},
        {{CODEC_SCHEME_CRC, {129, {1, 0}}, 4, .noise = {0.1, 0}}, CODEC_BAD_GENERATOR},
        {{CODEC_SCHEME_CRC, {5, {0x15, 0}}, 0, .noise = {0.1, 0}}, CODEC_BAD_LENGTH},
        {{CODEC_SCHEME_CRC, {5, {0x15, 0}}, SIZE_MAX, .noise = {0.1, 0}}, CODEC_BAD_LENGTH},
        {{CODEC_SCHEME_CRC, {5, {0x15, 0}}, 40, .noise = {NAN, 0}}, CODEC_BAD_RATIO},
        {{.scheme = CODEC_SCHEME_LAYER2, .noise = {0.1, 0.5}}, CODEC_BAD_BURST},
        {{.scheme = CODEC_SCHEME_GRID, .data_bits = 4}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_GRID, .data_bits = 4, .grid_columns = 3}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_GRID, .data_bits = 64, .grid_columns = 64}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_GRID, .data_bits = 4097, .grid_columns = 1}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_CHECKSUM, .data_bits = 4}, CODEC_BAD_WIDTH},
        {{.scheme = CODEC_SCHEME_CHECKSUM, .sum = {.width = 8, .word = 8}}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_SEC}, CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_SECDED, .data_bits = CODEC_HAMMING_MAX_DATA_BITS + 1},
         CODEC_BAD_LENGTH},
        {{.scheme = CODEC_SCHEME_CHECKSUM + 1, .data_bits = 4}, CODEC_BAD_ARGUMENT},
    };
    struct codec_simulator simulator;
    struct codec_tally tally = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double exact[CODEC_OUTCOMES];
        describe_case("case %zu", i);
        CHECK(codec_exact(&cases[i].experiment, exact) == cases[i].status);
        CHECK(codec_simulator_init(&simulator, &cases[i].experiment, false) == cases[i].status);
        CHECK(codec_simulate(&simulator, test_random, 1, &tally) == CODEC_BAD_ARGUMENT);
        codec_simulator_free(&simulator);
    }
    require(codec_simulator_init(&simulator, &experiments[0], false));
    CHECK(codec_simulate(&simulator, test_random, UINT64_MAX, &tally) == CODEC_BAD_LENGTH);
    CHECK(tally.messages == 0);
    codec_simulator_free(&simulator);
}

static void what_cannot_be_done_is_refused(void)
{
    struct codec_experiment experiment = {
        CODEC_SCHEME_CRC, {16, {0x1021, 0}}, 16369, .noise = {0.1, 0}};
    double exact[CODEC_OUTCOMES];
    CHECK(codec_exact(&experiment, exact) == CODEC_OUT_OF_REACH);
    experiment.data_bits--;
    CHECK(codec_exact_cost(&experiment) <= CODEC_EXACT_MAX_COST);
    experiment.noise.burst = 2;
    CHECK(codec_exact(&experiment, exact) == CODEC_OUT_OF_REACH);

    struct codec_simulator simulator;
    experiment.data_bits = CODEC_SIMULATE_MAX_DATA_BITS + 1;
    CHECK(codec_simulator_init(&simulator, &experiment, false) == CODEC_BAD_LENGTH);
    experiment.generator.width = CODEC_SIMULATE_MAX_WIDTH + 1;
    CHECK(codec_simulator_init(&simulator, &experiment, false) == CODEC_BAD_GENERATOR);
    codec_simulator_free(&simulator);
}

int main(void)
{
    RUN(counts_agree_with_the_exact_figures);
    RUN(both_kinds_count_the_same_on_the_same_flips);
    RUN(exact_figures_hold_on_long_messages);
    RUN(the_longest_hamming_code_is_simulated_and_known);
    RUN(figures_from_bounds_are_right);
    RUN(bad_arguments_are_refused);
    RUN(what_cannot_be_done_is_refused);
    return 0;
}
