#include "coded_file.h"

#include "cli/base/progress.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

#include <inttypes.h>
#include <stdlib.h>

struct option pad_option = {
    .name = "pad",
    .value_name = "N",
    .help = "assume N padding bits, and decode what is there",
};

void code_from_arguments(struct codec_code *code, const char *generator, const char *dataword_size)
{
    struct problem problem;
    uint64_t data_bits;
    if (!parse_count(dataword_size, 4, 8, &data_bits, &problem) || data_bits % 4 != 0)
        fail_as_handout("dataword size must be 4 or 8.", NULL);

    struct codec_poly poly;
    if (!parse_generator(generator, CODEC_CODE_MAX_DEGREE, &poly, &problem))
        fail_with_problem("generator", &problem);
    require(codec_code_from_generator(code, &poly, (unsigned)data_bits));
    codec_poly_free(&poly);
}

void encode_body(struct input *input, struct output *output, uint8_t pad_byte, size_t bits_a_byte,
                 encode_function *encode, void *encoder)
{
    *output_room(output) = pad_byte;
    output_keep(output, 1);

    /* A slice is the data that is encoded at a time. Its output is a small part of a chunk, and
     * its size is a power of two, like that of the kernels' blocks. */
    size_t slice = 1;
    while (slice * bits_a_byte < CHUNK_SIZE)
        slice *= 2;
    uint8_t *data = allocate_chunks(1);
    for (size_t size; (size = input_read(input, data, CHUNK_SIZE)) > 0;)
        for (size_t at = 0; at < size; at += slice)
            output_keep(output,
                        encode(encoder, data + at, smaller(slice, size - at), output_room(output)));
    free(data);
}

static size_t encode_slice(void *encoder, const uint8_t *data, size_t size, uint8_t *body)
{
    return codec_encode(encoder, data, size, body);
}

void encode_file(const struct codec_code *code, struct input *input, struct output *output)
{
    if (code->unit_bits % 8 != 0) /* the padding comes first, and depends on the length */
        input_measure(input);
    struct codec_encoder encoder;
    const uint8_t pad_byte = codec_encoder_start(&encoder, code, input->size);
    encode_body(input, output, pad_byte, code->unit_bits, encode_slice, &encoder);
}

static void check_fit(const struct coded_input *coded, uint64_t stream_size)
{
    const unsigned pad = coded->pad_byte & ~(unsigned)coded->flags;
    if (pad_option.given)
        return;
    if (pad > CODEC_STREAM_MAX_PAD)
        fail("%s: the pad count is %u, but at most %d is possible: the first byte is damaged, or "
             "this is not a coded stream of this kind (--pad N decodes what is there)",
             coded->input->name, pad, CODEC_STREAM_MAX_PAD);
    if (stream_size > 0 && !codec_stream_fits(coded->unit_bits, pad, stream_size - 1))
        fail("%s: %" PRIu64 " bytes with pad count %u do not fit this code: the stream is cut "
             "short, was made with other parameters (generator, dataword size), or has a damaged "
             "first byte (--pad N decodes what is there)",
             coded->input->name, stream_size, pad);
}

struct coded_input coded_input_start(struct input *input, size_t unit_bits, uint8_t flags)
{
    struct coded_input coded = {.input = input, .unit_bits = unit_bits, .flags = flags};
    if (input_read(input, &coded.pad_byte, 1) == 0 && !pad_option.given)
        fail("%s: the file is empty, so it was cut short: even the coded stream of an empty file "
             "has one byte",
             input->name);
    coded.pad_byte = (uint8_t)option_count(&pad_option, 0, CODEC_STREAM_MAX_PAD, coded.pad_byte);
    check_fit(&coded, input->size);
    return coded;
}

size_t coded_input_read(struct coded_input *coded, uint8_t body[CHUNK_SIZE])
{
    /* The first read is short by the pad byte, which keeps all others aligned in the file. */
    const size_t count =
        input_read(coded->input, body, CHUNK_SIZE - coded->input->done % CHUNK_SIZE);
    if (coded->input->ended)
        check_fit(coded, coded->input->done);
    return count;
}

static void log_damage(const uint8_t *damage, size_t size, unsigned data_bits, uint64_t codeword)
{
    progress_end();
    for (size_t i = 0; i < size; i++)
        for (unsigned bit = 0; bit < 8; bit += data_bits, codeword++)
            if (damage[i] & 0x80 >> bit)
                fprintf(stderr, "error in codeword %" PRIu64 "\n", codeword);
    flush_log(stderr);
}

void decode_file(struct codec_decoder *decoder, const struct codec_code *code, struct input *input,
                 struct output *output, bool log)
{
    struct coded_input coded = coded_input_start(input, code->unit_bits, 0);
    uint8_t *body = allocate_chunks(1);
    uint8_t *damage = log ? allocate_chunks(1) : NULL;
    codec_decoder_start(decoder, code, coded.pad_byte);

    for (size_t size; (size = coded_input_read(&coded, body)) > 0;) {
        const uint64_t first = decoder->codewords;
        const size_t made = codec_decode(decoder, body, size, output_room(output), damage);
        output_keep(output, made);
        if (log)
            log_damage(damage, made, code->data_bits, first);
    }
    free(body);
    free(damage);
}

void check_result_file(const struct output *result, const struct input *input,
                       const struct output *output)
{
    if (output_is_input(result, input))
        fail("%s: the result file is the same file as the input", result->name);
    if (outputs_collide(result, output))
        fail("%s: the result file is the same file as the output", result->name);
}

void commit_with_result(struct output *output, struct output *result, const uint64_t *counts,
                        size_t count)
{
    output_close(output);
    for (size_t i = 0; i < count; i++)
        output_printf(result, "%" PRIu64 "%c", counts[i], i + 1 < count ? ' ' : '\n');
    outputs_commit(output, result);
}
