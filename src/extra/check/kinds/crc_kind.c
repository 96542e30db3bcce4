/* CRCs as a kind of check. The arithmetic is in <codec/crc.h>. */
#include "kind.h"

static unsigned width_of(const struct codec_check_model *model)
{
    return model->crc.width;
}

static bool equal(const struct codec_check_model *first, const struct codec_check_model *second)
{
    const struct codec_crc_model *a = &first->crc;
    const struct codec_crc_model *b = &second->crc;
    return a->width == b->width && codec_u128_equal(a->poly, b->poly) &&
           codec_u128_equal(a->init, b->init) && a->refin == b->refin && a->refout == b->refout &&
           codec_u128_equal(a->xorout, b->xorout);
}

static enum codec_status init(struct codec_check *check)
{
    return codec_crc_init(&check->crc, &check->model.crc);
}

static void start(const struct codec_check *check, struct codec_check_state *state)
{
    state->crc = check->crc.empty;
}

static void update(const struct codec_check *check, struct codec_check_state *state,
                   const uint8_t *bytes, size_t size)
{
    state->crc = codec_crc_update(&check->crc, state->crc, bytes, size);
}

static void update_bits(const struct codec_check *check, struct codec_check_state *state,
                        const uint8_t *bits, size_t at, size_t count)
{
    state->crc = codec_crc_update_bits(&check->crc, state->crc, bits, at, count);
}

static codec_u128 value_of(const struct codec_check *check, const struct codec_check_state *state)
{
    (void)check;
    return state->crc;
}

static void join(const struct codec_check *check, struct codec_check_state *state,
                 const struct codec_check_state *next, uint64_t next_size)
{
    state->crc = codec_crc_combine(&check->crc, state->crc, next->crc, next_size);
}

static bool can_steer(const struct codec_check_model *model)
{
    (void)model;
    return true;
}

/* The CRC of what follows is the same with the byte and without it, so any value will do. */
static codec_u128 effect_of(const struct codec_check *check, uint64_t before, uint8_t byte,
                            uint64_t after)
{
    (void)before;
    const struct codec_crc *crc = &check->crc;
    const codec_u128 with = codec_crc_update(crc, crc->empty, &byte, 1);
    const codec_u128 without = codec_crc_update(crc, crc->empty, "", 1);
    return codec_u128_xor(codec_crc_combine(crc, with, crc->empty, after),
                          codec_crc_combine(crc, without, crc->empty, after));
}

static bool change_wanted(const struct codec_check_model *model, codec_u128 value,
                          codec_u128 target, codec_u128 *change)
{
    (void)model;
    *change = codec_u128_xor(value, target);
    return true;
}

const struct codec_kind codec_crc_kind = {
    .noun = "CRC",
    .width = width_of,
    .equal = equal,
    .init = init,
    .start = start,
    .update = update,
    .update_bits = update_bits,
    .value = value_of,
    .join = join,
    .can_steer = can_steer,
    .effect_of = effect_of,
    .change_wanted = change_wanted,
};
