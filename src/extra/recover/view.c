#include "recovery.h"

#include "core/base/words.h"

/* A message has up to three parts, of these lengths in units. The first starts at `skip`, and the
 * last ends at the tail. */
struct parts {
    size_t before, zeros, after;
};

static struct parts parts_of(const struct view *view, size_t sample)
{
    const struct codec_layout *layout = &view->layout;
    const size_t length = view->samples->items[sample].frame.length;
    if (length <
        layout->tail + view->slot + (layout->inside ? layout->at : layout->skip + layout->gap))
        return (struct parts){0};
    const size_t end = length - layout->tail;
    if (!layout->inside)
        return (struct parts){.before = end - view->slot - layout->gap - layout->skip};
    if (layout->skip > layout->at) {
        const size_t slot_end = layout->at + view->slot;
        const size_t start = layout->skip > slot_end ? layout->skip : slot_end;
        return (struct parts){.after = end - smaller(start, end)};
    }
    return (struct parts){layout->at - layout->skip, layout->zeroed ? view->slot : 0,
                          end - view->slot - layout->at};
}

size_t codec_view_message_bits(const struct view *view, size_t sample)
{
    const struct parts parts = parts_of(view, sample);
    const size_t length = parts.before + parts.zeros + parts.after;
    return length > parts.zeros && (view->swap == 0 || length % view->swap == 0)
               ? length * view->unit
               : 0;
}

size_t codec_view_slot_start(const struct view *view, size_t sample)
{
    const size_t length = view->samples->items[sample].frame.length;
    return view->layout.inside ? view->layout.at : length - view->layout.tail - view->slot;
}

bool codec_view_stored(const struct view *view, size_t sample, codec_u128 *stored)
{
    return codec_view_message_bits(view, sample) > 0 &&
           codec_layout_read(&view->layout, view->width, view->unit,
                             view->samples->items[sample].frame.bytes,
                             codec_view_slot_start(view, sample), stored);
}

/* Positions and count are in bits. The rest of the last byte is cleared. */
static void copy_bits(uint8_t *to, size_t to_at, const uint8_t *from, size_t from_at, size_t count)
{
    if ((to_at | from_at | count) % 8 == 0) {
        memcpy(to + to_at / 8, from + from_at / 8, count / 8);
        return;
    }
    for (unsigned taken; (taken = (unsigned)smaller(count, 8 - to_at % 8)) > 0;
         to_at += taken, from_at += taken, count -= taken) {
        const unsigned kept = to[to_at / 8] & 0xff00U >> to_at % 8;
        to[to_at / 8] =
            (uint8_t)(kept | codec_read_bits(from, from_at, taken) << (8 - to_at % 8 - taken));
    }
}

bool codec_view_cut(const struct view *view, size_t sample, struct cut *cut)
{
    static const uint8_t zeros[CODEC_MAX_SLOT] = {0};
    if (!codec_view_stored(view, sample, &cut->stored))
        return false;
    const struct codec_frame *frame = &view->samples->items[sample].frame;
    const struct parts parts = parts_of(view, sample);
    const size_t unit = view->unit;
    const size_t before_at = view->layout.skip * unit;
    const size_t after_at = (frame->length - view->layout.tail - parts.after) * unit;
    cut->bytes = frame->bytes;
    cut->at = parts.before > 0 ? before_at : after_at;
    cut->bits = (parts.before + parts.zeros + parts.after) * unit;

    if (parts.zeros > 0 || (parts.before > 0 && parts.after > 0)) {
        uint8_t *joined = view->buffers[0];
        copy_bits(joined, 0, frame->bytes, before_at, parts.before * unit);
        copy_bits(joined, parts.before * unit, zeros, 0, parts.zeros * unit);
        copy_bits(joined, cut->bits - parts.after * unit, frame->bytes, after_at,
                  parts.after * unit);
        cut->bytes = joined;
        cut->at = 0;
    }
    if (view->swap > 0) {
        codec_swap_words(view->buffers[1], cut->bytes + cut->at / 8, cut->bits / 8, view->swap);
        cut->bytes = view->buffers[1];
        cut->at = 0;
    }
    return true;
}

struct view codec_view_with_width(const struct view *view, unsigned width)
{
    struct view other = *view;
    other.width = width;
    other.slot = codec_layout_slot(&view->layout, width, view->unit);
    return other;
}

codec_u128 codec_view_crc(const struct view *view, const struct cut *cut,
                          const struct codec_crc *crc, codec_u128 value)
{
    const struct codec_constant *hidden = &view->layout.hidden;
    if (view->unit == 1)
        return codec_crc_update_bits(crc, value, cut->bytes, cut->at, cut->bits);
    value = codec_crc_update(crc, value, cut->bytes + cut->at / 8, cut->bits / 8);
    return hidden->size > 0 ? codec_crc_update(crc, value, hidden->bytes, hidden->size) : value;
}

/* A single byte has no order, and text is a number, which starts with its highest digit. */
bool codec_view_has_usual_order(const struct view *view, bool refout)
{
    if (view->layout.writing != CODEC_BINARY)
        return !view->layout.low_first;
    return (view->unit == 8 && view->width <= 8) || view->layout.low_first == refout;
}

/* A reversed CRC is rare in a bit string, so it is not also tried at every odd offset. */
bool codec_view_tries_reversed(const struct view *view, const struct codec_capture *capture)
{
    const struct codec_layout *layout = &view->layout;
    if (view->unit == 8)
        return view->width > 8 || layout->writing != CODEC_BINARY;
    return (layout->skip % 8 == 0 && layout->tail % 8 == 0) || placements(capture) == 1 ||
           view->place == ANY_BIT;
}
