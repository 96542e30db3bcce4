#include "frame.h"

#include <ctype.h>

static const char needs_bytes[] =
    "preamble=, pad=, swap=, escape=, hex= and mark= need bytes, and these are bits";

void prepare_framing(struct framing *framing, const struct codec_frame_scheme *scheme)
{
    require(codec_check_init(&framing->check, &scheme->check));
    framing->layout = scheme->layout;
    if (bits_option.given && !codec_layout_suits(&scheme->layout, &scheme->check, 1))
        fail("%s", needs_bytes);
}

const char *key_that_needs_whole_frame(const struct codec_layout *layout)
{
    if (layout->escape != CODEC_ESCAPE_NONE)
        return "escape=";
    if (layout->has_preamble)
        return "preamble=";
    if (layout->padded)
        return "pad=";
    if (layout->bit_order != CODEC_WHOLE_BYTES)
        return "bitorder=";
    return layout->gap > 0 ? "gap=" : NULL;
}

bool open_frame(struct message *message, const char *path, const char *held_for)
{
    if (!open_message(message, path, held_for != NULL ? MAX_HELD_FRAME + 1 : SMALL_FRAME))
        return false;
    if (message->input.ended || held_for == NULL)
        return true;
    warn_user("%s: longer than the limit of %d MiB for a frame with %s", message->name,
              MAX_HELD_FRAME >> 20, held_for);
    return false;
}

/* What is in memory reaches past the skip and any check inside, so all the rest is covered. */
bool stream_frame(struct message *message, struct codec_frame_reader *reader, size_t keep,
                  struct output *copy)
{
    struct bitstring start = message->bits;
    const size_t taken = start.length / 8 - keep;
    codec_frame_take(reader, start.bytes, taken);
    if (copy != NULL)
        output_write(copy, start.bytes, taken);
    message->bits = (struct bitstring){0};
    bitstring_append_bytes(&message->bits, start.bytes + taken, keep);
    bitstring_free(&start);

    const struct file_pass pass = {
        .checks = reader->check, .states = &reader->state, .count = 1, .keep = keep, .copy = copy};
    const bool good = pass_over_message(message, &pass);
    reader->position = message->size - keep;
    return good;
}

bool take_frame(const struct framing *framing, struct message *message,
                struct codec_frame_reader *reader, struct frame *frame)
{
    const bool streams = !message->input.ended;
    const size_t keep = CODEC_MAX_SLOT + framing->layout.tail + MAX_TRAILING_BLANKS;
    *reader = codec_frame_start(&framing->layout, &framing->check, message->unit);
    if (streams && !stream_frame(message, reader, keep, NULL))
        return false;
    *frame = (struct frame){message->unit, message->bits.bytes,
                            message->bits.length / message->unit, streams ? reader : NULL};
    return true;
}

static struct codec_reading read_exactly(const struct framing *framing, struct frame frame)
{
    if (frame.before == NULL)
        return codec_layout_verify(&framing->layout, &framing->check, frame.unit, frame.bytes,
                                   frame.length);
    struct codec_frame_reader reader = *frame.before;
    reader.layout = &framing->layout;
    return codec_frame_finish(&reader, frame.bytes, frame.length);
}

struct codec_reading read_frame(const struct framing *framing, struct frame frame)
{
    const struct codec_layout *layout = &framing->layout;
    const bool ends_in_text = layout->writing != CODEC_BINARY && !layout->inside;
    struct codec_reading reading = read_exactly(framing, frame);
    for (size_t dropped = 0; ends_in_text && dropped < MAX_TRAILING_BLANKS; dropped++) {
        const bool found = reading.verdict <= CODEC_FRAME_WRONG_BELOW;
        if (found || frame.unit == 1 || frame.length == 0 ||
            !isspace(frame.bytes[frame.length - 1]))
            break;
        frame.length--;
        reading = read_exactly(framing, frame);
    }
    return reading;
}

struct problem explain_reading(const struct framing *framing, unsigned unit,
                               struct codec_reading reading, const char *name)
{
    const struct codec_check_model *model = &framing->check.model;
    const unsigned width = codec_check_width(model);
    unit = codec_layout_unit(&framing->layout, unit);
    const unsigned stored_width = framing->layout.at_top ? width : (width + unit - 1) / unit * unit;
    struct problem problem = {0};
    switch (reading.verdict) {
    case CODEC_FRAME_GOOD:
        break;
    case CODEC_FRAME_WRONG:
        refuse(&problem, 0, "the data gives 0x%s, but it carries 0x%s",
               hex_digits(reading.computed, width).text,
               hex_digits(reading.stored, stored_width).text);
        break;
    case CODEC_FRAME_WRONG_BELOW:
        refuse(&problem, 0, "the check is right, but the bits below it are not 0x%x",
               framing->layout.below);
        break;
    case CODEC_FRAME_NO_MARK:
        refuse(&problem, 0, "the mark before the check is missing");
        break;
    case CODEC_FRAME_NO_HEX:
        refuse(&problem, 0, "there are no hex digits where the check should be");
        break;
    case CODEC_FRAME_PARTIAL_WORD:
        refuse(&problem, 0, "swapping needs a whole number of %u-byte words", model->swap);
        break;
    case CODEC_FRAME_TOO_SHORT:
        refuse(&problem, 0, "%.180s is too short to hold this %s", name, codec_check_noun(model));
        break;
    case CODEC_FRAME_BAD_ESCAPE:
        refuse(&problem, 0, "an escape is cut short, or its second byte is not valid");
        break;
    case CODEC_FRAME_UNSUITED:
        refuse(&problem, 0, "%s", needs_bytes);
        break;
    case CODEC_FRAME_BARE_FLAG:
        refuse(&problem, 0,
               "the flag byte %02x stands inside the frame without an escape, so a receiver would "
               "end the frame there",
               codec_escape_flag(framing->layout.escape));
        break;
    case CODEC_FRAME_WRONG_SIZE:
        refuse(&problem, 0, "with its padding it should have %zu bytes, as size= says",
               framing->layout.size);
        break;
    case CODEC_FRAME_UNKNOWN_ID:
        refuse(&problem, 0, "its counter is %u, and ids= has no data ID for that counter",
               (unsigned)reading.stored.low);
        break;
    case CODEC_FRAME_LIKE_PADDING:
        refuse(&problem, 0,
               "the check and the data next to it look like the padding or the preamble, so the "
               "frame could not be read back");
        break;
    }
    return problem;
}

struct problem explain_sealing(const struct framing *framing, unsigned unit,
                               enum codec_frame_verdict verdict, const char *name)
{
    const struct codec_layout *layout = &framing->layout;
    const struct codec_data_ids *list = &layout->data_ids;
    struct problem problem =
        explain_reading(framing, unit, (struct codec_reading){.verdict = verdict}, name);
    if (verdict == CODEC_FRAME_WRONG_SIZE)
        refuse(&problem, 0, "with its check, %.160s is longer than size=%zu", name, layout->size);
    else if (verdict == CODEC_FRAME_UNKNOWN_ID)
        refuse(&problem, 0, "ids= has no data ID for the counter in %.160s", name);
    else if (verdict == CODEC_FRAME_TOO_SHORT && list->known == 0 && layout->gap == 0 &&
             layout->bit_order == CODEC_WHOLE_BYTES)
        refuse(&problem, 0, "%.160s is shorter than %s and tail= together", name,
               layout->inside && layout->at >= layout->skip ? "at=" : "skip=");
    return problem;
}
