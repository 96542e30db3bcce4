#include "length.h"

enum { MAX_LENGTH_BYTES = 4 };

static struct range span_of(const struct ranges *ranges)
{
    struct range span = ranges->list[0];
    for (size_t i = 1; i < ranges->count; i++) {
        if (ranges->list[i].first < span.first)
            span.first = ranges->list[i].first;
        if (ranges->list[i].last > span.last)
            span.last = ranges->list[i].last;
    }
    return span;
}

/* Whether the options leave it to the image where the ranges end. */
static bool has_open_end(const struct plan *plan)
{
    return plan->request.open_ended || !range_option.given;
}

static bool locate_length(struct plan *plan)
{
    const struct range whole = image_extent(&plan->file.image);
    struct range *slot = &plan->size_slot;
    if (!plan_locate(plan, &size_at_option, plan->request.size_at,
                     plan->request.size_field.width / 8, slot))
        return false;
    if (plan->placed && ranges_meet(*slot, plan->slot))
        return plan_refuse(plan, "the length at " ADDRESS " overlaps the check at " ADDRESS,
                           slot->first, plan->slot.first);
    if (whole.first <= slot->first && slot->last <= whole.last)
        return true;
    plan_refuse(plan, "the length at " ADDRESS " lies outside the image", slot->first);
    return list_segments(plan);
}

static uint64_t stored_length(const struct plan *plan)
{
    uint8_t bytes[MAX_LENGTH_BYTES];
    image_read(&plan->file.image, plan->size_slot.first, bytes, range_size(plan->size_slot),
               plan->request.fill);
    return codec_field_read(plan->request.size_field, bytes, 0).low;
}

/* A placeholder is all zeros, all ones, or more than the image could hold. */
static bool is_placeholder(const struct plan *plan, uint64_t length)
{
    const struct range whole = image_extent(&plan->file.image);
    return length == 0 || length == (UINT64_C(1) << plan->request.size_field.width) - 1 ||
           length - 1 > whole.last - whole.first;
}

bool store_length(struct plan *plan)
{
    if (!size_at_option.given)
        return true;
    if (!locate_length(plan))
        return false;
    const struct codec_field field = plan->request.size_field;
    const struct range span = span_of(&plan->ranges);
    if (span.last - span.first >= (UINT64_C(1) << field.width) - 1)
        return plan_refuse(plan, "the length of " ADDRESS "-" ADDRESS " does not fit in %u bits",
                           span.first, span.last, field.width);

    const uint64_t length = span.last - span.first + 1;
    const uint64_t old = stored_length(plan);
    if (has_open_end(plan) && old != length && !is_placeholder(plan, old))
        return plan_refuse(
            plan,
            ADDRESS " already holds the length %" PRIu64 ", but the range has %" PRIu64
                    " bytes. Choose one with a --range that ends at " ADDRESS " or at " ADDRESS
                    ". If that number counts something else, leave out --size-at",
            plan->size_slot.first, old, length, span.first + old - 1, span.last);

    struct problem problem;
    if (!image_file_reserve(&plan->file, plan->size_slot, plan->request.fill, &problem))
        return plan_refuse(plan, "%s", problem.message);
    uint8_t bytes[MAX_LENGTH_BYTES] = {0};
    codec_field_write(field, bytes, 0, codec_u128_of(length, 0));
    for (size_t i = 0; i < range_size(plan->size_slot); i++)
        *image_byte(&plan->file.image, plan->size_slot.first + i) = bytes[i];
    return true;
}

void report_length(const struct plan *plan)
{
    warn_user("stored the length %" PRIu64 " at " ADDRESS ", in %zu bytes, %s byte first",
              stored_length(plan), plan->size_slot.first, range_size(plan->size_slot),
              plan->request.size_field.low_first ? "low" : "high");
}

/* A check with no --at follows the ranges. */
static void end_ranges_at(struct plan *plan, uint64_t last)
{
    struct ranges kept = {.count = 0};
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (range.first <= last)
            kept.list[kept.count++] =
                (struct range){range.first, range.last < last ? range.last : last};
    }
    plan->ranges = kept;
    plan->shortened = true;
    if (plan->placed && !at_option.given)
        plan->slot = (struct range){last + 1, last + range_size(plan->slot)};
}

enum exit_status apply_stored_length(struct plan *plan)
{
    if (!size_at_option.given)
        return EXIT_GOOD;
    if (!locate_length(plan))
        return EXIT_TROUBLE;
    const struct range span = span_of(&plan->ranges);
    const uint64_t length = stored_length(plan);
    const uint64_t last = span.first + length - 1;
    if (length > 0 && last == span.last)
        return EXIT_GOOD;
    if (length == 0 || length > span.last - span.first || !has_open_end(plan)) {
        plan_refuse(plan,
                    ADDRESS " holds the length %" PRIu64 ", but the range " ADDRESS "-" ADDRESS
                            " has %" PRIu64 " bytes",
                    plan->size_slot.first, length, span.first, span.last,
                    span.last - span.first + 1);
        return EXIT_CHECK_FAILED;
    }
    if (!plan->shortened)
        warn_user("%s: the stored length is %" PRIu64 ", so nothing after " ADDRESS " is covered",
                  plan->input.name, length, last);
    end_ranges_at(plan, last);
    return EXIT_GOOD;
}
