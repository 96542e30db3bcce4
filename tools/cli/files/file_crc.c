#include "file_crc.h"

#include "cli/core/progress.h"
#include "cli/core/workers.h"

#include <stdlib.h>
#include <string.h>

/* One thread is bound by the copy out of the page cache. A few more reach the memory's limit. */
enum { MAX_RANGES = 8, MIN_RANGE = 4 << 20 };

struct ranges {
    const struct codec_crc *crc;
    const struct input *input;
    uint64_t size; /* of each */
    codec_u128 values[MAX_RANGES];
    const char *errors[MAX_RANGES];
};

static void sum_range(void *context, size_t index)
{
    struct ranges *ranges = context;
    const uint64_t start = ranges->input->done + index * ranges->size;
    uint8_t *chunk = allocate_chunks(1);
    codec_u128 value = ranges->crc->empty;
    const char *error = NULL;
    for (uint64_t done = 0; done < ranges->size && error == NULL; done += CHUNK_SIZE) {
        error = input_read_at(ranges->input, start + done, chunk, CHUNK_SIZE);
        value = codec_crc_update(ranges->crc, value, chunk, error == NULL ? CHUNK_SIZE : 0);
        if (index == 0)
            progress_update(done, ranges->size);
    }
    ranges->values[index] = value;
    ranges->errors[index] = error;
    free(chunk);
}

/* Takes the bulk of a large file, and leaves its end to the plain loop. */
static void sum_in_parallel(const struct file_pass *pass, struct input *input)
{
    if (!input->sized || input->size < input->done + 2 * MIN_RANGE + pass->keep)
        return;
    const uint64_t size = input->size - input->done - pass->keep;
    const size_t most = smaller(processor_count(), MAX_RANGES);
    const size_t count = size / MIN_RANGE < most ? (size_t)(size / MIN_RANGE) : most;
    struct ranges ranges = {
        .crc = pass->crcs, .input = input, .size = size / count / CHUNK_SIZE * CHUNK_SIZE};
    run_workers(count, sum_range, &ranges);

    input_skip(input, count * ranges.size);
    for (size_t i = 0; i < count; i++) {
        *pass->values = codec_crc_combine(pass->crcs, *pass->values, ranges.values[i], ranges.size);
        if (ranges.errors[i] != NULL)
            input->error = ranges.errors[i];
    }
}

void swap_words(uint8_t *to, const uint8_t *from, size_t size, size_t swap)
{
    for (size_t word = 0; word < size; word += swap)
        for (size_t i = 0; i < swap; i++)
            to[word + i] = from[word + swap - 1 - i];
}

codec_u128 update_swapped(const struct codec_crc *crc, codec_u128 value, const uint8_t *bytes,
                          size_t size, size_t swap)
{
    if (swap == 0)
        return codec_crc_update(crc, value, bytes, size);
    uint8_t swapped[MAX_KEPT];
    for (size_t batch; (batch = smaller(size, MAX_KEPT / swap * swap)) > 0;
         size -= batch, bytes += batch) {
        swap_words(swapped, bytes, batch, swap);
        value = codec_crc_update(crc, value, swapped, batch);
    }
    return value;
}

bool pass_over_file(const struct file_pass *pass, struct input *input, struct bitstring *left)
{
    if (pass->count == 1 && pass->skip == 0 && pass->swap == 0 && pass->copy == NULL)
        sum_in_parallel(pass, input);

    uint8_t *buffer = allocate_chunks(2);
    uint64_t to_skip = pass->skip;
    size_t held = 0;
    while (!input->ended && input->error == NULL) {
        held += input_try_read(input, buffer + held, CHUNK_SIZE);
        const size_t skipped = to_skip < held ? (size_t)to_skip : held;
        size_t covered = held - skipped - smaller(held - skipped, pass->keep);
        covered -= pass->swap > 0 ? covered % pass->swap : 0;
        for (size_t i = 0; i < pass->count; i++)
            pass->values[i] = update_swapped(&pass->crcs[i], pass->values[i], buffer + skipped,
                                             covered, pass->swap);
        if (pass->copy != NULL)
            output_write(pass->copy, buffer, skipped + covered);

        to_skip -= skipped;
        held -= skipped + covered;
        memmove(buffer, buffer + skipped + covered, held);
    }
    if (left != NULL)
        bitstring_append_bytes(left, buffer, held);
    free(buffer);
    return input->error == NULL;
}

codec_u128 crc_of_file(const struct codec_crc *crc, struct input *input, struct output *copy,
                       size_t keep, struct bitstring *left)
{
    codec_u128 value = crc->empty;
    const struct file_pass pass = {
        .crcs = crc, .values = &value, .count = 1, .keep = keep, .copy = copy};
    if (!pass_over_file(&pass, input, left))
        fail("%s: %s", input->name, input->error);
    return value;
}
