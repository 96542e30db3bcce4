#include "frame_file.h"

#include "extra/crc/frames/frame.h"
#include "plan.h"

#include <stdlib.h>
#include <string.h>

static bool has_place_for_check(const struct codec_layout *layout)
{
    return layout->inside || layout->tail > 0 || layout->gap > 0 ||
           layout->bit_order != CODEC_WHOLE_BYTES;
}

/* Sealing takes a frame without its check, unless that lies at any bit. False if it is too short.
 */
static bool remove_check(const struct framing *framing, struct image_file *file)
{
    const struct codec_layout *layout = &framing->layout;
    if (!has_place_for_check(layout) || layout->bit_order != CODEC_WHOLE_BYTES)
        return true;
    const size_t slot = codec_layout_slot(layout, codec_check_width(&framing->check.model), 8);
    size_t start = 0;
    while (layout->has_preamble && start < file->size && file->bytes[start] == layout->preamble)
        start++;
    if (file->size - start < layout->at + slot + layout->tail)
        return false;
    const size_t at = layout->inside ? start + layout->at : file->size - layout->tail - slot;
    memmove(file->bytes + at, file->bytes + at + slot, file->size - at - slot);
    file->size -= slot;
    return true;
}

static bool stamp_file(const struct framing *framing, struct plan *plan, const char *output_path)
{
    const struct codec_layout *layout = &framing->layout;
    struct image_file *file = &plan->file;
    uint8_t *frame = allocate(codec_layout_capacity(layout, file->size));
    size_t size = 0;
    const enum codec_frame_verdict verdict =
        remove_check(framing, file)
            ? codec_layout_seal(layout, &framing->check, 8, file->bytes, file->size, frame, &size)
            : CODEC_FRAME_TOO_SHORT;
    if (verdict == CODEC_FRAME_GOOD) {
        struct output output;
        output_open(&output, output_path);
        output_guard(&output, &plan->input);
        input_close(&plan->input);
        output_write(&output, frame, size);
        output_commit(&output);
        const struct codec_check_model *model = &framing->check.model;
        const codec_u128 value =
            codec_layout_verify(layout, &framing->check, 8, frame, size).computed;
        warn_user("the file is one frame, and its %s is 0x%s; %s", codec_check_noun(model),
                  hex_digits(value, codec_check_width(model)).text,
                  has_place_for_check(layout)
                      ? "it replaces what stood in its place (to insert it, use crc append)"
                      : "it is added at the end");
    } else if (verdict == CODEC_FRAME_WRONG_SIZE && file->size == layout->size) {
        plan_refuse(plan,
                    "the file already has size=%zu bytes, and stamp cannot tell an old check "
                    "from the padding; give it only the data, without check and padding, or use "
                    "--range and --at with a plain model",
                    layout->size);
    } else {
        plan_refuse(plan, "%s", explain_sealing(framing, 8, verdict, "the file").message);
    }
    free(frame);
    return verdict == CODEC_FRAME_GOOD;
}

enum exit_status stamp_frame_file(const struct codec_frame_scheme *scheme, const char *path,
                                  const char *output_path)
{
    const struct codec_layout *layout = &scheme->layout;
    if (has_place_for_check(layout) && (layout->padded || layout->escape != CODEC_ESCAPE_NONE))
        fail("with pad= or escape=, the place of the old check cannot be known; give crc append "
             "the data without its check");
    struct framing framing;
    prepare_framing(&framing, scheme);
    struct plan plan;
    bool good = plan_open(&plan, path);
    if (good && plan.file.format != &raw_format)
        require_image_layout(layout);
    good = good && stamp_file(&framing, &plan, output_path);
    plan_close(&plan);
    return good ? EXIT_GOOD : EXIT_TROUBLE;
}
