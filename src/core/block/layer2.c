/* A two-layer stream is the Hamming stream of three-byte frames: two of data, and their CRC. */
#include <codec/layer2.h>

#include <codec/hamming.h>

#include "core/base/words.h"
#include "simd/kernels.h"

enum { BATCH = 4096 }; /* frames between the two layers at a time */

enum codec_status codec_layer2_init(struct codec_layer2 *layer2)
{
    struct codec_crc crc;
    codec_crc_init(&crc, &codec_layer2_crc8);
    for (size_t byte = 0; byte < 256; byte++) {
        const uint8_t first[2] = {(uint8_t)byte, 0};
        layer2->crc_of[0][byte] = (uint8_t)codec_crc_update(&crc, crc.empty, first, 2).low;
        layer2->crc_of[1][byte] = (uint8_t)codec_crc_update(&crc, crc.empty, first, 1).low;
    }
    return codec_hamming_code(&layer2->hamming, CODEC_HAMMING_SYSTEMATIC);
}

void codec_layer2_free(struct codec_layer2 *layer2)
{
    codec_code_free(&layer2->hamming);
}

static inline uint8_t crc_of(const struct codec_layer2 *layer2, uint8_t first, uint8_t second)
{
    return layer2->crc_of[0][first] ^ layer2->crc_of[1][second];
}

uint64_t codec_layer2_encode_frame(const struct codec_layer2 *layer2, uint16_t data)
{
    const uint8_t first = (uint8_t)(data >> 8);
    const uint8_t bytes[3] = {first, (uint8_t)data, crc_of(layer2, first, (uint8_t)data)};
    uint64_t frame = 0;
    for (size_t i = 0; i < 3; i++)
        frame = frame << 14 | layer2->hamming.units[bytes[i]] >> (64 - 14);
    return frame;
}

struct codec_layer2_decoded codec_layer2_decode_frame(const struct codec_layer2 *layer2,
                                                      uint64_t frame)
{
    uint32_t bits = 0;
    for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++)
        bits = bits << 4 | layer2->hamming.datawords[codec_layer2_block(frame, block) << 1];
    return (struct codec_layer2_decoded){
        .data = (uint16_t)(bits >> 8),
        .crc = (uint8_t)bits,
        .passed = crc_of(layer2, (uint8_t)(bits >> 16), (uint8_t)(bits >> 8)) == (uint8_t)bits,
    };
}

uint8_t codec_layer2_encoder_start(struct codec_layer2_encoder *encoder,
                                   const struct codec_layer2 *layer2, uint64_t data_size)
{
    *encoder = (struct codec_layer2_encoder){.layer2 = layer2, .bytes_left = data_size};
    const uint8_t pad =
        codec_encoder_start(&encoder->blocks, &layer2->hamming, (data_size + 1) / 2 * 3);
    return data_size % 2 != 0 ? pad | CODEC_LAYER2_ODD : pad;
}

size_t codec_layer2_encode_room(const struct codec_layer2 *layer2, size_t size)
{
    return codec_encode_room(&layer2->hamming, (size / 2 + 2) * 3);
}

static size_t encode_pairs(struct codec_layer2_encoder *encoder, const uint8_t *data, size_t count,
                           uint8_t *body)
{
    const struct codec_layer2 *layer2 = encoder->layer2;
    uint8_t frames[3 * BATCH];
    size_t made = 0;
    for (size_t batch; (batch = smaller(count, BATCH)) > 0; count -= batch) {
        for (size_t i = 0; i < batch; i++, data += 2) {
            memcpy(frames + 3 * i, data, 2);
            frames[3 * i + 2] = crc_of(layer2, data[0], data[1]);
        }
        made += codec_encode(&encoder->blocks, frames, 3 * batch, body + made);
    }
    return made;
}

size_t codec_layer2_encode(struct codec_layer2_encoder *encoder, const uint8_t *data, size_t size,
                           uint8_t *body)
{
    if (size == 0)
        return 0;
    size_t made = 0;
    encoder->bytes_left -= size;
    if (encoder->holding) {
        made = encode_pairs(encoder, (const uint8_t[]){encoder->held, *data++}, 1, body);
        encoder->holding = false;
        size--;
    }
    made += encode_pairs(encoder, data, size / 2, body + made);
    if (size % 2 != 0) {
        encoder->held = data[size - 1];
        encoder->holding = encoder->bytes_left > 0;
        if (!encoder->holding)
            made += encode_pairs(encoder, (const uint8_t[]){encoder->held, 0}, 1, body + made);
    }
    return made;
}

void codec_layer2_decoder_start(struct codec_layer2_decoder *decoder,
                                const struct codec_layer2 *layer2, uint8_t pad_byte)
{
    *decoder =
        (struct codec_layer2_decoder){.layer2 = layer2, .odd = (pad_byte & CODEC_LAYER2_ODD) != 0};
    codec_decoder_start(&decoder->blocks, &layer2->hamming, pad_byte & ~(unsigned)CODEC_LAYER2_ODD);
}

static void check_frames(struct codec_layer2_decoder *decoder, const uint8_t *frames,
                         const uint8_t *damage, size_t count, uint8_t *data)
{
    const struct codec_layer2 *layer2 = decoder->layer2;
    const struct stream_kernels *kernels = best_stream_kernels();
    size_t i = kernels != NULL ? kernels->check_frames(decoder, frames, damage, count, data) : 0;
    size_t failed = 0;
    size_t corrected = 0;
    for (; i < count; i++) {
        const size_t at = 3 * i;
        memcpy(data + 2 * i, frames + at, 2);
        if (crc_of(layer2, frames[at], frames[at + 1]) != frames[at + 2])
            failed++;
        else
            corrected += (damage[at] | damage[at + 1] | damage[at + 2]) != 0;
    }
    decoder->frames += count;
    decoder->corrected += corrected;
    decoder->failed += failed;
}

size_t codec_layer2_decode(struct codec_layer2_decoder *decoder, const uint8_t *body, size_t size,
                           uint8_t *data)
{
    if (size == 0)
        return 0;
    uint8_t frames[3 * BATCH + 4];
    uint8_t damage[3 * BATCH + 4];
    size_t made = 0;
    if (decoder->odd && decoder->frames > 0)
        data[made++] = decoder->withheld;

    for (size_t taken; (taken = smaller(size, BATCH / 8 * CODEC_LAYER2_FRAME_BITS)) > 0;
         size -= taken, body += taken) {
        size_t count = decoder->held_size;
        memcpy(frames, decoder->held, count);
        memcpy(damage, decoder->held_damage, count);
        count += codec_decode(&decoder->blocks, body, taken, frames + count, damage + count);
        check_frames(decoder, frames, damage, count / 3, data + made);
        made += count / 3 * 2;

        decoder->held_size = count % 3;
        memcpy(decoder->held, frames + count / 3 * 3, count % 3);
        memcpy(decoder->held_damage, damage + count / 3 * 3, count % 3);
    }
    if (decoder->odd && made > 0)
        decoder->withheld = data[--made];
    return made;
}
