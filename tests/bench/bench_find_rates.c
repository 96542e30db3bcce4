/* How often the first line of crc find is wrong, by its grade. An answer is wrong if it rejects any
 * of the next 200 frames from the same device. CAPTURES in the environment sets the number of
 * captures, and FIRST_SEED chooses other ones. */
#include "devices.h"
#include "extra/shared/workers.h"
#include "measure.h"

#include <stdlib.h>

enum { MAX_FRAMES = 40, FURTHER_FRAMES = 200, GRADES = CODEC_STRONG + 1 };

static const size_t frame_counts[] = {3, 4, 5, 6, 8, 8, 10, 12, 16, 24, MAX_FRAMES};

struct outcome {
    enum codec_grade grade;
    bool is_wrong;
};

struct experiment {
    struct outcome (*try_seed)(uint64_t seed);
    uint64_t first_seed;
    size_t count, workers;
    struct outcome *outcomes;
};

/* The same search as that of crc find with no options. */
static enum codec_grade identify(const struct codec_frame *frames, size_t count,
                                 struct codec_match *best)
{
    const struct codec_capture capture = {frames, count, 8, {3, CODEC_MAX_WIDTH}, {0, 8}, {0, 2}};
    struct codec_identification found;
    require(codec_identify_with(&capture, &(struct codec_search_options){.digests = true}, &found));
    *best = found.all.matches[0];
    return found.all.count > 0 ? codec_match_grade(best) : CODEC_WEAK;
}

static struct outcome try_device(uint64_t seed)
{
    const size_t count = frame_counts[seed % COUNT_OF(frame_counts)];
    uint8_t bytes[MAX_FRAMES][FRAME_CAPACITY];
    struct codec_frame frames[MAX_FRAMES];
    struct device device;
    start_device(&device, seed);
    for (size_t i = 0; i < count; i++)
        frames[i] = next_frame(&device, bytes[i]);

    struct codec_match best;
    struct outcome outcome = {identify(frames, count, &best), false};
    if (outcome.grade == CODEC_WEAK)
        return outcome;
    struct codec_check check;
    require(codec_check_init(&check, &best.scheme.check));
    for (size_t i = 0; i < FURTHER_FRAMES; i++) {
        const struct codec_frame frame = next_frame(&device, bytes[0]);
        outcome.is_wrong |=
            codec_layout_verify(&best.scheme.layout, &check, 8, frame.bytes, frame.length)
                .verdict != CODEC_FRAME_GOOD;
    }
    return outcome;
}

/* Random frames of 4 to 15 bytes; in every other capture, up to 7 more. */
static struct outcome try_noise(uint64_t seed)
{
    const size_t count = frame_counts[seed % COUNT_OF(frame_counts)];
    struct codec_random random = codec_random_start(seed, 1);
    const size_t length = 4 + (size_t)(codec_random_next(&random) % 12);
    uint8_t bytes[MAX_FRAMES][MAX_DATA];
    struct codec_frame frames[MAX_FRAMES];
    for (size_t i = 0; i < count; i++) {
        codec_random_fill(&random, bytes[i], MAX_DATA);
        frames[i] = (struct codec_frame){
            bytes[i], length + (size_t)(seed % 2 * (codec_random_next(&random) % 8))};
    }
    struct codec_match best;
    return (struct outcome){identify(frames, count, &best), true};
}

static void run_share(void *context, size_t worker)
{
    const struct experiment *experiment = context;
    for (size_t i = worker; i < experiment->count; i += experiment->workers) {
        experiment->outcomes[i] = experiment->try_seed(experiment->first_seed + i);
        if (worker == 0)
            progress_update(i, experiment->count);
    }
}

static size_t setting(const char *name, size_t otherwise)
{
    const char *text = getenv(name);
    return text != NULL ? strtoul(text, NULL, 10) : otherwise;
}

struct tally {
    size_t answers[GRADES], wrong[GRADES];
};

static struct tally run_experiment(struct outcome (*try_seed)(uint64_t seed), size_t count)
{
    struct experiment experiment = {try_seed, setting("FIRST_SEED", 0), count, processor_count(),
                                    allocate(count * sizeof *experiment.outcomes)};
    run_workers(experiment.workers, run_share, &experiment);
    progress_end();
    struct tally tally = {{0}, {0}};
    for (size_t i = 0; i < count; i++) {
        tally.answers[experiment.outcomes[i].grade]++;
        tally.wrong[experiment.outcomes[i].grade] += experiment.outcomes[i].is_wrong;
    }
    free(experiment.outcomes);
    return tally;
}

static void report_rate(const char *what, const struct tally *tally, enum codec_grade grade,
                        enum bound bound, double target)
{
    const size_t answers = tally->answers[grade];
    report(what, answers > 0 ? 100.0 * (double)tally->wrong[grade] / (double)answers : 0, bound,
           target, "%zu of %zu", tally->wrong[grade], answers);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc find: answers that fail on the next 200 frames");
    const size_t captures = setting("CAPTURES", 3000);
    const struct tally devices = run_experiment(try_device, captures);
    report_rate("strong answers that are wrong, in %", &devices, CODEC_STRONG, AT_MOST, 1);
    report_rate("fair answers that are wrong, in %", &devices, CODEC_FAIR, AT_MOST, 10);
    report_rate("undecided answers that are wrong, in %", &devices, CODEC_UNDECIDED, NO_TARGET, 0);
    report("captures with no answer", (double)devices.answers[CODEC_WEAK], NO_TARGET, 0, "of %zu",
           captures);

    const struct tally noise = run_experiment(try_noise, captures / 3);
    report("strong answers for noise", (double)noise.answers[CODEC_STRONG], AT_MOST, 0,
           "in %zu tries; %zu fair, %zu undecided", captures / 3, noise.answers[CODEC_FAIR],
           noise.answers[CODEC_UNDECIDED]);
    return bench_finish();
}
