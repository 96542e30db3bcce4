#include "changes.h"

#include <ctype.h>
#include <string.h>

/* How far the skip and the tail may move. */
enum { MAX_SKIP_STEP = 64, MAX_TAIL_STEP = 8 };

static unsigned width_of(const struct trial *trial)
{
    return codec_check_width(&trial->given->check.model);
}

static unsigned unit_of(const struct trial *trial)
{
    return codec_layout_unit(&trial->given->layout, trial->frames[0].unit);
}

static bool has_two_orders(const struct trial *trial)
{
    return width_of(trial) > unit_of(trial);
}

static struct codec_layout in_other_order(struct codec_layout layout)
{
    layout.low_first = !layout.low_first;
    return layout;
}

static bool try_both_orders(struct trial *trial, const char *change, struct codec_layout layout)
{
    return try_layout(trial, change, layout) ||
           (has_two_orders(trial) && try_layout(trial, change, in_other_order(layout)));
}

/* Visible changes */

/* Text often has signs at its start and a mark before its check, and either may be uncovered. */
static bool try_hex_text(struct trial *trial, struct frame frame)
{
    enum { MAX_SIGNS = 2 };
    const struct codec_layout *given = &trial->given->layout;
    struct codec_layout layout = *given;
    if (layout.inside)
        return false;
    layout.low_first = given->writing != CODEC_BINARY && given->low_first;
    layout.writing = CODEC_UPPER_HEX;
    layout.mark.size = 0;
    size_t end = frame.length - smaller(frame.length, layout.tail);
    while (end > 0 && isspace(frame.bytes[end - 1]))
        end--;
    const size_t digits = codec_layout_slot(&layout, width_of(trial), 8);
    if (end <= digits)
        return false;
    const uint8_t *check = frame.bytes + end - digits;
    for (size_t i = 0; i < digits; i++)
        layout.writing = islower(check[i]) ? CODEC_LOWER_HEX : layout.writing;

    const char *change = given->writing == CODEC_BINARY ? "with the check read as hex text" : NULL;
    layout.mark.bytes[0] = check[-1];
    for (size_t signs = 0; signs <= MAX_SIGNS; signs++, layout.skip++) {
        for (layout.mark.size = 0; layout.mark.size <= !isalnum(check[-1]); layout.mark.size++)
            if (try_both_orders(trial, change, layout))
                return true;
        const bool may_be_letter = signs == 0 && given->writing == CODEC_BINARY;
        if (layout.skip >= end || (isalnum(frame.bytes[layout.skip]) && !may_be_letter))
            break;
    }
    return false;
}

/* HDLC's escapes are called PPP's if they leave no control character. */
static bool try_escapes(struct trial *trial, struct frame frame, struct codec_layout plain)
{
    if (frame.length == 0)
        return false;
    bool has_control = false;
    for (size_t i = 0; i < frame.length; i++)
        has_control = has_control || frame.bytes[i] < ' ';
    const enum codec_escape escapes[] = {has_control ? CODEC_ESCAPE_HDLC : CODEC_ESCAPE_PPP,
                                         CODEC_ESCAPE_SLIP};
    for (size_t i = 0; i < COUNT_OF(escapes); i++) {
        const uint8_t flag = codec_escape_flag(escapes[i]);
        const bool opens = frame.bytes[0] == flag;
        const bool closes = frame.bytes[frame.length - 1] == flag;
        const bool has_escapes =
            codec_unescape(escapes[i], NULL, frame.bytes, frame.length) < frame.length;
        /* Flags are a sign. Escapes alone are not: long random frames have them. */
        if (trial->has_signs ? !opens && !closes : opens || closes || !has_escapes)
            continue;
        struct codec_layout layout = plain;
        layout.escape = escapes[i];
        layout.skip = opens && plain.skip == 0 ? 1 : plain.skip;
        layout.tail += closes && plain.tail == trial->newline;
        if (try_both_orders(trial, has_escapes ? "once escapes are undone" : "between the flags",
                            layout))
            return true;
    }
    return false;
}

/* What only looks at the end of a frame also works for one that has streamed past. */
bool try_visible_changes(struct trial *trial, struct frame frame)
{
    static const char *const newlines[] = {"", "\n", "\r\n"};
    if (frame.unit != 8 || unit_of(trial) != 8)
        return false;
    const bool is_whole = frame.before == NULL;
    if (is_whole && try_hex_text(trial, frame))
        return true;
    for (size_t size = 0; size < COUNT_OF(newlines); size++) {
        if (frame.length <= size ||
            memcmp(frame.bytes + frame.length - size, newlines[size], size) != 0)
            continue;
        struct codec_layout layout = trial->given->layout;
        layout.tail += size;
        trial->newline = size;
        if ((size > 0 && try_both_orders(trial, NULL, layout)) ||
            (is_whole &&
             try_escapes(trial, (struct frame){8, frame.bytes, frame.length - size, NULL}, layout)))
            return true;
    }
    trial->newline = 0;
    return false;
}

/* Hidden changes */

static bool try_top(struct trial *trial)
{
    struct codec_layout layout = trial->given->layout;
    const unsigned spare = (8 - width_of(trial) % 8) % 8;
    if (spare == 0 || layout.at_top)
        return false;
    layout.at_top = true;
    layout.below = (uint8_t)((1U << spare) - 1);
    const char *change = "with the check at the top of its bytes";
    if (try_both_orders(trial, change, layout))
        return true;
    layout.below = 0;
    return try_both_orders(trial, change, layout);
}

static bool try_swaps(struct trial *trial)
{
    const struct codec_layout layout = trial->given->layout;
    const unsigned given = trial->given->check.model.swap;
    static const unsigned swaps[] = {0, 2, 4, 8};
    for (size_t i = 0; i < COUNT_OF(swaps); i++)
        if (swaps[i] != (given > 1 ? given : 0) &&
            (try_swap(trial, layout, swaps[i]) ||
             (has_two_orders(trial) && try_swap(trial, in_other_order(layout), swaps[i]))))
            return true;
    return false;
}

/* Changes of form, for a frame in bytes that is all in memory. */
static bool try_other_forms(struct trial *trial)
{
    const struct codec_layout given = trial->given->layout;
    struct codec_layout unescaped = given;
    struct codec_layout binary = given;
    struct codec_layout first = given;
    unescaped.escape = CODEC_ESCAPE_NONE;
    binary.writing = CODEC_BINARY;
    binary.mark.size = 0;
    first.inside = true;
    return (given.escape != CODEC_ESCAPE_NONE &&
            try_both_orders(trial, "with no escapes undone", unescaped)) ||
           (given.writing != CODEC_BINARY &&
            try_both_orders(trial, "with the check read as bytes, not as hex text", binary)) ||
           try_escapes(trial, trial->frames[0], given) || try_swaps(trial) ||
           (!given.inside && try_both_orders(trial, "with the check at the start", first));
}

/* Moves the skip and the tail by these steps, down as far as they can go and up. */
static bool try_steps(struct trial *trial, struct codec_layout layout, size_t skip_step,
                      size_t tail_step)
{
    const size_t skips[] = {layout.skip - skip_step, layout.skip + skip_step};
    const size_t tails[] = {layout.tail - tail_step, layout.tail + tail_step};
    const size_t first_skip = skip_step == 0 || skip_step > layout.skip;
    const size_t first_tail = tail_step == 0 || tail_step > layout.tail;
    for (size_t s = first_skip; s < COUNT_OF(skips); s++) {
        for (size_t t = first_tail; t < COUNT_OF(tails); t++) {
            layout.skip = skips[s];
            layout.tail = tails[t];
            if (try_layout(trial, NULL, layout))
                return true;
        }
    }
    return false;
}

/* The distance of a layout is (1 + the skip's step) * (1 + the tail's step). */
static bool try_distance(struct trial *trial, struct codec_layout layout, size_t distance)
{
    const size_t max_skip_step = trial->frames[0].before == NULL ? MAX_SKIP_STEP : 0;
    for (size_t tail_step = 0; tail_step <= MAX_TAIL_STEP; tail_step++)
        if (distance % (1 + tail_step) == 0 && distance / (1 + tail_step) <= 1 + max_skip_step &&
            try_steps(trial, layout, distance / (1 + tail_step) - 1, tail_step))
            return true;
    return false;
}

/* The other order doubles the distance. */
bool try_hidden_changes(struct trial *trial)
{
    enum { DISTANCE_OF_FORMS = 4, MAX_DISTANCE = 2 * (1 + MAX_SKIP_STEP) * (1 + MAX_TAIL_STEP) };
    const struct codec_layout layout = trial->given->layout;
    const bool in_bytes = unit_of(trial) == 8;
    const bool is_whole = trial->frames[0].before == NULL;
    for (size_t distance = 2; distance <= MAX_DISTANCE; distance++) {
        if ((distance % 2 == 0 && has_two_orders(trial) &&
             try_distance(trial, in_other_order(layout), distance / 2)) ||
            (distance == 2 && in_bytes && try_top(trial)) ||
            try_distance(trial, layout, distance) ||
            (distance == DISTANCE_OF_FORMS && in_bytes && is_whole && try_other_forms(trial)))
            return true;
    }
    return false;
}
