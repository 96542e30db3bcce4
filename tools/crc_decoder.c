#include "cli/files/coded_file.h"

static struct option strict = {.name = "strict", .help = "exit 1 if any codeword is damaged"};
static struct option log_option = {.name = "log", .help = "list the damaged codewords on stderr"};

static const struct command command = {
    .name = "crc_decoder",
    .usage = "[OPTION]... input_file output_file result_file generator dataword_size",
    .summary = "Check the codewords that crc_encoder made, and recover the file.",
    .description = "Every dataword is written, damaged or not. The result file gets one line: the\n"
                   "number of codewords, and the number whose remainder is not zero.\n"
                   "A file named - is standard input or output.\n",
    .options = OPTIONS(&strict, &log_option, &pad_option),
    .examples = "crc_decoder codedstream.rx datastream.rx result.txt 1101 4\n"
                "crc_decoder --log --strict codedstream.rx /dev/null - 1101 4\n",
};

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    if (operands.count != 5)
        fail_as_handout(
            "usage: ./crc_decoder input_file output_file result_file generator dataword_size",
            NULL);
    if (log_option.given)
        buffer_stderr();

    struct input input;
    struct output output;
    struct output result;
    struct codec_code code;
    input_open_as_handout(&input, operands.values[0]);
    output_open_as_handout(&output, operands.values[1], "output file open error.");
    output_guard(&output, &input);
    output_open_as_handout(&result, operands.values[2], "result file open error.");
    code_from_arguments(&code, operands.values[3], operands.values[4]);
    check_result_file(&result, &input, &output);

    struct codec_decoder decoder;
    decode_file(&decoder, &code, &input, &output, log_option.given);
    commit_with_result(&output, &result, (uint64_t[]){decoder.codewords, decoder.damaged}, 2);
    codec_code_free(&code);
    return finish(strict.given && decoder.damaged > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD);
}
