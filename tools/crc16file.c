#include "cli/files/chunks.h"
#include "cli/files/output.h"
#include "cli/parse/options.h"

#include <codec/crc.h>

static struct option extract = {.name = "extract",
                                .help = "write the data without its CRC, if it is good"};

static const struct command command = {
    .name = "crc16file",
    .usage = "ORIGINAL ENCODED\n"
             "ENCODED\n"
             "--extract ENCODED OUT",
    .summary = "Append a CRC-16 to a file, or check it.",
    .description =
        "With two files, copies the first and appends two bytes. With one, prints\n"
        "'File OK', or 'Data corrupted' and exits 1. The generator is 10100000000000011,\n"
        "and bytes are sent least significant bit first. This is not CRC-16/ARC.\n"
        "A file named - is standard input or output.\n",
    .options = OPTIONS(&extract),
    .examples = "crc16file notes.txt notes.dat\n"
                "crc16file notes.dat\n",
};

static const struct codec_crc_model model = {
    .width = 16, .poly = {.low = 0x4003}, .refin = true, .refout = true};
static struct codec_crc crc;

struct pass {
    codec_u128 value;
    struct output *copy; /* may be NULL */
};

static void divide_and_copy(void *context, const uint8_t *bytes, size_t size)
{
    struct pass *pass = context;
    pass->value = codec_crc_update(&crc, pass->value, bytes, size);
    if (pass->copy != NULL)
        output_write(pass->copy, bytes, size);
}

/* If `last` is not NULL, it gets the last two bytes, and the CRC leaves them out. */
static uint64_t crc_of(struct input *input, struct output *copy, struct bitstring *last)
{
    struct pass pass = {.value = crc.empty, .copy = copy};
    if (!read_chunks(input, last != NULL ? 2 : 0, last, divide_and_copy, &pass))
        fail("%s: %s", input->name, input->error);
    return pass.value.low;
}

static void encode(struct input *input, struct output *output)
{
    const uint64_t value = crc_of(input, output, NULL);
    output_write(output, (uint8_t[]){(uint8_t)value, (uint8_t)(value >> 8)}, 2);
    output_commit(output);
}

static bool is_good(struct input *input, struct output *copy)
{
    struct bitstring last = {0};
    const uint64_t value = crc_of(input, copy, &last);
    const bool good = last.length == 16 && value == last.bytes[0] + 256U * last.bytes[1];
    bitstring_free(&last);
    return good;
}

/* A pipe or a device cannot take bytes back, so for those the input is checked first. */
static bool extract_if_good(struct input *input, struct output *output)
{
    if (output->replacement == NULL) {
        input_measure(input);
        if (!is_good(input, NULL))
            return false;
        input_rewind(input);
    }
    if (!is_good(input, output))
        return false;
    output_close(output);
    return true;
}

int main(int argc, char **argv)
{
    const struct operands files = parse_arguments(&command, argc, argv);
    if (files.count != 2 && (files.count != 1 || extract.given))
        fail_usage(extract.given ? "--extract takes ENCODED and OUT" : "expected one file or two");
    require(codec_crc_init(&crc, &model));
    struct input input;
    struct output output;
    input_open(&input, files.values[0]);
    if (files.count == 2) {
        output_open(&output, files.values[1]);
        output_guard(&output, &input);
    }
    if (files.count == 2 && !extract.given) {
        encode(&input, &output);
        return finish(EXIT_GOOD);
    }

    FILE *verdict = extract.given && output_is_stdout(&output) ? stderr : stdout;
    const bool good = extract.given ? extract_if_good(&input, &output) : is_good(&input, NULL);
    fputs(good ? "File OK\n" : "Data corrupted\n", verdict);
    if (good && extract.given)
        output_commit(&output);
    return finish(good ? EXIT_GOOD : EXIT_CHECK_FAILED);
}
