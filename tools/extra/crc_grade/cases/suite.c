#include "suite.h"

#include "inputs.h"

#include <codec/course.h>
#include <codec/stream.h>

#include <stdlib.h>
#include <string.h>

const char *const program_names[PROGRAM_COUNT] = {"crc_encoder", "crc_decoder"};

struct recipe {
    const char *generator; /* or NULL, to draw one of this degree */
    const char *ratio;
    enum input_kind input;
    unsigned degree;
    bool round_trip;
};

/* Each is used with both dataword sizes. The unusual generators also get a run without noise, as
 * only that tells a wrong division from a wrong count. */
static const struct recipe recipes[] = {
    {"1101", "0", EMPTY, .round_trip = true},
    {"1101", "0", ONE_BYTE, .round_trip = true},
    {"1101", "0.05", NO_PADDING, .round_trip = false},
    {"1101", "0.05", TEXT, .round_trip = true},
    {"1101", "0", ALL_BYTES, .round_trip = true},
    {"11", "0.2", TEXT, .round_trip = false},
    {"1100", "0.05", TEXT, .round_trip = false},
    {"100000111", "0.01", ALL_BYTES, .round_trip = true},
    {"1100010110011001", "1", ONE_BYTE, .round_trip = false},
    {"100000100110000010001110110110111", "0.01", ALL_BYTES, .round_trip = false},
    {"1100", "0", WORD, .round_trip = false},
    {"1101", "0", STOP_BYTES, .round_trip = false},
    {"10011", "0.05", BINARY, .round_trip = true},
    {"1011", "0", LONG_TEXT, .round_trip = true},
    {NULL, "0", WORD, .degree = 80, .round_trip = true},
    {NULL, "0.005", TEXT, .degree = 80},
    {NULL, "0", WORD, .degree = 200},
    {NULL, "0.002", TEXT, .degree = 200},
};

/* These use 4 bits. All codewords are short and damaged, so the files are as small as can be. */
static const struct recipe counting_recipes[] = {
    {"11", "1", PAST_255, .round_trip = false},
    {"11", "1", PAST_65535, .round_trip = false},
};

_Static_assert(TRIAL_COUNT == 2 * COUNT_OF(recipes) + COUNT_OF(counting_recipes), "TRIAL_COUNT");

#define NOWHERE NOWHERE_FOLDER "/file"

static const struct message messages[] = {
    {ENCODER, "no arguments", "",
     "usage: ./crc_encoder input_file output_file generator dataword_size"},
    {ENCODER, "missing input", NOWHERE " " OUTPUT_FILE " 1101 4", "input file open error."},
    {ENCODER, "bad output", INPUT_FILE " " NOWHERE " 1101 4", "output file open error."},
    {ENCODER, "dataword size 5", INPUT_FILE " " OUTPUT_FILE " 1101 5",
     "dataword size must be 4 or 8."},
    {DECODER, "no arguments", "",
     "usage: ./crc_decoder input_file output_file result_file generator dataword_size"},
    {DECODER, "missing input", NOWHERE " " OUTPUT_FILE " " RESULT_FILE " 1101 4",
     "input file open error."},
    {DECODER, "bad output", INPUT_FILE " " NOWHERE " " RESULT_FILE " 1101 4",
     "output file open error."},
    {DECODER, "bad result", INPUT_FILE " " OUTPUT_FILE " " NOWHERE " 1101 4",
     "result file open error."},
    {DECODER, "dataword size 5", INPUT_FILE " " OUTPUT_FILE " " RESULT_FILE " 1101 5",
     "dataword size must be 4 or 8."},
};

static char *draw_generator(unsigned degree, struct codec_random *random)
{
    char *generator = allocate(degree + 2);
    for (unsigned i = 0; i <= degree; i++)
        generator[i] = i == 0 || i == degree || codec_random_next(random) % 2 != 0 ? '1' : '0';
    return generator;
}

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

struct buffer trial_transmit(const struct trial *trial, const struct buffer *stream)
{
    struct buffer received = {0};
    struct codec_course course;
    buffer_add(&received, stream->bytes, stream->size);
    require(codec_course_init(&course, strtod(trial->ratio, NULL), trial->noise_seed));
    if (received.size > 1)
        codec_course_apply(&course, received.bytes + 1, received.size - 1);
    return received;
}

struct decoded trial_decode(const struct trial *trial, const struct buffer *stream)
{
    struct buffer data = {0};
    struct codec_decoder decoder;
    uint8_t *room = allocate(stream->size);
    codec_decoder_start(&decoder, &trial->code, stream->bytes[0]);
    buffer_add(&data, room,
               codec_decode(&decoder, stream->bytes + 1, stream->size - 1, room, NULL));
    free(room);
    return (struct decoded){data, decoder.codewords, decoder.damaged};
}

static void add_case(struct suite *suite, struct test_case test)
{
    suite->cases[suite->case_count++] = test;
}

static void add_trial(struct suite *suite, size_t index, const struct recipe *recipe,
                      unsigned data_bits)
{
    /* Each input and each generator has a stream of its own, so one name is one file. */
    struct codec_random for_input = codec_random_start(suite->seed, recipe->input);
    struct codec_random for_generator = codec_random_start(suite->seed, recipe->degree);
    const uint64_t key = suite->seeded ? codec_random_next(&for_input) : 0;

    struct trial *trial = &suite->trials[index];
    *trial = (struct trial){
        .input_name = input_name(recipe->input),
        .generator = recipe->generator != NULL ? text_of("%s", recipe->generator)
                                               : draw_generator(recipe->degree, &for_generator),
        .ratio = recipe->ratio,
        .noisy = strcmp(recipe->ratio, "0") != 0,
        .noise_seed = 1001 + (uint32_t)(key % 1000000),
        .input = input_make(recipe->input, suite->seeded, &for_input),
    };
    make_code(&trial->code, trial->generator, data_bits);
    trial->sent = encode(&trial->code, &trial->input, true);
    trial->received = trial_transmit(trial, &trial->sent);
    trial->expected = trial_decode(trial, &trial->received);

    struct buffer all_bytes = input_make(ALL_BYTES, false, NULL);
    trial->codebook = encode(&trial->code, &all_bytes, false);
    buffer_free(&all_bytes);

    for (enum part part = ENCODER; part <= (recipe->round_trip ? ROUND_TRIP : DECODER); part++) {
        struct buffer name = {0};
        buffer_printf(&name, "%s %s %u, %s",
                      part == ROUND_TRIP ? "round trip" : program_names[part], trial->generator,
                      data_bits, trial->input_name);
        if (part != ENCODER)
            buffer_printf(&name, ", ratio %s", trial->ratio);
        add_case(suite, (struct test_case){part, (char *)name.bytes, trial, NULL});
    }
}

struct suite *suite_make(bool seeded, uint64_t seed)
{
    struct suite *suite = allocate(sizeof *suite);
    suite->seeded = seeded;
    suite->seed = seed;
    size_t count = 0;
    for (unsigned data_bits = 4; data_bits <= 8; data_bits += 4)
        for (size_t i = 0; i < COUNT_OF(recipes); i++)
            add_trial(suite, count++, &recipes[i], data_bits);
    for (size_t i = 0; i < COUNT_OF(counting_recipes); i++)
        add_trial(suite, count++, &counting_recipes[i], 4);

    const struct trial *one_byte = &suite->trials[1];
    for (const struct message *message = messages; message < messages + COUNT_OF(messages);
         message++) {
        char *name = text_of("%s, %s", program_names[message->program], message->situation);
        add_case(suite, (struct test_case){MESSAGES, name, one_byte, message});
    }
    return suite;
}

void suite_free(struct suite *suite)
{
    for (struct trial *trial = suite->trials; trial < suite->trials + TRIAL_COUNT; trial++) {
        free(trial->generator);
        codec_code_free(&trial->code);
        buffer_free(&trial->input);
        buffer_free(&trial->sent);
        buffer_free(&trial->received);
        buffer_free(&trial->expected.data);
        buffer_free(&trial->codebook);
    }
    for (size_t i = 0; i < suite->case_count; i++)
        free(suite->cases[i].name);
    free(suite);
}

enum part case_program(const struct test_case *test)
{
    if (test->message != NULL)
        return test->message->program;
    return test->part == DECODER ? DECODER : ENCODER;
}

const struct buffer *case_input(const struct test_case *test)
{
    return case_program(test) == DECODER ? &test->trial->received : &test->trial->input;
}

char *trial_arguments(const struct trial *trial, enum part program)
{
    return text_of(INPUT_FILE " " OUTPUT_FILE " %s%s %u", program == DECODER ? RESULT_FILE " " : "",
                   trial->generator, trial->code.data_bits);
}
