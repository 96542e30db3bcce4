#include "measure.h"

enum { ROUNDS = 3, LINE_SIZE = 100, MIB = 1 << 20 };

static void flip_in_frame(long byte, int mask)
{
    FILE *file = fopen("frame", "r+b");
    const int old = file != NULL && fseek(file, byte, SEEK_SET) == 0 ? fgetc(file) : EOF;
    if (old == EOF || fseek(file, byte, SEEK_SET) != 0 || fputc(old ^ mask, file) == EOF ||
        fclose(file) != 0)
        fail("cannot change the frame");
}

static void make_frame(const char *model, long size)
{
    char line[LINE_SIZE];
    write_random_file("data", (size_t)size);
    snprintf(line, sizeof line, "./crc append -m %s data -o frame", model);
    time_command(line);
}

static double time_repair(const char *options, long byte, int mask)
{
    char line[LINE_SIZE];
    char wanted[LINE_SIZE];
    double seconds;
    snprintf(line, sizeof line, "./crc repair %s frame -o out", options);
    snprintf(wanted, sizeof wanted, "(byte %ld, mask 0x%02x)", byte, (unsigned)mask);
    flip_in_frame(byte, mask);
    race(&(struct contender){time_command, line}, 1, ROUNDS, &seconds);
    if (!last_output_has(wanted))
        fail("not repaired: %s", line);
    flip_in_frame(byte, mask);
    return seconds;
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "Repair");
    struct sweep sweep = {0};
    for (long size = 64; size <= 64L * MIB; size *= 4) {
        make_frame("CRC-32", size);
        for (long byte = 0; byte <= size; byte += size / 2)
            sweep_add(&sweep, time_repair("-m CRC-32", byte, 0x10), "byte %ld of %ld", byte, size);
    }
    report_highest("one bit in 64 B to 64 MiB, CRC-32, s", &sweep, 1);

    make_frame("CRC-64/XZ", 64L * MIB);
    report("--burst 16 in 64 MiB, CRC-64/XZ, s",
           time_repair("-m CRC-64/XZ --burst 16", 32L * MIB, 0xd3), NO_TARGET, 0,
           "the whole command, with its copy");
    report("peak resident memory, MiB", commands_peak_memory(), AT_MOST, 20, "of any of these");
    return bench_finish();
}
