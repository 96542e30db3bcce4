#include "advice.h"

#include "cli/base/memory.h"
#include "doubts.h"
#include "line_codes.h"
#include "results.h"

#include <stdio.h>

enum { WEAK_SHOWN = 3 };

/* Given its own constant, some checksum fits any frame or two. Such a fit is worse than this. */
static const double least_worth_showing = -12;

static const struct codec_match *unproven_checksum(const struct codec_identification *found)
{
    const struct codec_match *best = found->checksums.matches;
    return found->checksums.count > 0 && found->distinct > 1 && best->evidence > least_worth_showing
               ? best
               : NULL;
}

const struct codec_match *best_weak_fit(const struct search *search)
{
    const struct codec_identification *found = &search->found;
    return found->all.count > 0 ? found->all.matches : unproven_checksum(found);
}

static void print_weak_fit(const struct codec_match *match)
{
    fputs("# weak, as chance could give it: ", stdout);
    print_match(match);
}

static void print_weak_fits(const struct codec_identification *found)
{
    bool has_checksum = false;
    for (size_t i = 0; i < smaller(found->all.count, WEAK_SHOWN); i++) {
        print_weak_fit(&found->all.matches[i]);
        has_checksum |= codec_check_kind(&found->all.matches[i].scheme.check) == CODEC_KIND_SUM;
    }
    if (!has_checksum && unproven_checksum(found) != NULL)
        print_weak_fit(unproven_checksum(found));
}

static void print_range(const char *what, struct codec_range range, const char *unit)
{
    printf("%s %zu", what, range.least);
    if (range.most != range.least)
        printf(" to %zu", range.most);
    printf(" %ss", unit);
}

static void print_attempts(const struct search *search)
{
    const struct codec_capture *capture = &search->capture;
    const struct codec_identification *found = &search->found;
    struct codec_range widths = capture->width;
    widths.most = smaller(widths.most, CODEC_RECOVER_MAX_WIDTH);
    printf("# Tried: checksums, %s of", found->too_long || found->distinct == 1
                                            ? "and only the catalogue's polynomials"
                                            : "the catalogue, and any model");
    print_range("", widths, "bit");
    printf(", both reflections, both %s orders,\n", unit_name(capture->unit));
    print_range("# skipping", capture->skip, unit_name(capture->unit));
    print_range(", with a tail of", capture->tail, unit_name(capture->unit));
    if (capture->count >= CODEC_TOLERANT_FROM && !search->options.in_files)
        fputs(found->distinct >= CODEC_VERY_TOLERANT_FROM ? ", and one bad frame in five"
                                                          : ", and one bad frame",
              stdout);
    puts(".");
    if (capture->unit == 1)
        puts("# Also tried: a check in the first 16 nibbles, a narrow check or parity at any bit, "
             "LFSR digests.");
    else
        puts("# Also tried: a check in the first 16 bytes or in hex text, a narrow check or parity "
             "at any bit,\n# LFSR digests, hidden bytes, data IDs, swapped words, escapes, padding "
             "and a preamble.");
    if (search->options.in_files)
        printf("# Also tried: catalogue CRCs and sums over ranges that leave out up to %d KiB at "
               "each end.\n# That search needs the six shortest files to be undamaged.\n",
               CODEC_FILE_MARGIN / 1024);
}

static bool all_blank(const struct codec_capture *capture)
{
    for (size_t i = 0; i < capture->count; i++)
        for (size_t at = 0; at < codec_bytes_for(capture->frames[i].length * capture->unit); at++)
            if (capture->frames[i].bytes[at] != 0)
                return false;
    return true;
}

static void print_next_step(const struct search *search)
{
    const struct codec_capture *capture = &search->capture;
    const struct codec_identification *found = &search->found;
    size_t shortest = SIZE_MAX;
    for (size_t i = 0; i < capture->count; i++)
        shortest = smaller(shortest, capture->frames[i].length);

    if (all_blank(capture))
        puts("# Frames of all zeros fit every generator, so they tell nothing. Capture some with "
             "data.");
    else if (shortest < capture->skip.least + capture->tail.least +
                            (capture->width.least + capture->unit - 1) / capture->unit + 1)
        printf("# A frame of %zu %s%s is too short to hold both a message and the CRC.\n"
               "# Each argument or line is a frame; put quotes around an argument with spaces.\n",
               shortest, unit_name(capture->unit), plural(shortest));
    else if (found->distinct == 1)
        printf(
            "# %s can only be matched against the catalogue. Capture four or more that differ.\n",
            capture->count == 1 ? "A single frame" : "The frames are identical, and one frame");
    else if (found->too_long)
        puts("# To try other polynomials, give eight frames of at most 8 KiB, or fix --width, "
             "--skip "
             "and --tail.");
    else if (search->options.in_files)
        puts("# If a file may be damaged, leave it out and try again. Or give more files: a check "
             "of one\n# byte needs about eight.");
    else if (found->distinct < CODEC_TOLERANT_FROM)
        puts("# Capture more frames, with different content. From five frames on, one of them may "
             "be "
             "damaged.");
    else if (found->too_alike || best_weak_fit(search) != NULL)
        puts("# Capture more frames, in which more of the content changes.");
    else
        printf(
            "# Look for a longer header or trailer (%s), frames of several kinds,\n"
            "# or more damage. Forty frames are enough for a narrow check or a list of data IDs.\n",
            capture->unit == 8 ? "--skip 0-32, --tail 0-8" : "--skip 0-128, --tail 0-24");
}

void print_advice(const struct search *search)
{
    puts("# No CRC is established, and no checksum.");
    print_weak_fits(&search->found);
    unsigned said = 0;
    print_attempts(search);
    print_narrowing(search, &said);
    if (print_signs_of_raw_signal(&search->capture))
        return;
    print_long_trailer(search);
    print_next_step(search);
}
