/* Checksums as a kind of check. The arithmetic is in <codec/checksum.h>. */
#include "core/base/words.h"
#include "kind.h"

static unsigned width_of(const struct codec_check_model *model)
{
    return model->sum.width;
}

static bool equal(const struct codec_check_model *first, const struct codec_check_model *second)
{
    const struct codec_sum_model *a = &first->sum;
    const struct codec_sum_model *b = &second->sum;
    return a->kind == b->kind && a->width == b->width && a->word == b->word &&
           a->little == b->little && a->negated == b->negated && a->modulus == b->modulus &&
           a->init == b->init && a->refin == b->refin && a->refout == b->refout &&
           a->xorout == b->xorout;
}

static enum codec_status init(struct codec_check *check)
{
    return codec_sum_check_model(&check->model.sum);
}

static void update(const struct codec_check *check, struct codec_check_state *state,
                   const uint8_t *bytes, size_t size)
{
    codec_sum_update(&check->model.sum, &state->sum, bytes, size);
}

static void update_bits(const struct codec_check *check, struct codec_check_state *state,
                        const uint8_t *bits, size_t at, size_t count)
{
    codec_sum_update_bits(&check->model.sum, &state->sum, bits, at, count);
}

static codec_u128 value_of(const struct codec_check *check, const struct codec_check_state *state)
{
    return codec_u128_of(codec_sum_value(&check->model.sum, &state->sum), 0);
}

static void join(const struct codec_check *check, struct codec_check_state *state,
                 const struct codec_check_state *next, uint64_t next_size)
{
    (void)next_size;
    codec_sum_join(&check->model.sum, &state->sum, &next->sum);
}

/* As many bytes as a term has bits always hold whole terms. */
static size_t stride(const struct codec_check_model *model)
{
    return model->sum.word;
}

/* Ones' complement has two zeros. UDP sends all ones for a check of 0, and receivers take both. */
static bool is_other_zero(const struct codec_check_model *model, codec_u128 computed,
                          codec_u128 stored)
{
    const uint32_t ones = all_ones(model->sum.width);
    return model->sum.kind == CODEC_SUM_ONES && model->sum.xorout == ones && computed.low == 0 &&
           stored.low == ones;
}

static bool can_steer(const struct codec_check_model *model)
{
    return model->sum.kind != CODEC_SUM_FLETCHER && model->sum.word >= model->sum.width;
}

static codec_u128 effect_of(const struct codec_check *check, uint64_t before, uint8_t byte,
                            uint64_t after)
{
    (void)after;
    static const uint8_t zeros[CODEC_MAX_SUM_WIDTH] = {0};
    struct codec_sum_model plain = check->model.sum;
    struct codec_sum_state state = {0};
    plain.init = plain.xorout = 0;
    plain.negated = plain.refout = false;
    codec_sum_update(&plain, &state, zeros, (size_t)(before % plain.word));
    codec_sum_update(&plain, &state, &byte, 1);
    return codec_u128_of(codec_sum_value(&plain, &state), 0);
}

static uint64_t plain_sum(const struct codec_sum_model *model, codec_u128 value)
{
    const uint64_t sum = value.low ^ model->xorout;
    return model->refout ? codec_reflect(sum, model->width) : sum;
}

/* A ones' complement sum never comes back to zero. */
static bool change_wanted(const struct codec_check_model *model, codec_u128 value,
                          codec_u128 target, codec_u128 *change)
{
    const uint64_t from = plain_sum(&model->sum, value);
    const uint64_t to = plain_sum(&model->sum, target);
    uint64_t step = model->sum.negated ? from - to : to - from;
    if (model->sum.kind == CODEC_SUM_XOR)
        step = from ^ to;
    if (model->sum.kind == CODEC_SUM_ONES)
        step -= to < from;
    *change = codec_u128_truncate(codec_u128_of(step, 0), model->sum.width);
    return model->sum.kind != CODEC_SUM_ONES || to != 0 || from == 0;
}

const struct codec_kind codec_checksum_kind = {
    .noun = "checksum",
    .width = width_of,
    .equal = equal,
    .init = init,
    .update = update,
    .update_bits = update_bits,
    .value = value_of,
    .join = join,
    .stride = stride,
    .also_accepts = is_other_zero,
    .can_steer = can_steer,
    .effect_of = effect_of,
    .change_wanted = change_wanted,
};
