#include "file_pass.h"

#include "cli/base/progress.h"
#include "cli/files/chunks.h"
#include "workers.h"

#include <stdlib.h>

/* One thread is bound by the copy out of the page cache. A few more reach the memory's limit. */
enum { MAX_RANGES = 8, MIN_RANGE = 4 << 20 };

struct ranges {
    const struct codec_check *check;
    const struct input *input;
    uint64_t size; /* of each */
    struct codec_check_state states[MAX_RANGES];
    const char *errors[MAX_RANGES];
};

static void sum_range(void *context, size_t index)
{
    struct ranges *ranges = context;
    const uint64_t start = ranges->input->done + index * ranges->size;
    uint8_t *chunk = allocate_chunks(1);
    struct codec_check_state state = codec_check_start(ranges->check);
    const char *error = NULL;
    while (state.size < ranges->size && error == NULL) {
        const uint64_t rest = ranges->size - state.size;
        const size_t size = rest < CHUNK_SIZE ? (size_t)rest : CHUNK_SIZE;
        error = input_read_at(ranges->input, start + state.size, chunk, size);
        codec_check_update(ranges->check, &state, chunk, error == NULL ? size : 0);
        if (index == 0)
            progress_update(state.size, ranges->size);
    }
    ranges->states[index] = state;
    ranges->errors[index] = error;
    free(chunk);
}

static bool pays_in_parallel(const struct file_pass *pass, const struct input *input)
{
    return pass->count == 1 && pass->copy == NULL && input->sized &&
           input->size >= input->done + 2 * MIN_RANGE + CHUNK_SIZE + pass->keep;
}

/* Takes the bulk of a large file, and leaves its end to the plain loop. No range splits a word. */
static void sum_in_parallel(const struct file_pass *pass, struct input *input)
{
    const size_t stride = codec_check_stride(pass->checks);
    const size_t to_stride = (stride - (size_t)(pass->states->size % stride)) % stride;
    uint8_t *lead = allocate(stride);
    codec_check_update(pass->checks, pass->states, lead, input_try_read(input, lead, to_stride));
    free(lead);

    const uint64_t size = input->size - input->done - pass->keep;
    const size_t count = workers_for(size, MIN_RANGE, MAX_RANGES);
    const size_t step = stride * 1024;
    struct ranges ranges = {
        .check = pass->checks, .input = input, .size = size / count / step * step};
    run_workers(count, sum_range, &ranges);

    input_skip(input, count * ranges.size);
    for (size_t i = 0; i < count; i++) {
        codec_check_join(pass->checks, pass->states, &ranges.states[i]);
        if (ranges.errors[i] != NULL)
            input->error = ranges.errors[i];
    }
}

static void sum_and_copy(void *context, const uint8_t *bytes, size_t size)
{
    const struct file_pass *pass = context;
    for (size_t i = 0; i < pass->count; i++)
        codec_check_update(&pass->checks[i], &pass->states[i], bytes, size);
    if (pass->copy != NULL)
        output_write(pass->copy, bytes, size);
}

bool pass_over_file(const struct file_pass *pass, struct input *input, struct bitstring *kept)
{
    struct file_pass context = *pass;
    if (pass->copy != NULL)
        output_guard(pass->copy, input);
    if (pays_in_parallel(pass, input)) {
        if (kept != NULL) {
            sum_and_copy(&context, kept->bytes, kept->length / 8);
            bitstring_free(kept);
        }
        sum_in_parallel(pass, input);
    }
    return read_chunks(input, pass->keep, kept, sum_and_copy, &context);
}
