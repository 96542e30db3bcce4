/* Two layers: 16 data bits get a CRC-8, and each of the six nibbles becomes a systematic
 * Hamming(7,4) block. Decoding corrects the blocks, then checks the CRC. */
#ifndef CODEC_LAYER2_H
#define CODEC_LAYER2_H

#include <codec/crc.h>
#include <codec/stream.h>

CODEC_BEGIN_DECLS

#define CODEC_LAYER2_BLOCKS 6
#define CODEC_LAYER2_FRAME_BITS 42

/* x^8 + x^2 + x + 1, by plain division. */
extern const struct codec_crc_model codec_layer2_crc8;

struct codec_layer2 {
    /* Private. */
    struct codec_code hamming;
    uint8_t crc_of[2][256]; /* the CRC of each data byte, with the other one zero */
};

/* Fails with CODEC_NO_MEMORY, and may be freed even then. */
enum codec_status codec_layer2_init(struct codec_layer2 *layer2);
void codec_layer2_free(struct codec_layer2 *layer2);

/* One frame, as a number whose highest bit is sent first. */
uint64_t codec_layer2_encode_frame(const struct codec_layer2 *layer2, uint16_t data);

struct codec_layer2_decoded {
    uint16_t data;
    uint8_t crc; /* as it came out of the last two blocks */
    bool passed;
};

struct codec_layer2_decoded codec_layer2_decode_frame(const struct codec_layer2 *layer2,
                                                      uint64_t frame);

/* Block 0 to 5 of a frame. */
static inline uint8_t codec_layer2_block(uint64_t frame, unsigned block)
{
    return (uint8_t)(frame >> 7 * (CODEC_LAYER2_BLOCKS - 1 - block) & 0x7f);
}

/* Files use the stream of <codec/stream.h>, and the functions below work like those in that file.
 * An odd last byte is filled up with a zero byte, and this bit of the pad byte says so. */
#define CODEC_LAYER2_ODD 0x80

struct codec_layer2_encoder {
    /* Private. */
    const struct codec_layer2 *layer2;
    struct codec_encoder blocks;
    uint64_t bytes_left;
    bool holding;
    uint8_t held;
};

/* Exactly `data_size` bytes must follow. */
uint8_t codec_layer2_encoder_start(struct codec_layer2_encoder *encoder,
                                   const struct codec_layer2 *layer2, uint64_t data_size);
size_t codec_layer2_encode_room(const struct codec_layer2 *layer2, size_t size);
size_t codec_layer2_encode(struct codec_layer2_encoder *encoder, const uint8_t *data, size_t size,
                           uint8_t *body);

struct codec_layer2_decoder {
    uint64_t frames;
    uint64_t corrected; /* had a block repaired, and then passed */
    uint64_t failed;    /* their data is delivered all the same */

    /* Private. */
    const struct codec_layer2 *layer2;
    struct codec_decoder blocks;
    bool odd;
    uint8_t withheld; /* in an odd stream the latest byte, which may be the filler */
    size_t held_size;
    uint8_t held[2], held_damage[2];
};

void codec_layer2_decoder_start(struct codec_layer2_decoder *decoder,
                                const struct codec_layer2 *layer2, uint8_t pad_byte);

/* Makes at most size / 2 + 4 bytes. */
size_t codec_layer2_decode(struct codec_layer2_decoder *decoder, const uint8_t *body, size_t size,
                           uint8_t *data);

CODEC_END_DECLS
#endif
