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

enum { POLY, KOOPMAN, REVERSED, RESIDUE, KEYS };

static const struct key keys[KEYS] = {
    [POLY] = {"poly", POLYNOMIAL,
              "the generator without its top bit, or its terms, as in x^8+x^2+x+1",
              .other_names = WORDS("polynomial", "polynom", "generator", "truncpoly")},
    [KOOPMAN] = {"koopman", REGISTER,
                 .help = "in place of poly: the generator without its lowest bit"},
    [REVERSED] = {"reversed", REGISTER, .help = "in place of poly: its bits in reverse order"},
    [RESIDUE] = {"residue", REGISTER,
                 .help = "the register after a message and its CRC; tested if it is given"},
};

static bool read_poly(struct settings *given, struct codec_crc_model *model, bool named)
{
    const int forms =
        has(given, &keys[POLY]) + has(given, &keys[KOOPMAN]) + has(given, &keys[REVERSED]);
    if (forms > 1 || (forms == 0 && !named))
        return codec_refuse(given, NULL, "give one of poly=, koopman= and reversed=");
    if (has(given, &keys[POLY]))
        model->poly = codec_u128_truncate(codec_setting(given, &keys[POLY])->value, model->width);
    if (has(given, &keys[REVERSED]))
        model->poly =
            codec_u128_reflect(codec_setting(given, &keys[REVERSED])->value, model->width);
    if (has(given, &keys[KOOPMAN])) {
        const codec_u128 koopman = codec_setting(given, &keys[KOOPMAN])->value;
        if (!codec_u128_bit(koopman, model->width - 1))
            return codec_refuse(given, &keys[KOOPMAN],
                                "in Koopman's form the highest of the %u bits must be 1",
                                model->width);
        model->poly = codec_u128_truncate(codec_u128_left(koopman, 1), model->width);
        model->poly.low |= 1;
    }
    return true;
}

static bool read_keys(struct settings *given, struct codec_check_model *check)
{
    struct codec_crc_model *model = &check->crc;
    const bool named = model->width != 0;
    const unsigned degree = codec_setting(given, &keys[POLY])->size;
    const uint64_t width = number_or(given, SHARED(WIDTH), degree != 0 ? degree : model->width);
    if (width < 1 || width > CODEC_MAX_WIDTH)
        return codec_refuse(given, SHARED(WIDTH),
                            "a model needs a name, or a width from 1 to %d, as in %s",
                            CODEC_MAX_WIDTH, CODEC_EXAMPLE_MODEL);
    model->width = (unsigned)width;
    if (degree != 0 && degree != width)
        return codec_refuse(given, &keys[POLY], "poly has degree %u, but the width is %u", degree,
                            model->width);
    model->init = wide_or(given, SHARED(INIT), model->init);
    model->xorout = wide_or(given, SHARED(XOROUT), model->xorout);
    model->refin = number_or(given, SHARED(REFIN), model->refin);
    model->refout = number_or(given, SHARED(REFOUT), model->refout);
    for (size_t key = 0; key < KEYS; key++)
        if (!codec_require_width(given, &keys[key], model->width))
            return false;
    if (!codec_require_width(given, SHARED(INIT), model->width) ||
        !codec_require_width(given, SHARED(XOROUT), model->width) ||
        !read_poly(given, model, named))
        return false;
    const enum codec_status status = codec_crc_check_model(model);
    if (status != CODEC_OK)
        return codec_refuse(given, NULL, "%s", codec_status_message(status));
    return codec_require_value(given, &keys[RESIDUE], codec_crc_residue(model), model->width);
}

static void write_keys(const struct codec_check_model *check, struct text line)
{
    const struct codec_crc_model *model = &check->crc;
    codec_put_number(line, SHARED(WIDTH), model->width);
    codec_put_register(line, &keys[POLY], model->poly, model->width);
    codec_put_register(line, SHARED(INIT), model->init, model->width);
    codec_put_number(line, SHARED(REFIN), model->refin);
    codec_put_number(line, SHARED(REFOUT), model->refout);
    codec_put_register(line, SHARED(XOROUT), model->xorout, model->width);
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
    .keys = {"a CRC", keys, KEYS},
    .read = read_keys,
    .write = write_keys,
    .can_steer = can_steer,
    .effect_of = effect_of,
    .change_wanted = change_wanted,
};
