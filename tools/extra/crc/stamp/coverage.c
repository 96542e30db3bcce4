#include "coverage.h"

/* A larger hole is more likely the distance to another memory than unused flash. */
enum { MAX_DEFAULT_HOLE = 1 << 20 };

static size_t word_size(const struct codec_check_model *model)
{
    return model->swap > 1 ? model->swap : 1;
}

/* The bytes that would make whole words of the range. */
static size_t padding(struct range range, size_t word)
{
    return word - 1 - (size_t)((range.last - range.first) % word);
}

static struct range in_whole_words(struct range range, size_t word)
{
    if (ends_by(range.last, 1 + padding(range, word), UINT64_MAX))
        range.last += padding(range, word);
    return range;
}

static bool is_open(const struct plan *plan, struct range range)
{
    return plan->request.open_ended && range.last == OPEN_END;
}

/* Where the check lies */

static bool place_at(struct plan *plan, struct place place, size_t size)
{
    plan->placed = true;
    return plan_locate(plan, &at_option, place, size, &plan->slot);
}

/* Ranges that go on past the image fill it up, so the check follows them too. */
static bool place_after(struct plan *plan, size_t size, size_t word)
{
    struct range whole = image_extent(&plan->file.image);
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (is_open(plan, range))
            whole.first = range.first;
        else if (range.last >= whole.last)
            whole = range;
    }
    plan->gap = padding(whole, word);
    if (!ends_by(whole.last, 1 + plan->gap + size, UINT64_MAX))
        return plan_refuse(plan, "the check would run past the last address");
    return place_at(plan, (struct place){.address = whole.last + 1 + plan->gap}, size);
}

static bool place_check(struct plan *plan, size_t size, size_t word, enum default_place place)
{
    const struct range whole = image_extent(&plan->file.image);
    plan->placed = false;
    if (at_option.given)
        return place_at(plan, plan->request.at, size);
    if (place == AFTER_IMAGE)
        return place_after(plan, size, word);
    if (place == END_OF_IMAGE && whole.last - whole.first < size)
        return plan_refuse(plan, "the image is too short to hold data and this check");
    return place == NOWHERE ||
           place_at(plan, (struct place){.address = whole.last - (size - 1)}, size);
}

/* What it covers */

static bool crosses_large_hole(const struct image *image, struct range range)
{
    uint64_t reached = range.first;
    struct range run;
    for (size_t index = 0; image_next_run(image, &index, &run) && run.first <= range.last;) {
        if (run.first > reached && run.first - reached - 1 > MAX_DEFAULT_HOLE)
            return true;
        reached = run.last;
    }
    return range.last > reached && range.last - reached > MAX_DEFAULT_HOLE;
}

static bool is_inside_its_range(void)
{
    return target_option.given || (blank_option.given && at_option.given);
}

/* Makes FIRST-end stop at the same address before and after the image is stamped. */
static bool close_range(const struct plan *plan, struct range *range, size_t word)
{
    const uint64_t last = image_extent(&plan->file.image).last;
    const bool check_is_last = plan->placed && plan->slot.last >= last;
    const bool stops_at_check = check_is_last && !is_inside_its_range();
    range->last = check_is_last ? plan->slot.last : last;
    if (stops_at_check ? range->first >= plan->slot.first : range->first > range->last) {
        plan_refuse(plan, "the range " ADDRESS "-end starts after the end of the data",
                    range->first);
        return list_segments(plan);
    }
    *range = stops_at_check ? (struct range){range->first, plan->slot.first - 1}
                            : in_whole_words(*range, word);
    if (!crosses_large_hole(&plan->file.image, *range))
        return true;
    plan_refuse(plan,
                "the range " ADDRESS "-end crosses a hole of over 1 MiB, so give its last address",
                range->first);
    return list_segments(plan);
}

static bool close_ranges(struct plan *plan, size_t word)
{
    for (size_t i = 0; i < plan->ranges.count; i++)
        if (is_open(plan, plan->ranges.list[i]))
            return close_range(plan, &plan->ranges.list[i], word);
    return true;
}

/* Up to the check. Without one, or if it steers the CRC, it is all of the image in whole words. */
static bool choose_default_range(struct plan *plan, size_t word)
{
    struct range range = image_extent(&plan->file.image);
    if (plan->placed && !target_option.given) {
        if (plan->slot.first <= range.first) {
            plan_refuse(plan, "no data lies before the check at " ADDRESS ", so give --range",
                        plan->slot.first);
            return list_segments(plan);
        }
        range.last = plan->slot.first - 1;
    } else {
        if (plan->placed && plan->slot.first < range.first)
            range.first = plan->slot.first;
        if (plan->placed && plan->slot.last > range.last)
            range.last = plan->slot.last;
        range = in_whole_words(range, word);
    }
    plan->ranges = (struct ranges){{range}, 1};
    if (!crosses_large_hole(&plan->file.image, range))
        return true;
    plan_refuse(plan, "the default range %s crosses a hole of over 1 MiB, so give --range",
                ranges_text(&plan->ranges).text);
    return list_segments(plan);
}

/* The default with --size-at: all of the image but the check. */
static bool choose_whole_image(struct plan *plan, size_t word)
{
    const struct range whole = image_extent(&plan->file.image);
    struct range rest = {whole.first, OPEN_END};
    if (plan->placed && !is_inside_its_range() && plan->slot.last < whole.last &&
        ranges_meet(plan->slot, whole)) {
        if (plan->slot.first > whole.first && !choose_default_range(plan, word))
            return false;
        rest.first = plan->slot.last + 1;
    }
    plan->ranges.list[plan->ranges.count] = rest;
    return close_range(plan, &plan->ranges.list[plan->ranges.count++], word);
}

static bool choose_ranges(struct plan *plan, size_t word)
{
    if (range_option.given)
        return close_ranges(plan, word);
    return size_at_option.given ? choose_whole_image(plan, word) : choose_default_range(plan, word);
}

bool check_ranges(const struct plan *plan, const struct codec_check_model *model)
{
    const size_t word = word_size(model);
    size_t size = 0;
    size_t held = 0;
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (range.last - range.first >= MAX_IMAGE - size)
            return plan_refuse(plan, "the range is larger than the limit of %d MiB", MAX_IMAGE_MIB);
        if (padding(range, word) > 0)
            return plan_refuse(plan,
                               "the range " ADDRESS "-" ADDRESS
                               " ends inside a word: its %zu bytes are not a multiple of %zu",
                               range.first, range.last, range_size(range), word);
        if (plan->placed && ranges_meet(range, plan->slot) && !blank_option.given &&
            !target_option.given)
            return plan_refuse(plan,
                               "the check at " ADDRESS
                               " lies inside its own range: give --blank BYTE or --target CRC, or "
                               "leave it out of the range",
                               plan->slot.first);
        size += range_size(range);
        held += image_count(&plan->file.image, range);
    }
    if (held > 0)
        return true;
    plan_refuse(plan, "the range %s holds no byte of the image", ranges_text(&plan->ranges).text);
    return list_segments(plan);
}

bool choose_coverage(struct plan *plan, const struct codec_check_model *model,
                     enum default_place place)
{
    const unsigned width = codec_check_width(model);
    if (!codec_u128_fits(plan->request.target, width))
        fail("--target has more bits than the check's %u", width);
    plan->ranges = plan->request.ranges;
    return place_check(plan, (width + 7) / 8, word_size(model), place) &&
           choose_ranges(plan, word_size(model));
}

/* What it leaves out */

/* Adds a range for each stretch of data after the check. False if there are too many. */
static bool add_later_data(const struct plan *plan, struct ranges *ranges, size_t word)
{
    const struct image *image = &plan->file.image;
    struct range *current = NULL;
    uint64_t reached = plan->slot.last;
    struct range run;
    for (size_t index = 0; image_next_run(image, &index, &run);) {
        if (run.last <= reached)
            continue;
        const bool far = run.first > reached && run.first - reached - 1 > MAX_DEFAULT_HOLE;
        if (far || current == NULL) {
            if (ranges->count == MAX_RANGES)
                return false;
            current = &ranges->list[ranges->count++];
            current->first = far ? run.first : reached + 1;
        }
        *current = in_whole_words((struct range){current->first, run.last}, word);
        reached = run.last;
    }
    return true;
}

void warn_of_uncovered_bytes(const struct plan *plan, const struct codec_check_model *model)
{
    const struct image *image = &plan->file.image;
    const uint64_t last = image_extent(image).last;
    if (range_option.given || size_at_option.given || target_option.given || !plan->placed ||
        plan->slot.last >= last)
        return;
    const size_t count = image_count(image, (struct range){plan->slot.last + 1, last});
    warn_user("warning: %s: %zu of the image's %zu bytes %s not covered, because the default range "
              "ends before the check",
              plan->input.name, count, image->size, count == 1 ? "is" : "are");

    struct ranges all = plan->ranges;
    if (!add_later_data(plan, &all, word_size(model))) {
        warn_user("to cover them, choose a --range from these segments:");
        list_segments(plan);
        return;
    }
    const uint64_t final_first = all.list[--all.count].first;
    warn_user("to cover them, stamp and verify with --range %s," ADDRESS "-end",
              ranges_text(&all).text, final_first);
}
