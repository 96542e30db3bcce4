#include "study.h"

#include "cli/base/progress.h"
#include "extra/shared/workers.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct run {
    const struct study *study;
    struct codec_simulator simulator;
    uint64_t seed;
    uint64_t pieces;
    atomic_uint_fast64_t next_piece;
    uint64_t done_before, total; /* messages, for the progress bar */
    struct codec_tally tallies[MAX_WORKERS];
    enum codec_status statuses[MAX_WORKERS];
};

/* A piece that was taken is always finished, so a stopped run is the start of the whole one. */
static void take_pieces(void *context, size_t index)
{
    struct run *run = context;
    const uint64_t size = run->simulator.piece_size;
    for (uint64_t piece; !os_interrupted() && run->statuses[index] == CODEC_OK &&
                         (piece = run->next_piece++) < run->pieces;) {
        const uint64_t left = run->study->messages - piece * size;
        run->statuses[index] = codec_simulate(&run->simulator, codec_random_start(run->seed, piece),
                                              left < size ? left : size, &run->tallies[index]);
        if (index == 0)
            progress_update(run->done_before + piece * size, run->total);
    }
}

/* From the ratio rather than its place in a sweep, so that one point can be run again alone. */
uint64_t seed_of(const struct study *study, const struct codec_experiment *experiment)
{
    uint64_t ratio_bits;
    memcpy(&ratio_bits, &experiment->noise.ratio, sizeof ratio_bits);
    struct codec_random random =
        codec_random_start(study->seed, ratio_bits ^ (uint64_t)experiment->scheme << 62);
    return codec_random_next(&random);
}

static void simulate(const struct study *study, size_t number, struct point *point)
{
    struct run *run = allocate(sizeof *run);
    require(codec_simulator_init(&run->simulator, &point->experiment, study->literal));
    run->study = study;
    run->seed = seed_of(study, &point->experiment);
    run->pieces = (study->messages + run->simulator.piece_size - 1) / run->simulator.piece_size;
    run->done_before = number * study->messages;
    run->total = study->messages * study->code_count * study->ratio_count;

    const size_t workers = run->pieces < study->threads ? (size_t)run->pieces : study->threads;
    run_workers(workers, take_pieces, run);
    for (size_t i = 0; i < workers; i++) {
        require(run->statuses[i]);
        point->tally.messages += run->tallies[i].messages;
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            point->tally.outcomes[outcome] += run->tallies[i].outcomes[outcome];
    }
    codec_simulator_free(&run->simulator);
    free(run);
}

size_t run_study(const struct study *study, bool with_exact, struct point *points,
                 bool *interrupted)
{
    const size_t total = study->code_count * study->ratio_count;
    os_catch_interrupt(true);

    struct counted_weights *counted = NULL;
    size_t count = 0;
    for (; count < total && (count == 0 || !os_interrupted()); count++) {
        struct point *point = &points[count];
        point->code = &study->codes[count / study->ratio_count];
        point->experiment = point->code->experiment;
        point->experiment.noise.ratio = study->ratios[count % study->ratio_count];
        progress_update(count, total);
        for (size_t figure = 0; figure < FIGURES; figure++)
            point->exact[figure] = NAN;
        if (count % study->ratio_count == 0) {
            free(counted);
            counted = NULL;
        }
        if (with_exact)
            find_exact(point, &counted);
        simulate(study, count, point);
    }
    free(counted);
    progress_end();
    os_catch_interrupt(false);
    *interrupted = os_interrupted();
    return count;
}
