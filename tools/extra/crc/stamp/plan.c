#include "plan.h"

#include "extra/crc/images/elf.h"

#include <stdarg.h>

/* A larger hole is more likely the way to other memory than unused flash. */
enum { MAX_DEFAULT_HOLE = 1 << 20, MAX_LISTED = 12 };

bool plan_refuse(const struct plan *plan, const char *format, ...)
{
    char cause[2 * sizeof(struct ranges_text)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    warn_user("%s: %s", plan->input.name, cause);
    return false;
}

struct ranges_text ranges_text(const struct ranges *ranges)
{
    struct ranges_text list = {""};
    char *end = list.text;
    for (size_t i = 0; i < ranges->count; i++)
        end += sprintf(end, "%s" ADDRESS "-" ADDRESS, i > 0 ? "," : "", ranges->list[i].first,
                       ranges->list[i].last);
    return list;
}

struct slot_text slot_text(const struct plan *plan, const uint8_t *bytes)
{
    struct slot_text list = {""};
    char *end = list.text;
    for (size_t i = 0; i < range_size(plan->slot); i++)
        end += sprintf(end, "%s%02x", i > 0 ? " " : "", bytes[i]);
    return list;
}

/* Follows a refusal that depends on where the data lies. */
static bool list_segments(const struct plan *plan)
{
    struct range run;
    size_t count = 0;
    for (size_t index = 0; image_next_run(&plan->file.image, &index, &run);)
        if (++count <= MAX_LISTED)
            fprintf(stderr, "  segment " ADDRESS "-" ADDRESS "\n", run.first, run.last);
    if (count > MAX_LISTED)
        fprintf(stderr, "  and %zu more, up to " ADDRESS "\n", count - MAX_LISTED, run.last);
    if (plan->file.format == &raw_format && !base_option.given)
        fputs("  (a raw binary starts at 0 unless --base says otherwise)\n", stderr);
    return false;
}

void require_image_layout(const struct codec_layout *layout)
{
    if (layout->skip > 0 || layout->tail > 0 || layout->inside || layout->hidden.size > 0 ||
        layout->escape != CODEC_ESCAPE_NONE || layout->writing != CODEC_BINARY ||
        layout->mark.size > 0)
        fail("the model describes a frame; in an image, --range and --at say what is covered and "
             "where the check lies");
}

bool plan_open(struct plan *plan, const char *path)
{
    *plan = (struct plan){.request = chosen_request()};
    struct image_file *file = &plan->file;
    if (!input_try_open(&plan->input, path) || !image_file_load(file, &plan->input))
        return plan_refuse(plan, "%s", plan->input.error);
    file->format = plan->request.format;
    if (file->format == NULL)
        file->format = image_format_of(file->bytes, file->size);
    if (base_option.given && file->format != &raw_format)
        return plan_refuse(plan, "--base is for raw binaries, and this is %s", file->format->title);
    file->base = plan->request.base;
    struct problem problem;
    return image_file_parse(file, &problem) || plan_refuse(plan, "%s", problem.message);
}

void plan_close(struct plan *plan)
{
    image_file_free(&plan->file);
    input_close(&plan->input);
}

static bool place_at(struct plan *plan, uint64_t address, size_t size)
{
    plan->placed = true;
    plan->slot = (struct range){address, address + (size - 1)};
    return ends_by(address, size, UINT64_MAX) ||
           plan_refuse(plan, "the check would run past the last address");
}

static bool place_by_name(struct plan *plan, const char *name, size_t size)
{
    struct elf_place place;
    struct problem problem;
    if (plan->file.format != &elf_format)
        return plan_refuse(
            plan, "--at needs an address such as 0x08000ffc, not '%s': only ELF files have names",
            name);
    if (!elf_find(&plan->file, name, &place, &problem))
        return plan_refuse(plan, "%s", problem.message);
    if (place.size > 0 && place.size < size)
        return plan_refuse(plan, "the check needs %zu bytes, but '%s' has %" PRIu64, size, name,
                           place.size);
    return place_at(plan, place.address, size);
}

/* The bytes that would make whole words of the range. */
static size_t padding(struct range range, size_t word)
{
    return word - 1 - (size_t)((range.last - range.first) % word);
}

/* Ranges that go on past the image fill it up, so the check follows them too. */
static bool place_after(struct plan *plan, size_t size, size_t word)
{
    struct range whole = image_extent(&plan->file.image);
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        whole = range.last >= whole.last ? range : whole;
    }
    plan->gap = padding(whole, word);
    if (!ends_by(whole.last, 1 + plan->gap + size, UINT64_MAX))
        return plan_refuse(plan, "the check would run past the last address");
    return place_at(plan, whole.last + 1 + plan->gap, size);
}

static bool place_check(struct plan *plan, size_t size, size_t word, enum default_place place)
{
    const struct range whole = image_extent(&plan->file.image);
    plan->placed = false;
    if (plan->request.name != NULL)
        return place_by_name(plan, plan->request.name, size);
    if (at_option.given)
        return place_at(plan, plan->request.at, size);
    if (place == AFTER_IMAGE)
        return place_after(plan, size, word);
    if (place == END_OF_IMAGE && whole.last - whole.first < size)
        return plan_refuse(plan, "the image is too short to hold data and this check");
    return place == NOWHERE || place_at(plan, whole.last - (size - 1), size);
}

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

/* Up to the check. Without one, or if it steers the CRC, it is all of the image in whole words. */
static bool choose_range(struct plan *plan, size_t word)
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
        if (ends_by(range.last, 1 + padding(range, word), UINT64_MAX))
            range.last += padding(range, word);
    }
    plan->ranges = (struct ranges){{range}, 1};
    if (!crosses_large_hole(&plan->file.image, range))
        return true;
    plan_refuse(plan, "the default range %s crosses a hole of over 1 MiB, so give --range",
                ranges_text(&plan->ranges).text);
    return list_segments(plan);
}

static bool check_ranges(const struct plan *plan, size_t word)
{
    size_t size = 0;
    size_t held = 0;
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (range.last - range.first >= MAX_IMAGE - size)
            return plan_refuse(plan, "the range is larger than the limit of %d MiB", MAX_IMAGE_MIB);
        if (padding(range, word) > 0)
            return plan_refuse(plan,
                               "the range " ADDRESS "-" ADDRESS
                               " parts a word: its %zu bytes are no multiple of %zu",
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

bool plan_make(struct plan *plan, const struct codec_check_model *model, enum default_place place)
{
    const unsigned width = codec_check_width(model);
    const size_t word = model->swap > 1 ? model->swap : 1;
    if (!codec_u128_fits(plan->request.target, width))
        fail("--target has more bits than the check's %u", width);
    plan->ranges = plan->request.ranges;
    return place_check(plan, (width + 7) / 8, word, place) &&
           (range_option.given || choose_range(plan, word)) && check_ranges(plan, word);
}

struct codec_check_state plan_cover(const struct plan *plan, const struct codec_check *check,
                                    const uint8_t *blank)
{
    const size_t blanked = plan->placed && blank != NULL ? range_size(plan->slot) : 0;
    struct codec_check_state state = codec_check_start(check);
    uint8_t piece[1 << 14];
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        for (size_t done = 0, size; done < range_size(range); done += size) {
            const uint64_t address = range.first + done;
            size = smaller(range_size(range) - done, sizeof piece);
            image_read(&plan->file.image, address, piece, size, plan->request.fill);
            for (size_t at = 0; at < blanked; at++)
                if (plan->slot.first + at - address < size)
                    piece[plan->slot.first + at - address] = *blank;
            codec_check_update(check, &state, piece, size);
        }
    }
    return state;
}

codec_u128 plan_value(const struct plan *plan, const struct codec_check *check,
                      const uint8_t *blank)
{
    const struct codec_check_state state = plan_cover(plan, check, blank);
    codec_u128 value;
    codec_check_value(check, &state, &value);
    return value;
}
