#include "measure.h"

enum { DATA_SIZE = 128 << 20, ROUNDS = 9, LINE_SIZE = 200 };

static void against_copy(const char *what, const char *line, double target)
{
    const struct contender contenders[] = {{time_command, line},
                                           {time_command, "dd if=coded of=out bs=262144"}};
    double seconds[2];
    race(contenders, 2, ROUNDS, seconds);
    report(what, seconds[0] / seconds[1], AT_MOST, target, "%.0f ms; dd %.0f ms", 1e3 * seconds[0],
           1e3 * seconds[1]);
}

static void both_ways(const char *code, double target)
{
    char what[LINE_SIZE];
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "./crc_encoder data coded %s", code);
    time_command(line);

    snprintf(what, sizeof what, "crc_encoder %s", code);
    snprintf(line, sizeof line, "./crc_encoder data out %s", code);
    against_copy(what, line, target);
    snprintf(what, sizeof what, "crc_decoder %s", code);
    snprintf(line, sizeof line, "./crc_decoder coded out - %s", code);
    against_copy(what, line, target);
}

/* Work that is linear in the size gives 10. */
static void tenfold(const char *tool, const char *arguments)
{
    char small[LINE_SIZE];
    char large[LINE_SIZE];
    double seconds[2];
    snprintf(small, sizeof small, "./%s small %s", tool, arguments);
    snprintf(large, sizeof large, "./%s data %s", tool, arguments);
    race((const struct contender[]){{time_command, large}, {time_command, small}}, 2, ROUNDS,
         seconds);
    report(tool, seconds[0] / seconds[1], AT_MOST, 12, "%.0f ms; a tenth of it %.1f ms",
           1e3 * seconds[0], 1e3 * seconds[1]);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "The pipeline on 128 MiB: time over that of dd copying the coded file");
    write_random_file("data", DATA_SIZE);
    both_ways("1101 4", 1.3);
    against_copy("linksim 0.05", "./linksim coded out 0.05 1001", 2.5);
    against_copy("linksim --independent 1e-4", "./linksim --independent coded out 1e-4 1001", 1.2);
    both_ways("100000111 8", 1.3);
    both_ways("0x11021 8", 1.6);
    both_ways("0x11021 4", 1.6);

    puts("  The time for 128 MiB over that for a tenth:");
    write_random_file("small", DATA_SIZE / 10);
    tenfold("crc_encoder", "out 1101 4");
    tenfold("linksim", "out 0.05 1");
    tenfold("crc_decoder --pad 0", "out - 1101 4");
    tenfold("layer2_codec encode-file", "out");
    tenfold("crc16file", "out");
    report("peak resident memory, MiB", commands_peak_memory(), AT_MOST, 16, "of any of these");
    return bench_finish();
}
