/* The exact figures of grids and checksums, against every message and every error pattern. */
#include "check.h"

#include "extra/study/designs/designs.h"

static bool near(double figure, double right)
{
    return fabs(figure - right) <= 1e-9 * right + 1e-300;
}

static const double ratios[] = {1e-9, 0.02, 0.4, 0.9};

/* shares[outcome][flips] is the number of error patterns, as a mean over the first `datawords`. */
static void try_everything(const struct codec_experiment *experiment, uint64_t datawords,
                           double shares[CODEC_OUTCOMES][32])
{
    const unsigned length = (unsigned)codec_experiment_code_bits(experiment);
    struct codec_simulator simulator;
    struct codec_message message;
    require(codec_simulator_init(&simulator, experiment, true));
    require(codec_message_init(&message, &simulator));
    for (uint64_t data = 0; data < datawords; data++) {
        codec_write_bits(message.data, 0, (unsigned)experiment->data_bits, data);
        codec_encode_message(&simulator, &message);
        const uint64_t sent = codec_read_bits(message.sent, 0, length);
        for (uint64_t errors = 1; errors >> length == 0; errors++) {
            codec_write_bits(message.received, 0, length, sent ^ errors);
            shares[codec_decode_message(&simulator, &message)][codec_weight(errors)] +=
                1 / (double)datawords;
        }
    }
    codec_message_free(&message);
    codec_simulator_free(&simulator);
}

static void check_exact(struct codec_experiment experiment, uint64_t datawords)
{
    const size_t length = codec_experiment_code_bits(&experiment);
    double shares[CODEC_OUTCOMES][32] = {{0}};
    try_everything(&experiment, datawords, shares);
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        double exact[CODEC_OUTCOMES];
        experiment.noise.ratio = ratios[i];
        CHECK(codec_exact(&experiment, exact) == CODEC_OK);
        for (size_t outcome = CODEC_CORRECTED; outcome < CODEC_OUTCOMES; outcome++) {
            double right = 0;
            for (size_t flips = 1; flips <= length; flips++)
                right += shares[outcome][flips] * pattern_probability(ratios[i], flips, length);
            CHECK(near(exact[outcome], right));
        }
    }
}

static void grids_match_every_pattern(void)
{
    for (size_t rows = 1; rows <= 7; rows++) {
        for (size_t columns = 1; (rows + 1) * (columns + 1) <= 16; columns++) {
            describe_case("%zu by %zu", rows, columns);
            check_exact((struct codec_experiment){.scheme = CODEC_SCHEME_GRID,
                                                  .data_bits = rows * columns,
                                                  .grid_columns = columns},
                        1);
        }
    }
}

static const struct codec_experiment sums[] = {
    {.sum = {CODEC_SUM_ONES, .width = 1, .word = 1, .xorout = 1}},
    {.sum = {CODEC_SUM_ONES, .width = 2, .word = 2, .xorout = 3}},
    {.sum = {CODEC_SUM_ONES, .width = 3, .word = 3, .refout = true, .xorout = 7}},
    {.sum = {CODEC_SUM_ADD, .width = 3, .word = 3}},
    {.sum = {CODEC_SUM_ADD, .width = 3, .word = 3, .negated = true}},
    {.sum = {CODEC_SUM_ADD, .width = 4, .word = 2}},
    {.sum = {CODEC_SUM_ONES, .width = 3, .word = 2, .xorout = 7}},
    {.sum = {CODEC_SUM_XOR, .width = 3, .word = 3}},
};

static struct codec_experiment checksum(struct codec_sum_model sum, size_t data_bits, double ratio)
{
    describe_case("kind %d, width %u, on %zu bits at %g", sum.kind, sum.width, data_bits, ratio);
    return (struct codec_experiment){
        .scheme = CODEC_SCHEME_CHECKSUM, .data_bits = data_bits, .noise = {ratio, 0}, .sum = sum};
}

static void checksums_match_every_message(void)
{
    for (size_t i = 0; i < COUNT_OF(sums); i++)
        for (size_t data_bits = 1; data_bits <= 7; data_bits++)
            check_exact(checksum(sums[i].sum, data_bits, 0), UINT64_C(1) << data_bits);
}

static void the_two_methods_agree(void)
{
    const struct codec_experiment cases[] = {
        checksum((struct codec_sum_model){CODEC_SUM_ONES, 2, 2, .xorout = 3}, 42, 0.003),
        checksum((struct codec_sum_model){CODEC_SUM_ONES, 8, 8, .xorout = 255}, 75, 1e-4),
        checksum((struct codec_sum_model){CODEC_SUM_ONES, 5, 5, .xorout = 31}, 60, 1e-3),
        checksum((struct codec_sum_model){CODEC_SUM_ONES, 16, 16, .xorout = 0xffff}, 96, 1e-7),
        checksum((struct codec_sum_model){CODEC_SUM_ADD, 4, 4, .negated = true}, 150, 0.1),
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double by_carries;
        double by_differences;
        describe_case("case %zu", i);
        require(codec_misses_by_carries(&cases[i], &by_carries));
        require(codec_misses_by_differences(&cases[i], &by_differences));
        CHECK(fabs(by_differences / by_carries - 1) < 2e-7);
    }
}

static void other_checksums_have_no_figure(void)
{
    static const struct codec_experiment others[] = {
        {.sum = {CODEC_SUM_FLETCHER, .width = 16, .word = 8, .modulus = 255}},
        {.sum = {CODEC_SUM_ADD, .width = 4, .word = 8}},
        {.sum = {CODEC_SUM_XOR, .width = 4, .word = 8}},
        {.sum = {CODEC_SUM_ONES, .width = 8, .word = 8, .init = 1, .xorout = 255}},
        {.sum = {CODEC_SUM_ONES, .width = 8, .word = 8, .refin = true, .xorout = 255}},
        {.sum = {CODEC_SUM_ONES, .width = 16, .word = 16, .little = true, .xorout = 0xffff}},
        {.sum = {CODEC_SUM_ONES, .width = 8, .word = 8}},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const struct codec_experiment experiment = checksum(others[i].sum, 20, 0.1);
        double exact[CODEC_OUTCOMES];
        CHECK(codec_exact(&experiment, exact) == CODEC_OUT_OF_REACH);
        CHECK(isnan(exact[CODEC_UNDETECTED]) && exact[CODEC_DAMAGED] > 0);
    }
}

int main(void)
{
    RUN(grids_match_every_pattern);
    RUN(checksums_match_every_message);
    RUN(the_two_methods_agree);
    RUN(other_checksums_have_no_figure);
    return 0;
}
