#include "measure.h"

#include "core/base/compiler.h"

#include <codec/catalogue.h>
#include <codec/cpu.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The sweep takes every length up to SHORT_LENGTHS, and then steps of 6% up to about LONG_SIZE. */
enum { SHORT_LENGTHS = 512, LENGTHS = SHORT_LENGTHS + 66, SWEEP_CALLS = 256, SWEEP_ROUNDS = 50 };
enum { LONG_SIZE = 24 << 10, LONG_CALLS = 8, LONG_ROUNDS = 250 };
enum { LINE_SIZE = 200 };

static uint8_t *buffer;
static volatile uint64_t sink;

static uint32_t (*isal_gzip)(uint32_t crc, const uint8_t *data, uint64_t size);
static uint32_t (*isal_iscsi)(const uint8_t *data, int size, uint32_t crc);
static uint32_t (*libdeflate)(uint32_t crc, const void *data, size_t size);
static unsigned long (*zlib)(unsigned long crc, const uint8_t *data, unsigned size);

struct job {
    const struct codec_crc *crc;
    size_t size, calls;
};

typedef double timer(const void *job);

/* Gives the seconds for one call, at odd addresses. `last` is the result of the call before. The
 * first of two passes only warms up the caches, the branch predictor and the vector units. */
#define TIMED(name, call)                                        \
    static double name(const void *context)                      \
    {                                                            \
        const struct job job = *(const struct job *)context;     \
        uint64_t last = 0;                                       \
        double start = 0;                                        \
        for (int pass = 0; pass < 2; pass++) {                   \
            start = os_seconds();                                \
            for (size_t i = 0; i < job.calls; i++) {             \
                const uint8_t *data = buffer + (2 * i + 1) % 64; \
                last = (call);                                   \
            }                                                    \
        }                                                        \
        sink = last;                                             \
        return (os_seconds() - start) / (double)job.calls;       \
    }

TIMED(time_ours, codec_crc_update(job.crc, job.crc->empty, data, job.size).low)
TIMED(time_continuing, codec_crc_update(job.crc, codec_u128_of(i, 0), data, job.size).low)
TIMED(time_chained, codec_crc_update(job.crc, codec_u128_of(last, 0), data, job.size).low)
TIMED(time_isal, isal_gzip(0, data, job.size))
TIMED(time_isal_chained, isal_gzip((uint32_t)last, data, job.size))
TIMED(time_iscsi, isal_iscsi(data, (int)job.size, 0))
TIMED(time_libdeflate, libdeflate(0, data, job.size))
TIMED(time_libdeflate_chained, libdeflate((uint32_t)last, data, job.size))
TIMED(time_zlib, zlib(0, data, (unsigned)job.size))

/* Folding takes two products for each vector. This makes as many, and does nothing else. */
#define MULTIPLIER(name, bytes, attributes, instruction, registers)            \
    attributes static uint64_t name(const uint8_t *data, size_t size)          \
    {                                                                          \
        uint64_t __attribute__((vector_size(bytes))) chains[12] = {{data[0]}}; \
        for (size_t done = 0; done < size; done += sizeof chains / 2) {        \
            UNROLL                                                             \
            for (size_t i = 0; i < COUNT_OF(chains); i++)                      \
                __asm__ volatile("\t" instruction : registers(chains[i]));     \
        }                                                                      \
        return chains[0][0];                                                   \
    }                                                                          \
    TIMED(time_##name, name(data, job.size))

#if defined(X86_KERNELS)
MULTIPLIER(limit128, 16, , "pclmulqdq $0, %0, %0", "+x")
MULTIPLIER(limit256, 32, __attribute__((target("avx2"))), "vpclmulqdq $0, %0, %0, %0", "+x")
MULTIPLIER(limit512, 64, __attribute__((target("avx512f"))), "vpclmulqdq $0, %0, %0, %0", "+x")
#elif defined(ARM_KERNELS)
MULTIPLIER(limit128, 16, , ".arch_extension aes\n\tpmull %0.1q, %0.1d, %0.1d", "+w")
#endif

static const struct path {
    unsigned bits;
    enum codec_cpu_feature feature;
    timer *limit;
} paths[] = {
#ifdef X86_KERNELS
    {512, CODEC_CPU_CLMUL512, time_limit512},
    {256, CODEC_CPU_CLMUL256, time_limit256},
#endif
#if defined(X86_KERNELS) || defined(ARM_KERNELS)
    {128, CODEC_CPU_CLMUL128, time_limit128},
#endif
    {0},
};

/* The contenders in the sweep. The models from FIRST_MODEL on have every pair of bit orders
 * that the catalogue has, at small and large widths. */
enum { OURS, ISAL, DEFLATE, CHAINED, ISAL_CHAINED, DEFLATE_CHAINED, CONTINUING, ISCSI, CRC32C };
enum { FIRST_MODEL = CRC32C };
static const struct {
    timer *time;
    const char *model;
} entrants[] = {
    [OURS] = {time_ours, "CRC-32"},
    [ISAL] = {time_isal, NULL},
    [DEFLATE] = {time_libdeflate, NULL},
    [CHAINED] = {time_chained, "CRC-32"},
    [ISAL_CHAINED] = {time_isal_chained, NULL},
    [DEFLATE_CHAINED] = {time_libdeflate_chained, NULL},
    [CONTINUING] = {time_continuing, "CRC-32"},
    [ISCSI] = {time_iscsi, NULL},
    [CRC32C] = {time_ours, "CRC-32C"},
    {time_ours, "CRC-5/USB"},
    {time_ours, "CRC-8/SMBUS"},
    {time_ours, "CRC-12/UMTS"},
    {time_ours, "CRC-64/WE"},
    {time_ours, "CRC-64/XZ"},
};
enum { ENTRANTS = COUNT_OF(entrants) };

static size_t length_at(size_t index)
{
    return index < SHORT_LENGTHS
               ? index + 1
               : (size_t)(SHORT_LENGTHS * pow(1.06, (double)(index + 1 - SHORT_LENGTHS)));
}

/* A round visits all, so that a busy moment spoils only one timing of each. Those that are compared
 * run next to each other, so that a busy second slows them alike. */
static void time_every_length(double seconds[LENGTHS][ENTRANTS])
{
    static struct codec_crc crcs[ENTRANTS];
    static struct job jobs[LENGTHS * ENTRANTS];
    static struct contender field[LENGTHS * ENTRANTS];
    static double best[LENGTHS * ENTRANTS];
    for (size_t i = 0; i < ENTRANTS; i++)
        if (entrants[i].model != NULL)
            require(codec_crc_init(&crcs[i], &codec_catalogue_find(entrants[i].model)->model));
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        const size_t size = length_at(i / ENTRANTS);
        jobs[i] = (struct job){&crcs[i % ENTRANTS], size, SWEEP_CALLS / (1 + size / 1024)};
        field[i] = (struct contender){entrants[i % ENTRANTS].time, &jobs[i]};
    }
    race(field, COUNT_OF(field), SWEEP_ROUNDS, best);
    memcpy(seconds, best, sizeof best);
}

/* One entrant against the faster of two, at the lengths from index `first` up to `end`. */
struct match {
    size_t ours, peer, other_peer, first, end;
};

static struct sweep time_over_peers(double seconds[LENGTHS][ENTRANTS], struct match match)
{
    struct sweep sweep = {0};
    for (size_t i = match.first; i < match.end; i++) {
        const double ours = seconds[i][match.ours];
        const double peer = fmin(seconds[i][match.peer], seconds[i][match.other_peer]);
        sweep_add(&sweep, ours / peer, "%zu B: %.1f ns against %.1f", length_at(i), 1e9 * ours,
                  1e9 * peer);
    }
    return sweep;
}

static double mean_of(const struct sweep *sweep)
{
    return exp(sweep->sum_of_logs / (double)sweep->count);
}

static enum bound at_least(double target)
{
    return target > 0 ? AT_LEAST : NO_TARGET;
}

static void report_speeds(double seconds[LENGTHS][ENTRANTS])
{
    static const struct {
        const char *what;
        struct match match;
        double mean, least; /* the targets; 0 for none */
    } rows[] = {
        {"1-512 B, CRC-32 / ISA-L or libdeflate", {OURS, ISAL, DEFLATE, 0, SHORT_LENGTHS}, 1, 0.7},
        {"the same, each call continuing the last",
         {CHAINED, ISAL_CHAINED, DEFLATE_CHAINED, 0, SHORT_LENGTHS},
         1,
         0.7},
        {"1-256 B, CRC-32C / ISA-L", {CRC32C, ISCSI, ISCSI, 0, 256}, 1, 0},
        {"0.5-24 KiB, CRC-32 / ISA-L or libdeflate",
         {OURS, ISAL, DEFLATE, SHORT_LENGTHS, LENGTHS},
         0.9,
         0.7},
        {"0.25-24 KiB, CRC-32C / ISA-L", {CRC32C, ISCSI, ISCSI, 256, LENGTHS}, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct sweep times = time_over_peers(seconds, rows[i].match);
        report(rows[i].what, 1 / mean_of(&times), at_least(rows[i].mean), rows[i].mean,
               "the mean of %zu lengths", times.count);
        report("  the least", 1 / times.highest, at_least(rows[i].least), rows[i].least, "at %s",
               times.place);
    }
}

/* Reports the slowest of the entrants from `first` up to `end`, against CRC-32 of a new message. */
static void report_slowest(const char *what, double seconds[LENGTHS][ENTRANTS], size_t first,
                           size_t end)
{
    struct sweep slowest = {0};
    const char *name = NULL;
    for (size_t i = first; i < end; i++) {
        const struct sweep times =
            time_over_peers(seconds, (struct match){i, OURS, OURS, 0, SHORT_LENGTHS});
        if (i == first || mean_of(&times) > mean_of(&slowest)) {
            slowest = times;
            name = entrants[i].model;
        }
    }
    report(what, mean_of(&slowest), AT_MOST, 1.3, "%s", name);
    report("  the most", slowest.highest, NO_TARGET, 0, "at %s", slowest.place);
}

static void every_length(void)
{
    static double seconds[LENGTHS][ENTRANTS];
    time_every_length(seconds);
    report_speeds(seconds);
    report_slowest("1-512 B, slowest model's time / CRC-32's", seconds, FIRST_MODEL, ENTRANTS);
    report_slowest("1-512 B, time from a given value / CRC-32's", seconds, CONTINUING,
                   CONTINUING + 1);
}

static bool is_any(const struct codec_crc_model *model)
{
    return model->width <= 64;
}

static bool is_reflected(const struct codec_crc_model *model)
{
    return is_any(model) && model->refin;
}

static bool is_crc32c(const struct codec_crc_model *model)
{
    return codec_catalogue_identify(model) == codec_catalogue_find("CRC-32C");
}

/* Reports the slowest of the chosen models, against the peer. */
static void long_messages(const char *what, bool (*chosen)(const struct codec_crc_model *),
                          timer *peer, double target)
{
    const size_t most = codec_catalogue_size + 1;
    struct codec_crc *crcs = allocate(most * sizeof *crcs);
    struct job *jobs = allocate(most * sizeof *jobs);
    struct contender *field = allocate(most * sizeof *field);
    double *seconds = allocate(most * sizeof *seconds);
    size_t count = 0;
    for (size_t i = 0; i < codec_catalogue_size; i++)
        if (chosen(&codec_catalogue[i].model))
            require(codec_crc_init(&crcs[count++], &codec_catalogue[i].model));
    for (size_t i = 0; i <= count; i++) {
        jobs[i] = (struct job){&crcs[i], LONG_SIZE, LONG_CALLS};
        field[i] = (struct contender){i < count ? time_ours : peer, &jobs[i]};
    }
    race(field, count + 1, count > 1 ? LONG_ROUNDS : 10 * LONG_ROUNDS, seconds);

    size_t slowest = 0;
    for (size_t i = 0; i < count; i++)
        slowest = seconds[i] > seconds[slowest] ? i : slowest;
    report(what, seconds[count] / seconds[slowest], AT_LEAST, target,
           "%.1f GB/s (%s); against %.1f", 1e-9 * LONG_SIZE / seconds[slowest],
           codec_catalogue_identify(&crcs[slowest].model)->name, 1e-9 * LONG_SIZE / seconds[count]);
    free(crcs);
    free(jobs);
    free(field);
    free(seconds);
}

/* Where we are held below the machine's vector size, so is ISA-L: these are its 128-bit kernels. */
static bool load_isal(bool capped)
{
    const char *library = "libisal.so.2";
    return load_peer(library, capped ? "crc32_gzip_refl_by8_02" : "crc32_gzip_refl", &isal_gzip) &&
           load_peer(library, capped ? "crc32_iscsi_01" : "crc32_iscsi", &isal_iscsi);
}

static void on_vectors(const struct path *path, bool capped)
{
    printf(" Vectors of %u bits\n", path->bits);
    codec_cpu_limit(path->bits);
    long_messages("24 KiB, slowest reflected / multiplier's limit", is_reflected, path->limit, 0.9);
    /* Without refin, each two products take a shuffle, and Intel has one unit for both. */
    long_messages("24 KiB, slowest model / multiplier's limit", is_any, path->limit, 0.9 * 2 / 3);
    if (!load_isal(capped))
        return;
    long_messages("24 KiB, slowest reflected / ISA-L's CRC-32", is_reflected, time_isal, 0.9);
    long_messages("24 KiB, CRC-32C / ISA-L", is_crc32c, time_iscsi, 0.9);
    if (load_peer("libdeflate.so.0", "libdeflate_crc32", &libdeflate))
        every_length();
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
    bench_start(argc, argv, "CRCs: speed over a peer's, on one thread; means are geometric");
    buffer = random_bytes(LONG_SIZE + 64);
    size_t measured = 0;
    for (const struct path *path = paths; path->bits != 0; path++)
        if (codec_cpu_has(path->feature))
            on_vectors(path, measured++ > 0);
    puts(" Portable");
    codec_cpu_limit(0);
    if (load_peer("libz.so.1", "crc32", &zlib))
        long_messages("24 KiB, slowest model / zlib", is_any, time_zlib, 0.9);
    free(buffer);

    puts(" Whole commands: time over cksum's");
    write_random_file("data", 9);
    against_cksum("crc sum, 9 bytes", "", 300, 1.2);
    write_random_file("data", 1 << 30);
    against_cksum("crc sum, 1 GiB, CRC-32", "", 9, 0.5);
    against_cksum("crc sum, 1 GiB, CRC-5/USB", "-m CRC-5/USB ", 9, 0.5);
    against_cksum("crc sum, 1 GiB, CRC-64/WE", "-m CRC-64/WE ", 9, 0.5);
    return bench_finish();
}
