#include "commands.h"
#include "frames/log.h"
#include "lists/base64.h"
#include "lists/models.h"
#include "lists/names.h"
#include "lists/queue.h"
#include "lists/walk.h"
#include "message.h"
#include "stamp/inspect.h"
#include "trace/terms.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static struct option format_option = {
    .name = "format", .value_name = "F", .help = "hex, dec or base64; or bits or bytes, as sent"};
static struct option all = {.name = "all", .help = "every named CRC and checksum, for one input"};
static struct option sfv = {.name = "sfv", .help = "write an SFV file"};
static struct option cksum = {.name = "cksum", .help = "print what POSIX cksum prints"};
static struct option recursive = {
    .name = "recursive", .letter = 'r', .help = "every file below each directory"};

static struct option lines_option = {.name = "lines",
                                     .help = "the input is a log: one result for each frame"};

static enum format { AS_HEX, AS_DECIMAL, AS_BASE64, AS_BITS, AS_BYTES } format;
static const char *const format_names[] = {"hex", "dec", "base64", "bits", "bytes", NULL};

static struct codec_frame_scheme chosen;
static enum exit_status status;

static void print_value(const struct codec_frame_scheme *scheme, codec_u128 value)
{
    const unsigned width = codec_check_width(&scheme->check);
    struct bitstring sent = {0};
    if (format == AS_HEX) {
        fputs(hex_digits(value, width).text, stdout);
    } else if (format == AS_DECIMAL) {
        fputs(decimal_digits(value).text, stdout);
    } else if (format == AS_BASE64) {
        fputs(base64_digits(value, width).text, stdout);
    } else if (format == AS_BITS) {
        append_field(&sent, (struct codec_field){width, 1, scheme->layout.low_first}, value);
        print_bits(sent.bytes, 0, sent.length);
    } else {
        const struct codec_layout plain = {.low_first = scheme->layout.low_first,
                                           .at_top = scheme->layout.at_top,
                                           .below = scheme->layout.below};
        uint8_t bytes[CODEC_MAX_SLOT] = {0};
        codec_layout_write(&plain, width, 8, value, bytes, 0);
        print_hex(bytes, codec_layout_slot(&plain, width, 8), " ");
    }
    bitstring_free(&sent);
}

/* The label may be NULL. */
static void print_line(const struct codec_frame_scheme *scheme, codec_u128 value, uint64_t size,
                       const char *label)
{
    if (sfv.given) {
        if (!print_sfv_entry(label, (uint32_t)value.low))
            status = EXIT_TROUBLE;
        return;
    }
    /* cksum escapes nothing, but a name must not start a line of its own. */
    const bool escaped =
        label != NULL && (cksum.given ? has_line_end(label) : needs_escapes(label));
    if (escaped)
        putchar('\\');
    if (cksum.given)
        printf("%" PRIu64 " %" PRIu64, cksum_value(value, size).low, size);
    else
        print_value(scheme, value);
    if (label != NULL) {
        fputs(cksum.given ? " " : "  ", stdout);
        print_name(label, escaped);
    }
    putchar('\n');
}

/* One input at a time */

/* The chosen model; or with --all each named one, as --swap and --order change it. */
static struct codec_frame_scheme scheme_at(size_t index)
{
    struct codec_frame_scheme scheme = all.given ? codec_named_model_at(index).scheme : chosen;
    scheme.check.swap = chosen.check.swap;
    if (order_option.given)
        scheme.layout.low_first = chosen.layout.low_first;
    return scheme;
}

/* `name` is NULL for a typed input, and for stdin that no operand names. */
static void sum_alone(const char *name)
{
    const size_t count = all.given ? codec_catalogue_size + codec_sum_catalogue_size : 1;
    struct codec_check *checks = allocate(count * sizeof *checks);
    struct codec_check_state *states = allocate(count * sizeof *states);
    for (size_t i = 0; i < count; i++) {
        const struct codec_frame_scheme scheme = scheme_at(i);
        require(codec_check_init(&checks[i], &scheme.check));
    }

    const struct file_pass pass = {.checks = checks, .states = states, .count = count};
    struct message message;
    const char *path = name != NULL ? name : "-";
    bool good = image_option_given() != NULL ? sum_image(&message, path, &pass)
                                             : sum_message(&message, path, &pass);
    for (size_t i = 0; i < count && good; i++) {
        const struct codec_frame_scheme scheme = scheme_at(i);
        codec_u128 value;
        good = codec_check_value(&checks[i], &states[i], &value);
        if (good)
            print_line(&scheme, value, message.size,
                       all.given ? codec_named_model_at(i).name : name);
        else
            refuse_partial_word(&message);
    }
    if (!good)
        status = EXIT_TROUBLE;
    free(checks);
    free(states);
}

/* Each frame of a log */

static void sum_logged_frame(const struct codec_check *check, struct log *log)
{
    const struct frame frame = log->frame;
    const struct codec_check_state state =
        state_after(check, frame.unit, frame.bytes, frame.length);
    const unsigned swap = check->model.swap;
    codec_u128 value;
    struct problem problem;
    if ((frame.unit == 8 || swap <= 1) && codec_check_value(check, &state, &value)) {
        print_line(&chosen, value, frame.length, NULL);
        check_stdout();
    } else {
        refuse(&problem, 0, "swapping needs a whole number of %u-byte words", swap);
        log_refuse(log, &problem);
    }
}

static enum exit_status sum_log(const char *path)
{
    struct codec_check check;
    struct log log;
    require(codec_check_init(&check, &chosen.check));
    log_open(&log, path, &chosen.layout);
    while (log_next(&log))
        sum_logged_frame(&check, &log);
    log_doubt_bits(&log);
    log_doubt_text(&log);
    return log_close(&log);
}

/* Many files */

static struct codec_check prepared;

static void print_file(void *context, const struct file_sum *sum)
{
    (void)context;
    if (sum->good) {
        print_line(&chosen, sum->value, sum->size, sum->path);
    } else {
        suggest_bits(sum->path);
        status = EXIT_TROUBLE;
    }
    check_stdout();
}

static void sum_file(const char *path, const struct os_file *file)
{
    queue_file((struct file_job){path, &prepared, print_file, NULL}, file);
}

static bool is_output(const struct os_file *file)
{
    static struct os_file output;
    static bool described;
    described = described || os_describe(OS_STDOUT, &output);
    return described && file->kind == OS_REGULAR && os_same_file(file, &output);
}

/* The list that is being written could not hold its own CRC. */
static void sum_unless_output(const char *path, const struct os_file *file)
{
    if (!is_output(file))
        sum_file(path, file);
}

static void complain(const char *path, const char *cause)
{
    finish_queue();
    warn_user("%s: %s", path, cause);
    status = EXIT_TROUBLE;
}

static void sum_operand(const char *path)
{
    struct os_file file;
    const bool known = strcmp(path, "-") != 0 && os_describe_path(path, &file);
    if (known && is_output(&file))
        hint("%s is the list that is being written, so its own line will fail a check", path);
    if (known && file.kind == OS_DIRECTORY && recursive.given)
        walk_directory(path, &(struct walker){sum_unless_output, complain});
    else
        sum_file(path, known ? &file : NULL);
}

static void sum_files(struct operands files)
{
    require(codec_check_init(&prepared, &chosen.check));
    if (files.count == 0) /* with -r */
        sum_operand(".");
    for (size_t i = 0; i < files.count; i++)
        sum_operand(files.values[i]);
    finish_queue();
}

static void check_log_options(void)
{
    for (struct option *const *other = OPTIONS(&all, &cksum, &sfv, &recursive, IMAGE_OPTIONS);
         *other != NULL; other++)
        forbid_together(&lines_option, *other);
}

static void check_options(struct operands files)
{
    if (id_option.given)
        fail_usage("--id needs --lines");
    const struct option *const modes[] = {&all, &cksum, &sfv};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        forbid_together(modes[i], modes[(i + 1) % COUNT_OF(modes)]);
        if (modes[i] != &sfv) {
            forbid_together(modes[i], &model_option);
            forbid_together(modes[i], &generator_option);
        }
        if (modes[i] != &all) {
            forbid_together(modes[i], &format_option);
            forbid_together(modes[i], &bits_option);
            forbid_together(modes[i], &swap_option);
        }
    }
    forbid_together(&recursive, &all);
    if (input_is_image(files))
        forbid_together(image_option_given(), &recursive);
    if (recursive.given && input_is_typed(files))
        fail("-r needs directories, but the input is typed");
    if (all.given)
        only_input(files);
    if (sfv.given && (input_is_typed(files) || (files.count == 0 && !recursive.given)))
        fail("--sfv needs files with names");
}

static void warn_of_unused_keys(void)
{
    struct codec_layout layout = chosen.layout;
    if (layout.at_top && format != AS_BYTES && format != AS_BITS)
        warn_user("a frame carries this value shifted to the top of its bytes; --format bytes "
                  "prints those");
    layout.at_top = false;
    layout.writing = CODEC_BINARY;
    if (layout.hidden.size > 0 || layout.data_ids.known != 0)
        warn_user("sum covers only its input, and not the model's hidden bytes; for the check of a "
                  "frame, use 'crc append'");
    else if (!covers_all(&layout))
        warn_user("sum covers all of its input, whatever the model says of a frame; to leave out "
                  "the bytes that a frame's check does not cover, use 'crc append'");
    print_protocol_note();
}

static void choose_model(void)
{
    chosen = chosen_scheme();
    if (cksum.given)
        chosen.check = cksum_model()->model;
    if (sfv.given && check_name(&chosen.check) != check_name(&sfv_model()->model))
        fail("an SFV file holds CRC-32 and no other model");
}

static enum exit_status run(struct operands files)
{
    if (lines_option.given)
        check_log_options();
    else
        check_options(files);
    choose_model();
    if (format_option.given)
        format = (enum format)option_choice(&format_option, format_names);
    warn_of_unused_keys();
    if (lines_option.given)
        return sum_log(only_log(files));
    if (!recursive.given)
        note_if_records(files);
    if (input_is_typed(files))
        warn_if_words(&chosen, false);

    if (input_is_typed(files) || (files.count == 0 && !recursive.given))
        sum_alone(NULL);
    else if (all.given || input_is_image(files))
        for (size_t i = 0; i < files.count; i++)
            sum_alone(files.values[i]);
    else
        sum_files(files);

    if (generator_option.given && bits_option.given && !format_option.given && status == EXIT_GOOD)
        hint("that is hex; --format bits prints the CRC in bits");
    return status;
}

const struct subcommand sum_command = {
    {
        .name = "crc sum",
        .usage = "[OPTION]... [FILE]...\n"
                 "--lines [--bits | --decimal | --text] [OPTION]... [LOG]",
        .summary = "Print the CRC or checksum of each input.",
        .description =
            "Each file gets a line in the form of sha256sum, for 'crc check'. With no FILE\n"
            "and no typed input, reads standard input, or with -r the current directory.\n"
            "\n"
            "--lines prints one value for each frame of a log. The log is in hex, unless you\n"
            "give --bits, --decimal or --text with no value.\n"
            "\n"
            "FILE is read as a firmware image if you give --range, --at or another option\n"
            "that describes an image. 'crc stamp --help' explains these options.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &format_option, &order_option, &all, &sfv, &cksum,
                           &recursive, &lines_option, &id_option, IMAGE_OPTIONS),
        .examples = "crc sum -m CRC-64/XZ *.iso >sums\n"
                    "crc sum -r --sfv album >album.sfv\n"
                    "crc sum -m modbus --hex '01 03 00 00 00 0a' --format bytes\n"
                    "crc sum --lines -m modbus requests.txt\n"
                    "crc sum --all --text 123456789\n",
    },
    run,
};
