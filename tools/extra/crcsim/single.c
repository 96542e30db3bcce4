#include "study.h"

static void print_line(const char *label, const struct bitstring *bits, size_t first)
{
    fputs(label, stdout);
    print_bits(bits->bytes, first, bits->length - first);
    putchar('\n');
}

void show_one_message(const struct study *study, struct bitstring *message)
{
    const size_t data_bits = study->base.data_bits;
    const unsigned width = study->base.generator.width;
    const struct codec_crc_model model = codec_crc_plain(study->base.generator, false);
    struct codec_crc crc;
    struct codec_channel channel;
    require(codec_crc_init(&crc, &model));
    require(codec_channel_init(&channel,
                               (struct codec_noise){study->ratios[0], study->base.noise.burst},
                               codec_random_start(study->seed, 1)));
    struct codec_random random = codec_random_start(study->seed, 0);
    while (message->length < data_bits)
        bitstring_append(message, codec_random_next(&random), 1);

    print_line("Desired length random binary string is (D): ", message, 0);
    bitstring_append(
        message, codec_crc_update_bits(&crc, crc.empty, message->bytes, 0, data_bits).low, width);
    print_line("FCS (F): ", message, data_bits);
    print_line("Sent data (T):      ", message, 0);
    codec_channel_apply(&channel, message->bytes, 0, message->length);
    print_line("Received data (Tr): ", message, 0);

    const uint64_t remainder =
        codec_crc_update_bits(&crc, crc.empty, message->bytes, 0, data_bits).low ^
        codec_read_bits(message->bytes, data_bits, width);
    printf("\nRemainder: ");
    print_binary(remainder, width);
    printf("\n%s found in received data\n", remainder == 0 ? "No error" : "Error");
}
