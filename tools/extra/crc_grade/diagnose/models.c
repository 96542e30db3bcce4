#include "models.h"

#include <codec/bits.h>

#include <string.h>

/* Bits on their way into bytes. */
struct packer {
    struct buffer bytes;
    size_t length;
};

static void pack_bit(struct packer *packer, bool bit)
{
    if (packer->length % 8 == 0)
        buffer_add_byte(&packer->bytes, 0);
    packer->bytes.bytes[packer->length / 8] |= (uint8_t)(bit << (7 - packer->length % 8));
    packer->length++;
}

static void pack_zeros(struct packer *packer, size_t count)
{
    while (count-- > 0)
        pack_bit(packer, false);
}

static void pack_bits(struct packer *packer, const uint8_t *bytes, size_t from, size_t count)
{
    for (size_t at = from; at < from + count; at++)
        pack_bit(packer, codec_bit(bytes, at));
}

static size_t padding_to(size_t multiple, size_t length)
{
    return (multiple - length % multiple) % multiple;
}

/* Where the codewords of the right stream start, and how many bits they have. */
static size_t body_start(const struct trial *trial)
{
    return 8U + trial->sent.bytes[0];
}

static size_t body_length(const struct trial *trial)
{
    return 8 * trial->sent.size - body_start(trial);
}

/* Padding to 16 bits. The count's own byte may be part of them, and 16 may stand for none. */
static bool is_padded_to_16(const struct trial *trial, const struct buffer *stream)
{
    const size_t pad = stream->size > 0 ? stream->bytes[0] : 0;
    if (pad < 8 || pad > 16 || pad % 8 != trial->sent.bytes[0])
        return false;
    struct packer packer = {0};
    pack_bits(&packer, stream->bytes, 0, 8);
    pack_zeros(&packer, pad);
    pack_bits(&packer, trial->sent.bytes, body_start(trial), body_length(trial));
    const bool same = buffers_equal(&packer.bytes, stream);
    buffer_free(&packer.bytes);
    return same;
}

/* A stream whose pieces each fill whole bytes. */
struct piecewise {
    size_t piece_bits; /* those of one input byte, or of one codeword */
    bool pads_behind;
    enum { ONE_COUNT, A_COUNT_EACH, NO_COUNTS } counts;
};

enum { PIECEWISE_FORMS = 2 * 2 * 3 };

static struct piecewise piecewise_at(const struct trial *trial, size_t index)
{
    return (struct piecewise){.piece_bits =
                                  index % 2 == 0 ? trial->code.unit_bits : trial->code.code_bits,
                              .pads_behind = index / 2 % 2 != 0,
                              .counts = index < 4   ? ONE_COUNT
                                        : index < 8 ? A_COUNT_EACH
                                                    : NO_COUNTS};
}

/* A single count may be that of a piece, that of the right stream, or 0. */
static bool is_piecewise(const struct trial *trial, const struct buffer *stream,
                         struct piecewise form)
{
    const uint8_t pad = (uint8_t)padding_to(8, form.piece_bits);
    const size_t pieces = body_length(trial) / form.piece_bits;
    const size_t size = pieces * ((form.piece_bits + pad) / 8 + (form.counts == A_COUNT_EACH));
    if (stream->size != size + (form.counts == ONE_COUNT))
        return false;
    struct packer packer = {0};
    if (form.counts == ONE_COUNT) {
        const uint8_t count = stream->bytes[0];
        pack_bits(&packer, count == 0 || count == trial->sent.bytes[0] ? &count : &pad, 0, 8);
    }
    for (size_t i = 0; i < pieces; i++) {
        pack_bits(&packer, &pad, 0, form.counts == A_COUNT_EACH ? 8 : 0);
        pack_zeros(&packer, form.pads_behind ? 0 : pad);
        pack_bits(&packer, trial->sent.bytes, body_start(trial) + i * form.piece_bits,
                  form.piece_bits);
        pack_zeros(&packer, form.pads_behind ? pad : 0);
    }
    const bool same = buffers_equal(&packer.bytes, stream);
    buffer_free(&packer.bytes);
    return same;
}

void explain_encoder_padding(const struct trial *trial, const struct buffer *stream,
                             struct explanations *explanations)
{
    if (is_padded_to_16(trial, stream))
        explanations_add(explanations, PAD_16);
    for (size_t i = 0; i < PIECEWISE_FORMS; i++)
        if (is_piecewise(trial, stream, piecewise_at(trial, i)))
            explanations_add(explanations, PAD_EACH_BYTE);
}

/* What a decoder of that form makes of our stream, if it skips `skipped` bits in front of the first
 * piece. The pieces are joined to a well-formed stream, which ours decodes. */
static bool reads_piecewise(const struct trial *trial, const struct answer *answer,
                            struct piecewise form, size_t skipped)
{
    const size_t stride = form.piece_bits + padding_to(8, form.piece_bits);
    const size_t length = 8 * trial->received.size;
    const size_t pieces =
        length >= skipped + form.piece_bits ? (length - skipped - form.piece_bits) / stride + 1 : 0;
    if (answer->data.size != pieces * form.piece_bits / trial->code.unit_bits)
        return false;
    const size_t kept = answer->data.size * trial->code.unit_bits / form.piece_bits;
    const uint8_t pad = (uint8_t)padding_to(8, kept * form.piece_bits);
    struct packer packer = {0};
    pack_bits(&packer, &pad, 0, 8);
    pack_zeros(&packer, pad);
    for (size_t i = 0; i < kept; i++)
        pack_bits(&packer, trial->received.bytes, skipped + i * stride, form.piece_bits);
    struct decoded decoded = trial_decode(trial, &packer.bytes);
    const bool same = buffers_equal(&decoded.data, &answer->data) &&
                      (kept < pieces || strcmp(decoded.result, answer->result) == 0);
    buffer_free(&decoded.data);
    buffer_free(&packer.bytes);
    return same;
}

void explain_decoder_padding(const struct trial *trial, const struct answer *answer,
                             struct explanations *explanations)
{
    for (size_t i = 0; i < 2 && answer->result != NULL; i++) {
        const struct piecewise form = piecewise_at(trial, i);
        const size_t pads[] = {0, trial->received.bytes[0], padding_to(8, form.piece_bits)};
        for (size_t k = 0; k < COUNT_OF(pads); k++)
            if (reads_piecewise(trial, answer, form, 8 + pads[k]))
                explanations_add(explanations, PAD_EACH_BYTE);
    }
}

/* A buffer is a multiple of 512 bytes, or in GNU C++ one byte less than 8192. */
bool lacks_last_buffer(const struct buffer *got, const struct buffer *expected)
{
    enum { SMALLEST_BUFFER = 512 };
    return got->size < expected->size && expected->size - got->size <= LARGEST_BUFFER &&
           (got->size == 0 || (got->size >= SMALLEST_BUFFER &&
                               (got->size % SMALLEST_BUFFER == 0 || got->size % 8191 == 0) &&
                               memcmp(got->bytes, expected->bytes, got->size) == 0));
}
