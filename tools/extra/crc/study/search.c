#include "search.h"

#include "cli/base/progress.h"
#include "cli/base/report.h"
#include "extra/shared/workers.h"
#include "stopwatch.h"

#include <stdlib.h>

/* An odd number, so that each part has generators of every kind in its low bits. */
enum { PARTS = 127, LEAST_WIDTH_FOR_THREADS = 12 };

struct share {
    struct codec_ranking ranking;
    enum codec_status status;
    size_t workers;
};

static void search_share(void *context, size_t index)
{
    struct share *share = (struct share *)context + index;
    for (size_t part = index; part < PARTS && share->status == CODEC_OK; part += share->workers) {
        if (index == 0)
            progress_update(part, PARTS);
        share->status = codec_ranking_search(&share->ranking, (unsigned)part, PARTS);
    }
}

struct codec_ranking search_all(unsigned width, uint64_t data_bits, unsigned least_distance)
{
    struct codec_ranking ranking = {
        .width = width, .data_bits = data_bits, .least_distance = least_distance};
    if (width < LEAST_WIDTH_FOR_THREADS) {
        require(codec_ranking_search(&ranking, 0, 1));
        return ranking;
    }
    const size_t workers = smaller(processor_count(), PARTS);
    struct share *shares = allocate(workers * sizeof *shares);
    for (size_t i = 0; i < workers; i++)
        shares[i] = (struct share){ranking, CODEC_OK, workers};
    run_workers(workers, search_share, shares);
    progress_end();
    for (size_t i = 0; i < workers; i++) {
        require(shares[i].status);
        codec_ranking_merge(&ranking, &shares[i].ranking);
    }
    free(shares);
    return ranking;
}

struct codec_known_ranking search_known(unsigned width, uint64_t data_bits, double seconds)
{
    struct stopwatch watch = {os_seconds(), seconds};
    const struct codec_limits limits = limits_with_progress(&watch);
    struct codec_known_ranking ranking;
    require(codec_rank_known(width, data_bits, &limits, &ranking));
    progress_end();
    return ranking;
}
