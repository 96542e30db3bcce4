#include "measure.h"

enum { ROUNDS = 2, LINE_SIZE = 100 };

/* The lengths grow by a sixth, and include `last`. */
static void sweep_lengths(const char *what, const char *options, unsigned first, unsigned last,
                          double target)
{
    struct sweep sweep = {0};
    for (unsigned length = last; length >= first; length -= length / 7 + 1) {
        char line[LINE_SIZE];
        double seconds;
        snprintf(line, sizeof line, "./crc choose %s --length %u", options, length);
        race(&(struct contender){time_command, line}, 1, ROUNDS, &seconds);
        if (!last_output_has("exhaustive"))
            fail("not exhaustive: %s", line);
        sweep_add(&sweep, seconds, "length %u", length);
    }
    report_highest(what, &sweep, target);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "Choosing a generator");
    sweep_lengths("all of 16 bits, lengths 1 to 256, s", "--width 16", 1, 256, 1);
    sweep_lengths("all of 16 bits, lengths 257 to 4096, s", "--width 16", 257, 4096, 5);
    report("32 bits at length 12000, s", time_command("./crc choose --width 32 --length 12000"),
           NO_TARGET, 0, "the known generators");
    return bench_finish();
}
