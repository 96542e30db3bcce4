#include "recovery.h"

/* What must be added to make the frame's check byte. False if it has no room for one. */
static bool constant_of(const struct codec_frame *frame, struct codec_checksum *checksum)
{
    if (frame->length < checksum->skip + checksum->tail + 2)
        return false;
    const size_t at = frame->length - checksum->tail - 1;
    unsigned total = 0;
    for (size_t i = checksum->skip; i < at; i++)
        total = checksum->kind == CODEC_XOR ? total ^ frame->bytes[i] : total + frame->bytes[i];
    if (checksum->kind == CODEC_XOR)
        checksum->constant = (uint8_t)(frame->bytes[at] ^ total);
    else
        checksum->constant = (uint8_t)(checksum->kind == CODEC_SUM ? frame->bytes[at] - total
                                                                   : frame->bytes[at] + total);
    return true;
}

static bool is_plain(const struct codec_checksum *checksum)
{
    return checksum->constant == 0 || checksum->constant == 0xff;
}

/* It takes two different check bytes to convince, and one more to pay for an odd constant. */
static bool fits(const struct codec_capture *capture, struct codec_checksum *checksum)
{
    bool seen[256] = {false};
    unsigned different = 0;
    for (size_t i = 0; i < capture->count; i++) {
        const struct codec_frame *frame = &capture->frames[i];
        const uint8_t before = checksum->constant;
        if (!constant_of(frame, checksum) || (i > 0 && checksum->constant != before))
            return false;
        different += !seen[frame->bytes[frame->length - checksum->tail - 1]];
        seen[frame->bytes[frame->length - checksum->tail - 1]] = true;
    }
    return different >= (is_plain(checksum) ? 2 : 3);
}

struct codec_checksum codec_recover_checksum(const struct codec_capture *capture)
{
    struct codec_checksum found = {CODEC_NO_CHECKSUM, 0, 0, 0};
    for (size_t number = 0; number < codec_recovery_placements(capture); number++) {
        const struct layout layout = codec_recovery_placement(capture, number);
        for (struct codec_checksum tried = {CODEC_XOR, 0, layout.skip, layout.tail};
             tried.kind <= CODEC_NEGATED_SUM; tried.kind++)
            if (fits(capture, &tried) &&
                (found.kind == CODEC_NO_CHECKSUM || (is_plain(&tried) && !is_plain(&found))))
                found = tried;
    }
    return found;
}
