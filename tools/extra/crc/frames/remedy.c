#include "remedy.h"

#include <ctype.h>
#include <string.h>

/* A narrower check would fit one of so many changes by chance. */
enum { LEAST_WIDTH_FOR_CHANGES = 7 };

struct search {
    const struct framing *given;
    struct frame frame; /* with its newline */
    size_t length;      /* without it */
    struct remedy *remedy;
};

bool remedy_fits(const struct remedy *remedy, struct frame frame)
{
    frame.length -= smaller(frame.length, remedy->dropped);
    return read_frame(&remedy->framing, frame).verdict == CODEC_FRAME_GOOD;
}

/* In either order, its own first. */
static bool try_change(const struct search *search, const char *change, struct codec_layout layout,
                       unsigned swap)
{
    struct remedy *remedy = search->remedy;
    struct codec_frame_scheme scheme = {search->given->check.model, layout};
    scheme.check.swap = swap;
    prepare_framing(&remedy->framing, &scheme);
    remedy->change = change;
    if (remedy_fits(remedy, search->frame))
        return true;
    remedy->framing.layout.low_first = !layout.low_first;
    return remedy_fits(remedy, search->frame);
}

static bool try_swaps(const struct search *search)
{
    const struct codec_layout layout = search->given->layout;
    const unsigned given = search->given->check.model.swap;
    if (given > 1 && try_change(search, "with no words swapped", layout, 0))
        return true;
    for (unsigned swap = 2; swap <= 8; swap *= 2)
        if (swap != given && try_change(search, "with words swapped", layout, swap))
            return true;
    return false;
}

static bool try_top(const struct search *search)
{
    const struct codec_check_model *model = &search->given->check.model;
    struct codec_layout layout = search->given->layout;
    const unsigned spare = (8 - codec_check_width(model) % 8) % 8;
    if (spare == 0 || layout.at_top)
        return false;
    layout.at_top = true;
    for (unsigned ones = 0; ones <= 1; ones++) {
        layout.below = (uint8_t)((ones << spare) - ones);
        if (try_change(search, "with the check at the top of its bytes", layout, model->swap))
            return true;
    }
    return false;
}

/* HDLC's escapes are called PPP's if they leave no control character. */
static bool try_escapes(const struct search *search)
{
    const uint8_t *bytes = search->frame.bytes;
    const size_t length = search->length;
    bool has_control = false;
    for (size_t i = 0; i < length; i++)
        has_control = has_control || bytes[i] < ' ';
    const enum codec_escape escapes[] = {has_control ? CODEC_ESCAPE_HDLC : CODEC_ESCAPE_PPP,
                                         CODEC_ESCAPE_SLIP};
    for (size_t i = 0; i < COUNT_OF(escapes); i++) {
        struct codec_layout layout = search->given->layout;
        layout.escape = escapes[i];
        layout.skip += layout.skip == 0 && bytes[0] == codec_escape_flag(layout.escape);
        layout.tail += layout.tail == 0 && bytes[length - 1] == codec_escape_flag(layout.escape);
        const bool has_escapes = codec_unescape(layout.escape, NULL, bytes, length) < length;
        if (try_change(search, has_escapes ? "once escapes are undone" : "between the flags",
                       layout, search->given->check.model.swap))
            return true;
    }
    return false;
}

/* Text often has a sign at its start and a mark before its check, and either may be uncovered. */
static bool try_text(const struct search *search)
{
    const struct codec_check_model *model = &search->given->check.model;
    struct codec_layout layout = search->given->layout;
    if (layout.writing != CODEC_BINARY || layout.inside || layout.mark.size > 0)
        return false;
    layout.writing = CODEC_UPPER_HEX;
    layout.low_first = false;
    const size_t digits = codec_layout_slot(&layout, codec_check_width(model), 8);
    if (search->length <= digits + layout.tail)
        return false;
    const uint8_t *check = search->frame.bytes + search->length - layout.tail - digits;
    for (size_t i = 0; i < digits; i++)
        layout.writing = islower(check[i]) ? CODEC_LOWER_HEX : layout.writing;

    const size_t most_skip = layout.skip > 0 ? layout.skip : 1;
    layout.mark.bytes[0] = check[-1];
    for (; layout.skip <= most_skip; layout.skip++)
        for (layout.mark.size = 0; layout.mark.size <= !isalnum(check[-1]); layout.mark.size++)
            if (try_change(search, "with the check read as hex text", layout, model->swap))
                return true;
    return false;
}

static bool try_changes(const struct search *search)
{
    return try_text(search) || try_escapes(search) || try_swaps(search) || try_top(search);
}

bool find_remedy(const struct framing *given, struct frame frame, struct remedy *remedy)
{
    static const char *const endings[] = {"", "\n", "\r\n"};
    const bool may_change = frame.unit == 8 && frame.before == NULL &&
                            codec_check_width(&given->check.model) >= LEAST_WIDTH_FOR_CHANGES;
    for (size_t size = 0; size < (frame.unit == 8 ? COUNT_OF(endings) : 1); size++) {
        if (frame.length <= size ||
            memcmp(frame.bytes + (frame.length * frame.unit / 8 - size), endings[size], size) != 0)
            continue;
        const struct search search = {given, frame, frame.length - size, remedy};
        remedy->dropped = size;
        if (try_change(&search, NULL, given->layout, given->check.model.swap) ||
            (may_change && try_changes(&search)))
            return true;
    }
    return false;
}

void report_remedy(const char *subject, const struct framing *given, unsigned unit,
                   const struct remedy *remedy)
{
    const struct codec_layout *layout = &remedy->framing.layout;
    const struct codec_check_model *check = &remedy->framing.check.model;
    const char *newline = remedy->dropped > 0 ? "without the final newline, and " : "";
    if (remedy->change != NULL)
        warn_user("%s would fit %s%s: try -m '%s %s'", subject, newline, remedy->change,
                  check_name(check) != NULL ? check_name(check) : check_line(check).text,
                  layout_line(layout).text);
    else if (layout->low_first != given->layout.low_first)
        warn_user("%s would fit %sin the other %s order: try --order %s", subject, newline,
                  unit == 8 ? "byte" : "bit", layout->low_first ? "little" : "big");
    else
        warn_user("%s would fit without the final newline", subject);
}
