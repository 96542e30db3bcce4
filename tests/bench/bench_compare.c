#include "measure.h"

enum { DATA_SIZE = 16 << 20, ROUNDS = 5, LINE_SIZE = 200, MAX_DEGREE = 128, TARGET = 3 };

static double against_decoder(unsigned degree, unsigned data_bits, const char *ratio)
{
    char generator[LINE_SIZE / 4];
    char compare[LINE_SIZE];
    char other[LINE_SIZE];
    double seconds[2];
    snprintf(generator, sizeof generator, degree > 2 ? "x^%u+x^2+1" : "x^%u+1", degree);
    snprintf(other, sizeof other, "./crc_encoder data sent %s %u", generator, data_bits);
    time_command(other);
    snprintf(other, sizeof other, "./linksim sent received %s 1001", ratio);
    time_command(other);

    snprintf(compare, sizeof compare, "./crc compare -g %s --dataword %u sent received", generator,
             data_bits);
    snprintf(other, sizeof other, "./crc_decoder received out - %s %u", generator, data_bits);
    race((const struct contender[]){{time_command, compare}, {time_command, other}}, 2, ROUNDS,
         seconds);
    return seconds[0] / seconds[1];
}

/* Every degree to 16, and then every fourth. That has codewords on both sides of each length at
 * which the comparison or the decoder changes its method. */
static void sweep_degrees(unsigned data_bits, const char *ratio)
{
    char what[LINE_SIZE];
    struct sweep sweep = {0};
    for (unsigned degree = 1; degree <= 68; degree += degree < 16 ? 1 : 4)
        sweep_add(&sweep, against_decoder(degree, data_bits, ratio), "degree %u", degree);
    sweep_add(&sweep, against_decoder(MAX_DEGREE, data_bits, ratio), "degree %d", MAX_DEGREE);
    snprintf(what, sizeof what, "crc compare, dataword %u at %s", data_bits, ratio);
    report_highest(what, &sweep, TARGET);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc compare on 16 MiB of data: time over that of crc_decoder");
    write_random_file("data", DATA_SIZE);
    sweep_degrees(4, "0.05");
    sweep_degrees(8, "0.05");
    sweep_degrees(4, "1e-4");
    return bench_finish();
}
