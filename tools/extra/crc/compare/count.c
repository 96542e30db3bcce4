/* After the first block of a pair, any `unit_bits` bytes hold whole codewords. So ranges of such a
 * size can be compared without knowing of each other. */
#include "count.h"

#include "cli/base/progress.h"
#include "extra/shared/workers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RANGES = 4, MIN_RANGE = 1 << 20 };

struct ranges {
    const struct file_pair *pair;
    size_t block_size;
    uint64_t size; /* of each, in whole blocks */
    struct range {
        struct codec_damage *by_flips;
        const char *errors[SIDES];
        bool sent_is_damaged;
    } items[MAX_RANGES];
};

static struct codec_damage *end_comparison(struct codec_comparison *comparison, size_t code_bits)
{
    struct codec_damage *by_flips = allocate((code_bits + 1) * sizeof *by_flips);
    codec_comparison_damage(comparison, by_flips);
    codec_comparison_free(comparison);
    return by_flips;
}

static void compare_range(void *context, size_t index)
{
    struct ranges *ranges = context;
    struct range *range = &ranges->items[index];
    const struct input *inputs = ranges->pair->inputs;
    const struct codec_code *code = ranges->pair->code;
    const size_t size = ranges->block_size;
    uint8_t *memory = memset(allocate_chunks(SIDES + 1), 0, (size_t)SIDES * CHUNK_SIZE);
    uint8_t *const bytes[SIDES] = {memory, memory + CHUNK_SIZE};
    uint8_t *data = bytes[RECEIVED] + CHUNK_SIZE;
    struct codec_comparison comparison;
    struct codec_decoder decoder;
    require(codec_comparison_init(&comparison, code));
    codec_decoder_start(&decoder, code, 0);

    for (uint64_t done = 0; done < ranges->size && decoder.damaged == 0; done += size) {
        const uint64_t offset = inputs[SENT].done + index * ranges->size + done;
        for (size_t side = 0; side < SIDES; side++)
            range->errors[side] = input_read_at(&inputs[side], offset, bytes[side], size);
        if (range->errors[SENT] != NULL || range->errors[RECEIVED] != NULL)
            break;
        codec_decode(&decoder, bytes[SENT], size, data, NULL);
        codec_compare(&comparison, bytes[SENT], bytes[RECEIVED], 0, 8 * size / code->code_bits);
        if (index == 0)
            progress_update(done, ranges->size);
    }
    range->sent_is_damaged = decoder.damaged > 0;
    range->by_flips = end_comparison(&comparison, code->code_bits);
    free(memory);
}

/* Takes the bulk of two large files, and returns the number of ranges. */
static size_t compare_ranges(struct file_pair *pair, struct ranges *ranges)
{
    const size_t unit = pair->code->unit_bits;
    const uint64_t rest =
        pair_is_sized(pair) ? pair->inputs[SENT].size - pair->inputs[SENT].done : 0;
    const size_t count = workers_for(rest, MIN_RANGE, MAX_RANGES);
    if (count < 2)
        return 0;
    *ranges = (struct ranges){.pair = pair, .block_size = READ_SIZE / unit * unit};
    ranges->size = rest / count / ranges->block_size * ranges->block_size;
    run_workers(count, compare_range, ranges);

    for (const struct range *range = ranges->items; range < ranges->items + count; range++) {
        for (size_t side = 0; side < SIDES; side++)
            if (range->errors[side] != NULL)
                fail("%s: %s", pair->inputs[side].name, range->errors[side]);
        if (range->sent_is_damaged)
            pair_refuse_damage(pair);
    }
    pair_skip(pair, count * ranges->size);
    return count;
}

struct codec_damage *count_damage(struct file_pair *pair)
{
    const size_t code_bits = pair->code->code_bits;
    struct codec_comparison comparison;
    struct ranges ranges;
    size_t count = 0;
    require(codec_comparison_init(&comparison, pair->code));
    while (pair_next(pair)) {
        codec_compare(&comparison, pair->bytes[SENT], pair->bytes[RECEIVED], pair->at, pair->count);
        if (pair->before == 0)
            count = compare_ranges(pair, &ranges);
    }
    struct codec_damage *by_flips = end_comparison(&comparison, code_bits);
    for (size_t i = 0; i < count; i++) {
        for (size_t flips = 0; flips <= code_bits; flips++) {
            by_flips[flips].caught += ranges.items[i].by_flips[flips].caught;
            by_flips[flips].missed += ranges.items[i].by_flips[flips].missed;
        }
        free(ranges.items[i].by_flips);
    }
    return by_flips;
}
