#include "cli/show/explain.h"
#include "cli/show/typed_codec.h"

#include <codec/bits.h>

#include <inttypes.h>

static struct option positional = {.name = "positional",
                                   .help = "use the layout p1 p2 d1 p4 d2 d3 d4"};

static const struct command command = {
    .name = "hamming74",
    .usage = "[OPTION]... [encode|decode] [BITS]...\n"
             "[OPTION]... encode-file IN OUT\n"
             "[OPTION]... decode-file IN OUT [RESULT]",
    .summary = "Encode 4 bits with Hamming(7,4), or repair and decode 7 bits.",
    .description =
        "The codeword is s1 s2 s3 s4, s1+s2+s3, s2+s3+s4, s1+s3+s4, and z is the\n"
        "syndrome. Without encode or decode, 4 bits are encoded and 7 bits are decoded.\n"
        "Without BITS, each line of standard input is a word. For other lengths, use\n"
        "hamming.\n"
        "\n"
        "Files use crc_encoder's stream format, so linksim can damage them. RESULT gets\n"
        "the number of codewords, and the number corrected.\n",
    .options = OPTIONS(&plain_option, &explain_option, &positional, &pad_option),
    .examples = "hamming74 0001\n"
                "hamming74 --explain 0011000\n"
                "hamming74 encode-file datastream.tx codedstream.tx\n",
};

static enum codec_hamming_layout layout;
static struct codec_code code;

/* The word that has only bit r1 to r7 set. */
static unsigned bit_at(unsigned position)
{
    return 0x80U >> position;
}

/* "r1+r2+r3+r5 = 0+0+1+0 = 1", for the bits of the word that are set in `terms`. */
static void print_sum(char letter, unsigned terms, unsigned word)
{
    const char *separator = "";
    for (unsigned position = 1; position <= 7; position++) {
        if (terms & bit_at(position)) {
            printf("%s%c%u", separator, letter, position);
            separator = "+";
        }
    }
    separator = " = ";
    for (unsigned position = 1; position <= 7; position++) {
        if (terms & bit_at(position)) {
            printf("%s%d", separator, (word & bit_at(position)) != 0);
            separator = "+";
        }
    }
    printf(" = %u\n", codec_weight(terms & word) % 2);
}

static void explain_encoding(uint8_t codeword)
{
    const unsigned data_mask = codec_hamming_data_mask(layout);
    printf("The data is bits %s of the codeword. The others are sums, modulo 2:\n",
           positional.given ? "s3 s5 s6 s7" : "s1 s2 s3 s4");
    for (unsigned position = 1; position <= 7; position++) {
        for (unsigned i = 0; i < 3; i++) {
            const unsigned row = codec_hamming_row(layout, i);
            if (row & ~data_mask & bit_at(position)) {
                printf("  s%u = ", position);
                print_sum('s', row & data_mask, codeword);
            }
        }
    }
}

static void explain_decoding(uint8_t received, struct codec_hamming_decoded decoded)
{
    puts("Each row of H is a parity check, whose sum is 0 for every codeword:");
    for (unsigned i = 0; i < 3; i++) {
        printf("  ");
        print_binary(codec_hamming_row(layout, i), 7);
        printf("   z%u = ", i + 1);
        print_sum('r', codec_hamming_row(layout, i), received);
    }
    if (decoded.position != 0) {
        printf("The checks that fail are just those with r%d in them, so flip it: ",
               decoded.position);
        print_marked(received, decoded.position);
        printf(" -> ");
        print_marked(decoded.codeword, decoded.position);
        putchar('\n');
    }
    print_correction(decoded);
}

static void encode(const struct bitstring *data)
{
    const uint8_t codeword = codec_hamming_encode(layout, (uint8_t)value_of(data));
    if (explain_option.given)
        explain_encoding(codeword);
    print_binary(codeword >> 3, 4);
    if (!positional.given)
        print_gap();
    print_binary(codeword, 3);
    putchar('\n');
}

static bool decode(const struct bitstring *word)
{
    const uint8_t received = (uint8_t)value_of(word);
    const struct codec_hamming_decoded decoded = codec_hamming_decode(layout, received);
    print_binary(decoded.data, 4);
    if (!plain_option.given) {
        printf(" (z=");
        print_binary(decoded.syndrome, 3);
        putchar(')');
    }
    putchar('\n');
    if (explain_option.given) /* last, because the handout's working ends in the correction */
        explain_decoding(received, decoded);
    return true;
}

static void encode_whole(struct input *input, struct output *output)
{
    encode_file(&code, input, output);
}

static struct file_summary decode_whole(struct input *input, struct output *output)
{
    struct codec_decoder decoder;
    decode_file(&decoder, &code, input, output, false);
    struct file_summary summary = {.count = 2, .counts = {decoder.codewords, decoder.damaged}};
    snprintf(summary.sentence, sizeof summary.sentence,
             "%" PRIu64 " codewords, %" PRIu64 " corrected", decoder.codewords, decoder.damaged);
    return summary;
}

int main(int argc, char **argv)
{
    static const struct typed_codec codec = {.data_bits = 4,
                                             .code_bits = 7,
                                             .general_tool = "hamming",
                                             .encode = encode,
                                             .decode = decode,
                                             .encode_file = encode_whole,
                                             .decode_file = decode_whole};
    const struct operands operands = parse_arguments(&command, argc, argv);
    layout = positional.given ? CODEC_HAMMING_POSITIONAL : CODEC_HAMMING_SYSTEMATIC;
    require(codec_hamming_code(&code, layout));
    const enum exit_status status = run_typed_codec(&codec, operands);
    codec_code_free(&code);
    return finish(status);
}
