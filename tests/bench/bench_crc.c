#include "measure.h"

#include <codec/catalogue.h>
#include <codec/cpu.h>

#include <stdlib.h>
#include <string.h>

enum { LARGE = 64 << 10, SMALL = 64, BYTES_A_ROUND = 1 << 20, ROUNDS = 200, LINE_SIZE = 200 };

static uint8_t *buffer;
static size_t size;
static volatile uint64_t sink;

static uint32_t (*isal_gzip)(uint32_t crc, const uint8_t *data, uint64_t size);
static uint32_t (*isal_iscsi)(const uint8_t *data, int size, uint32_t crc);
static uint32_t (*libdeflate)(uint32_t crc, const void *data, size_t size);
static unsigned long (*zlib)(unsigned long crc, const uint8_t *data, unsigned size);

/* A contender that repeats one call, and gives the seconds for a byte. */
#define TIMED(name, call)                                         \
    static double name(const void *crc)                           \
    {                                                             \
        (void)crc;                                                \
        const double start = os_seconds();                        \
        for (size_t done = 0; done < BYTES_A_ROUND; done += size) \
            sink = (call);                                        \
        return (os_seconds() - start) / BYTES_A_ROUND;            \
    }

TIMED(time_ours, codec_crc_update(crc, ((const struct codec_crc *)crc)->empty, buffer, size).low)
TIMED(time_isal_gzip, isal_gzip(0, buffer, size))
TIMED(time_isal_iscsi, isal_iscsi(buffer, (int)size, 0))
TIMED(time_libdeflate, libdeflate(0, buffer, size))
TIMED(time_zlib, zlib(0, buffer, (unsigned)size))

/* Reports the slowest against the peer: of the named model, or else of all up to 64 bits but for
 * the one `apart`. All run in one race, so that a busy moment does not fall on one of them alone.
 */
static void against(const char *what, const char *name, const char *apart,
                    double (*peer)(const void *), enum bound bound, double target)
{
    struct codec_crc *crcs = allocate(codec_catalogue_size * sizeof *crcs);
    struct contender *field = allocate((codec_catalogue_size + 1) * sizeof *field);
    double *seconds = allocate((codec_catalogue_size + 1) * sizeof *seconds);
    size_t count = 0;
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const struct codec_catalogue_entry *entry = &codec_catalogue[i];
        if (name != NULL ? entry == codec_catalogue_find(name)
                         : entry->model.width <= 64 && strcmp(entry->name, apart) != 0) {
            require(codec_crc_init(&crcs[count], &entry->model));
            field[count] = (struct contender){time_ours, &crcs[count]};
            count++;
        }
    }
    field[count] = (struct contender){peer, NULL};
    race(field, count + 1, count > 1 ? ROUNDS : 20 * ROUNDS, seconds);

    size_t slowest = 0;
    for (size_t i = 0; i < count; i++)
        slowest = seconds[i] > seconds[slowest] ? i : slowest;
    report(what, seconds[count] / seconds[slowest], bound, target, "%.1f GB/s (%s); peer %.1f",
           1e-9 / seconds[slowest], codec_catalogue_identify(&crcs[slowest].model)->name,
           1e-9 / seconds[count]);
    free(crcs);
    free(field);
    free(seconds);
}

static void against_isal(void)
{
    const enum bound wide = codec_cpu_has(CODEC_CPU_CLMUL256) ? AT_LEAST : NO_TARGET;
    if (!load_peer("libisal.so.2", "crc32_gzip_refl", &isal_gzip) ||
        !load_peer("libisal.so.2", "crc32_iscsi", &isal_iscsi))
        return;
    size = SMALL;
    against("64 B, CRC-32 / crc32_gzip_refl", "CRC-32", "", time_isal_gzip, wide, 1);
    against("64 B, refin != refout / crc32_gzip_refl", "CRC-12/UMTS", "", time_isal_gzip, wide, 1);
    against("64 B, slowest other model / crc32_gzip_refl", NULL, "CRC-12/UMTS", time_isal_gzip,
            wide, 1);
    size = LARGE;
    against("64 KiB, CRC-32C / crc32_iscsi", "CRC-32C", "", time_isal_iscsi, wide, 1);
    against("64 KiB, slowest model / crc32_gzip_refl", NULL, "", time_isal_gzip, wide, 1.9);

    /* With AVX-512, ISA-L also runs at the multiplier's limit. This is its kernel without. */
    if (codec_cpu_has(CODEC_CPU_CLMUL512) &&
        load_peer("libisal.so.2", "crc32_gzip_refl_by8_02", &isal_gzip)) {
        against("  the same / ISA-L's kernel without AVX-512", NULL, "", time_isal_gzip, wide, 1.9);
        codec_cpu_limit(256);
        against("  the same, both without AVX-512", NULL, "", time_isal_gzip, wide, 1.9);
        codec_cpu_limit(512);
    }
}

static void against_cksum(const char *what, const char *arguments, size_t rounds, double target)
{
    char line[LINE_SIZE];
    double seconds[2];
    snprintf(line, sizeof line, "./crc sum %sdata", arguments);
    race((const struct contender[]){{time_command, line}, {time_command, "cksum data"}}, 2, rounds,
         seconds);
    report(what, seconds[0] / seconds[1], AT_MOST, target, "%.2f ms; cksum %.2f ms",
           1e3 * seconds[0], 1e3 * seconds[1]);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "CRCs: speed over a peer's on one thread, then time over cksum's");
    buffer = random_bytes(LARGE);
    against_isal();
    size = LARGE;
    if (load_peer("libdeflate.so.0", "libdeflate_crc32", &libdeflate))
        against("64 KiB, CRC-32 / libdeflate", "CRC-32", "", time_libdeflate, NO_TARGET, 0);
    codec_cpu_limit(0);
    if (load_peer("libz.so.1", "crc32", &zlib))
        against("64 KiB, slowest model, portable / zlib", NULL, "", time_zlib, AT_LEAST, 0.9);
    free(buffer);

    write_random_file("data", 9);
    against_cksum("crc sum, 9 bytes", "", 300, 1.2);
    write_random_file("data", 1 << 30);
    against_cksum("crc sum, 1 GiB, CRC-32", "", 9, 0.5);
    against_cksum("crc sum, 1 GiB, CRC-5/USB", "-m CRC-5/USB ", 9, 0.5);
    against_cksum("crc sum, 1 GiB, CRC-64/WE", "-m CRC-64/WE ", 9, 0.5);
    return bench_finish();
}
