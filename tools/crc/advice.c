#include "advice.h"

#include "cli/core/memory.h"
#include "notation.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { WEAK_SHOWN = 3 };

static const char *unit_name(const struct codec_capture *capture)
{
    return capture->unit == 8 ? "byte" : "bit";
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_fit(const struct codec_fit *fit)
{
    print_parameters(&fit->model);
    if (fit->entry != NULL)
        printf(" name=\"%s\"", fit->entry->name);
    print_framing(fit->low_first, fit->skip, fit->tail);
    putchar('\n');
}

static bool is_copy_of(const struct codec_capture *capture, size_t bad_frame, size_t index)
{
    if (bad_frame == CODEC_NO_FRAME)
        return false;
    const struct codec_frame *bad = &capture->frames[bad_frame];
    return capture->frames[index].length == bad->length &&
           memcmp(capture->frames[index].bytes, bad->bytes,
                  codec_bytes_for(bad->length * capture->unit)) == 0;
}

static void print_bad_frame(const struct codec_capture *capture, size_t bad_frame)
{
    size_t copies = 0;
    for (size_t i = 0; i < capture->count; i++)
        copies += is_copy_of(capture, bad_frame, i);
    if (copies > 0)
        printf("# All fit but frame %zu%s, which is damaged or of another kind.\n", bad_frame + 1,
               copies > 1 ? " (and its repeats)" : "");
}

static void print_evidence(const struct codec_capture *capture, const struct codec_fit *fit)
{
    const char *kind =
        fit->known_poly ? "a catalogue polynomial, with its own settings" : "in no catalogue";
    printf("# Evidence: %s, %.0f bits; %s.\n", fit->evidence >= 20 ? "strong" : "fair",
           floor(fit->evidence), fit->entry != NULL ? "a catalogue model" : kind);
    if (fit->evidence < 20)
        printf(
            "# Chance gives as good a fit at most once in %.0f. One more frame would confirm it.\n",
            floor(exp2(fit->evidence)));
    print_bad_frame(capture, fit->bad_frame);
}

static void print_equal_forms(const struct codec_fit *fit)
{
    for (size_t i = 0; i < fit->other_count; i++)
        printf("# Equivalent: init=0x%s xorout=0x%s is the same function.\n",
               hex_digits(fit->others[i].init, fit->model.width).text,
               hex_digits(fit->others[i].xorout, fit->model.width).text);
    if (fit->equal_bits > 2)
        printf("# There are 2^%u such pairs in all.\n", fit->equal_bits);
}

/* The leading units that are the same in every good frame. */
static size_t constant_start(const struct codec_capture *capture, const struct codec_fit *fit,
                             const struct codec_frame *first)
{
    for (size_t count = 0;; count++)
        for (size_t i = 0; i < capture->count; i++)
            if (!is_copy_of(capture, fit->bad_frame, i) &&
                (count == capture->frames[i].length ||
                 codec_read_bits(capture->frames[i].bytes, count * capture->unit, capture->unit) !=
                     codec_read_bits(first->bytes, count * capture->unit, capture->unit)))
                return count;
}

static void print_open_questions(const struct codec_capture *capture, const struct codec_fit *fit)
{
    size_t first = 0;
    while (is_copy_of(capture, fit->bad_frame, first))
        first++;
    const size_t length = capture->frames[first].length;
    bool one_length = true;
    for (size_t i = 0; i < capture->count; i++)
        one_length &= is_copy_of(capture, fit->bad_frame, i) || capture->frames[i].length == length;

    if (fit->open_bits > 0) {
        printf("# %s, so init and xorout trade off: other pairs fit too, and differ at other "
               "lengths.\n",
               one_length ? "The frames have one length"
                          : "The lengths differ only by multiples of one step");
        printf("# To settle it, capture a frame of %sanother length, best %zu or %zu %ss.\n",
               one_length ? "" : "yet ", length - 1, length + 1, unit_name(capture));
    }
    const size_t constant = constant_start(capture, fit, &capture->frames[first]);
    if (fit->entry == NULL && constant > fit->skip && constant * capture->unit >= 8)
        printf("# Every frame starts with the same %zu %s%s. A CRC that skips more of that, with "
               "another init,\n"
               "# fits as well. A frame that starts otherwise would tell.\n",
               constant, unit_name(capture), plural(constant));
}

static void print_range(const char *what, struct codec_range range, const char *unit)
{
    printf("%s %zu", what, range.least);
    if (range.most != range.least)
        printf(" to %zu", range.most);
    printf(" %ss", unit);
}

static void print_attempts(const struct codec_capture *capture,
                           const struct codec_findings *findings)
{
    struct codec_range widths = capture->width;
    widths.most = smaller(widths.most, CODEC_RECOVER_MAX_WIDTH);
    printf("# Tried: %s of", findings->too_long || findings->distinct == 1
                                 ? "only the catalogue's polynomials"
                                 : "the catalogue, and any model");
    print_range("", widths, "bit");
    printf(", both reflections, both %s orders,\n", unit_name(capture));
    print_range("# skipping", capture->skip, unit_name(capture));
    print_range(", with a tail of", capture->tail, unit_name(capture));
    printf("%s.\n", capture->count >= CODEC_TOLERANT_FROM ? ", and one bad frame" : "");
}

static void print_checksum(const struct codec_capture *capture,
                           const struct codec_checksum *checksum)
{
    static const char *const names[] = {"", "XOR of the bytes", "sum of the bytes, modulo 256",
                                        "sum of the bytes, negated, modulo 256"};
    printf("# A plain checksum fits: the check byte is the %s", names[checksum->kind]);
    if (checksum->constant != 0)
        printf(", %s 0x%02x", checksum->kind == CODEC_XOR ? "XOR" : "plus", checksum->constant);
    printf(" (skip=%zu tail=%zu).\n", checksum->skip, checksum->tail);
    print_bad_frame(capture, checksum->bad_frame);
}

static bool all_blank(const struct codec_capture *capture)
{
    for (size_t i = 0; i < capture->count; i++)
        for (size_t at = 0; at < codec_bytes_for(capture->frames[i].length * capture->unit); at++)
            if (capture->frames[i].bytes[at] != 0)
                return false;
    return true;
}

static void print_next_step(const struct codec_capture *capture,
                            const struct codec_findings *findings)
{
    size_t shortest = SIZE_MAX;
    for (size_t i = 0; i < capture->count; i++)
        shortest = smaller(shortest, capture->frames[i].length);

    if (all_blank(capture))
        puts("# Frames of all zeros fit every generator, so they tell nothing. Capture some with "
             "data.");
    else if (shortest < capture->skip.least + capture->tail.least +
                            (capture->width.least + capture->unit - 1) / capture->unit + 1)
        printf("# A frame of %zu %s%s is too short to hold both a message and the CRC.\n"
               "# Each argument or line is a frame; put quotes round an argument with spaces.\n",
               shortest, unit_name(capture), plural(shortest));
    else if (findings->distinct == 1)
        printf(
            "# %s can only be matched against the catalogue. Capture four or more that differ.\n",
            capture->count == 1 ? "A single frame" : "The frames are identical, and one frame");
    else if (findings->too_long)
        puts("# The frames are too long to solve for other polynomials. Give eight of at most 8 "
             "KiB, or fix\n# --width, --skip and --tail.");
    else if (findings->distinct < CODEC_TOLERANT_FROM || findings->too_alike)
        puts("# Capture more frames, with different content: five or more also survive a damaged "
             "one.");
    else
        puts("# Look for a longer header or trailer (--skip 0-32, --tail 0-8), escaped bytes, "
             "frames of\n# several kinds, or more than one damaged frame.");
}

bool print_findings(const struct codec_capture *capture, const struct codec_findings *findings)
{
    size_t strong = 0;
    for (; strong < findings->count && findings->fits[strong].evidence >= CODEC_ENOUGH_EVIDENCE;
         strong++) {
        const struct codec_fit *fit = &findings->fits[strong];
        print_fit(fit);
        print_evidence(capture, fit);
        print_equal_forms(fit);
        print_open_questions(capture, fit);
    }
    if (strong > 1)
        puts("# The frames do not choose between these. Capture one more, with different content.");
    if (strong == 0)
        puts("# No CRC is established.");
    const bool has_checksum = findings->checksum.kind != CODEC_NO_CHECKSUM;
    if (has_checksum)
        print_checksum(capture, &findings->checksum);
    if (strong > 0)
        return true;

    for (size_t i = 0; i < findings->count && i < WEAK_SHOWN; i++) {
        printf("# weak, as chance could give it: ");
        print_fit(&findings->fits[i]);
    }
    print_attempts(capture, findings);
    if (!has_checksum && capture->unit == 8)
        puts("# No plain sum or XOR of the bytes fits either.");
    if (!has_checksum)
        print_next_step(capture, findings);
    return false;
}
