#include "trial.h"

#include "inputs.h"

#include <codec/course.h>
#include <codec/stream.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void make_code(struct codec_code *code, const char *generator, unsigned data_bits)
{
    const size_t length = strlen(generator);
    struct codec_poly poly;
    require(codec_poly_init(&poly, length));
    for (size_t i = 0; i < length; i++)
        if (generator[i] == '1')
            codec_poly_add_word(&poly, 1, length - 1 - i);
    require(codec_code_from_generator(code, &poly, data_bits));
    codec_poly_free(&poly);
}

static struct buffer encode(const struct codec_code *code, const struct buffer *data, bool counted)
{
    struct buffer stream = {0};
    struct codec_encoder encoder;
    const uint8_t pad = codec_encoder_start(&encoder, code, data->size);
    uint8_t *body = allocate(codec_encode_room(code, data->size));
    buffer_add(&stream, &pad, counted ? 1 : 0);
    buffer_add(&stream, body, codec_encode(&encoder, data->bytes, data->size, body));
    free(body);
    return stream;
}

struct buffer trial_encode(const struct trial *trial)
{
    return encode(&trial->code, &trial->input, true);
}

struct buffer trial_transmit(const struct trial *trial, const struct buffer *stream)
{
    struct buffer received = buffer_of(stream->bytes, stream->size);
    struct codec_course course;
    require(codec_course_init(&course, trial->ratio, trial->noise_seed));
    if (received.size > 1)
        codec_course_apply(&course, received.bytes + 1, received.size - 1);
    return received;
}

struct decoded trial_decode(const struct trial *trial, const struct buffer *stream)
{
    struct codec_decoder decoder;
    uint8_t *data = allocate(stream->size);
    codec_decoder_start(&decoder, &trial->code, stream->bytes[0]);
    const size_t size = codec_decode(&decoder, stream->bytes + 1, stream->size - 1, data, NULL);
    struct decoded decoded = {buffer_of(data, size), decoder.codewords, decoder.damaged, ""};
    snprintf(decoded.result, sizeof decoded.result, "%" PRIu64 " %" PRIu64, decoder.codewords,
             decoder.damaged);
    free(data);
    return decoded;
}

void trial_compute(struct trial *trial)
{
    trial->noisy = trial->ratio > 0;
    trial->changed = trial->data_bits != 4 && trial->data_bits != 8;
    if (trial->changed)
        return;
    make_code(&trial->code, trial->generator, trial->data_bits);
    trial->sent = trial_encode(trial);
    trial->received = trial_transmit(trial, &trial->sent);
    trial->expected = trial_decode(trial, &trial->received);

    struct buffer all_bytes = input_make(ALL_BYTES, false, NULL);
    trial->codebook = encode(&trial->code, &all_bytes, false);
    buffer_free(&all_bytes);
}

void trial_free(struct trial *trial)
{
    free(trial->name);
    free(trial->generator);
    free(trial->ratio_text);
    codec_code_free(&trial->code);
    buffer_free(&trial->input);
    buffer_free(&trial->sent);
    buffer_free(&trial->received);
    buffer_free(&trial->expected.data);
    buffer_free(&trial->codebook);
}

/* Returns whether the new file differs from the old. */
static bool replace(struct buffer *old, struct buffer new)
{
    const bool differs = !buffers_equal(old, &new);
    buffer_free(old);
    *old = new;
    return differs;
}

void trial_expect_sent(struct trial *trial, struct buffer sent)
{
    if (!replace(&trial->sent, sent))
        return;
    trial->changed = true;
    replace(&trial->received, trial_transmit(trial, &trial->sent));
}

void trial_expect_received(struct trial *trial, struct buffer received)
{
    trial->changed |= replace(&trial->received, received);
}

void trial_expect_data(struct trial *trial, struct buffer data)
{
    trial->changed |= replace(&trial->expected.data, data);
}

void trial_expect_result(struct trial *trial, const char *result)
{
    trial->changed |= strcmp(trial->expected.result, result) != 0;
    snprintf(trial->expected.result, sizeof trial->expected.result, "%s", result);
}

const char *trial_input_name(const struct trial *trial)
{
    const size_t digits = strspn(trial->name, "0123456789");
    return digits > 0 && trial->name[digits] == '-' ? trial->name + digits + 1 : trial->name;
}

size_t trial_degree(const struct trial *trial)
{
    return strlen(trial->generator) - 1;
}

char *trial_arguments(const struct trial *trial, bool for_decoder)
{
    return text_of(INPUT_FILE " " OUTPUT_FILE " %s%s %u", for_decoder ? RESULT_FILE " " : "",
                   trial->generator, trial->data_bits);
}
