#include <codec/check.h>

#include "core/base/words.h"
#include "kinds/kind.h"
#include "simd/swap.h"

/* Swapped words pass through a buffer that stays in the first-level cache. */
enum { SWAP_BATCH = 8192 };

unsigned codec_check_width(const struct codec_check_model *model)
{
    return kind_of(model)->width(model);
}

const char *codec_check_noun(const struct codec_check_model *model)
{
    return kind_of(model)->noun;
}

static size_t swapped_word(const struct codec_check_model *model)
{
    return model->swap > 1 ? model->swap : 1;
}

bool codec_check_equal(const struct codec_check_model *a, const struct codec_check_model *b)
{
    return kind_of(a) == kind_of(b) && swapped_word(a) == swapped_word(b) &&
           kind_of(a)->equal(a, b);
}

enum codec_status codec_check_init(struct codec_check *check, const struct codec_check_model *model)
{
    if (check == NULL || model == NULL || model->swap > CODEC_MAX_SWAP || !has_known_kind(model))
        return CODEC_BAD_ARGUMENT;
    check->model = *model;
    return kind_of(model)->init(check);
}

struct codec_check_state codec_check_start(const struct codec_check *check)
{
    struct codec_check_state state = {0};
    if (kind_of(&check->model)->start != NULL)
        kind_of(&check->model)->start(check, &state);
    return state;
}

/* The bytes of a word that wait for the rest of it. */
static size_t waiting(const struct codec_check *check, const struct codec_check_state *state)
{
    return check->model.swap > 1 ? (size_t)(state->size % check->model.swap) : 0;
}

static void feed_swapped(const struct codec_check *check, struct codec_check_state *state,
                         const uint8_t *bytes, size_t size)
{
    const size_t word = check->model.swap;
    _Alignas(64) uint8_t swapped[SWAP_BATCH];
    for (size_t batch; (batch = smaller(size, SWAP_BATCH / word * word)) > 0;
         size -= batch, bytes += batch) {
        codec_swap_words(swapped, bytes, batch, word);
        kind_of(&check->model)->update(check, state, swapped, batch);
    }
}

void codec_check_update(const struct codec_check *check, struct codec_check_state *state,
                        const void *data, size_t size)
{
    const size_t word = check->model.swap;
    const size_t held = waiting(check, state);
    const uint8_t *bytes = data;
    state->size += size;
    if (word <= 1 || size == 0) {
        kind_of(&check->model)->update(check, state, bytes, size);
        return;
    }
    if (held > 0) {
        const size_t taken = smaller(size, word - held);
        memcpy(state->partial + held, bytes, taken);
        if (held + taken == word)
            feed_swapped(check, state, state->partial, word);
        bytes += taken;
        size -= taken;
    }
    const size_t whole = size - size % word;
    feed_swapped(check, state, bytes, whole);
    memcpy(state->partial, bytes + whole, size - whole);
}

void codec_check_update_bits(const struct codec_check *check, struct codec_check_state *state,
                             const uint8_t *bits, size_t at, size_t count)
{
    kind_of(&check->model)->update_bits(check, state, bits, at, count);
}

bool codec_check_value(const struct codec_check *check, const struct codec_check_state *state,
                       codec_u128 *value)
{
    *value = kind_of(&check->model)->value(check, state);
    return waiting(check, state) == 0;
}

codec_u128 codec_check_test_value(const struct codec_check_model *model)
{
    struct codec_check check;
    if (codec_check_init(&check, model) != CODEC_OK)
        return codec_u128_of(0, 0);
    struct codec_check_state state = codec_check_start(&check);
    kind_of(model)->update(&check, &state, (const uint8_t *)"123456789", 9);
    return kind_of(model)->value(&check, &state);
}

void codec_check_join(const struct codec_check *check, struct codec_check_state *state,
                      const struct codec_check_state *next)
{
    kind_of(&check->model)->join(check, state, next, next->size - waiting(check, next));
    state->size += next->size;
    memcpy(state->partial, next->partial, sizeof state->partial);
}

size_t codec_check_stride(const struct codec_check *check)
{
    const struct codec_kind *kind = kind_of(&check->model);
    return swapped_word(&check->model) * (kind->stride != NULL ? kind->stride(&check->model) : 1);
}

static swap_kernel *best_swap_kernel(void)
{
#if defined(X86_KERNELS)
    return codec_cpu_has(CODEC_CPU_AVX2) ? codec_swap_avx2 : NULL;
#elif defined(ARM_KERNELS)
    return codec_cpu_has(CODEC_CPU_NEON) ? codec_swap_neon : NULL;
#else
    return NULL;
#endif
}

void codec_swap_words(uint8_t *to, const uint8_t *from, size_t size, size_t word)
{
    swap_kernel *kernel = best_swap_kernel();
    size_t start = 0;
    if (kernel != NULL && SWAP_LANE % word == 0) {
        start = size - size % SWAP_BLOCK;
        kernel(to, from, start, word);
    }
    for (; start < size; start += word) {
        /* A move of eight bytes may spill into the next word, which then puts that right. */
        const size_t end = start + word;
        if (start >= 8 && size - end >= 8)
            for (size_t i = 0; i < word; i += 8)
                store_big(to + start + i, load_little(from + end - i - 8));
        else
            for (size_t i = 0; i < word; i++)
                to[start + i] = from[end - 1 - i];
    }
}
