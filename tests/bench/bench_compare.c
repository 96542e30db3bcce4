#include "measure.h"

enum { DATA_SIZE = 64 << 20, ROUNDS = 5, LINE_SIZE = 200 };

static void against_decoder(const char *generator, unsigned data_bits, const char *ratio)
{
    char compare[LINE_SIZE];
    char other[LINE_SIZE];
    double seconds[2];
    snprintf(other, sizeof other, "./crc_encoder data sent %s %u", generator, data_bits);
    time_command(other);
    snprintf(other, sizeof other, "./linksim sent received %s 1001", ratio);
    time_command(other);

    snprintf(compare, sizeof compare, "./crc compare -g %s --dataword %u sent received", generator,
             data_bits);
    snprintf(other, sizeof other, "./crc_decoder received out - %s %u", generator, data_bits);
    race((const struct contender[]){{time_command, compare}, {time_command, other}}, 2, ROUNDS,
         seconds);
    snprintf(other, sizeof other, "crc compare %s %u at %s", generator, data_bits, ratio);
    report(other, seconds[0] / seconds[1], AT_MOST, 3, "%.0f ms; the decoder %.0f ms",
           1e3 * seconds[0], 1e3 * seconds[1]);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc compare on 64 MiB of data: time over that of crc_decoder");
    write_random_file("data", DATA_SIZE);
    against_decoder("1101", 4, "0.05");
    against_decoder("1101", 4, "1e-4");
    against_decoder("100000111", 8, "0.05");
    against_decoder("0x11021", 4, "0.05");
    against_decoder("0x104c11db7", 8, "0.05");
    return bench_finish();
}
