#include "commands.h"
#include "lists/names.h"
#include "message.h"

#include <inttypes.h>
#include <stdlib.h>

static struct option format_option = {
    .name = "format", .value_name = "F", .help = "hex or dec; or bits or bytes, in the order sent"};
static struct option all = {.name = "all", .help = "every model of the catalogue, for one input"};
static struct option sfv = {.name = "sfv", .help = "write an SFV file"};
static struct option cksum = {.name = "cksum", .help = "print what POSIX cksum prints"};

enum format { HEX, DECIMAL, BITS, BYTES };

struct job {
    struct codec_check *checks;
    struct codec_check_state *states;
    codec_u128 *values;
    size_t count;
    bool low_first;
    enum format format;
};

static void print_value(const struct job *job, size_t index)
{
    const unsigned width = codec_check_width(&job->checks[index].model);
    const bool low_first = all.given && !order_option.given
                               ? named_model(index).scheme.layout.low_first
                               : job->low_first;
    struct bitstring sent = {0};
    append_field(&sent, (struct codec_field){width, job->format == BITS ? 1 : 8, low_first},
                 job->values[index]);
    if (job->format == HEX)
        fputs(hex_digits(job->values[index], width).text, stdout);
    else if (job->format == DECIMAL)
        fputs(decimal_digits(job->values[index]).text, stdout);
    else if (job->format == BITS)
        print_bits(sent.bytes, 0, sent.length);
    else
        print_hex(sent.bytes, sent.length / 8, " ");
    bitstring_free(&sent);
}

/* cksum goes on over the length, low byte first and as short as can be. */
static void print_cksum(const struct job *job, uint64_t size, const char *name)
{
    codec_u128 value = job->values[0];
    for (uint64_t rest = size; rest != 0; rest >>= 8)
        value = codec_crc_update(&job->checks->crc, value, &(uint8_t){(uint8_t)rest}, 1);
    printf("%" PRIu64 " %" PRIu64 "%s%s\n", value.low, size, name != NULL ? " " : "",
           name != NULL ? name : "");
}

static enum exit_status print_sums(const struct job *job, const struct message *message,
                                   const char *name)
{
    for (size_t i = 0; i < job->count; i++)
        if (!codec_check_value(&job->checks[i], &job->states[i], &job->values[i]))
            return refuse_partial_word(message);
    if (sfv.given)
        return print_sfv_entry(name, (uint32_t)job->values[0].low) ? EXIT_GOOD : EXIT_TROUBLE;
    if (cksum.given) {
        print_cksum(job, message->size, name);
        return EXIT_GOOD;
    }
    for (size_t i = 0; i < job->count; i++) {
        const char *label = all.given ? named_model(i).name : name;
        if (label != NULL && has_escapes(label))
            putchar('\\');
        print_value(job, i);
        if (label != NULL) {
            fputs("  ", stdout);
            print_name(label, true);
        }
        putchar('\n');
    }
    return EXIT_GOOD;
}

/* `name` is NULL for a typed input, and for stdin that no operand names. */
static enum exit_status sum_one(const struct job *job, const char *name)
{
    struct file_pass pass = {.checks = job->checks, .states = job->states, .count = job->count};
    struct message message;
    const bool read = sum_message(&message, name != NULL ? name : "-", &pass);
    const enum exit_status status = read ? print_sums(job, &message, name) : EXIT_TROUBLE;
    check_stdout();
    return status;
}

static void check_options(struct operands files)
{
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
    if (all.given)
        only_input(files);
    if ((input_is_typed(files) || files.count == 0) && sfv.given)
        fail("--sfv needs files with names");
}

static enum exit_status run(struct operands files)
{
    check_options(files);
    struct codec_frame_scheme scheme = chosen_scheme();
    if (cksum.given)
        scheme.check.crc = codec_catalogue_find("CKSUM")->model;
    if (sfv.given && check_name(&scheme.check) != codec_catalogue_find("CRC-32")->name)
        fail("an SFV file holds CRC-32 and no other model");
    if (scheme.layout.skip > 0 || scheme.layout.tail > 0 || !is_plain_layout(&scheme.layout))
        hint("sum covers all of its input; skip=, tail= and the other keys of a frame are for "
             "append and verify");

    struct job job = {.count = all.given ? codec_catalogue_size + codec_sum_catalogue_size : 1,
                      .low_first = scheme.layout.low_first};
    if (format_option.given)
        job.format = (enum format)option_choice(
            &format_option, (const char *const[]){"hex", "dec", "bits", "bytes", NULL});
    job.checks = allocate(job.count * sizeof *job.checks);
    job.states = allocate(job.count * sizeof *job.states);
    job.values = allocate(job.count * sizeof *job.values);
    for (size_t i = 0; i < job.count; i++) {
        struct codec_check_model model = all.given ? named_model(i).scheme.check : scheme.check;
        model.swap = scheme.check.swap;
        require(codec_check_init(&job.checks[i], &model));
    }

    enum exit_status status = files.count == 0 ? sum_one(&job, NULL) : EXIT_GOOD;
    for (size_t i = 0; i < files.count; i++)
        status = worse(status, sum_one(&job, files.values[i]));
    free(job.checks);
    free(job.states);
    free(job.values);
    return status;
}

const struct subcommand sum_command = {
    {
        .name = "crc sum",
        .usage = "[OPTION]... [FILE]...",
        .summary = "Print the CRC of each input.",
        .description =
            "A file's line is as sha256sum writes it, and 'crc check' reads it. With no FILE\n"
            "and no typed input, reads standard input.\n",
        .options = OPTIONS(MESSAGE_OPTIONS, &format_option, &order_option, &all, &sfv, &cksum),
        .examples = "crc sum -m CRC-64/XZ *.iso >sums\n"
                    "crc sum -m modbus --hex '01 03 00 00 00 0a' --format bytes\n"
                    "crc sum --all --text 123456789\n",
    },
    run,
};
