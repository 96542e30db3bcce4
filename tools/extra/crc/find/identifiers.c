#include "identifiers.h"

#include "advice.h"
#include "cli/base/progress.h"
#include "extra/shared/workers.h"
#include "results.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_IDENTIFIERS = 2048,
    MOST_FOR_FULL_EFFORT = 32, /* identifiers that have more than one frame */
    MOST_FOR_LESS_EFFORT = 256,
    BATCH = 64, /* searches between two updates of the output */
};

/* The log with the frames of each identifier together, in the order of their first frames. */
struct sorted_log {
    size_t count;
    struct group {
        uint64_t identifier;
        size_t first, size;
    } groups[MAX_IDENTIFIERS];
    struct codec_frame *frames;
    struct origin *origins;
};

bool has_several_identifiers(const struct collection *all)
{
    for (size_t i = 1; i < all->count; i++)
        if (all->origins[i].identifier != all->origins[0].identifier)
            return true;
    return false;
}

/* Adds one if need be. */
static struct group *group_of(struct sorted_log *log, uint64_t identifier)
{
    size_t at = 0;
    while (at < log->count && log->groups[at].identifier != identifier)
        at++;
    if (at == MAX_IDENTIFIERS)
        fail("over the limit of %d identifiers; pick some out with grep", MAX_IDENTIFIERS);
    if (at == log->count)
        log->groups[log->count++] = (struct group){.identifier = identifier};
    return &log->groups[at];
}

static void sort_log(struct sorted_log *log, const struct collection *all)
{
    log->frames = allocate(all->count * sizeof *log->frames);
    log->origins = allocate(all->count * sizeof *log->origins);
    for (size_t i = 0; i < all->count; i++)
        group_of(log, all->origins[i].identifier)->size++;
    for (size_t i = 0, first = 0; i < log->count; i++) {
        log->groups[i].first = first;
        first += log->groups[i].size;
        log->groups[i].size = 0;
    }
    for (size_t i = 0; i < all->count; i++) {
        struct group *group = group_of(log, all->origins[i].identifier);
        log->frames[group->first + group->size] = all->frames[i];
        log->origins[group->first + group->size++] = all->origins[i];
    }
}

static enum codec_effort effort_for(const struct sorted_log *log)
{
    size_t count = 0;
    for (size_t i = 0; i < log->count; i++)
        count += log->groups[i].size > 1;
    if (count <= MOST_FOR_FULL_EFFORT)
        return CODEC_FULL_EFFORT;
    return count <= MOST_FOR_LESS_EFFORT ? CODEC_LESS_EFFORT : CODEC_LEAST_EFFORT;
}

static void print_heading(uint64_t identifier, size_t frames)
{
    if (identifier == NO_IDENTIFIER)
        printf("# No identifier");
    else
        printf("# Identifier %03" PRIx64, identifier);
    printf(", %zu frame%s:", frames, plural(frames));
}

static void print_outcome(const struct search *search, unsigned *said)
{
    const struct codec_match *weak = best_weak_fit(search);
    print_heading(search->origins->identifier, search->capture.count);
    if (search->count > 0) {
        putchar('\n');
        print_results(search, said);
        return;
    }
    if (search->found.distinct == 1) {
        puts(" nothing changes, so no check is established.");
    } else if (weak == NULL) {
        puts(" no check is established.");
    } else {
        fputs(" weak, as chance could give it: ", stdout);
        print_match(weak);
    }
    print_narrowing(search, said);
}

struct batch {
    struct search searches[BATCH];
    size_t count, workers, identifiers;
};

static void search_share(void *context, size_t worker)
{
    struct batch *batch = context;
    for (size_t i = worker; i < batch->count; i += batch->workers)
        run_search(&batch->searches[i], batch->identifiers);
}

static void print_summary(bool found, enum codec_effort effort)
{
    if (!found)
        puts("# No CRC is established, and no checksum. Capture eight or more frames of one "
             "identifier that differ.");
    if (effort != CODEC_FULL_EFFORT)
        printf("# The search was narrowed, because the log has over %d identifiers: %s were "
               "left out.\n# For the full search, pick out some identifiers with grep.\n",
               effort == CODEC_LESS_EFFORT ? MOST_FOR_FULL_EFFORT : MOST_FOR_LESS_EFFORT,
               effort == CODEC_LESS_EFFORT ? "rare layouts" : "all but the common layouts");
}

bool solve_each_identifier(const struct collection *all, const struct codec_capture *ranges)
{
    struct sorted_log *log = allocate(sizeof *log);
    struct batch *batch = allocate(sizeof *batch);
    sort_log(log, all);
    const struct codec_search_options options = {.effort = effort_for(log), .digests = true};
    batch->identifiers = log->count;
    unsigned said = 0;
    bool found = false;
    for (size_t done = 0; done < log->count; done += batch->count) {
        /* On a terminal, the results themselves show the progress. */
        if (!os_is_terminal(OS_STDOUT))
            progress_update(done, log->count);
        batch->count = smaller(log->count - done, BATCH);
        batch->workers = smaller(processor_count(), batch->count);
        for (size_t i = 0; i < batch->count; i++) {
            const struct group *group = &log->groups[done + i];
            struct search *search = &batch->searches[i];
            *search = (struct search){
                .capture = *ranges, .options = options, .origins = log->origins + group->first};
            search->capture.frames = log->frames + group->first;
            search->capture.count = group->size;
        }
        run_workers(batch->workers, search_share, batch);
        for (size_t i = 0; i < batch->count; i++) {
            print_outcome(&batch->searches[i], &said);
            found |= batch->searches[i].count > 0;
        }
        flush_stdout();
    }
    progress_end();
    print_summary(found, options.effort);
    free(log->frames);
    free(log->origins);
    free(log);
    free(batch);
    return found;
}
