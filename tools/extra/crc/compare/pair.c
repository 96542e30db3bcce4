#include "pair.h"

#include "cli/files/output.h"

#include <codec/bits.h>
#include <codec/compare.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A buffer has room for the start of a codeword that the last read cut off, and then for one read.
 */
enum { CARRY_SIZE = 4096 };
_Static_assert(CARRY_SIZE > CODEC_CODE_MAX_DEGREE / 8 + 2, "a codeword fits");
_Static_assert(CARRY_SIZE + READ_SIZE + CODEC_COMPARE_SLACK <= CHUNK_SIZE, "a read fits");

static _Noreturn void fail_sent(const struct file_pair *pair, const char *cause)
{
    fail(
        "%s: %s, so this is not what crc_encoder writes with this generator and dataword size. "
        "Check -g and --dataword. Give the output of crc_encoder first, and that of linksim second",
        pair->inputs[SENT].name, cause);
}

void pair_refuse_damage(const struct file_pair *pair)
{
    fail_sent(pair, "some of its codewords have a remainder other than 0");
}

bool pair_is_sized(const struct file_pair *pair)
{
    return pair->inputs[SENT].sized && pair->inputs[RECEIVED].sized;
}

static void check_sizes(const struct file_pair *pair, uint64_t sent, uint64_t received)
{
    if (sent != received)
        fail("%s has %" PRIu64 " bytes, but %s has %" PRIu64 ". A link only flips bits, so one of "
             "them is cut short, or they are not the same coded file before and after linksim",
             pair->inputs[SENT].name, sent, pair->inputs[RECEIVED].name, received);
    if (sent == 0)
        fail_sent(pair, "the file is empty");
}

static void check_fit(const struct file_pair *pair, uint64_t size)
{
    if (!codec_stream_fits(pair->code->unit_bits, pair->pad_counts[SENT], size - 1))
        fail_sent(pair, "its length and its pad count do not fit whole codewords");
}

/* Reads the same number of bytes from both. */
static size_t read_both(struct file_pair *pair, size_t size)
{
    struct input *inputs = pair->inputs;
    const size_t count = input_read(&inputs[SENT], pair->buffers[SENT] + CARRY_SIZE, size);
    if (input_read(&inputs[RECEIVED], pair->buffers[RECEIVED] + CARRY_SIZE, size) == count &&
        inputs[SENT].done > 0)
        return count;
    for (size_t side = 0; side < SIDES; side++)
        while (!inputs[side].ended)
            input_read(&inputs[side], pair->data, CHUNK_SIZE);
    check_sizes(pair, inputs[SENT].done, inputs[RECEIVED].done);
    return 0;
}

static void start(struct file_pair *pair)
{
    read_both(pair, 1);
    for (size_t side = 0; side < SIDES; side++) {
        pair->pad_counts[side] = pair->buffers[side][CARRY_SIZE];
        pair->bytes[side] = pair->buffers[side];
    }
    if (pair->pad_counts[SENT] > CODEC_STREAM_MAX_PAD)
        fail_sent(pair, "its first byte is too large for a pad count");
    if (pair->inputs[SENT].sized)
        check_fit(pair, pair->inputs[SENT].size);
    codec_decoder_start(&pair->decoder, pair->code, pair->pad_counts[SENT]);
    pair->at = pair->pad_counts[SENT];
    pair->before = pair->count = pair->size = 0;
}

void pair_open(struct file_pair *pair, const struct codec_code *code, char *const paths[SIDES],
               bool twice)
{
    *pair = (struct file_pair){.code = code, .data = allocate_chunks(1)};
    if (strcmp(paths[SENT], "-") == 0 && strcmp(paths[RECEIVED], "-") == 0)
        fail("only one of the two files can be standard input");
    for (size_t side = 0; side < SIDES; side++) {
        input_open(&pair->inputs[side], paths[side]);
        stdout_guard(&pair->inputs[side]);
        if (twice)
            input_measure(&pair->inputs[side]);
        pair->buffers[side] = memset(allocate_chunks(1), 0, CHUNK_SIZE);
    }
    if (pair_is_sized(pair))
        check_sizes(pair, pair->inputs[SENT].size, pair->inputs[RECEIVED].size);
    start(pair);
}

void pair_rewind(struct file_pair *pair)
{
    for (size_t side = 0; side < SIDES; side++)
        input_rewind(&pair->inputs[side]);
    start(pair);
}

/* A stream ends on a byte boundary, so units start on one every `unit_bits` bytes before its end.
 */
static size_t first_read_size(const struct file_pair *pair)
{
    const size_t unit = pair->code->unit_bits;
    if (!pair_is_sized(pair))
        return READ_SIZE;
    return (size_t)((pair->inputs[SENT].size - 1) % unit) + (READ_SIZE / unit - 1) * unit;
}

bool pair_next(struct file_pair *pair)
{
    const bool is_first = pair->inputs[SENT].done == 1;
    const size_t end = pair->at + pair->count * pair->code->code_bits;
    const size_t used = is_first ? 0 : end / 8;
    const size_t carried = pair->size - used;
    for (size_t side = 0; side < SIDES; side++)
        pair->bytes[side] =
            memmove(pair->buffers[side] + CARRY_SIZE - carried, pair->bytes[side] + used, carried);
    pair->before += pair->count;
    pair->at = end - 8 * used;

    const size_t size = read_both(pair, is_first ? first_read_size(pair) : READ_SIZE);
    if (pair->inputs[SENT].ended)
        check_fit(pair, pair->inputs[SENT].done);
    if (size == 0)
        return false;
    codec_decode(&pair->decoder, pair->bytes[SENT] + carried, size, pair->data, NULL);
    if (pair->decoder.damaged > 0)
        pair_refuse_damage(pair);

    if (is_first)
        pair->padding_flips = codec_weight((pair->bytes[SENT][0] ^ pair->bytes[RECEIVED][0]) >>
                                           (8 - pair->pad_counts[SENT]));
    pair->size = carried + size;
    pair->count = (8 * pair->size - pair->at) / pair->code->code_bits;
    return true;
}

void pair_skip(struct file_pair *pair, uint64_t size)
{
    for (size_t side = 0; side < SIDES; side++)
        input_skip(&pair->inputs[side], size);
    pair->before += 8 * size / pair->code->code_bits;
}

void pair_close(struct file_pair *pair)
{
    for (size_t side = 0; side < SIDES; side++) {
        input_close(&pair->inputs[side]);
        free(pair->buffers[side]);
    }
    free(pair->data);
}
