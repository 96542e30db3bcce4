#include "doubts.h"

#include "cli/base/report.h"
#include "kinds.h"

#include <codec/model_line.h>

#include <stdlib.h>

/* The frames that a fit explains, without their preamble, padding and escapes. */
struct good_frames {
    struct codec_frame *frames;
    size_t count, shortest, longest;
    unsigned unit;
    uint8_t *bytes;
};

static struct good_frames take_good_frames(const struct search *search)
{
    const struct codec_capture *capture = &search->capture;
    const struct codec_layout *layout = &search->results[0].scheme.layout;
    bool *fits = verify_frames(search, search->results);
    size_t size = 0;
    for (size_t i = 0; i < capture->count; i++)
        size += codec_bytes_for(capture->frames[i].length * capture->unit);
    struct good_frames good = {.frames = allocate(capture->count * sizeof *good.frames),
                               .shortest = SIZE_MAX,
                               .unit = capture->unit,
                               .bytes = allocate(size)};
    uint8_t *next = good.bytes;
    for (size_t i = 0; i < capture->count; i++) {
        struct codec_frame frame = codec_frame_trimmed(capture->frames[i], layout);
        if (fits[i] && layout->escape != CODEC_ESCAPE_NONE) {
            const size_t length =
                codec_unstuff(layout->escape, &layout->stuffing, next, frame.bytes, frame.length);
            frame = (struct codec_frame){next, length != SIZE_MAX ? length : 0};
            next += frame.length;
        }
        if (!fits[i] || frame.length == 0)
            continue;
        good.frames[good.count++] = frame;
        good.shortest = smaller(good.shortest, frame.length);
        good.longest = frame.length > good.longest ? frame.length : good.longest;
    }
    free(fits);
    return good;
}

static uint64_t unit_at(const struct good_frames *good, size_t frame, size_t place, bool from_end)
{
    const size_t at = from_end ? good->frames[frame].length - 1 - place : place;
    return codec_read_bits(good->frames[frame].bytes, at * good->unit, good->unit);
}

static bool never_changes(const struct good_frames *good, size_t place, bool from_end)
{
    for (size_t i = 1; i < good->count; i++)
        if (unit_at(good, i, place, from_end) != unit_at(good, 0, place, from_end))
            return false;
    return true;
}

/* Among the first or last `span` units. A few stray bits do not count. */
static size_t count_unchanging(const struct good_frames *good, size_t span, bool from_end)
{
    size_t count = 0;
    for (size_t place = 0; place < smaller(span, good->shortest); place++)
        count += never_changes(good, place, from_end);
    return count == span || count * good->unit >= 8 ? count : 0;
}

static void doubt_uncovered(const struct search *search, const struct good_frames *good)
{
    const struct codec_layout *layout = &search->results[0].scheme.layout;
    const size_t at_start = count_unchanging(good, layout->skip, false);
    const size_t at_end = count_unchanging(good, layout->tail, true) + layout->mark.size;
    const size_t first = at_start > 0 ? at_start : at_end;
    if (first == 0)
        return;
    const size_t all = at_start > 0 ? layout->skip : layout->tail + layout->mark.size;
    fputs("# ", stdout);
    if (first < all)
        printf("%zu of the ", first);
    printf("%zu uncovered %s%s at the %s", all, unit_name(good->unit), plural(all),
           at_start > 0 ? "start" : "end");
    if (at_start > 0 && at_end > 0)
        printf(" and %zu at the end", at_end);
    printf(" never changed, so %s may be covered after all.\n",
           at_start + at_end == 1 ? "it" : "they");
}

static void doubt_covered(const struct search *search, const struct good_frames *good,
                          unsigned *said)
{
    size_t constant = 0;
    while (constant < good->shortest && never_changes(good, constant, false))
        constant++;
    if (constant <= search->results[0].scheme.layout.skip || constant * good->unit < 8 ||
        !is_first_time(said, CONSTANT_START))
        return;
    if (constant == 1)
        fputs("# The first byte never changed", stdout);
    else
        printf("# The first %zu %ss never changed", constant, unit_name(good->unit));
    printf(", so a model with skip=%zu and other constants fits too.\n", constant);
}

static void doubt_lengths(const struct search *search, const struct good_frames *good)
{
    const bool one_length = good->shortest == good->longest;
    if (one_length)
        printf("# The frames%s have one length", search->results[0].misfits > 0 ? " that fit" : "");
    else
        fputs("# The lengths differ only by multiples of one step", stdout);
    puts(", so init and xorout trade off: other pairs fit too, and differ at other lengths.");
    if (search->results[0].scheme.check.swap == 0 && search->origins->identifier == NO_IDENTIFIER)
        printf("# To settle it, capture a frame of %sanother length, best %zu or %zu %ss.\n",
               one_length ? "" : "yet ", good->shortest - 1, good->shortest + 1,
               unit_name(good->unit));
}

/* "# BEFORE 3, 7 AFTER" for the counters that this many frames have, if there are any. */
static void list_counters(const size_t frames[CODEC_DATA_IDS], size_t wanted, const char *before,
                          const char *after)
{
    bool has_any = false;
    for (unsigned counter = 0; counter < CODEC_DATA_IDS; counter++) {
        if (frames[counter] != wanted)
            continue;
        printf("%s %u", has_any ? "," : before, counter);
        has_any = true;
    }
    if (has_any)
        puts(after);
}

static void doubt_data_ids(const struct codec_data_ids *list, const struct good_frames *good)
{
    size_t frames[CODEC_DATA_IDS] = {0};
    for (size_t i = 0; i < good->count; i++) {
        if (list->counter_at >= good->frames[i].length)
            continue;
        const unsigned byte = good->frames[i].bytes[list->counter_at];
        frames[list->high_nibble ? byte / 16 : byte % 16]++;
    }
    printf("# The counter in the %s half of byte %zu chooses a data ID, which is covered but not "
           "sent.\n",
           list->high_nibble ? "high" : "low", list->counter_at);
    list_counters(frames, 0,
                  "# Counters never seen:", ". Frames that have them will fail, so capture some.");
    list_counters(frames, 1, "# Counters seen only once:", ". No other frame confirms their IDs.");
}

static void doubt_escapes(const struct codec_stuffing *stuffing)
{
    if (stuffing->count == 0)
        fputs("# Only the escape byte itself was", stdout);
    else
        printf("# Besides the escape byte, %u byte%s", (unsigned)stuffing->count,
               stuffing->count == 1 ? " was" : "s were");
    puts(" seen escaped. If the sender escapes others, add them to\n"
         "# escaped= before you use the line with append.");
}

/* One or two escapes are too few to find their mask, but they make a frame longer. */
static void doubt_longer_misfits(const struct search *search, const struct good_frames *good,
                                 unsigned *said)
{
    enum { MOST_ESCAPES = 2 };
    const struct codec_layout *layout = &search->results[0].scheme.layout;
    if (good->unit != 8 || good->shortest != good->longest || layout->padded ||
        layout->has_preamble || layout->escape != CODEC_ESCAPE_NONE)
        return;
    for (size_t i = 0; i < search->capture.count; i++) {
        const size_t length = search->capture.frames[i].length;
        if (length > good->longest && length <= good->longest + MOST_ESCAPES &&
            is_first_time(said, LONGER_MISFIT))
            printf("# Frame %zu is %zu byte%s longer than the frames that fit, so it may hold an "
                   "escape.\n"
                   "# With more such frames, find can work out the escape byte and its mask.\n",
                   search->origins[i].number, length - good->longest,
                   plural(length - good->longest));
    }
}

/* In a bit string, the bytes of the message are its bits in groups of eight. Written in hex, each
 * group has its first bit as the highest, and so has the check. */
static void print_model_for_bytes(const struct codec_match *match, const struct good_frames *good)
{
    const struct codec_layout *layout = &match->scheme.layout;
    const size_t uncovered = layout->skip + layout->tail + codec_check_width(&match->scheme.check);
    const struct match_traits traits = traits_of_match(match);
    if (layout->inside || !traits.suits_bytes)
        return;
    for (size_t i = 0; i < good->count; i++)
        if ((good->frames[i].length - uncovered) % 8 != 0)
            return;
    printf("# From bit %zu on, the covered bits are whole bytes. For those bytes, each with its "
           "highest bit first,\n# use: %s order=big\n",
           layout->skip, codec_model_print_check(&traits.for_bytes).text);
    if (traits.takes_lowest_first)
        printf(
            "# If the sender sends the lowest bit of each byte first, its own bytes have:\n# %s\n",
            codec_model_print_check(&match->scheme.check).text);
}

static void doubt_constant_bytes(const struct search *search, const struct good_frames *good,
                                 unsigned *said)
{
    const struct codec_match *best = search->results;
    const struct codec_frame_scheme *scheme = &best->scheme;
    if (scheme->layout.hidden.size > 0 && is_first_time(said, HIDDEN_BYTES))
        puts("# The hidden bytes are covered but not sent. Other values fit too, with other "
             "constants.");
    doubt_uncovered(search, good);
    if (name_of_match(best) == NULL)
        doubt_covered(search, good, said);
}

static void doubt_place(const struct codec_match *match, unsigned *said)
{
    const unsigned word = traits_of_match(match).interchangeable_bits;
    if (word == 0 || (!match->scheme.layout.inside && word <= 8 && word > 1) ||
        !is_first_time(said, ANY_WORD))
        return;
    const char *term = word < 8 ? (word == 1 ? "bit" : "nibble") : (word == 8 ? "byte" : "word");
    printf("# Any covered %s could be called the check: each follows from the others in the same "
           "way.\n",
           term);
}

/* The units at the end that are the same in four frames of five. */
static size_t count_trailer(const struct codec_capture *capture, size_t most)
{
    for (size_t count = 0; count < most; count++) {
        size_t tally[256] = {0};
        bool is_constant = false;
        for (const struct codec_frame *frame = capture->frames;
             frame < capture->frames + capture->count; frame++) {
            if (frame->length <= count)
                continue;
            const size_t at = (frame->length - 1 - count) * capture->unit;
            is_constant |=
                5 * ++tally[codec_read_bits(frame->bytes, at, capture->unit)] >= 4 * capture->count;
        }
        if (!is_constant)
            return count;
    }
    return most;
}

void print_long_trailer(const struct search *search)
{
    enum { MOST_BITS = 8 * 16 };
    const struct codec_capture *capture = &search->capture;
    const size_t most = MOST_BITS / capture->unit;
    const size_t trailer = count_trailer(capture, most);
    if (trailer <= capture->tail.most || trailer == most || search->options.in_files ||
        search->found.distinct < CODEC_TOLERANT_FROM)
        return;
    printf("# Most frames end with the same %zu %s%s. The check may lie before that, so try "
           "--tail 0-%zu.\n",
           trailer, unit_name(capture->unit), plural(trailer), trailer);
}

void print_doubts(const struct search *search, unsigned *said)
{
    const struct codec_match *best = search->results;
    const struct codec_layout *layout = &best->scheme.layout;
    struct good_frames good = take_good_frames(search);
    doubt_longer_misfits(search, &good, said);
    if (best->open_bits > 0 && is_first_time(said, LENGTHS))
        doubt_lengths(search, &good);
    if (layout->data_ids.known != 0)
        doubt_data_ids(&layout->data_ids, &good);
    if (layout->escape == CODEC_ESCAPE_CUSTOM)
        doubt_escapes(&layout->stuffing);
    if (layout->bit_order == CODEC_WHOLE_BYTES)
        doubt_constant_bytes(search, &good, said);
    doubt_place(best, said);
    if (good.unit == 1)
        print_model_for_bytes(best, &good);
    free(good.frames);
    free(good.bytes);
}
