/* Escapes with any byte and mask. Where many frames have one, it shows in the statistics: the
 * escape byte is always followed by one of a few others. Where few have one, the check is found
 * without it, and the escape is what makes those few fit. */
#include "recovery.h"

#include "core/base/words.h"

enum {
    SURVEYED_BYTES = 1 << 16,
    GUESSED_BYTES = 3,
    MASKS_FOR_EACH = MAX_GUESSED_ESCAPES / GUESSED_BYTES,
    TESTED_MISFITS = 4,
    MAX_TESTED_SIZE = 1024,
};

/* What follows one byte value in the frames. */
struct followers {
    size_t total, distinct;
    size_t counts[256];
    bool moves; /* it stands at more than one distance from the start, and from the end */
};

static struct followers followers_of(const struct samples *sent, uint8_t byte)
{
    struct followers followers = {0};
    size_t first_at = 0;
    size_t first_back = 0;
    bool moves_from_start = false;
    bool moves_from_end = false;
    size_t left = SURVEYED_BYTES;
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++) {
        const struct codec_frame frame = item->frame;
        for (size_t at = 0; at + 1 < frame.length && left > 0; at++, left--) {
            if (frame.bytes[at] != byte)
                continue;
            if (followers.total++ == 0) {
                first_at = at;
                first_back = frame.length - at;
            }
            moves_from_start |= at != first_at;
            moves_from_end |= frame.length - at != first_back;
            followers.distinct += followers.counts[frame.bytes[++at]]++ == 0;
        }
    }
    followers.moves = moves_from_start && moves_from_end;
    return followers;
}

/* How often each value stands between the first and the last byte of a frame, not after `escape`.
 */
static void count_bare_bytes(const struct samples *sent, uint8_t escape, size_t counts[256])
{
    size_t left = SURVEYED_BYTES;
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++) {
        for (size_t at = 1; at + 1 < item->frame.length && left > 0; at++, left--) {
            if (item->frame.bytes[at] == escape)
                at++;
            else
                counts[item->frame.bytes[at]]++;
        }
    }
}

/* The bytes that are escaped do not stand bare. Mostly they are the escape byte and the flags, and
 * the mask is one bit or all. 0 if the mask is ruled out. */
static unsigned mask_score(const struct samples *sent, const struct followers *followers,
                           const size_t bare[256], struct codec_stuffing guess)
{
    const struct codec_frame typical = sent->items[sent->count / 2].frame;
    unsigned score =
        1U + (codec_weight(guess.mask) <= 1 || guess.mask == 0xff) + (guess.mask == 0x20);
    size_t contrary = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        if (followers->counts[byte ^ guess.mask] == 0)
            continue;
        contrary += bare[byte];
        score += byte == guess.escape ? 7 : 0;
        score += byte == typical.bytes[0] || byte == typical.bytes[typical.length - 1] ? 4 : 0;
    }
    return 4 * contrary <= followers->total ? score : 0;
}

/* The index of the highest score, which is then cleared; or 256 if all are 0. */
static unsigned take_highest(size_t scores[256])
{
    unsigned best = 0;
    for (unsigned i = 1; i < 256; i++)
        best = scores[i] > scores[best] ? i : best;
    const bool is_left = scores[best] > 0;
    scores[best] = 0;
    return is_left ? best : 256;
}

static size_t guess_masks(const struct samples *sent, uint8_t escape,
                          struct codec_stuffing *guesses)
{
    const struct followers followers = followers_of(sent, escape);
    size_t bare[256] = {0};
    size_t scores[256];
    count_bare_bytes(sent, escape, bare);
    for (unsigned mask = 0; mask < 256; mask++)
        scores[mask] = mask_score(sent, &followers, bare,
                                  (struct codec_stuffing){.escape = escape, .mask = (uint8_t)mask});
    size_t count = 0;
    for (unsigned mask; count < MASKS_FOR_EACH && (mask = take_highest(scores)) < 256;)
        guesses[count++] = (struct codec_stuffing){.escape = escape, .mask = (uint8_t)mask};
    return count;
}

size_t codec_guess_escapes(const struct samples *sent,
                           struct codec_stuffing guesses[MAX_GUESSED_ESCAPES])
{
    const size_t longest = sent->items[sent->count - 1].frame.length;
    if (sent->items[sent->count / 2].frame.length == 0 || longest > MAX_TESTED_SIZE)
        return 0;
    size_t repeats[256] = {0};
    for (unsigned byte = 0; byte < 256; byte++) {
        const struct followers followers = followers_of(sent, (uint8_t)byte);
        if (followers.moves && followers.distinct <= CODEC_MAX_ESCAPED &&
            3 * followers.distinct <= 2 * followers.total)
            repeats[byte] = 4 * followers.total / followers.distinct;
    }
    size_t count = 0;
    for (unsigned tried = 0, byte; tried < GUESSED_BYTES && (byte = take_highest(repeats)) < 256;) {
        const size_t added = guess_masks(sent, (uint8_t)byte, guesses + count);
        count += added;
        tried += added > 0;
    }
    return count;
}

/* The frames that one fit rejects, by the bytes that they hold. */
struct rejected {
    size_t counts[256];
    const struct codec_frame *frames[256][TESTED_MISFITS];
};

static void find_rejected(struct rejected *rejected, const struct recovery *recovery,
                          const struct codec_match *match, const struct codec_check *check)
{
    const struct samples *sent = recovery->sent;
    for (const struct sample *item = sent->items; item < sent->items + sent->count; item++) {
        if (item->frame.length > MAX_TESTED_SIZE || accepts(match, check, 8, item->frame))
            continue;
        for (unsigned byte = 0; byte < 256 && item->frame.length > 0; byte++)
            if (rejected->counts[byte] < TESTED_MISFITS &&
                memchr(item->frame.bytes, (int)byte, item->frame.length) != NULL)
                rejected->frames[byte][rejected->counts[byte]++] = &item->frame;
    }
}

/* With a narrow check, some escape and mask mend any frame or two. So the narrower it is, the
 * more frames must be mended. A wide sum counts as narrow, since its high bits seldom change. */
void codec_recovery_try_rare_escapes(struct recovery *recovery)
{
    const struct contender *found = codec_contenders_best(recovery->contenders);
    if (found == NULL || found->view.unit != 8 || found->match.misfits == 0 ||
        found->match.scheme.layout.escape != CODEC_ESCAPE_NONE)
        return;
    const struct contender best = *found;
    struct codec_check check;
    struct rejected rejected = {{0}, {{NULL}}};
    codec_check_init(&check, &best.match.scheme.check);
    find_rejected(&rejected, recovery, &best.match, &check);

    const bool is_wide = best.view.width >= 32 && is_crc(&best.match);
    const size_t wanted = is_wide ? 1 : (best.view.width >= 16 ? 2 : 3);
    for (unsigned pair = 0; pair < 256 * 256; pair++) {
        const uint8_t escape = (uint8_t)(pair / 256);
        if (rejected.counts[escape] < wanted)
            continue;
        struct codec_match match = best.match;
        struct codec_layout *layout = &match.scheme.layout;
        layout->escape = CODEC_ESCAPE_CUSTOM;
        layout->stuffing = (struct codec_stuffing){.escape = escape, .mask = (uint8_t)pair};
        size_t mended = 0;
        for (size_t i = 0; i < rejected.counts[escape]; i++)
            mended += accepts(&match, &check, 8, *rejected.frames[escape][i]);
        if (mended >= wanted)
            codec_recovery_weigh(recovery, &best.view, &match,
                                 best.cost + codec_cost_of_framing(layout) -
                                     codec_cost_of_framing(&best.match.scheme.layout));
    }
}
