/* What the manual claims for Hamming, CRC-8 and two layers, by exhaustion; and their file coders
 * against the coders of single words. */
#include "check.h"

#include <codec/hamming.h>
#include <codec/layer2.h>

static struct codec_layer2 layer2;

/* The next larger number with as many ones. */
static uint64_t next_pattern(uint64_t pattern)
{
    const uint64_t lowest = pattern & (0 - pattern);
    const uint64_t carried = pattern + lowest;
    return carried | ((pattern ^ carried) / lowest) >> 2;
}

static void hamming_repairs_every_single_error(void)
{
    for (enum codec_hamming_layout layout = 0; layout <= CODEC_HAMMING_POSITIONAL; layout++) {
        for (uint8_t data = 0; data < 16; data++) {
            const uint8_t codeword = codec_hamming_encode(layout, data);
            for (unsigned position = 0; position <= 7; position++) {
                const struct codec_hamming_decoded decoded =
                    codec_hamming_decode(layout, (codeword ^ 0x80U >> position) & 0x7f);
                CHECK(decoded.data == data && decoded.codeword == codeword &&
                      decoded.position == position);
                CHECK(layout != CODEC_HAMMING_POSITIONAL || decoded.syndrome == position);
            }
        }
    }
}

static void an_unknown_layout_is_refused(void)
{
    struct codec_code code;
    CHECK(codec_hamming_code(&code, CODEC_HAMMING_POSITIONAL + 1) == CODEC_BAD_ARGUMENT);
    codec_code_free(&code);
}

/* An error is missed just when it turns one codeword into another. This goes through all 65536
 * codewords, finds the code linear, and so needs to look only at their own shapes. */
static void crc8_catches_three_errors_and_bursts_of_eight(void)
{
    struct codec_crc crc;
    static uint8_t crcs[1 << 16];
    require(codec_crc_init(&crc, &codec_layer2_crc8));
    for (uint32_t data = 1; data < 1 << 16; data++) {
        crcs[data] = (uint8_t)codec_crc_update(&crc, crc.empty,
                                               (uint8_t[]){(uint8_t)(data >> 8), (uint8_t)data}, 2)
                         .low;
        const uint32_t rest = data & (data - 1);
        CHECK(crcs[data] == (crcs[rest] ^ crcs[data ^ rest]));

        const uint32_t codeword = data << 8 | crcs[data];
        CHECK(codec_weight(codeword) > 3);
        CHECK(codeword / (codeword & (0 - codeword)) >= 1 << 8);
    }
}

static void two_layers_never_deliver_wrong_data_after_three_errors(void)
{
    for (uint32_t data = 0; data < 1 << 16; data++) {
        const uint64_t frame = codec_layer2_encode_frame(&layer2, (uint16_t)data);
        const uint16_t rest = (uint16_t)(data & (data - 1));
        CHECK(frame == (codec_layer2_encode_frame(&layer2, rest) ^
                        codec_layer2_encode_frame(&layer2, (uint16_t)(data ^ rest))));
        if (data % 1021 != 0) /* the code is linear, so the data does not matter */
            continue;
        for (unsigned errors = 1; errors <= 3; errors++) {
            for (uint64_t error = (1U << errors) - 1; error >> CODEC_LAYER2_FRAME_BITS == 0;
                 error = next_pattern(error)) {
                const struct codec_layer2_decoded decoded =
                    codec_layer2_decode_frame(&layer2, frame ^ error);
                CHECK(decoded.passed ? decoded.data == data : errors > 1);
            }
        }
    }
}

enum { MAX_DATA = 20000, MAX_BODY = 3 * MAX_DATA };

static size_t random_piece(size_t left)
{
    return smaller(left, random_below(random_below(2) ? 7 : 3 * MAX_DATA));
}

static void damage(uint8_t *body, size_t size)
{
    for (size_t i = 0; i < size / 3; i++)
        codec_flip_bit(body, random_below(8 * size));
}

static void hamming_stream_agrees_with_single_words(void)
{
    static uint8_t data[MAX_DATA];
    static uint8_t body[MAX_BODY];
    for (size_t round = 0; round < 16; round++) {
        const enum codec_hamming_layout layout = round % 2;
        const size_t size = random_below(2000);
        struct codec_code code;
        struct codec_encoder encoder;
        require(codec_hamming_code(&code, layout));
        codec_random_fill(&test_random, data, size);
        const unsigned pad = codec_encoder_start(&encoder, &code, size);
        const size_t body_size = codec_encode(&encoder, data, size, body);
        for (size_t n = 0; n < 2 * size; n++)
            CHECK(codec_read_bits(body, pad + 7 * n, 7) ==
                  codec_hamming_encode(layout, (uint8_t)codec_read_bits(data, 4 * n, 4)));

        damage(body, body_size);
        struct codec_decoder decoder;
        codec_decoder_start(&decoder, &code, pad);
        CHECK(codec_decode(&decoder, against_guard_page(body, body_size, false), body_size, data,
                           NULL) == size);
        for (size_t n = 0; n < 2 * size; n++) {
            const struct codec_hamming_decoded word =
                codec_hamming_decode(layout, (uint8_t)codec_read_bits(body, pad + 7 * n, 7));
            CHECK(codec_read_bits(data, 4 * n, 4) == word.data);
            decoder.damaged -= word.position != 0;
        }
        CHECK(decoder.damaged == 0);
        codec_code_free(&code);
    }
}

static void check_layer2_decoding(const uint8_t *body, size_t body_size, uint8_t pad_byte,
                                  size_t size)
{
    static uint8_t data[MAX_DATA];
    struct codec_layer2_decoder decoder;
    size_t made = 0;
    codec_layer2_decoder_start(&decoder, &layer2, pad_byte);
    for (size_t done = 0, piece; done < body_size; done += piece) {
        piece = random_piece(body_size - done);
        uint8_t *room = allocate(piece / 2 + 4);
        const size_t count = codec_layer2_decode(
            &decoder, against_guard_page(body + done, piece, false), piece, room);
        memcpy(data + made, room, count);
        made += count;
        free(room);
    }
    CHECK(made == size && decoder.frames == (size + 1) / 2);

    for (size_t n = 0; n < decoder.frames; n++) {
        const uint64_t frame = codec_read_bits(body, pad_byte % 8 + 42 * n, 42);
        const struct codec_layer2_decoded decoded = codec_layer2_decode_frame(&layer2, frame);
        CHECK(data[2 * n] == decoded.data >> 8 &&
              (2 * n + 1 == size || data[2 * n + 1] == (uint8_t)decoded.data));
        decoder.failed -= !decoded.passed;
        decoder.corrected -=
            decoded.passed && frame != codec_layer2_encode_frame(&layer2, decoded.data);
    }
    CHECK(decoder.failed == 0 && decoder.corrected == 0);
}

static void layer2_stream_agrees_with_single_frames(void)
{
    static uint8_t data[MAX_DATA + 1];
    static uint8_t body[MAX_BODY];
    for (size_t round = 0; round < 60; round++) {
        const size_t size = round < 10 ? round : random_below(round % 5 == 0 ? MAX_DATA : 500);
        describe_case("%zu bytes", size);
        codec_random_fill(&test_random, data, size);
        data[size] = 0;
        struct codec_layer2_encoder encoder;
        const uint8_t pad_byte = codec_layer2_encoder_start(&encoder, &layer2, size);
        size_t body_size = 0;
        for (size_t done = 0, piece; done < size; done += piece) {
            piece = random_piece(size - done);
            uint8_t *room = allocate(codec_layer2_encode_room(&layer2, piece));
            const size_t count = codec_layer2_encode(
                &encoder, against_guard_page(data + done, piece, false), piece, room);
            memcpy(body + body_size, room, count);
            body_size += count;
            free(room);
        }
        CHECK(pad_byte / CODEC_LAYER2_ODD == size % 2 &&
              8 * body_size == pad_byte % 8 + (size + 1) / 2 * 42);
        for (size_t n = 0; 2 * n < size; n++)
            CHECK(codec_read_bits(body, pad_byte % 8 + 42 * n, 42) ==
                  codec_layer2_encode_frame(&layer2, (uint16_t)codec_read_bits(data, 16 * n, 16)));
        damage(body, body_size);
        check_layer2_decoding(body, body_size, pad_byte, size);
    }
}

int main(void)
{
    require(codec_layer2_init(&layer2));
    RUN(hamming_repairs_every_single_error);
    RUN(an_unknown_layout_is_refused);
    RUN(crc8_catches_three_errors_and_bursts_of_eight);
    RUN(two_layers_never_deliver_wrong_data_after_three_errors);
    RUN_ON_EVERY_PATH(hamming_stream_agrees_with_single_words);
    RUN_ON_EVERY_PATH(layer2_stream_agrees_with_single_frames);
    codec_layer2_free(&layer2);
    return 0;
}
