#include "cli/files/coded_file.h"

static const struct command command = {
    .name = "crc_encoder",
    .usage = "input_file output_file generator dataword_size",
    .summary = "Add a CRC to every 4 or 8 bits of a file.",
    .description =
        "Each dataword is followed by its CRC. The generator may be written 1101, 0xD or\n"
        "x^3+x^2+1. Zero bits are put before the codewords, to fill whole bytes. The\n"
        "first byte of the output is the number of these bits.\n"
        "A file named - is standard input or output.\n",
    .examples = "crc_encoder datastream.tx codedstream.tx 1101 4\n"
                "printf A | crc_encoder - - 'x^8+x^2+x+1' 8 | od -An -tx1\n",
};

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    if (operands.count != 4)
        fail_as_handout("usage: ./crc_encoder input_file output_file generator dataword_size",
                        NULL);

    /* "As handout" means with the assignment's exact error messages. The guard protects the
     * input if both are one file. The output gets its name only at the commit. */
    struct input input;
    struct output output;
    struct codec_code code;
    input_open_as_handout(&input, operands.values[0]);
    output_open_as_handout(&output, operands.values[1], "output file open error.");
    output_guard(&output, &input);
    code_from_arguments(&code, operands.values[2], operands.values[3]);

    encode_file(&code, &input, &output);
    output_commit(&output);
    codec_code_free(&code);
    return finish(EXIT_GOOD);
}
