#include "handouts.h"

#include "inputs.h"
#include "pipeline.h"

#include <codec/hamming.h>
#include <codec/layer2.h>

#include <stdlib.h>
#include <string.h>

struct maker {
    struct suite *suite;
    struct codec_random random;
};

/* A case's verdict when it is a word: the one that must be printed, and the one that must not. */
struct verdict_words {
    const char *good, *bad;
};

static unsigned draw(struct maker *maker, unsigned count)
{
    return (unsigned)(codec_random_next(&maker->random) % count);
}

/* Returns the new case, to be filled in. */
static struct command_case *add_command(struct maker *maker, const char *part, const char *about,
                                        enum check check)
{
    struct suite *suite = maker->suite;
    suite_add_case(suite, (struct test_case){.kind = COMMAND,
                                             .part = suite_part(suite, part),
                                             .name = text_of("%s %s", part, about),
                                             .command.check = check});
    return &suite->cases[suite->case_count - 1].command;
}

/* These handouts do not say how a program gets its input, so it comes in both usual ways. */
static struct command_case *add_typed(struct maker *maker, const char *part, const char *text,
                                      enum check check)
{
    struct command_case *command = add_command(maker, part, text, check);
    add_shell_word(&command->arguments, text);
    buffer_printf(&command->typed, "%s\n", text);
    return command;
}

static void add_bits(struct buffer *text, uint64_t value, unsigned length)
{
    while (length-- > 0)
        buffer_add_byte(text, '0' + (unsigned)(value >> length & 1));
}

static struct command_case *add_word(struct maker *maker, const char *part, uint64_t word,
                                     unsigned length, enum check check)
{
    struct buffer text = {0};
    add_bits(&text, word, length);
    struct command_case *command = add_typed(maker, part, buffer_text(&text), check);
    buffer_free(&text);
    return command;
}

static void expect_verdict(struct command_case *command, struct verdict_words words, bool good)
{
    buffer_printf(&command->expected, "%s", good ? words.good : words.bad);
    buffer_printf(&command->forbidden, "%s", good ? words.bad : words.good);
}

static unsigned crc_of(const struct codec_crc_model *model, const void *bytes, size_t size,
                       unsigned zeros_after)
{
    struct codec_crc crc;
    require(codec_crc_init(&crc, model));
    const codec_u128 value = codec_crc_update(&crc, crc.empty, bytes, size);
    return (unsigned)codec_crc_update_bits(&crc, value, (const uint8_t[]){0}, 0, zeros_after).low;
}

/* Errors for a checker that tests only a part of the CRC */

/* The error in a CRC that leaves `remainder` when the whole frame goes through the register. */
static unsigned error_that_leaves(const struct codec_crc_model *model, unsigned remainder)
{
    const unsigned generator = 1U << model->width | (unsigned)model->poly.low;
    for (unsigned i = 0; i < model->width; i++)
        remainder = ((remainder & 1) ? remainder ^ generator : remainder) >> 1;
    return remainder;
}

static unsigned narrow_error_count(const struct codec_crc_model *model)
{
    return 2 * (model->width + 1);
}

/* An error in the CRC that shows in just one bit, or in one bit of each half, which parity misses.
 * It shows so either when two CRCs are compared, or in the remainder of the whole frame. */
static unsigned narrow_error(const struct codec_crc_model *model, unsigned index)
{
    const unsigned bit = index / 2;
    const unsigned shown = bit < model->width ? 1U << bit : 1U | 1U << model->width / 2;
    return index % 2 == 0 ? shown : error_that_leaves(model, shown);
}

/* The CRC-16 of a file */

static const struct verdict_words file_words = {"File OK", "Data corrupted"};

static struct command_case *add_file(struct maker *maker, const char *about,
                                     const struct buffer *encoded, bool good)
{
    struct command_case *command = add_command(maker, "check", about, CHECK_CONTAINS);
    buffer_printf(&command->arguments, INPUT_FILE);
    command->input = buffer_of(encoded->bytes, encoded->size);
    expect_verdict(command, file_words, good);
    return command;
}

static void append_crc16(struct buffer *file, const struct codec_crc_model *model)
{
    const unsigned crc = crc_of(model, file->bytes, file->size, 0);
    buffer_add(file, (const uint8_t[]){(uint8_t)crc, (uint8_t)(crc >> 8)}, 2);
}

/* A good file goes with each damaged one, so that neither verdict earns more than half. */
static void add_narrow_file_errors(struct maker *maker, const struct codec_crc_model *model)
{
    for (unsigned i = 0; i < narrow_error_count(model); i++) {
        struct buffer file = input_make(WORD, true, &maker->random);
        char *good = text_of("'%s'", buffer_text(&file));
        char *damaged = text_of("%s with a wrong CRC", good);
        append_crc16(&file, model);
        add_file(maker, good, &file, true);
        for (unsigned bit = 0; bit < 16; bit++) /* the highest power is sent first, in a low bit */
            file.bytes[file.size - 2 + bit / 8] ^=
                (uint8_t)((narrow_error(model, i) >> (15 - bit) & 1) << bit % 8);
        add_file(maker, damaged, &file, false);
        free(damaged);
        free(good);
        buffer_free(&file);
    }
}

/* `flipped` counts bits from the end of the file, from 1. With 0 the file is good. */
static void add_file_check(struct maker *maker, const char *name, const struct buffer *encoded,
                           size_t flipped)
{
    char *about = flipped == 0 ? text_of("%s", name)
                               : text_of("%s, bit %zu from the end flipped", name, flipped);
    struct command_case *command = add_file(maker, about, encoded, flipped == 0);
    if (flipped > 0)
        command->input.bytes[encoded->size - 1 - (flipped - 1) / 8] ^= 1U << (flipped - 1) % 8;
    free(about);
}

static void fill_crc16file(struct maker *maker)
{
    static const struct codec_crc_model model = {
        .width = 16, .poly = {.low = 0x4003}, .refin = true, .refout = true};
    suite_program(maker->suite, "crc16file");
    for (enum input_kind kind = EMPTY; kind <= LONG_TEXT; kind++) {
        struct buffer file = input_make(kind, maker->suite->seeded, &maker->random);
        struct command_case *command = add_command(maker, "encode", input_name(kind), CHECK_FILE);
        buffer_printf(&command->arguments, INPUT_FILE " " OUTPUT_FILE);
        buffer_printf(&command->hint, "Bytes go in low bit first. The CRC follows the data, with "
                                      "its low byte first.");
        command->input = buffer_of(file.bytes, file.size);
        append_crc16(&file, &model);
        command->expected = file;

        /* The damage falls in turn on each byte of the CRC, and on the data. */
        const unsigned data_bits = 8 * (unsigned)(file.size - 2);
        add_file_check(maker, input_name(kind), &file, 0);
        add_file_check(maker, input_name(kind), &file,
                       kind % 3 < 2 ? 1 + 8 * (kind % 3) + draw(maker, 8)
                                    : 17 + draw(maker, data_bits));
    }
    add_narrow_file_errors(maker, &model);
}

/* CRC-15, with 16 zeros appended as in the handout's worked examples */

static void add_crc15(struct maker *maker, const char *message)
{
    static const struct codec_crc_model model = {
        .width = 15, .poly = {.low = 0x4599}, .refin = true};
    struct command_case *command = add_typed(maker, "crc", message, CHECK_HEX);
    buffer_printf(&command->expected, "0x%X", crc_of(&model, message, strlen(message), 1));
    buffer_printf(&command->hint, "Bytes go in low bit first, and the handout's worked examples "
                                  "append 16 zeros.");
}

static void fill_crc15(struct maker *maker)
{
    static const char *const fixed[] = {"AB",           "ABC",    "ABCD",     "ABCDE",
                                        "Hello World!", "Faroch", "one, 2, 3"};
    static const unsigned lengths[] = {1, 2, 3, 4, 5, 7, 8, 9, 12, 16, 24, 33, 60};
    suite_program(maker->suite, "crc15");
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        add_crc15(maker, fixed[i]);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        struct buffer message = {0};
        while (message.size < lengths[i]) /* a q may mean "quit" */
            buffer_add_byte(&message, (message.size % 2 == 0 ? 'a' : 'A') + draw(maker, 16));
        add_crc15(maker, buffer_text(&message));
        buffer_free(&message);
    }
}

/* The typed codecs */

enum { DATA_WORDS = 16 };

/* The handout's prose has one exclamation mark, and its examples two. This fits both. */
static const char error_word[] = "ERROR!";

static uint16_t data_word(struct maker *maker, size_t index)
{
    static const uint16_t edges[] = {0xfb2d, 0x0000, 0xffff, 0x0001, 0x8000};
    return index < COUNT_OF(edges) ? edges[index] : (uint16_t)draw(maker, 1 << 16);
}

static uint64_t with_crc8(uint16_t data)
{
    const uint8_t bytes[] = {(uint8_t)(data >> 8), (uint8_t)data};
    return (uint64_t)data << 8 | crc_of(&codec_layer2_crc8, bytes, 2, 0);
}

static void add_crc8_checks(struct maker *maker, uint64_t word, uint64_t error)
{
    const struct verdict_words words = {"No error", error_word};
    expect_verdict(add_word(maker, "check", word, 24, CHECK_CONTAINS), words, true);
    expect_verdict(add_word(maker, "check", word ^ error, 24, CHECK_CONTAINS), words, false);
}

static void fill_crc8(struct maker *maker)
{
    suite_program(maker->suite, "crc8_tool");
    for (unsigned i = 0; i < DATA_WORDS; i++) {
        const uint16_t data = data_word(maker, i);
        const uint64_t word = with_crc8(data);
        struct command_case *command = add_word(maker, "encode", data, 16, CHECK_BITS);
        add_bits(&command->expected, word, 24);
        buffer_add_byte(&command->expected, '|');
        add_bits(&command->expected, word, 8);

        /* Each bit of the CRC is hit once, and then bits of the data. */
        add_crc8_checks(maker, word, UINT64_C(1) << (i < 8 ? i : 8 + draw(maker, 16)));
    }
    for (unsigned i = 0; i < narrow_error_count(&codec_layer2_crc8); i++)
        add_crc8_checks(maker, with_crc8(data_word(maker, DATA_WORDS)),
                        narrow_error(&codec_layer2_crc8, i));
}

static void fill_hamming74(struct maker *maker)
{
    suite_program(maker->suite, "hamming74");
    const unsigned first_error = draw(maker, 7);
    for (uint8_t data = 0; data < 16; data++) {
        const unsigned codeword = codec_hamming_encode(CODEC_HAMMING_SYSTEMATIC, data);
        const unsigned errors[] = {0, 1U << (first_error + data) % 7,
                                   1U << (first_error + data + 3) % 7};
        add_bits(&add_word(maker, "encode", data, 4, CHECK_BITS)->expected, codeword, 7);
        for (size_t i = 0; i < COUNT_OF(errors); i++)
            add_bits(&add_word(maker, "decode", codeword ^ errors[i], 7, CHECK_BITS)->expected,
                     data, 4);
    }
}

static void add_frame(struct maker *maker, const struct codec_layer2 *layer2, uint64_t frame)
{
    const struct codec_layer2_decoded decoded = codec_layer2_decode_frame(layer2, frame);
    struct command_case *command = add_word(maker, "decode", frame, CODEC_LAYER2_FRAME_BITS,
                                            decoded.passed ? CHECK_BITS : CHECK_CONTAINS);
    if (decoded.passed)
        add_bits(&command->expected, decoded.data, 16);
    buffer_printf(decoded.passed ? &command->forbidden : &command->expected, "%s", error_word);
}

/* Whole blocks are changed into other codewords, so only the CRC can tell. */
static void add_narrow_frame_errors(struct maker *maker, const struct codec_layer2 *layer2)
{
    for (unsigned i = 0; i < narrow_error_count(&codec_layer2_crc8); i++) {
        const unsigned error = narrow_error(&codec_layer2_crc8, i);
        uint64_t frame = codec_layer2_encode_frame(layer2, data_word(maker, DATA_WORDS));
        for (unsigned block = 0; block < 2; block++)
            frame ^= (uint64_t)codec_hamming_encode(CODEC_HAMMING_SYSTEMATIC,
                                                    (uint8_t)(error >> 4 * block & 15))
                     << 7 * block;
        add_frame(maker, layer2, frame);
    }
}

/* Each frame is decoded as it is, with an error in some blocks, and with two errors in one.
 * The single errors reach every place of every block. */
static void fill_layer2(struct maker *maker)
{
    struct codec_layer2 layer2;
    require(codec_layer2_init(&layer2));
    suite_program(maker->suite, "layer2_codec");
    for (unsigned i = 0; i < DATA_WORDS; i++) {
        const uint16_t data = data_word(maker, i);
        const uint64_t frame = codec_layer2_encode_frame(&layer2, data);
        add_bits(&add_word(maker, "encode", data, 16, CHECK_BITS)->expected, frame,
                 CODEC_LAYER2_FRAME_BITS);
        const unsigned chosen = i % CODEC_LAYER2_BLOCKS;
        uint64_t single_errors = 0;
        for (unsigned block = 0; block < CODEC_LAYER2_BLOCKS; block++)
            if (block == chosen || i >= CODEC_LAYER2_BLOCKS)
                single_errors |= UINT64_C(1) << (7 * block + (i + 2 * block) % 7);
        add_frame(maker, &layer2, frame);
        add_frame(maker, &layer2, frame ^ single_errors);
        add_frame(maker, &layer2, frame ^ UINT64_C(3) << (7 * chosen + draw(maker, 6)));
    }
    add_narrow_frame_errors(maker, &layer2);
    codec_layer2_free(&layer2);
}

static void fill_pipeline(struct maker *maker)
{
    pipeline_fill(maker->suite);
}

const char *const handout_names[] = {"pipeline",  "crc16file", "crc15", "crc8",
                                     "hamming74", "layer2",    NULL};

void handout_fill(struct suite *suite, size_t handout)
{
    static void (*const fills[])(struct maker *) = {fill_pipeline, fill_crc16file, fill_crc15,
                                                    fill_crc8,     fill_hamming74, fill_layer2};
    _Static_assert(COUNT_OF(fills) + 1 == COUNT_OF(handout_names), "one for each name");
    fills[handout](&(struct maker){suite, codec_random_start(suite->seed, 0)});
}
