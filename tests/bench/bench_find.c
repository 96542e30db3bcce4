#include "measure.h"

#include <codec/crc.h>
#include <codec/random.h>

#include <stdlib.h>
#include <string.h>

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

/* The kinds of frame that leave most layouts open. A ? is a random byte, a # a random hex digit
 * and a + a counter; the byte before a * repeats until the frame is full. */
static void write_kind(const char *pattern, size_t size)
{
    struct codec_random random = codec_random_start(size, 0);
    FILE *file = fopen("stdin", "w");
    if (file == NULL)
        fail("cannot write the frames");
    for (unsigned frame = 0; frame < 10; frame++) {
        for (const char *at = pattern; *at != '\0'; at += 1 + (at[1] == '*')) {
            for (size_t left = at[1] == '*' ? size + 2 - strlen(pattern) : 1; left > 0; left--) {
                const unsigned noise = (uint8_t)codec_random_next(&random);
                unsigned byte = *at == '+' ? frame : (uint8_t)*at;
                if (*at == '?' || *at == '#')
                    byte = *at == '?' ? noise : (uint8_t) "0123456789ABCDEF"[noise % 16];
                fprintf(file, "%02x", byte);
            }
        }
        fputc('\n', file);
    }
    fclose(file);
}

static void time_kinds(void)
{
    static const struct {
        const char *name, *pattern;
    } kinds[] = {{"hex text", ":#*"},
                 {"text with a mark", "$GP,#*,@##\r\n"},
                 {"escapes of both kinds", "~#*}^\333\334?~"},
                 {"a counter and a hash", "UU+U*??"},
                 {"random bytes", "?*"}};
    double worst = 0;
    size_t worst_kind = 0;
    size_t worst_size = 0;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        for (size_t size = 16; size <= 64; size += 16) {
            double seconds;
            write_kind(kinds[kind].pattern, size);
            race(&(struct contender){time_command, "./crc find"}, 1, ROUNDS, &seconds);
            if (seconds > worst) {
                worst = seconds;
                worst_kind = kind;
                worst_size = size;
            }
        }
    }
    report("10 frames of 16 to 64 bytes, the worst kind", 1e3 * worst, AT_MOST, 200,
           "%s, %zu bytes", kinds[worst_kind].name, worst_size);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc find with nothing known, in ms");
    time_find("10 frames of 29 to 64 bytes", 10, 64, 5, 200);
    time_find("10 frames of 64 bytes", 10, 64, 0, 200);
    time_kinds();
    time_find("1000 frames of 29 to 64 bytes", 1000, 64, 5, 2000);
    time_find("8 frames of 4 KiB", 8, MAX_SIZE, 0, 2000);
    time_find("8 frames of nearly 4 KiB, all lengths different", 8, MAX_SIZE, 3, 2000);
    return bench_finish();
}
