#include "recovery.h"

/* What must be added to make the frame's check byte, or -1 if it has no room for one. */
static int constant_of(const struct codec_frame *frame, const struct codec_checksum *checksum)
{
    if (frame->length < checksum->skip + checksum->tail + 2)
        return -1;
    const size_t at = frame->length - checksum->tail - 1;
    unsigned total = 0;
    for (size_t i = checksum->skip; i < at; i++)
        total = checksum->kind == CODEC_XOR ? total ^ frame->bytes[i] : total + frame->bytes[i];
    if (checksum->kind == CODEC_XOR)
        return (uint8_t)(frame->bytes[at] ^ total);
    return (uint8_t)(checksum->kind == CODEC_SUM ? frame->bytes[at] - total
                                                 : frame->bytes[at] + total);
}

/* An odd constant counts for 1, and a bad frame for 2. */
static unsigned assumptions(const struct codec_checksum *checksum)
{
    return (checksum->constant != 0 && checksum->constant != 0xff) +
           2U * (checksum->bad_frame != CODEC_NO_FRAME);
}

/* With the constant of one sample. It takes two different check bytes to convince, and one more for
 * each assumption. */
static bool fits(const struct recovery *recovery, size_t trusted, struct codec_checksum *checksum)
{
    const int constant = constant_of(&recovery->samples[trusted].frame, checksum);
    bool seen[256] = {false};
    unsigned different = 0;
    checksum->constant = (uint8_t)constant;
    checksum->bad_frame = CODEC_NO_FRAME;
    for (size_t i = 0; i < recovery->count && constant >= 0; i++) {
        const struct codec_frame *frame = &recovery->samples[i].frame;
        if (constant_of(frame, checksum) == constant) {
            const uint8_t check = frame->bytes[frame->length - checksum->tail - 1];
            different += !seen[check];
            seen[check] = true;
        } else if (recovery->tolerant && checksum->bad_frame == CODEC_NO_FRAME) {
            checksum->bad_frame = recovery->samples[i].index;
        } else {
            return false;
        }
    }
    return different >= 2 + assumptions(checksum);
}

void codec_recovery_find_checksum(struct recovery *recovery)
{
    struct codec_checksum *found = &recovery->findings->checksum;
    for (size_t number = 0; number < codec_recovery_placements(recovery->capture); number++) {
        const struct layout layout = codec_recovery_placement(recovery->capture, number);
        for (struct codec_checksum tried = {.kind = CODEC_XOR,
                                           .skip = layout.skip,
                                           .tail = layout.tail};
             tried.kind <= CODEC_NEGATED_SUM; tried.kind++)
            if ((fits(recovery, 0, &tried) || (recovery->tolerant && fits(recovery, 1, &tried))) &&
                (found->kind == CODEC_NO_CHECKSUM || assumptions(&tried) < assumptions(found)))
                *found = tried;
    }
}

/* An XOR is the CRC of x^8 + 1, and a sum is close to one. So generators that share most of that
 * polynomial's factors fit by chance, and would take the checksum's evidence for their own. */
bool codec_recovery_is_checksum(const struct recovery *recovery, const struct codec_fit *fit)
{
    const struct codec_checksum *checksum = &recovery->findings->checksum;
    const struct codec_range check_bytes = {fit->tail,
                                            fit->tail + codec_bytes_for(fit->model.width) - 1};
    return checksum->kind != CODEC_NO_CHECKSUM && in_range(check_bytes, checksum->tail) &&
           ((fit->entry == NULL && fit->model.width <= 8) ||
            (fit->bad_frame != CODEC_NO_FRAME && checksum->bad_frame == CODEC_NO_FRAME));
}
