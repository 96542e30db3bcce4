/* The coded stream: one byte that holds a pad count, that many zero bits, then the codewords of
 * the data, joined. The padding goes in front, so the stream ends on a byte boundary.
 *
 * "A" is 0100 0001. With the generator 1101 and datawords of 4 bits, it becomes three bytes:
 *
 *     00000010   00        0100 011   0001 101
 *     pad count  padding   codeword   codeword
 *
 * A unit is what one data byte becomes: here, two codewords.
 *
 * The caller writes and reads the pad byte; the rest is the body. Both directions are incremental:
 * any split of the input gives the same output. The code must outlive its coders. */
#ifndef CODEC_STREAM_H
#define CODEC_STREAM_H

#include <codec/code.h>

CODEC_BEGIN_DECLS

/* We write 0 to 7. Some encoders write 8, and a whole byte of padding, in place of 0. */
#define CODEC_STREAM_MAX_PAD 8

struct codec_encoder {
    /* Private. */
    const struct codec_code *code;
    uint64_t pending; /* the bits of an unfinished byte, at the top */
    unsigned pending_bits;
};

/* Starts a stream of `data_size` bytes in all, and returns its pad byte. Only the size modulo 8
 * matters, and not even that if code->unit_bits is a multiple of 8. */
uint8_t codec_encoder_start(struct codec_encoder *encoder, const struct codec_code *code,
                            uint64_t data_size);

/* The size that `body` must have for `size` data bytes. The encoder may overwrite all of it. */
size_t codec_encode_room(const struct codec_code *code, size_t size);

/* Returns the number of body bytes made. */
size_t codec_encode(struct codec_encoder *encoder, const uint8_t *data, size_t size, uint8_t *body);

struct codec_decoder {
    uint64_t codewords; /* decoded so far */
    uint64_t damaged;   /* those of them that were not codewords as received */

    /* Private. */
    const struct codec_code *code;
    size_t first_bit; /* where the next unit starts, in `held` or else in the next input */
    size_t held_size;
    uint8_t held[CODEC_CODE_MAX_DEGREE / 4 + 32];
};

/* Whether a body of `body_size` bytes is `pad` bits and then whole units. */
bool codec_stream_fits(size_t unit_bits, unsigned pad, uint64_t body_size);

/* `pad` is at most CODEC_STREAM_MAX_PAD. */
void codec_decoder_start(struct codec_decoder *decoder, const struct codec_code *code,
                         unsigned pad);

/* Returns the number of data bytes made, which is at most `size`. Unless it is NULL, `damage` gets
 * a byte for each of them, with ones at the data bits whose codeword was damaged. */
size_t codec_decode(struct codec_decoder *decoder, const uint8_t *body, size_t size, uint8_t *data,
                    uint8_t *damage);

CODEC_END_DECLS
#endif
