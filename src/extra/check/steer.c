/* Setting a bit changes a CRC by a fixed value, whatever the other bits are. So the bits to set are
 * those whose effects XOR to the change that is wanted: a linear system over GF(2).
 *
 * In a sum, the effect of a bit is a power of two. The elimination keeps only one bit for each
 * power, and different powers add just as they XOR, so the same system serves. */
#include <codec/steer.h>

enum { MAX_FREE_BYTES = CODEC_MAX_WIDTH / 8 };

/* Some of the free bits, and what setting them all does. */
struct move {
    codec_u128 bits, effect;
};

bool codec_can_steer(const struct codec_check_model *model)
{
    return !model->is_sum ||
           (model->sum.kind != CODEC_SUM_FLETCHER && model->sum.word >= model->sum.width);
}

/* The effect of a byte that has `before` bytes before it and `after` after it, once swapped. */
static codec_u128 effect_of(const struct codec_check *check, uint64_t before, uint8_t byte,
                            uint64_t after)
{
    if (check->model.is_sum) {
        static const uint8_t zeros[CODEC_MAX_SUM_WIDTH] = {0};
        struct codec_sum_model plain = check->model.sum;
        struct codec_sum_state state = {0};
        plain.init = plain.xorout = 0;
        plain.negated = plain.refout = false;
        codec_sum_update(&plain, &state, zeros, (size_t)(before % plain.word));
        codec_sum_update(&plain, &state, &byte, 1);
        return codec_u128_of(codec_sum_value(&plain, &state), 0);
    }
    /* The CRC of what follows is the same with the byte and without it, so any value will do. */
    const struct codec_crc *crc = &check->crc;
    const codec_u128 with = codec_crc_update(crc, crc->empty, &byte, 1);
    const codec_u128 without = codec_crc_update(crc, crc->empty, "", 1);
    return codec_u128_xor(codec_crc_combine(crc, with, crc->empty, after),
                          codec_crc_combine(crc, without, crc->empty, after));
}

static uint64_t plain_sum(const struct codec_sum_model *model, codec_u128 value)
{
    const uint64_t sum = value.low ^ model->xorout;
    return model->refout ? codec_reflect(sum, model->width) : sum;
}

/* False if there is none: a ones' complement sum never comes back to zero. */
static bool change_wanted(const struct codec_check_model *model, codec_u128 value,
                          codec_u128 target, codec_u128 *change)
{
    if (!model->is_sum) {
        *change = codec_u128_xor(value, target);
        return true;
    }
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

/* Clears the effect from the top, with basis[i] for bit i. Returns the bit for which there is no
 * move yet, or -1 once nothing is left. */
static int reduce(const struct move *basis, struct move *move)
{
    for (int top = CODEC_MAX_WIDTH - 1; top >= 0; top--) {
        if (!codec_u128_bit(move->effect, (unsigned)top))
            continue;
        if (codec_u128_is_zero(basis[top].effect))
            return top;
        move->bits = codec_u128_xor(move->bits, basis[top].bits);
        move->effect = codec_u128_xor(move->effect, basis[top].effect);
    }
    return -1;
}

bool codec_steer(const struct codec_check *check, uint64_t size, codec_u128 value,
                 codec_u128 target, uint64_t at, uint8_t *bytes, size_t count)
{
    const uint64_t word = check->model.swap > 1 ? check->model.swap : 1;
    struct move wanted = {{0, 0}, {0, 0}};
    if (!codec_can_steer(&check->model) || size % word != 0 || at > size || count > size - at ||
        !codec_u128_fits(target, codec_check_width(&check->model)) ||
        !change_wanted(&check->model, value, target, &wanted.effect))
        return false;

    struct move basis[CODEC_MAX_WIDTH] = {0};
    for (unsigned bit = 0; bit / 8 < count && bit / 8 < MAX_FREE_BYTES; bit++) {
        const uint64_t offset = at + bit / 8;
        const uint64_t before = offset - offset % word + (word - 1 - offset % word);
        struct move move = {codec_u128_left(codec_u128_of(1, 0), bit),
                            effect_of(check, before, (uint8_t)(1U << bit % 8), size - 1 - before)};
        const int top = reduce(basis, &move);
        if (top >= 0)
            basis[top] = move;
    }
    if (reduce(basis, &wanted) >= 0)
        return false;
    for (size_t i = 0; i < count; i++, wanted.bits = codec_u128_right(wanted.bits, 8))
        bytes[i] = (uint8_t)wanted.bits.low;
    return true;
}
