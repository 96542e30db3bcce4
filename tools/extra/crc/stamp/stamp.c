#include "coverage.h"
#include "extra/crc/commands.h"
#include "extra/crc/model.h"
#include "frame_file.h"
#include "length.h"

#include <codec/steer.h>

static struct option output_option = {.name = "output",
                                      .letter = 'o',
                                      .value_name = "OUT",
                                      .help = "write the image here; it may be IMAGE itself"};

struct stamp {
    struct codec_frame_scheme scheme;
    struct codec_check check;
    struct plan plan;
    size_t covered, filled, unwritten; /* bytes; the file has no room for the last */
    codec_u128 value;
    uint8_t bytes[CODEC_MAX_SLOT];
};

static bool fill_holes(struct stamp *stamp)
{
    struct plan *plan = &stamp->plan;
    struct image_file *file = &plan->file;
    const uint8_t fill = plan->request.fill;
    const size_t size_with_check =
        file->image.size + range_size(plan->slot) - image_count(&file->image, plan->slot);

    struct problem problem;
    const struct range added = {plan->slot.first - plan->gap, plan->slot.last};
    bool good = image_file_reserve(file, added, fill, &problem);
    for (size_t i = 0; good && i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        good = image_file_fill(file, range, fill, &problem);
        stamp->covered += range_size(range);
        stamp->unwritten += range_size(range) - image_count(&file->image, range);
    }
    stamp->filled = file->image.size - size_with_check + stamp->unwritten;
    return good || plan_refuse(plan, "%s", problem.message);
}

/* Where the check's bytes come among those covered. False unless one range holds them all. */
static bool find_offset(const struct plan *plan, uint64_t *offset)
{
    *offset = 0;
    for (size_t i = 0; i < plan->ranges.count; i++) {
        const struct range range = plan->ranges.list[i];
        if (range.first <= plan->slot.first && plan->slot.last <= range.last) {
            *offset += plan->slot.first - range.first;
            return true;
        }
        *offset += range_size(range);
    }
    return false;
}

static bool steer(struct stamp *stamp)
{
    const struct plan *plan = &stamp->plan;
    uint64_t offset;
    if (!find_offset(plan, &offset))
        return plan_refuse(plan,
                           "for --target, the check at " ADDRESS " must lie wholly inside a range",
                           plan->slot.first);
    stamp->value = plan->request.target;
    return codec_steer(&stamp->check, stamp->covered,
                       plan_value(plan, &stamp->check, &(uint8_t){0}), stamp->value, offset,
                       stamp->bytes, range_size(plan->slot)) ||
           plan_refuse(plan, "no bytes at " ADDRESS " give the range that value with this model",
                       plan->slot.first);
}

static bool choose_bytes(struct stamp *stamp)
{
    if (target_option.given)
        return steer(stamp);
    stamp->value = plan_value(&stamp->plan, &stamp->check, &stamp->plan.request.blank);
    codec_layout_write(&stamp->scheme.layout, codec_check_width(&stamp->scheme.check), 8,
                       stamp->value, stamp->bytes, 0);
    return true;
}

static void save(struct stamp *stamp)
{
    struct plan *plan = &stamp->plan;
    for (size_t i = 0; i < range_size(plan->slot); i++)
        *image_byte(&plan->file.image, plan->slot.first + i) = stamp->bytes[i];
    struct output output;
    output_open(&output, output_option.value);
    output_guard(&output, &plan->input);
    input_close(&plan->input);
    plan->file.format->write(&plan->file, &output);
    output_commit(&output);
}

static void tell(const struct stamp *stamp)
{
    const struct plan *plan = &stamp->plan;
    const struct codec_check_model *model = &stamp->scheme.check;
    char holes[100] = "";
    if (stamp->filled > 0)
        snprintf(holes, sizeof holes, " with %02x%s", plan->request.fill,
                 stamp->unwritten > 0 ? " but not written" : "");
    warn_user("%s of %s (%zu bytes, %zu filled%s) is 0x%s; stored %s at " ADDRESS,
              check_name(model) != NULL ? check_name(model) : check_line(model).text,
              ranges_text(&plan->ranges).text, stamp->covered, stamp->filled, holes,
              hex_digits(stamp->value, codec_check_width(model)).text,
              slot_text(plan, stamp->bytes).text, plan->slot.first);
    if (size_at_option.given)
        report_length(plan);
    warn_of_uncovered_bytes(plan, model);
    warn_of_byte_order(plan, &stamp->scheme.layout);
    if (blank_option.given && !range_option.given && !size_at_option.given)
        hint("--blank had no effect: the default range ends before the check");
}

static enum exit_status run(struct operands operands)
{
    if (operands.count != 1)
        fail_usage("expected one image");
    if (!output_option.given)
        fail_usage("say with -o where the stamped image is to go");
    struct stamp stamp = {.scheme = chosen_scheme()};
    if (!is_image_layout(&stamp.scheme.layout) && image_option_given() == NULL)
        return stamp_frame_file(&stamp.scheme, operands.values[0], output_option.value);
    require_image_layout(&stamp.scheme.layout);
    require(codec_check_init(&stamp.check, &stamp.scheme.check));
    if (target_option.given && !codec_can_steer(&stamp.scheme.check))
        fail("--target needs a CRC, or a plain sum or XOR of words as wide as itself");

    const bool good = plan_open(&stamp.plan, operands.values[0]) &&
                      choose_coverage(&stamp.plan, &stamp.scheme.check, AFTER_IMAGE) &&
                      check_ranges(&stamp.plan, &stamp.scheme.check) && fill_holes(&stamp) &&
                      store_length(&stamp.plan) && choose_bytes(&stamp);
    if (good) {
        save(&stamp);
        tell(&stamp);
    }
    plan_close(&stamp.plan);
    return good ? EXIT_GOOD : EXIT_TROUBLE;
}

const struct subcommand stamp_command = {
    {
        .name = "crc stamp",
        .usage = "[OPTION]... IMAGE -o OUT",
        .summary = "Put a CRC into a firmware image.",
        .description =
            "IMAGE is a raw binary, Intel HEX, S-records or ELF, and OUT has the same format.\n"
            "By default the check is stored after the image. It covers everything from the\n"
            "lowest address to the byte before the check, so for a check in a header, give\n"
            "--range too. A range includes its LAST address. Separate several ranges with\n"
            "commas. Numbers are decimal, or hex after 0x, and may end in K or M.\n"
            "\n"
            "--size-at stores the length of the range in the image, where 'crc verify' reads\n"
            "it. It has four bytes in the byte order of the check, unless you give --size-as.\n"
            "\n"
            "An ELF file is read by load addresses, and must have bytes reserved for the\n"
            "check. 'crc verify' and 'crc sum' read an image with the same options.\n",
        .options = OPTIONS(&model_option, &generator_option, &swap_option, &order_option,
                           IMAGE_OPTIONS, &output_option),
        .examples = "crc stamp -m stm32 --at 0x0800fffc app.hex -o stamped.hex\n"
                    "crc stamp --at .crc app.elf -o app.elf\n"
                    "crc stamp --size-at 0x18 --at 0x1c --range 0x20-end app.bin -o stamped.bin\n"
                    "crc stamp --range 0+48K --at 0x20 --blank 0 app.bin -o stamped.bin\n",
    },
    run,
};
