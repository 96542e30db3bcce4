/* The order of the search. The plainest layouts go first, so that they are done if the work must be
 * cut short.
 *
 * The solvers allow for one bad frame. If k frames are bad, then of k/2 + 1 groups that share no
 * frame, one has at most one of them. So the solvers are also run on each such group, and what they
 * propose is verified on all frames. */
#include "recovery.h"

#include "core/base/words.h"

enum { MAX_ODDITIES = 2, GROUP_SIZE = 8, MAX_GROUPS = 12 };

/* For the odd layouts on all frames, and again on the groups. It takes about a second. Files
 * get less, since the search for ranges serves them better. */
static const double max_work = 1e9;

struct group {
    struct samples samples;
    struct sample items[GROUP_SIZE];
};

static size_t count_groups(const struct samples *whole)
{
    return whole->count >= CODEC_VERY_TOLERANT_FROM ? smaller(whole->count / 5 / 2 + 1, MAX_GROUPS)
                                                    : 0;
}

static void start_group(struct group *group, const struct samples *whole)
{
    group->samples = *whole;
    group->samples.items = group->items;
    group->samples.count = 0;
}

/* The members are spread over the samples, and so over all lengths. The order in each round is
 * rotated, so that damage in every nth frame does not reach all groups alike. */
static void take_spread_group(struct group *group, const struct samples *whole, size_t number)
{
    const size_t groups = count_groups(whole);
    const size_t size = smaller(whole->count / groups, GROUP_SIZE);
    start_group(group, whole);
    for (size_t round = 0; round < size; round++) {
        const size_t place = round * groups + (number + round * (round + 1) / 2) % groups;
        group->items[group->samples.count++] = whole->items[place * whole->count / (size * groups)];
    }
}

/* Where good frames repeat, the damaged ones may be most of the distinct frames. But they do not
 * repeat. */
static void take_repeated_group(struct group *group, const struct samples *whole)
{
    start_group(group, whole);
    for (size_t i = 0; i < whole->count && group->samples.count < GROUP_SIZE; i++)
        if (whole->items[i].copies > 1)
            group->items[group->samples.count++] = whole->items[i];
}

/* Many CRCs also fix the parity of their frame, so a fit of a few bits never ends the search. */
static bool has_wide_fit(const struct recovery *recovery, double evidence)
{
    enum { LEAST_WIDTH = 4 };
    return best_evidence(recovery) >= evidence &&
           codec_check_width(&recovery->found->all.matches[0].scheme.check) >= LEAST_WIDTH;
}

/* A strong fit explains every frame. */
static bool is_settled(const struct recovery *recovery)
{
    return has_wide_fit(recovery, STRONG_BITS) && recovery->found->all.matches[0].misfits == 0;
}

static bool is_decided(const struct recovery *recovery)
{
    return has_wide_fit(recovery, DECISIVE_BITS) &&
           !codec_fit_kind(recovery->found->all.matches)->mimics_crcs;
}

static enum codec_status try_samples(struct recovery *recovery, const struct samples *samples,
                                     unsigned oddities)
{
    struct view view = first_view(recovery, samples);
    view.oddities = oddities;
    enum codec_status status = CODEC_OK;
    if (samples->framing.escape == CODEC_ESCAPE_CUSTOM && is_settled(recovery))
        return status;
    if (samples->framing.bit_order == CODEC_WHOLE_BYTES)
        status = codec_recovery_try_layouts(recovery, view);
    if (status == CODEC_OK && view.unit == 1 && oddities == MAX_ODDITIES && !is_decided(recovery))
        status = codec_recovery_try_any_bit(recovery, samples);
    return status;
}

/* The plain layout is cheap, so its groups get a turn unless the best fit leaves no doubt. Another
 * group may find a fit with less damage, and bytes that seem uncovered may only be damaged. The
 * same layout is as cheap behind a preamble or before padding, which the best fit may have covered.
 */
static bool needs_groups(const struct recovery *recovery, const struct samples *whole,
                         unsigned oddities)
{
    const struct codec_match *best = recovery->found->all.matches;
    const bool shows_no_damage =
        has_wide_fit(recovery, CODEC_ENOUGH_EVIDENCE) && best->misfits == 0;
    const bool is_only_trimmed =
        oddities == 1 && (whole->framing.has_preamble || whole->framing.padded);
    if (oddities > 0)
        return !shows_no_damage && (is_only_trimmed || !is_decided(recovery));
    return !is_settled(recovery) ||
           (best->entry == NULL && best->scheme.layout.skip > recovery->capture->skip.least);
}

static enum codec_status try_groups(struct recovery *recovery, const struct samples *whole,
                                    unsigned oddities)
{
    const size_t groups = count_groups(whole);
    struct group group;
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < groups && status == CODEC_OK && needs_groups(recovery, whole, oddities);
         i++) {
        take_spread_group(&group, whole, i);
        status = try_samples(recovery, &group.samples, oddities);
    }
    take_repeated_group(&group, whole);
    if (status == CODEC_OK && groups > 0 && group.samples.count >= CODEC_TOLERANT_FROM &&
        needs_groups(recovery, whole, oddities))
        status = try_samples(recovery, &group.samples, oddities);
    return status;
}

/* A CRC with an init of its own may be a catalogue model that also covers the header, where that is
 * damaged in some frames. Such a fit can end the search before any group is tried in its layout. */
static void try_covering_header(struct recovery *recovery)
{
    const struct contender *best = codec_contenders_best(recovery->contenders);
    if (best == NULL || !is_unnamed_crc(&best->match) || !best->match.known_poly ||
        best->view.oddities == 0 || best->view.place != USUAL_PLACE ||
        best->view.layout.hidden.size > 0)
        return;
    struct view view = best->view;
    const struct samples *whole = view.samples;
    struct group group;
    view.samples = &group.samples;
    while (view.layout.skip > recovery->capture->skip.least) {
        view.layout.skip--;
        for (size_t i = 0; i < count_groups(whole); i++) {
            take_spread_group(&group, whole, i);
            codec_known_try_models(recovery, &view);
        }
    }
}

struct pass {
    unsigned oddities;
    bool in_groups;
};

static enum codec_status run_pass(struct recovery *recovery, struct pass pass)
{
    const struct framings *framings = recovery->framings;
    const enum codec_effort effort = recovery->options->effort;
    recovery->common_only = pass.in_groups ? effort != CODEC_FULL_EFFORT
                                           : effort == CODEC_LEAST_EFFORT && pass.oddities > 0;
    /* That a small group is too alike says nothing of the capture. */
    const bool too_alike = recovery->found->too_alike;
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < framings->count && status == CODEC_OK; i++)
        status = (pass.in_groups ? try_groups : try_samples)(recovery, &framings->items[i],
                                                             pass.oddities);
    if (pass.in_groups)
        recovery->found->too_alike = too_alike;
    return status;
}

enum codec_status codec_recovery_run(struct recovery *recovery)
{
    static const struct pass passes[] = {
        {0, false}, {0, true}, {1, false}, {MAX_ODDITIES, false}, {1, true}, {MAX_ODDITIES, true}};
    const size_t count = recovery->plain_only ? 1 : sizeof passes / sizeof *passes;
    const bool in_files = recovery->options->in_files && recovery->capture->unit == 8;
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < count && status == CODEC_OK; i++) {
        if (passes[i].oddities < MAX_ODDITIES)
            recovery->max_work = recovery->work + (in_files ? max_work / 4 : max_work);
        status = run_pass(recovery, passes[i]);
        report_progress(recovery, (double)(i + 1) / (double)count / (in_files ? 2 : 1));
    }
    if (status == CODEC_OK && !recovery->plain_only &&
        recovery->options->effort == CODEC_FULL_EFFORT) {
        try_covering_header(recovery);
        codec_recovery_try_rare_escapes(recovery);
    }
    if (status == CODEC_OK && in_files)
        status = codec_recovery_try_ranges(recovery);
    return status == CODEC_OK && !recovery->plain_only ? codec_contenders_set_risks(recovery)
                                                       : status;
}
