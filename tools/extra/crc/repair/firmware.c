/* An image is repaired as a frame that holds the bytes of its ranges and then its check. */
#include "firmware.h"

#include "extra/crc/stamp/coverage.h"
#include "extra/crc/stamp/length.h"

#include <stdlib.h>

static bool holds(struct range range, uint64_t address)
{
    return range.first <= address && address <= range.last;
}

/* Where a byte of the frame comes from. */
struct origin {
    uint64_t address;
    bool in_ranges; /* if not, it is a byte of the check after them */
};

static struct origin origin_of(const struct plan *plan, uint64_t offset)
{
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (offset < range_size(range))
            return (struct origin){range.first + offset, true};
        offset -= range_size(range);
    }
    return (struct origin){plan->slot.first + offset, false};
}

/* The caller frees the bytes. */
static uint8_t *gather_frame(const struct plan *plan, const struct framing *framing, size_t *size)
{
    const struct image *image = &plan->file.image;
    const unsigned width = codec_check_width(&framing->check.model);
    const size_t slot = codec_layout_slot(&framing->layout, width, 8);
    *size = slot;
    for (size_t i = 0; i < plan->ranges.count; i++)
        *size += range_size(plan->ranges.list[i]);

    uint8_t *bytes = allocate(*size);
    uint8_t *next = bytes;
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        image_read(image, range.first, next, range_size(range), plan->request.fill);
        for (size_t at = 0; blank_option.given && plan->placed && at < slot; at++)
            if (holds(range, plan->slot.first + at))
                next[plan->slot.first + at - range.first] = plan->request.blank;
        next += range_size(range);
    }
    if (target_option.given)
        codec_layout_write(&framing->layout, width, 8, plan->request.target, next, 0);
    else
        image_read(image, plan->slot.first, next, slot, 0);
    return bytes;
}

/* NULL for a byte that cannot be the damaged one: the options gave it, or it is the stored length,
 * which was trusted to end the ranges. */
static uint8_t *damaged_byte(const struct plan *plan, struct origin origin)
{
    const bool from_options =
        origin.in_ranges ? blank_option.given && plan->placed && holds(plan->slot, origin.address)
                         : target_option.given;
    if (from_options || (size_at_option.given && holds(plan->size_slot, origin.address)))
        return NULL;
    return image_byte(&plan->file.image, origin.address);
}

static bool flip_in_image(struct plan *plan, const struct codec_flips *flips)
{
    for (unsigned i = 0; i < flips->count; i++) {
        uint8_t *byte = damaged_byte(plan, origin_of(plan, flips->bits[i] / 8));
        if (byte == NULL)
            return false;
        codec_flip_bit(byte, flips->bits[i] % 8);
    }
    return true;
}

static enum exit_status repair_planned(struct plan *plan, const struct framing *framing,
                                       struct codec_damage damage, const char *output_path)
{
    if (!target_option.given &&
        image_count(&plan->file.image, plan->slot) < range_size(plan->slot)) {
        plan_refuse(plan, "not repaired: " ADDRESS " holds no check", plan->slot.first);
        return EXIT_CHECK_FAILED;
    }
    size_t size;
    uint8_t *bytes = gather_frame(plan, framing, &size);
    struct attempt attempt;
    attempt_repair(framing, (struct frame){8, bytes, size, NULL}, damage, &attempt);
    free(bytes);
    if (attempt.outcome > REPAIRED)
        return report_failure(&attempt);
    if (!flip_in_image(plan, &attempt.flips)) {
        warn_user("not repaired: the only pattern that fits would change the stored length, or a "
                  "byte that comes from --fill, --blank or --target");
        return EXIT_CHECK_FAILED;
    }

    struct writer writer;
    writer_open(&writer, (struct style){RAW_BYTES, ""}, output_path, &plan->input);
    plan->file.format->write(&plan->file, &writer.output);
    for (unsigned i = 0; i < attempt.flips.count; i++)
        write_note(&writer, "repaired a bit at address " ADDRESS ", mask 0x%02x",
                   origin_of(plan, attempt.flips.bits[i] / 8).address,
                   0x80U >> attempt.flips.bits[i] % 8);
    if (attempt.outcome == REPAIRED)
        note_chance(&writer, framing, attempt.chance);
    else
        write_note(&writer, "OK: nothing to repair");
    warn_of_uncovered_bytes(plan, &framing->check.model);
    writer_commit(&writer);
    return EXIT_GOOD;
}

enum exit_status repair_image(const struct framing *framing, struct codec_damage damage,
                              const char *path, const char *output_path)
{
    const struct codec_check_model *model = &framing->check.model;
    require_image_layout(&framing->layout);
    struct plan plan;
    enum exit_status status = EXIT_TROUBLE;
    if (plan_open(&plan, path) &&
        choose_coverage(&plan, model, target_option.given ? NOWHERE : END_OF_IMAGE))
        status = apply_stored_length(&plan);
    if (status == EXIT_GOOD && !check_ranges(&plan, model))
        status = plan.shortened ? EXIT_CHECK_FAILED : EXIT_TROUBLE;
    if (status == EXIT_GOOD)
        status = repair_planned(&plan, framing, damage, output_path);
    plan_close(&plan);
    return status;
}
