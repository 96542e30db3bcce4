/* The input is a generator in 6 bytes, then a coded stream. The best kernel, on the stream in two
 * parts, must agree with the portable code on the whole. */
#include "fuzz.h"

#include <codec/bits.h>
#include <codec/cpu.h>
#include <codec/layer2.h>

struct outcome {
    uint8_t *data;
    size_t size;
    uint64_t damaged;
};

static struct outcome decode(const struct codec_code *code, const uint8_t *stream, size_t size,
                             size_t cut)
{
    struct codec_decoder decoder;
    struct outcome out = {.data = allocate(size)};
    codec_decoder_start(&decoder, code, stream[0] % (CODEC_STREAM_MAX_PAD + 1));
    out.size = codec_decode(&decoder, stream + 1, cut - 1, out.data, NULL);
    out.size += codec_decode(&decoder, stream + cut, size - cut, out.data + out.size, NULL);
    out.damaged = decoder.damaged;
    return out;
}

static struct outcome decode_layers(const struct codec_layer2 *layer2, const uint8_t *stream,
                                    size_t size, size_t cut)
{
    struct codec_layer2_decoder decoder;
    struct outcome out = {.data = allocate(size / 2 + 8)};
    codec_layer2_decoder_start(&decoder, layer2, stream[0] & (CODEC_LAYER2_ODD | 7));
    out.size = codec_layer2_decode(&decoder, stream + 1, cut - 1, out.data);
    out.size += codec_layer2_decode(&decoder, stream + cut, size - cut, out.data + out.size);
    out.damaged = decoder.corrected << 32 | decoder.failed;
    return out;
}

static void expect_same(struct outcome a, struct outcome b)
{
    expect(a.size == b.size && a.damaged == b.damaged && memcmp(a.data, b.data, a.size) == 0);
    free(a.data);
    free(b.data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { HEADER = 6 };
    if (size <= HEADER)
        return 0;
    const uint8_t *stream = data + HEADER;
    const size_t degree = 1 + data[0] % 80;
    const size_t cut = 1 + (size_t)data[1] * data[1] % (size -= HEADER);
    struct codec_poly generator;
    struct codec_code code;
    struct codec_layer2 layer2;
    require(codec_poly_init(&generator, degree + 1));
    codec_poly_add_word(&generator, 1, degree);
    codec_poly_add_bits(&generator, data, 16, smaller(degree, 32), 0);
    require(codec_code_from_generator(&code, &generator, data[0] < 128 ? 4 : 8));
    require(codec_layer2_init(&layer2));

    codec_cpu_limit(0);
    const struct outcome whole[] = {decode(&code, stream, size, size),
                                    decode_layers(&layer2, stream, size, size)};
    codec_cpu_limit(data[1] % 2 ? 256 : 512);
    expect_same(whole[0], decode(&code, stream, size, cut));
    expect_same(whole[1], decode_layers(&layer2, stream, size, cut));
    codec_layer2_free(&layer2);
    codec_code_free(&code);
    codec_poly_free(&generator);
    return 0;
}
