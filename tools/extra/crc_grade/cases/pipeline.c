#include "pipeline.h"

#include "inputs.h"

#include <stdlib.h>
#include <string.h>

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

enum { TRIAL_COUNT = 2 * COUNT_OF(recipes) + COUNT_OF(counting_recipes) };

#define NOWHERE NOWHERE_FOLDER "/file"

static const struct message {
    size_t program;
    const char *situation, *arguments, *text;
} messages[] = {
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

static const struct recipe *recipe_at(size_t index)
{
    const size_t both_sizes = 2 * COUNT_OF(recipes);
    return index < both_sizes ? &recipes[index % COUNT_OF(recipes)]
                              : &counting_recipes[index - both_sizes];
}

static char *name_at(size_t index)
{
    return text_of("%02zu-%s", index + 1, input_name(recipe_at(index)->input));
}

static void add_trial(struct suite *suite, size_t index)
{
    /* Each input and each generator has a stream of its own, so one name is one file. */
    const struct recipe *recipe = recipe_at(index);
    struct codec_random for_input = codec_random_start(suite->seed, recipe->input);
    struct codec_random for_generator = codec_random_start(suite->seed, recipe->degree);
    const uint64_t key = suite->seeded ? codec_random_next(&for_input) : 0;

    struct trial trial = {
        .name = name_at(index),
        .generator = recipe->generator != NULL ? text_of("%s", recipe->generator)
                                               : draw_generator(recipe->degree, &for_generator),
        .data_bits = index / COUNT_OF(recipes) == 1 ? 8 : 4,
        .ratio_text = text_of("%s", recipe->ratio),
        .ratio = strtod(recipe->ratio, NULL),
        .noise_seed = 1001 + (uint32_t)(key % 1000000),
        .round_trip = recipe->round_trip,
        .input = input_make(recipe->input, suite->seeded, &for_input),
    };
    trial_compute(&trial);
    suite_add_trial(suite, trial);
}

bool is_standard_round_trip(const char *name)
{
    bool found = false;
    for (size_t i = 0; i < TRIAL_COUNT; i++) {
        char *standard = name_at(i);
        found |= recipe_at(i)->round_trip && strcmp(name, standard) == 0;
        free(standard);
    }
    return found;
}

void pipeline_start(struct suite *suite)
{
    static const char *const parts[] = {"encoder", "decoder", "round_trip", "messages"};
    static const double weights[] = {30, 30, 30, 10};
    if (suite->programs.count < 2) {
        suite_program(suite, "crc_encoder");
        suite_program(suite, "crc_decoder");
    }
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        suite->weights[suite_part(suite, parts[i])] = weights[i];
}

static const char *situation_of(size_t program, const char *arguments)
{
    for (size_t i = 0; i < COUNT_OF(messages); i++)
        if (messages[i].program == program && strcmp(messages[i].arguments, arguments) == 0)
            return messages[i].situation;
    return arguments;
}

/* The input is that of the first trial that has any. */
void pipeline_add_message(struct suite *suite, size_t program, const char *arguments,
                          const char *text)
{
    struct test_case test = {
        .kind = COMMAND,
        .part = suite_part(suite, "messages"),
        .program = program,
        .is_pipeline_message = true,
        .name = text_of("%s, %s", suite->programs.list[program], situation_of(program, arguments)),
        .command = {.arguments = buffer_of(arguments, strlen(arguments)),
                    .check = CHECK_MESSAGE,
                    .expected = buffer_of(text, strlen(text))},
    };
    for (size_t i = 0; i < suite->trial_count && test.command.input.size == 0; i++) {
        const struct trial *trial = suite->trials[i];
        const struct buffer *input = program == DECODER ? &trial->received : &trial->input;
        if (trial->input.size > 0)
            buffer_add(&test.command.input, input->bytes, input->size);
    }
    suite_add_case(suite, test);
}

void pipeline_fill(struct suite *suite)
{
    pipeline_start(suite);
    suite->exportable = true;
    for (size_t i = 0; i < TRIAL_COUNT; i++)
        add_trial(suite, i);
    for (size_t i = 0; i < COUNT_OF(messages); i++)
        pipeline_add_message(suite, messages[i].program, messages[i].arguments, messages[i].text);
}
