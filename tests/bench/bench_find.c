#include "measure.h"

#include <codec/crc.h>
#include <codec/random.h>

#include <stdlib.h>

enum { ROUNDS = 3, MAX_SIZE = 4096 };

/* Frames of `most` bytes, then `step` fewer each time, and round again. With `has_crc`, a header
 * byte is uncovered, a 32-bit CRC of no catalogue ends them, and the third one is damaged. */
static void write_frames(size_t count, size_t most, size_t step, bool has_crc)
{
    static const struct codec_crc_model model = {32,   {0x9d7f97d7, 0}, {0x1badcafe, 0}, true,
                                                 true, {0x0ddba115, 0}};
    struct codec_random random = codec_random_start(count, most);
    struct codec_crc crc;
    require(codec_crc_init(&crc, &model));
    FILE *file = fopen("stdin", "w");
    if (file == NULL)
        fail("cannot write the frames");

    for (size_t i = 0; i < count; i++) {
        uint8_t frame[MAX_SIZE];
        const size_t size = most - i % 8 * step;
        codec_random_fill(&random, frame, size);
        const uint64_t value = codec_crc_update(&crc, crc.empty, frame + 1, size - 5).low;
        for (size_t byte = 0; byte < 4 && has_crc && i != 2; byte++)
            frame[size - 1 - byte] = (uint8_t)(value >> 8 * byte);
        for (size_t byte = 0; byte < size; byte++)
            fprintf(file, "%02x", frame[byte]);
        fputc('\n', file);
    }
    fclose(file);
}

static void time_find(const char *what, size_t count, size_t most, size_t step, double target)
{
    double seconds[2];
    for (int has_crc = 0; has_crc < 2; has_crc++) {
        write_frames(count, most, step, has_crc);
        race(&(struct contender){time_command, "./crc find"}, 1, ROUNDS, &seconds[has_crc]);
        if (!last_output_has(has_crc ? "poly=0x9d7f97d7" : "No CRC"))
            fail("the wrong answer for %s", what);
    }
    report(what, 1e3 * (seconds[0] > seconds[1] ? seconds[0] : seconds[1]), AT_MOST, target,
           "with a CRC %.0f; with none %.0f", 1e3 * seconds[1], 1e3 * seconds[0]);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc find with nothing known, in ms");
    time_find("8 frames of 29 to 64 bytes", 8, 64, 5, 100);
    time_find("1000 frames of 29 to 64 bytes", 1000, 64, 5, 2000);
    time_find("8 frames of 4 KiB", 8, MAX_SIZE, 0, 2000);
    time_find("8 frames of nearly 4 KiB, all lengths different", 8, MAX_SIZE, 3, 2000);
    return bench_finish();
}
