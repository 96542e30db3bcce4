#include <codec/stream.h>

#include <codec/bits.h>

#include "core/base/words.h"
#include "simd/kernels.h"

static const struct stream_kernel *kernel_for(const struct codec_code *code)
{
    const struct stream_kernels *kernels = best_stream_kernels();
    if (kernels == NULL)
        return NULL;
    if (code->unit_bits <= 16)
        return &kernels->short_units;
    return code->shares != NULL ? kernels->long_units : NULL;
}

/* Kernels start on a byte boundary. So does at least every eighth unit of a well-formed stream,
 * because eight units are whole bytes. */
static size_t units_to_boundary(const struct codec_code *code, size_t at, size_t count)
{
    for (size_t units = 0; units < smaller(count, 8); units++)
        if ((at + units * code->unit_bits) % 8 == 0)
            return units;
    return count;
}

uint8_t codec_encoder_start(struct codec_encoder *encoder, const struct codec_code *code,
                            uint64_t data_size)
{
    const unsigned pad = (unsigned)((0 - data_size * code->unit_bits) % 8);
    *encoder = (struct codec_encoder){.code = code, .pending_bits = pad};
    return (uint8_t)pad;
}

size_t codec_encode_room(const struct codec_code *code, size_t size)
{
    return (size / 8 + 1) * code->unit_bits + STREAM_SLACK;
}

/* Appends the top `count` bits of a limb. The store is always of 8 bytes, to save a branch. */
static inline uint8_t *put(struct codec_encoder *encoder, uint8_t *out, uint64_t limb, size_t count)
{
    const uint64_t word = encoder->pending | limb >> encoder->pending_bits;
    const size_t filled = encoder->pending_bits + count;
    store_big(out, word);
    encoder->pending = word << (filled / 8 * 8);
    encoder->pending_bits = filled % 8;
    return out + filled / 8;
}

static uint8_t *encode_portable(struct codec_encoder *shared, const uint8_t *data, size_t size,
                                uint8_t *out)
{
    struct codec_encoder encoder = *shared; /* a copy that the output cannot alias */
    const uint64_t *units = encoder.code->units;
    const size_t bits = encoder.code->unit_bits;
    const size_t limbs = encoder.code->limbs;
    size_t i = 0;

    if (2 * bits <= LIMB_BITS)
        for (; i + 2 <= size; i += 2)
            out = put(&encoder, out, units[data[i]] | units[data[i + 1]] >> bits, 2 * bits);
    if (limbs == 1)
        for (; i < size; i++)
            out = put(&encoder, out, units[data[i]], bits);
    for (; i < size; i++) {
        const uint64_t *limb = units + data[i] * limbs;
        size_t left = bits;
        for (; left > LIMB_BITS; left -= LIMB_BITS)
            out = put(&encoder, out, *limb++, LIMB_BITS);
        out = put(&encoder, out, *limb, left);
    }
    *shared = encoder;
    return out;
}

size_t codec_encode(struct codec_encoder *encoder, const uint8_t *data, size_t size, uint8_t *body)
{
    if (size == 0)
        return 0;
    const struct codec_code *code = encoder->code;
    const struct stream_kernel *kernel = kernel_for(code);
    uint8_t *out = body;
    size_t done = 0;

    if (kernel != NULL) {
        const size_t head = units_to_boundary(code, encoder->pending_bits, size);
        out = encode_portable(encoder, data, head, out);
        const size_t bulk = kernel->encode(code, data + head, size - head, out);
        out += bulk / 8 * code->unit_bits;
        done = head + bulk;
    }
    return (size_t)(encode_portable(encoder, data + done, size - done, out) - body);
}

bool codec_stream_fits(size_t unit_bits, unsigned pad, uint64_t body_size)
{
    return unit_bits > 0 && pad <= CODEC_STREAM_MAX_PAD && (pad == 0 || body_size > 0) &&
           body_size % unit_bits * 8 % unit_bits == pad;
}

void codec_decoder_start(struct codec_decoder *decoder, const struct codec_code *code, unsigned pad)
{
    *decoder = (struct codec_decoder){.code = code, .first_bit = pad};
}

/* At least a limb of the body from bit `at` on, at the top of a word. */
static inline uint64_t peek(const uint8_t *body, size_t at)
{
    return load_big(body + at / 8) << at % 8;
}

/* To check a codeword is to encode its dataword again, and compare. */
static inline bool differs(const uint8_t *body, size_t at, const uint64_t *limb, size_t bits)
{
    uint64_t difference = 0;
    for (; bits > LIMB_BITS; bits -= LIMB_BITS, at += LIMB_BITS)
        difference |= (peek(body, at) ^ *limb++) >> (64 - LIMB_BITS);
    return (difference | (peek(body, at) ^ *limb) >> (64 - bits)) != 0;
}

SPECIALIZED void decode_words(const struct codec_code *code, unsigned data_bits, bool one_limb,
                              const uint8_t *body, size_t at, size_t count, struct decoded *out)
{
    const uint64_t *units = code->units;
    const size_t limbs = one_limb ? 1 : code->limbs;
    const size_t code_bits = one_limb ? smaller(code->code_bits, LIMB_BITS) : code->code_bits;
    struct decoded next = *out;

    for (size_t i = 0; i < count; i++) {
        size_t byte = 0;
        unsigned marks = 0;
        UNROLL
        for (unsigned bit = 0; bit < 8; bit += data_bits, at += code_bits) {
            const size_t data = code->datawords[peek(body, at) >> 56];
            const bool damaged =
                differs(body, at, units + (data << (8 - data_bits)) * limbs, code_bits);
            byte = byte << data_bits | data;
            marks = marks << data_bits | damaged * ((1U << data_bits) - 1);
            next.damaged += damaged;
        }
        *next.data++ = (uint8_t)byte;
        if (next.damage != NULL)
            *next.damage++ = (uint8_t)marks;
    }
    *out = next;
}

static void decode_portable(const struct codec_code *code, const uint8_t *body, size_t at,
                            size_t count, struct decoded *out)
{
    if (code->limbs > 1 && code->data_bits == 4)
        decode_words(code, 4, false, body, at, count, out);
    else if (code->limbs > 1)
        decode_words(code, 8, false, body, at, count, out);
    else if (code->data_bits == 4)
        decode_words(code, 4, true, body, at, count, out);
    else
        decode_words(code, 8, true, body, at, count, out);
}

/* Decodes `count` units from bit `at` on. Reads up to STREAM_SLACK bytes past them. */
static void decode_units(const struct codec_code *code, const uint8_t *body, size_t at,
                         size_t count, struct decoded *out)
{
    const struct stream_kernel *kernel = count > 1 ? kernel_for(code) : NULL;
    size_t done = 0;

    if (kernel != NULL) {
        const size_t head = units_to_boundary(code, at, count);
        decode_portable(code, body, at, head, out);
        done = head +
               kernel->decode(code, body + (at + head * code->unit_bits) / 8, count - head, out);
    }
    decode_portable(code, body, at + done * code->unit_bits, count - done, out);
}

size_t codec_decode(struct codec_decoder *decoder, const uint8_t *body, size_t size, uint8_t *data,
                    uint8_t *damage)
{
    enum { MAX_RUN = 1 << 24 }; /* keeps bit positions within a 32-bit size_t */
    if (size == 0)
        return 0;
    const struct codec_code *code = decoder->code;
    struct decoded out = {.damaged = decoder->damaged};
    out.data = data;
    out.damage = damage;

    /* Units are decoded where they lie. Those that span two calls, or lie too near the end for the
     * wide loads, are first gathered in `held`. */
    for (size_t used = 0; used < size;) {
        const size_t first = decoder->first_bit;
        const size_t unit_size = codec_bytes_for(first + code->unit_bits);
        const size_t left = smaller(size - used, MAX_RUN);
        size_t count = 1;

        if (decoder->held_size == 0 && left >= unit_size + STREAM_SLACK) {
            count = ((left - STREAM_SLACK) * 8 - first) / code->unit_bits;
            decode_units(code, body + used, first, count, &out);
        } else {
            const size_t taken = smaller(left, unit_size - decoder->held_size);
            memcpy(decoder->held + decoder->held_size, body + used, taken);
            if (decoder->held_size + taken < unit_size) {
                decoder->held_size += taken;
                break;
            }
            decode_units(code, decoder->held, first, count, &out);
        }
        const size_t end = first + count * code->unit_bits;
        used += end / 8 - decoder->held_size;
        decoder->first_bit = end % 8;
        decoder->held_size = 0;
    }

    const size_t made = (size_t)(out.data - data);
    decoder->codewords += (uint64_t)made * (8 / code->data_bits);
    decoder->damaged = out.damaged;
    return made;
}
