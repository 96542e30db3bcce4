#include "recovery.h"

size_t codec_recovery_placements(const struct codec_capture *capture)
{
    return size_of(capture->skip) * size_of(capture->tail);
}

struct layout codec_recovery_placement(const struct codec_capture *capture, size_t number)
{
    return (struct layout){.skip = capture->skip.least + number / size_of(capture->tail),
                           .tail = capture->tail.least + number % size_of(capture->tail),
                           .only_placement = codec_recovery_placements(capture) == 1,
                           .field.unit = capture->unit};
}

/* A reversed CRC is rare in a bit string, so it is not also tried at every odd offset. */
bool codec_recovery_tries_reversed(const struct layout *layout)
{
    return layout->field.unit == 8
               ? layout->field.width > 8
               : (layout->skip % 8 == 0 && layout->tail % 8 == 0) || layout->only_placement;
}
