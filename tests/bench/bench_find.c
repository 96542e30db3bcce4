#include "measure.h"

#include <codec/catalogue.h>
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
    for (unsigned frame = 0; frame < 8; frame++) {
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
    report("8 frames of 16 to 64 bytes, the worst kind", 1e3 * worst, AT_MOST, 300, "%s, %zu bytes",
           kinds[worst_kind].name, worst_size);
}

/* Half of the identifiers have a CRC-8 first. With `is_random` the rest of each frame is noise, and
 * otherwise it has a counter, a slow reading and one random byte. */
static void time_can_log(const char *what, unsigned frames_each, bool is_random)
{
    enum { IDENTIFIERS = 2000, SIZE = 8 };
    struct codec_random noise = codec_random_start(frames_each, 0);
    struct codec_crc crc;
    require(codec_crc_init(&crc, &codec_catalogue_find("CRC-8/SAE-J1850")->model));
    FILE *file = fopen("stdin", "w");
    if (file == NULL)
        fail("cannot write the frames");
    for (unsigned line = 0; line < frames_each * IDENTIFIERS; line++) {
        const unsigned identifier = line % IDENTIFIERS;
        const unsigned time = line / IDENTIFIERS;
        struct codec_random constants = codec_random_start(identifier, 1);
        uint8_t frame[SIZE];
        codec_random_fill(is_random ? &noise : &constants, frame, SIZE);
        frame[1] ^= time % 16;
        frame[3] = (uint8_t)(frame[3] + time + codec_random_next(&noise) % 3);
        frame[5] = (uint8_t)codec_random_next(&noise);
        if (identifier % 2 == 0)
            frame[0] = (uint8_t)codec_crc_update(&crc, crc.empty, frame + 1, SIZE - 1).low;
        fprintf(file, "%03x#", identifier);
        for (size_t i = 0; i < SIZE; i++)
            fprintf(file, "%02x", frame[i]);
        fputc('\n', file);
    }
    fclose(file);
    const double seconds = time_command("./crc find");
    if (!last_output_has("CRC-8/SAE-J1850"))
        fail("the wrong answer for %s", what);
    report(what, 1e3 * seconds, AT_MOST, 15000, "%u frames each", frames_each);
}

static void time_files(const char *what, size_t size)
{
    enum { FILES = 6 };
    struct codec_random random = codec_random_start(size, 0);
    uint8_t *bytes = allocate(size);
    for (char name[] = "a"; *name < 'a' + FILES; (*name)++) {
        codec_random_fill(&random, bytes, size);
        FILE *file = fopen(name, "wb");
        if (file == NULL || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
            fail("cannot write the files");
    }
    free(bytes);
    report(what, 1e3 * time_command("./crc find --files a b c d e f"), AT_MOST, 5000,
           "with no check, so that all is tried");
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc find with nothing known, in ms");
    time_find("8 frames of 29 to 64 bytes", 8, 64, 5, 300);
    time_find("8 frames of 64 bytes", 8, 64, 0, 300);
    time_find("10 frames of 64 bytes", 10, 64, 0, 200);
    time_kinds();
    time_find("50 frames of 29 to 64 bytes", 50, 64, 5, 5000);
    time_find("1000 frames of 29 to 64 bytes", 1000, 64, 5, 2000);
    time_find("8 frames of 4 KiB", 8, MAX_SIZE, 0, 2000);
    time_find("8 frames of nearly 4 KiB, all lengths different", 8, MAX_SIZE, 3, 2000);
    time_files("6 files of 64 KiB", 1 << 16);
    time_files("6 files of 1 MiB", 1 << 20);
    time_can_log("a CAN log of 2000 identifiers", 20, false);
    time_can_log("the same with random data", 50, true);
    return bench_finish();
}
