#include "remedy.h"

#include "changes.h"

/* The signs are looked for in the first few frames, since one of them may be damaged. */
enum { INSPECTED_FRAMES = 3 };

struct search {
    struct trial trial;
    const struct frame *frames;
    bool verbatim;
    struct bitstring stores[MAX_SAMPLES];
};

/* False if it changes no frame. */
static bool choose_rereading(struct search *search, enum rereading rereading)
{
    struct trial *trial = &search->trial;
    const bool is_possible =
        !line_ends_option.given && (search->verbatim || rereading != AS_HEX_LIST);
    bool any = false;
    for (size_t i = 0; i < trial->count; i++) {
        trial->frames[i] = search->frames[i];
        if (rereading == AS_GIVEN || (is_possible && is_text_frame(trial->given, trial->frames[i])))
            any |= reread_frame(rereading, trial->given, &trial->frames[i], &search->stores[i]);
    }
    trial->rereading = rereading;
    return any;
}

static bool try_signs(struct trial *trial)
{
    if (trial->rereading != AS_GIVEN && try_layout(trial, NULL, trial->given->layout))
        return true;
    for (size_t i = 0; i < smaller(trial->count, INSPECTED_FRAMES); i++)
        if (try_visible_changes(trial, trial->frames[i]))
            return true;
    return false;
}

static bool try_rereadings(struct search *search, bool has_signs)
{
    search->trial.has_signs = has_signs;
    for (int rereading = 0; rereading < REREADINGS; rereading++)
        if (choose_rereading(search, (enum rereading)rereading) &&
            (has_signs ? try_signs(&search->trial) : try_hidden_changes(&search->trial)))
            return true;
    return false;
}

bool find_remedy(const struct framing *given, const struct frame *frames, size_t count,
                 bool verbatim, struct remedy *remedy)
{
    struct search search = {.trial = {.given = given, .count = count, .remedy = remedy},
                            .frames = frames,
                            .verbatim = verbatim};
    remedy->framing = *given;
    const bool found = try_rereadings(&search, true) || try_rereadings(&search, false);
    for (size_t i = 0; i < count; i++)
        bitstring_free(&search.stores[i]);
    return found;
}

bool remedy_fits(const struct remedy *remedy, struct frame frame)
{
    struct bitstring store = {0};
    if (frame.unit == 8)
        reread_frame(remedy->rereading, &remedy->framing, &frame, &store);
    const bool fits = read_frame(&remedy->framing, frame).verdict == CODEC_FRAME_GOOD;
    bitstring_free(&store);
    return fits;
}
