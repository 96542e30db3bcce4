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
    struct codec_crc *crcs;
    codec_u128 *values;
    size_t count;
    bool low_first;
    enum format format;
};

static void print_value(const struct job *job, size_t index)
{
    const struct codec_crc_model *model = &job->crcs[index].model;
    const bool low_first = all.given && !order_option.given ? model->refout : job->low_first;
    struct bitstring sent = {0};
    append_field(&sent, (struct codec_field){model->width, job->format == BITS ? 1 : 8, low_first},
                 job->values[index]);
    if (job->format == HEX)
        fputs(hex_digits(job->values[index], model->width).text, stdout);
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
        value = codec_crc_update(job->crcs, value, &(uint8_t){(uint8_t)rest}, 1);
    printf("%" PRIu64 " %" PRIu64 "%s%s\n", value.low, size, name != NULL ? " " : "",
           name != NULL ? name : "");
}

static enum exit_status print_sums(const struct job *job, const struct message *message,
                                   const char *name)
{
    for (size_t i = 0; i < job->count; i++)
        if (!complete_crc(message, &job->crcs[i], message->end.length, &job->values[i]))
            return refuse_partial_word(message);
    if (sfv.given)
        return print_sfv_entry(name, (uint32_t)job->values[0].low) ? EXIT_GOOD : EXIT_TROUBLE;
    if (cksum.given) {
        print_cksum(job, message->size, name);
        return EXIT_GOOD;
    }
    for (size_t i = 0; i < job->count; i++) {
        const char *label = all.given ? codec_catalogue[i].name : name;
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
    struct file_pass pass = {.crcs = job->crcs, .values = job->values, .count = job->count};
    struct message message;
    const bool read = read_message(&message, name != NULL ? name : "-", &pass);
    const enum exit_status status = read ? print_sums(job, &message, name) : EXIT_TROUBLE;
    bitstring_free(&message.end);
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
    struct framed_model framed = chosen_model();
    if (cksum.given)
        framed.model = codec_catalogue_find("CKSUM")->model;
    if (sfv.given && codec_catalogue_identify(&framed.model) != codec_catalogue_find("CRC-32"))
        fail("an SFV file holds CRC-32 and no other model");
    if (framed.skip > 0 || framed.tail > 0)
        hint("sum covers all of its input; skip= and tail= are for append and verify");

    struct job job = {.count = all.given ? codec_catalogue_size : 1, .low_first = framed.low_first};
    if (format_option.given)
        job.format = (enum format)option_choice(
            &format_option, (const char *const[]){"hex", "dec", "bits", "bytes", NULL});
    job.crcs = allocate(job.count * sizeof *job.crcs);
    job.values = allocate(job.count * sizeof *job.values);
    for (size_t i = 0; i < job.count; i++)
        require(
            codec_crc_init(&job.crcs[i], all.given ? &codec_catalogue[i].model : &framed.model));

    enum exit_status status = files.count == 0 ? sum_one(&job, NULL) : EXIT_GOOD;
    for (size_t i = 0; i < files.count; i++)
        status = worse(status, sum_one(&job, files.values[i]));
    free(job.crcs);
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
