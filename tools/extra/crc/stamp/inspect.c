#include "inspect.h"

#include "coverage.h"
#include "length.h"

#include <string.h>

bool input_is_image(struct operands operands)
{
    const struct option *option = image_option_given();
    if (option != NULL && input_is_typed(operands))
        fail("--%s is for an image in a file, not for typed input", option->name);
    return option != NULL;
}

/* With --target, the check's bytes count as they are. */
static const uint8_t *blank_of(const struct plan *plan)
{
    return blank_option.given ? &plan->request.blank : NULL;
}

/* EXIT_CHECK_FAILED if the length that the image holds cannot be right. */
static enum exit_status complete_plan(struct plan *plan, const struct codec_check_model *model,
                                      enum default_place place)
{
    if (!choose_coverage(plan, model, place))
        return EXIT_TROUBLE;
    const enum exit_status status = apply_stored_length(plan);
    if (status != EXIT_GOOD || check_ranges(plan, model))
        return status;
    return plan->shortened ? EXIT_CHECK_FAILED : EXIT_TROUBLE;
}

bool sum_image(struct message *message, const char *path, const struct file_pass *pass)
{
    if (blank_option.given && !at_option.given)
        fail("--blank needs --at, to say which bytes it stands for");
    struct plan plan;
    bool good = plan_open(&plan, path);
    for (size_t i = 0; good && i < pass->count; i++) {
        good = complete_plan(&plan, &pass->checks[i].model, NOWHERE) == EXIT_GOOD;
        if (good)
            pass->states[i] = plan_cover(&plan, &pass->checks[i], blank_of(&plan));
    }
    if (good)
        warn_of_uncovered_bytes(&plan, &pass->checks[0].model);
    *message = (struct message){
        .name = plan.input.name, .unit = 8, .size = good ? pass->states[0].size : 0};
    plan_close(&plan);
    return good;
}

static bool meets_target(const struct plan *plan, unsigned width, codec_u128 value)
{
    const bool good = codec_u128_equal(value, plan->request.target);
    puts(good ? "OK" : "FAILED");
    if (!good)
        warn_user("%s gives 0x%s, not the target 0x%s", ranges_text(&plan->ranges).text,
                  hex_digits(value, width).text, hex_digits(plan->request.target, width).text);
    return good;
}

static bool carries(const struct plan *plan, struct codec_layout layout, unsigned width,
                    codec_u128 value)
{
    const size_t size = range_size(plan->slot);
    const bool present = image_count(&plan->file.image, plan->slot) == size;
    uint8_t stored[CODEC_MAX_SLOT];
    uint8_t wanted[CODEC_MAX_SLOT] = {0};
    image_read(&plan->file.image, plan->slot.first, stored, size, 0);
    codec_layout_write(&layout, width, 8, value, wanted, 0);
    const bool good = present && memcmp(stored, wanted, size) == 0;
    puts(good ? "OK" : "FAILED");
    if (good)
        return true;

    warn_user("%s gives 0x%s, to be stored as %s, but " ADDRESS " holds %s",
              ranges_text(&plan->ranges).text, hex_digits(value, width).text,
              slot_text(plan, wanted).text, plan->slot.first,
              present ? slot_text(plan, stored).text : "no check");
    layout.low_first = !layout.low_first;
    codec_layout_write(&layout, width, 8, value, wanted, 0);
    if (present && memcmp(stored, wanted, size) == 0)
        warn_user("it would fit in the other byte order: try --order %s",
                  layout.low_first ? "little" : "big");
    return false;
}

enum exit_status verify_image(const char *path, const struct codec_frame_scheme *scheme)
{
    struct codec_check check;
    require_image_layout(&scheme->layout);
    require(codec_check_init(&check, &scheme->check));
    struct plan plan;
    const enum default_place place = target_option.given ? NOWHERE : END_OF_IMAGE;
    enum exit_status status =
        plan_open(&plan, path) ? complete_plan(&plan, &scheme->check, place) : EXIT_TROUBLE;
    if (status == EXIT_CHECK_FAILED) {
        puts("FAILED");
    } else if (status == EXIT_GOOD) {
        const unsigned width = codec_check_width(&scheme->check);
        const codec_u128 value = plan_value(&plan, &check, blank_of(&plan));
        const bool good = target_option.given ? meets_target(&plan, width, value)
                                              : carries(&plan, scheme->layout, width, value);
        status = good ? EXIT_GOOD : EXIT_CHECK_FAILED;
        warn_of_uncovered_bytes(&plan, &scheme->check);
        if (good)
            warn_of_byte_order(&plan, &scheme->layout);
    }
    plan_close(&plan);
    return status;
}

/* NULL for what cannot be looked at without using it up, such as a pipe. */
static const struct image_format *peek_format(const char *path)
{
    struct os_file file;
    struct input input;
    if ((strcmp(path, "-") != 0 && !(os_describe_path(path, &file) && file.sized)) ||
        !input_try_open(&input, path))
        return NULL;
    uint8_t start[4096];
    const size_t size = input.size < sizeof start ? (size_t)input.size : sizeof start;
    const bool read = input.sized && input_read_at(&input, 0, start, size) == NULL;
    if (input.sized)
        input_rewind(&input);
    input_close(&input);
    return read ? image_format_of(start, size) : NULL;
}

static bool note_records(const char *path)
{
    const struct image_format *format = peek_format(path);
    if (format != &intel_hex_format && format != &s_record_format)
        return false;
    hint("%s looks like %s, but is taken as text; for the bytes that it stands for, use 'crc "
         "stamp', or give --image-format auto to sum or verify",
         strcmp(path, "-") == 0 ? "standard input" : path, format->title);
    return true;
}

void note_if_records(struct operands operands)
{
    enum { MAX_PEEKS = 16 }; /* more would slow down a sum of many files */
    if (!os_is_terminal(OS_STDERR) || input_is_typed(operands) || image_option_given() != NULL)
        return;
    if (operands.count == 0)
        note_records("-");
    for (size_t i = 0; i < smaller(operands.count, MAX_PEEKS); i++)
        if (note_records(operands.values[i]))
            return;
}
