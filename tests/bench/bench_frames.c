#include "measure.h"

enum { DATA_SIZE = 256 << 20, ROUNDS = 15, LINE_SIZE = 200 };

static void against_plain_sum(const char *options, enum bound bound, double target)
{
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "./crc sum %s data", options);
    const struct contender contenders[] = {{time_command, line}, {time_command, "./crc sum data"}};
    double seconds[2];
    race(contenders, 2, ROUNDS, seconds);
    report(options, seconds[0] / seconds[1], bound, target, "%.1f ms; plain %.1f ms",
           1e3 * seconds[0], 1e3 * seconds[1]);
}

int main(int argc, char **argv)
{
    static const char *const swaps[] = {"--swap 2", "--swap 4", "--swap 8", "-m stm32"};
    static const char *const checksums[] = {"-m XOR-8", "-m SUM-16", "-m INTERNET",
                                            "-m FLETCHER-32", "-m ADLER-32"};
    bench_start(argc, argv, "Swapped words and checksums on 256 MiB: time over plain crc sum's");
    write_random_file("data", DATA_SIZE);
    for (size_t i = 0; i < COUNT_OF(swaps); i++)
        against_plain_sum(swaps[i], AT_MOST, 1.3);
    for (size_t i = 0; i < COUNT_OF(checksums); i++)
        against_plain_sum(checksums[i], NO_TARGET, 0);
    return bench_finish();
}
