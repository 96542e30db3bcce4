#include "measure.h"

#include <codec/cpu.h>

#include <inttypes.h>
#include <stdlib.h>

enum { DATA_SIZE = 128 << 20, ROUNDS = 9, SWEEP_ROUNDS = 5, LINE_SIZE = 200 };

static double over_copy(const char *line, size_t rounds, double seconds[2])
{
    const struct contender contenders[] = {{time_command, line},
                                           {time_command, "dd if=coded of=out bs=262144"}};
    race(contenders, 2, rounds, seconds);
    return seconds[0] / seconds[1];
}

static void against_copy(const char *what, const char *line, double target)
{
    double seconds[2];
    const double ratio = over_copy(line, ROUNDS, seconds);
    report(what, ratio, AT_MOST, target, "%.0f ms; dd %.0f ms", 1e3 * seconds[0], 1e3 * seconds[1]);
}

struct lines {
    char encoder[LINE_SIZE], decoder[LINE_SIZE];
};

/* Also writes the file "coded". */
static struct lines prepare(const char *data, const char *code)
{
    struct lines lines;
    snprintf(lines.encoder, LINE_SIZE, "./crc_encoder %s coded %s", data, code);
    time_command(lines.encoder);
    snprintf(lines.encoder, LINE_SIZE, "./crc_encoder %s out %s", data, code);
    snprintf(lines.decoder, LINE_SIZE, "./crc_decoder coded out - %s", code);
    return lines;
}

static void both_ways(const char *code, double target)
{
    const struct lines lines = prepare("data", code);
    char what[LINE_SIZE];
    snprintf(what, sizeof what, "crc_encoder %s", code);
    against_copy(what, lines.encoder, target);
    snprintf(what, sizeof what, "crc_decoder %s", code);
    against_copy(what, lines.decoder, target);
}

/* The coder's time depends on a generator's degree, and not on its terms. */
static void every_degree(void)
{
    struct sweep encoding = {0};
    struct sweep decoding = {0};
    write_random_file("quarter", DATA_SIZE / 4);
    for (unsigned degree = 1; degree <= 32; degree++) {
        for (unsigned data_bits = 4; data_bits <= 8; data_bits += 4) {
            const uint64_t top = UINT64_C(1) << degree;
            char code[40];
            double seconds[2];
            snprintf(code, sizeof code, "%#" PRIx64 " %u", top | 0x04c11db7 % top, data_bits);
            const struct lines lines = prepare("quarter", code);
            sweep_add(&encoding, over_copy(lines.encoder, SWEEP_ROUNDS, seconds), "%s", code);
            sweep_add(&decoding, over_copy(lines.decoder, SWEEP_ROUNDS, seconds), "%s", code);
        }
    }
    report_highest("crc_encoder, degrees 1 to 32, on 32 MiB", &encoding, 2);
    report_highest("crc_decoder, the same", &decoding, 2);
}

/* Each setting on each size. */
static void sweep_channel(const char *what, const char *const *settings, double target)
{
    static const size_t sizes[] = {1000, 100000, 250000, 3000000, DATA_SIZE / 4};
    struct sweep sweep = {0};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        write_random_file("sample", sizes[i]);
        for (const char *const *setting = settings; *setting != NULL; setting++) {
            char line[LINE_SIZE];
            double seconds[2];
            snprintf(line, sizeof line, "./linksim sample out %s 1001", *setting);
            const struct contender contenders[] = {{time_command, line},
                                                   {time_command, "dd if=sample of=out bs=262144"}};
            race(contenders, 2, ROUNDS, seconds);
            sweep_add(&sweep, seconds[0] / seconds[1], "%s on %zu B", *setting, sizes[i]);
        }
    }
    report_highest(what, &sweep, target);
}

/* The course's channel takes time for each bit, and the others for each flip. */
static void channels(void)
{
    static const char *const course[] = {"1e-6", "0.05", "0.5", "1", NULL};
    static const char *const independent[] = {"--independent 1e-3", "--independent 0.004",
                                              "--independent 0.02", "--independent 0.05", NULL};
    static const char *const bursts[] = {"--burst 1 0.05",    "--burst 8 0.05",  "--burst 64 0.05",
                                         "--burst 1000 0.05", "--burst 8 0.004", NULL};
    against_copy("linksim 0.05", "./linksim coded out 0.05 1001", 2.5);
    sweep_channel("  any ratio, 1 KB to 32 MiB", course, 2.5);
    against_copy("linksim --independent 1e-4", "./linksim --independent coded out 1e-4 1001", 1.2);
    against_copy("linksim --independent 0.05", "./linksim --independent coded out 0.05 1001", 4);
    sweep_channel("  ratios up to 0.05, 1 KB to 32 MiB", independent, 4);
    against_copy("linksim --burst 8 0.05", "./linksim --burst 8 coded out 0.05 1001", 4);
    sweep_channel("  bursts of 1 to 1000, 1 KB to 32 MiB", bursts, 4);
}

/* The targets are for every processor with AVX2, so one with AVX-512 is also held to that. */
static void channels_on_every_path(void)
{
    channels();
    if (!codec_cpu_has(CODEC_CPU_AVX512))
        return;
    puts("  The same with CODEC_CPU=256:");
    setenv("CODEC_CPU", "256", 1);
    channels();
    unsetenv("CODEC_CPU");
    puts("  With the widest vectors again:");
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
    channels_on_every_path();
    both_ways("100000111 8", 1.3);
    both_ways("0x11021 8", 1.6);
    both_ways("0x11021 4", 1.6);
    every_degree();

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
