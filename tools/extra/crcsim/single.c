/* One message, stage by stage. */
#include "study.h"

#include <string.h>

static void print_line(const char *label, const uint8_t *bits, size_t first, size_t end)
{
    fputs(label, stdout);
    print_bits(bits, first, end - first);
    putchar('\n');
}

static void print_remainder(const struct codec_simulator *simulator, const uint8_t *received)
{
    const struct codec_crc *crc = &simulator->crc;
    const size_t data_bits = simulator->experiment.data_bits;
    printf("Remainder: ");
    print_binary(codec_crc_update_bits(crc, crc->empty, received, 0, data_bits).low ^
                     codec_read_bits(received, data_bits, crc->model.width),
                 crc->model.width);
    putchar('\n');
}

static void print_verdict(const struct code *code, const struct codec_message *message,
                          size_t flips, enum codec_outcome outcome)
{
    const struct codec_experiment *experiment = &code->experiment;
    const bool corrects = codec_outcome_possible(experiment, CODEC_CORRECTED);
    if (corrects && outcome != CODEC_DETECTED)
        print_line("Decoded data: ", message->delivered, 0, codec_experiment_data_bits(experiment));

    if (outcome == CODEC_DETECTED)
        printf("Error found in received data%s\n", corrects ? "; it cannot be corrected" : "");
    else if (flips == 0 || !corrects)
        puts("No error found in received data");
    else if (outcome == CODEC_CORRECTED)
        printf("Error found and corrected: %zu bit%s flipped\n", flips, flips == 1 ? "" : "s");
    else
        puts("The decoder accepted it, though this is not the data that was sent");
    if (outcome != CODEC_UNDETECTED)
        return;
    const size_t size = codec_bytes_for(codec_experiment_data_bits(experiment));
    if (memcmp(message->delivered, message->data, size) == 0)
        puts("The data bits are right, but the checksum changed from all zeros to all ones.\n"
             "The receiver accepts both, so this damage counts as undetected");
    else
        printf("%zu bit%s flipped, so an error slipped through the %s undetected\n", flips,
               flips == 1 ? "" : "s", code->checker);
}

/* Any other code than a CRC meets the flips that a longer run gives to its first message. */
static struct codec_channel channel_for(const struct study *study,
                                        const struct codec_simulator *simulator)
{
    struct codec_random random = codec_random_start(seed_of(study, &simulator->experiment), 0);
    struct codec_channel channel = codec_simulator_channel(simulator, &random);
    if (simulator->experiment.scheme == CODEC_SCHEME_CRC)
        require(codec_channel_init(&channel, simulator->experiment.noise,
                                   codec_random_start(study->seed, 1)));
    return channel;
}

void show_one_message(const struct study *study, struct bitstring *data)
{
    const struct code *code = &study->codes[0];
    struct codec_experiment experiment = code->experiment;
    experiment.noise.ratio = study->ratios[0];
    const size_t data_bits = codec_experiment_data_bits(&experiment);
    const size_t code_bits = codec_experiment_code_bits(&experiment);
    struct codec_random random = codec_random_start(study->seed, 0);
    while (data->length < data_bits)
        bitstring_append(data, codec_random_next(&random), 1);

    struct codec_simulator simulator;
    struct codec_message message;
    enum codec_outcome outcome;
    require(codec_simulator_init(&simulator, &experiment, true));
    require(codec_message_init(&message, &simulator));
    memcpy(message.data, data->bytes, codec_bytes_for(data_bits));
    struct codec_channel channel = channel_for(study, &simulator);
    const size_t flips = codec_send_message(&simulator, &channel, &message, &outcome);

    print_line("Desired length random binary string is (D): ", message.data, 0, data_bits);
    if (!codec_outcome_possible(&experiment, CODEC_CORRECTED))
        print_line("FCS (F): ", message.sent, data_bits, code_bits);
    print_line("Sent data (T):      ", message.sent, 0, code_bits);
    print_line("Received data (Tr): ", message.received, 0, code_bits);
    putchar('\n');
    if (experiment.scheme == CODEC_SCHEME_CRC)
        print_remainder(&simulator, message.received);
    print_verdict(code, &message, flips, outcome);
    codec_message_free(&message);
    codec_simulator_free(&simulator);
}
