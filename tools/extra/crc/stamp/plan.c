#include "plan.h"

#include "extra/crc/images/elf.h"
#include "extra/crc/model.h"

#include <stdarg.h>

enum { MAX_LISTED = 12 };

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

bool list_segments(const struct plan *plan)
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

void warn_of_byte_order(const struct plan *plan, const struct codec_layout *layout)
{
    if (plan->file.format != &elf_format || target_option.given || range_size(plan->slot) == 1 ||
        layout->low_first != plan->file.big_endian)
        return;
    const char *order = plan->file.big_endian ? "big" : "little";
    warn_user("warning: %s: the check is stored %s byte first, but the ELF file is %s-endian; "
              "if the program reads the check as a number, stamp and verify with --order %s",
              plan->input.name, layout->low_first ? "low" : "high", order, order);
}

bool is_image_layout(const struct codec_layout *layout)
{
    struct codec_layout without_below = *layout;
    without_below.at_top = false;
    return covers_all(&without_below);
}

void require_image_layout(const struct codec_layout *layout)
{
    if (!is_image_layout(layout))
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
    if (plan->request.format == NULL && file->format == &raw_format &&
        is_mostly_hex(file->bytes, file->size))
        warn_user("%s is read as a raw binary, but looks like hex text, such as TI-TXT; convert it "
                  "to Intel HEX, or add --image-format raw",
                  plan->input.name);
    file->base = plan->request.base;
    struct problem problem;
    if (image_file_parse(file, &problem)) {
        if (file->warning.message[0] != '\0')
            warn_user("%s: %s", plan->input.name, file->warning.message);
        return true;
    }
    plan_refuse(plan, "%s", problem.message);
    if (plan->request.format == NULL && file->format != &raw_format && file->image.size == 0)
        warn_user("the file starts like %s; if it is a raw binary, add --image-format raw",
                  file->format->title);
    return false;
}

void plan_close(struct plan *plan)
{
    image_file_free(&plan->file);
    input_close(&plan->input);
}

bool plan_locate(const struct plan *plan, const struct option *option, struct place place,
                 size_t size, struct range *found)
{
    const char *what = option == &at_option ? "check" : "length";
    struct elf_place named = {.address = place.address};
    struct problem problem;
    if (place.name != NULL && plan->file.format != &elf_format)
        return plan_refuse(
            plan, "--%s needs an address such as 0x08000ffc, not '%s': only ELF files have names",
            option->name, place.name);
    if (place.name != NULL && !elf_find(&plan->file, place.name, &named, &problem))
        return plan_refuse(plan, "%s", problem.message);
    if (named.size > 0 && named.size < size)
        return plan_refuse(plan, "the %s needs %zu bytes, but '%s' has %" PRIu64, what, size,
                           place.name, named.size);
    *found = (struct range){named.address, named.address + (size - 1)};
    return ends_by(named.address, size, UINT64_MAX) ||
           plan_refuse(plan, "the %s would run past the last address", what);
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
