#include "rereading.h"

#include "cli/files/lines.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct option line_ends_option = {
    .name = "line-ends", .value_name = "E", .help = "read all line ends as crlf, or as lf"};

enum rereading chosen_line_ends(void)
{
    if (!line_ends_option.given)
        return AS_GIVEN;
    const size_t choice =
        option_choice(&line_ends_option, (const char *const[]){"crlf", "lf", NULL});
    return choice == 0 ? WITH_CRLF : WITH_LF;
}

/* The bytes before a binary check at the end, which may hold anything. */
static size_t text_length(const struct framing *framing, struct frame frame)
{
    const struct codec_layout *layout = &framing->layout;
    if (layout->writing != CODEC_BINARY || layout->inside)
        return frame.length;
    const size_t slot = codec_layout_slot(layout, codec_check_width(&framing->check.model), 8);
    return frame.length - smaller(frame.length, slot + layout->tail);
}

bool is_text_frame(const struct framing *framing, struct frame frame)
{
    enum { START_OF_TEXT = 2, END_OF_TEXT = 3 };
    if (frame.unit != 8 || frame.before != NULL)
        return false;
    const size_t length = text_length(framing, frame);
    for (size_t i = 0; i < length; i++) {
        const uint8_t c = frame.bytes[i];
        if (c < ' ' && !isspace(c) && c != START_OF_TEXT && c != END_OF_TEXT)
            return false;
    }
    return true;
}

static bool read_hex_list(struct frame frame, struct bitstring *store)
{
    if (frame.length > MAX_LINE || memchr(frame.bytes, 0, frame.length) != NULL)
        return false;
    char *text = memcpy(allocate(frame.length + 1), frame.bytes, frame.length);
    struct left_out left_out = {0};
    struct problem problem;
    const bool read = join_pasted(text, IN_HEX, store, &left_out, &problem);
    free(text);
    return read && store->length > 0 && store->length % 8 == 0;
}

/* Gives each LF among the first `length` bytes a CR before it, or takes that CR away. */
static bool change_line_ends(struct frame frame, size_t length, bool crlf, struct bitstring *store)
{
    for (size_t i = 0; i < length; i++) {
        const uint8_t *at = frame.bytes + i;
        if (crlf && *at == '\n' && (i == 0 || at[-1] != '\r'))
            bitstring_append_bytes(store, "\r", 1);
        if (crlf || *at != '\r' || i + 1 == length || at[1] != '\n')
            bitstring_append_bytes(store, at, 1);
    }
    bitstring_append_bytes(store, frame.bytes + length, frame.length - length);
    return store->length / 8 != frame.length;
}

bool reread_frame(enum rereading rereading, const struct framing *framing, struct frame *frame,
                  struct bitstring *store)
{
    if (rereading == AS_GIVEN)
        return true;
    bitstring_clear(store);
    const bool changed =
        rereading == AS_HEX_LIST
            ? read_hex_list(*frame, store)
            : change_line_ends(*frame, text_length(framing, *frame), rereading == WITH_CRLF, store);
    if (changed)
        *frame = (struct frame){8, store->bytes, store->length / 8, NULL};
    return changed;
}
