/* Whole files into and out of the coded stream. */
#ifndef CLI_CODED_FILE_H
#define CLI_CODED_FILE_H

#include "cli/parse/options.h"
#include "input.h"
#include "output.h"

#include <codec/stream.h>

/* --pad N, for the tools that decode. */
extern struct option pad_option;

/* The code that the last two arguments of crc_encoder and crc_decoder ask for. */
void code_from_arguments(struct codec_code *code, const char *generator, const char *dataword_size);

void encode_file(const struct codec_code *code, struct input *input, struct output *output);

/* For any other encoder: writes the pad byte, then all of the input through `encode`. */
typedef size_t encode_function(void *encoder, const uint8_t *data, size_t size, uint8_t *body);
void encode_body(struct input *input, struct output *output, uint8_t pad_byte, size_t bits_a_byte,
                 encode_function *encode, void *encoder);

/* A coded stream that is being read. It is refused as soon as it is known not to fit. */
struct coded_input {
    struct input *input;
    size_t unit_bits;
    uint8_t flags; /* the bits of the pad byte that may be set besides the count */
    uint8_t pad_byte;
};

/* Reads the pad byte, or takes --pad in its place. */
struct coded_input coded_input_start(struct input *input, size_t unit_bits, uint8_t flags);
size_t coded_input_read(struct coded_input *coded, uint8_t body[CHUNK_SIZE]);

/* With `log`, lists the damaged codewords on stderr. The decoder is left with the counts. */
void decode_file(struct codec_decoder *decoder, const struct codec_code *code, struct input *input,
                 struct output *output, bool log);

/* Fails if the result would overwrite the input or the output. */
void check_result_file(const struct output *result, const struct input *input,
                       const struct output *output);

/* Writes the counts as one line, and commits both files. */
void commit_with_result(struct output *output, struct output *result, const uint64_t *counts,
                        size_t count);

#endif
