/* Setting a bit changes a CRC by a fixed value, whatever the other bits are. So the bits to set are
 * those whose effects XOR to the change that is wanted: a linear system over GF(2).
 *
 * In a sum, the effect of a bit is a power of two. The elimination keeps only one bit for each
 * power, and different powers add just as they XOR, so the same system serves. */
#include <codec/steer.h>

#include "kinds/kind.h"

enum { MAX_FREE_BYTES = CODEC_MAX_WIDTH / 8 };

/* Some of the free bits, and what setting them all does. */
struct move {
    codec_u128 bits, effect;
};

bool codec_can_steer(const struct codec_check_model *model)
{
    return kind_of(model)->can_steer != NULL && kind_of(model)->can_steer(model);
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
    const struct codec_kind *kind = kind_of(&check->model);
    struct move wanted = {{0, 0}, {0, 0}};
    if (!codec_can_steer(&check->model) || size % word != 0 || at > size || count > size - at ||
        !codec_u128_fits(target, codec_check_width(&check->model)) ||
        !kind->change_wanted(&check->model, value, target, &wanted.effect))
        return false;

    struct move basis[CODEC_MAX_WIDTH] = {0};
    for (unsigned bit = 0; bit / 8 < count && bit / 8 < MAX_FREE_BYTES; bit++) {
        const uint64_t offset = at + bit / 8;
        const uint64_t before = offset - offset % word + (word - 1 - offset % word);
        struct move move = {
            codec_u128_left(codec_u128_of(1, 0), bit),
            kind->effect_of(check, before, (uint8_t)(1U << bit % 8), size - 1 - before)};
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
