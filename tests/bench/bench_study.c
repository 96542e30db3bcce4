#include "measure.h"

#include <codec/random.h>

enum { ROUNDS = 3, LINE_SIZE = 200 };

/* The handout's simulation as one would first write it in C: 20 data bits under 110101, with a
 * draw for every bit that is sent. Gives the seconds for a message. */
static double time_plain_loop(const void *unused)
{
    enum { MESSAGES = 2000000, K = 20, DEGREE = 5, GENERATOR = 0x35 };
    static volatile uint64_t undetected;
    const uint64_t threshold = UINT64_MAX / 1000;
    struct codec_random random = codec_random_start(1, 0);
    const double start = os_seconds();
    (void)unused;

    for (int message = 0; message < MESSAGES; message++) {
        uint64_t sent = codec_random_next(&random) >> (64 - K) << DEGREE;
        uint64_t rest = sent;
        for (int bit = K - 1; bit >= 0; bit--)
            rest ^= (rest >> (bit + DEGREE) & 1) * GENERATOR << bit;
        sent |= rest;
        uint64_t received = sent;
        for (int bit = 0; bit < K + DEGREE; bit++)
            received ^= (uint64_t)(codec_random_next(&random) < threshold) << bit;
        rest = received;
        for (int bit = K - 1; bit >= 0; bit--)
            rest ^= (rest >> (bit + DEGREE) & 1) * GENERATOR << bit;
        undetected += rest == 0 && received != sent;
    }
    return (os_seconds() - start) / MESSAGES;
}

static void time_simulation(void)
{
    const struct contender contenders[] = {
        {time_command, "./crcsim 10000000 20 110101 0.001"},
        {time_command, "./crcsim 1e9 20 110101 0.001 --threads 1"},
        {time_command, "./crcsim 2e7 20 110101 0.001 --threads 1 --literal"},
        {time_plain_loop, NULL},
    };
    double seconds[COUNT_OF(contenders)];
    race(contenders, COUNT_OF(contenders), 2 * ROUNDS, seconds);
    report("crcsim 10000000 20 110101 0.001, ms", 1e3 * seconds[0], AT_MOST, 20,
           "the whole command");
    report("one thread / a plain bit-by-bit loop", 1e9 * seconds[3] / seconds[1], AT_LEAST, 300,
           "%.0f million a second; the loop %.1f", 1e3 / seconds[1], 1e-6 / seconds[3]);
    report("--literal, million messages a second", 20 / seconds[2], AT_LEAST, 30, "one thread");
}

static void time_profile(const char *what, const char *line)
{
    double seconds;
    race(&(struct contender){time_command, line}, 1, ROUNDS, &seconds);
    if (last_output_has("at least"))
        fail("unfinished: %s", line);
    report(what, seconds, AT_MOST, 2, "the whole command");
}

/* The generators of homework: all of degree 1 to 8 that end in 1. */
static void time_small_profiles(void)
{
    struct sweep sweep = {0};
    for (unsigned generator = 3; generator < 1 << 9; generator += 2) {
        char line[LINE_SIZE];
        double seconds;
        snprintf(line, sizeof line, "./crc analyze -g %#x", generator);
        race(&(struct contender){time_command, line}, 1, ROUNDS, &seconds);
        sweep_add(&sweep, 1e3 * seconds, "%#x", generator);
    }
    report_highest("crc analyze, degrees 1 to 8, ms", &sweep, 5);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "Simulation and analysis");
    time_simulation();
    time_small_profiles();
    time_profile("the profile of CRC-32, s", "./crc analyze CRC-32");
    time_profile("the profile of CRC-32C, s", "./crc analyze CRC-32C");
    time_profile("the profile of CRC-32K, s", "./crc analyze -g 0x1741b8cd7");
    report("peak resident memory, MiB", commands_peak_memory(), AT_MOST, 1024, "of any of these");
    return bench_finish();
}
