#include "failures.h"

#include <string.h>

static size_t size_in_bytes(struct frame frame)
{
    return (frame.length * frame.unit + 7) / 8;
}

static bool is_same_frame(struct frame a, struct frame b)
{
    return a.unit == b.unit && a.length == b.length &&
           (a.length == 0 || memcmp(a.bytes, b.bytes, size_in_bytes(a)) == 0);
}

static void search_samples(struct failures *failures)
{
    const bool found =
        failures->kept > 0 && find_remedy(failures->given, failures->samples, failures->kept,
                                          failures->verbatim, &failures->remedy);
    for (size_t i = 0; i < failures->kept; i++) {
        if (found && remedy_fits(&failures->remedy, failures->samples[i]))
            failures->remedied += failures->repeats[i];
        bitstring_free(&failures->stores[i]);
    }
    failures->searched = true;
}

/* A frame that comes again is no new evidence. */
void add_failure(struct failures *failures, struct frame frame)
{
    failures->count++;
    if (failures->searched) {
        failures->remedied += failures->remedied > 0 && remedy_fits(&failures->remedy, frame);
        return;
    }
    size_t i = 0;
    while (i < failures->kept && !is_same_frame(failures->samples[i], frame))
        i++;
    failures->repeats[i]++;
    if (i < failures->kept)
        return;
    bitstring_append_bytes(&failures->stores[i], frame.bytes, size_in_bytes(frame));
    failures->samples[i] =
        (struct frame){frame.unit, failures->stores[i].bytes, frame.length, NULL};
    if (++failures->kept == MAX_SAMPLES)
        search_samples(failures);
}

/* If most frames are good, the model is probably right, so a change needs more evidence. */
bool finish_failures(struct failures *failures, uint64_t frames)
{
    if (!failures->searched)
        search_samples(failures);
    const double limit_among_good_frames = 1e-4;
    return 2 * failures->remedied > failures->count &&
           (2 * failures->count >= frames || failures->remedy.chance <= limit_among_good_frames);
}
