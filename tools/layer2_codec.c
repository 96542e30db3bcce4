#include "cli/show/explain.h"
#include "cli/show/typed_codec.h"

#include <codec/layer2.h>

#include <inttypes.h>
#include <stdlib.h>

static const struct command command = {
    .name = "layer2_codec",
    .usage = "[OPTION]... [encode|decode] [BITS]...\n"
             "[OPTION]... encode-file IN OUT\n"
             "[OPTION]... decode-file IN OUT [RESULT]",
    .summary = "Protect 16 bits with a CRC-8 and Hamming(7,4), or decode 42 bits.",
    .description =
        "Decoding repairs the six Hamming blocks, and then checks the CRC. Without encode\n"
        "or decode, 16 bits are encoded and 42 bits are decoded. Without BITS, each line\n"
        "of standard input is a word. The exit status is 1 if any word gives ERROR!!, or\n"
        "any frame fails.\n"
        "\n"
        "Files use crc_encoder's stream format, so linksim can damage them. RESULT gets\n"
        "the number of frames, the number corrected and the number failed.\n",
    .options = OPTIONS(&plain_option, &explain_option, &pad_option),
    .examples = "layer2_codec 1111101100101101\n"
                "layer2_codec --explain 1011001 0010111 1000110 0111010 0001011 1100100\n"
                "layer2_codec decode-file codedstream.rx datastream.rx result.txt\n",
};

static struct codec_layer2 layer2;

static struct codec_hamming_decoded decode_block(uint64_t frame, unsigned block)
{
    return codec_hamming_decode(CODEC_HAMMING_SYSTEMATIC, codec_layer2_block(frame, block));
}

static void explain_encoding(uint16_t data, uint64_t frame)
{
    explain_crc8_encoding(data);
    puts("Each four of the 24 bits then get their three Hamming parity bits:");
    for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++) {
        printf("  block %u: ", block + 1);
        print_binary(decode_block(frame, block).data, 4);
        printf(" -> ");
        print_marked(codec_layer2_block(frame, block), 0);
        putchar('\n');
    }
}

/* Looks for the two errors in one block that would explain a failed frame. */
static void explain_failure(uint64_t frame)
{
    puts("Hamming repairs one error in a block. Two errors have the syndrome of a third\n"
         "bit, so the decoder flips that one too, and lands on another codeword. Hamming\n"
         "cannot tell, but the data is now wrong, and the CRC has caught it.");
    for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++) {
        const unsigned changed = decode_block(frame, block).position;
        const uint64_t before_block = UINT64_C(1) << 7 * (CODEC_LAYER2_BLOCKS - block);
        for (unsigned first = 1; first <= 7 && changed != 0; first++) {
            for (unsigned second = first + 1; second <= 7; second++) {
                const uint64_t other = frame ^ before_block >> first ^ before_block >> second;
                if (decode_block(other, block).position == 0 &&
                    codec_layer2_decode_frame(&layer2, other).passed)
                    printf("For instance, errors at r%u and r%u of block %u would fit: they point "
                           "at r%u.\n",
                           first, second, block + 1, changed);
            }
        }
    }
}

static void explain_decoding(uint64_t frame, struct codec_layer2_decoded decoded)
{
    puts("Each block is repaired by its syndrome, and gives four bits:");
    for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++) {
        const struct codec_hamming_decoded repaired = decode_block(frame, block);
        printf("  block %u: ", block + 1);
        print_marked(codec_layer2_block(frame, block), repaired.position);
        printf("%s -> ", repaired.position == 0 ? "  " : "");
        print_binary(repaired.data, 4);
        printf("  ");
        print_correction(repaired);
    }
    explain_crc8_checking(decoded.data, decoded.crc);
    if (!decoded.passed)
        explain_failure(frame);
}

static void encode(const struct bitstring *word)
{
    const uint16_t data = (uint16_t)value_of(word);
    const uint64_t frame = codec_layer2_encode_frame(&layer2, data);
    if (explain_option.given)
        explain_encoding(data, frame);
    for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++) {
        if (block > 0)
            print_gap();
        print_binary(codec_layer2_block(frame, block), 7);
    }
    putchar('\n');
}

static bool decode(const struct bitstring *word)
{
    const uint64_t frame = value_of(word);
    const struct codec_layer2_decoded decoded = codec_layer2_decode_frame(&layer2, frame);
    if (explain_option.given)
        explain_decoding(frame, decoded);
    if (decoded.passed)
        print_binary(decoded.data, 16);
    puts(decoded.passed ? "" : "ERROR!!");
    return decoded.passed;
}

static size_t encode_slice(void *encoder, const uint8_t *data, size_t size, uint8_t *body)
{
    return codec_layer2_encode(encoder, data, size, body);
}

static void encode_whole(struct input *input, struct output *output)
{
    input_measure(input);
    struct codec_layer2_encoder encoder;
    const uint8_t pad_byte = codec_layer2_encoder_start(&encoder, &layer2, input->size);
    encode_body(input, output, pad_byte, CODEC_LAYER2_FRAME_BITS / 2, encode_slice, &encoder);
}

static struct file_summary decode_whole(struct input *input, struct output *output)
{
    struct coded_input coded = coded_input_start(input, CODEC_LAYER2_FRAME_BITS, CODEC_LAYER2_ODD);
    struct codec_layer2_decoder decoder;
    codec_layer2_decoder_start(&decoder, &layer2, coded.pad_byte);
    uint8_t *body = allocate_chunks(1);
    for (size_t size; (size = coded_input_read(&coded, body)) > 0;)
        output_keep(output, codec_layer2_decode(&decoder, body, size, output_room(output)));
    free(body);

    struct file_summary summary = {.count = 3,
                                   .counts = {decoder.frames, decoder.corrected, decoder.failed},
                                   .failed = decoder.failed > 0};
    snprintf(summary.sentence, sizeof summary.sentence,
             "%" PRIu64 " frames, %" PRIu64 " corrected, %" PRIu64 " failed", decoder.frames,
             decoder.corrected, decoder.failed);
    return summary;
}

int main(int argc, char **argv)
{
    static const struct typed_codec codec = {.data_bits = 16,
                                             .code_bits = CODEC_LAYER2_FRAME_BITS,
                                             .encode = encode,
                                             .decode = decode,
                                             .encode_file = encode_whole,
                                             .decode_file = decode_whole};
    const struct operands operands = parse_arguments(&command, argc, argv);
    require(codec_layer2_init(&layer2));
    const enum exit_status status = run_typed_codec(&codec, operands);
    codec_layer2_free(&layer2);
    return finish(status);
}
