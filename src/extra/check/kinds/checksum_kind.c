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

enum { SUM, WORD, ENDIAN, MODULUS, NEGATE, KEYS };

static const struct key keys[KEYS] = {
    [SUM] = {"sum", CHOICE,
             "how the terms are combined; ones adds each carry in again, and fletcher keeps a sum "
             "and a sum of those sums",
             .choices = WORDS("xor", "add", "ones", "fletcher")},
    [WORD] = {"word", COUNT, .help = "the bits of a term, 1 to 32; by default 8"},
    [ENDIAN] = {"endian", CHOICE, "the order of the bytes in a term; by default big",
                .choices = WORDS("big", "little")},
    [MODULUS] = {"modulus", COUNT, .help = "of Fletcher's two sums; by default 2^(width/2) - 1"},
    [NEGATE] = {"negate", FLAG, .help = "with sum=add: the terms are subtracted"},
};

static bool read_modulus(struct settings *given, struct codec_sum_model *model)
{
    if (model->kind != CODEC_SUM_FLETCHER)
        return codec_require_absent(given, &keys[MODULUS], "is for sum=fletcher");
    if (model->width % 2 != 0 || model->width < 4)
        return codec_refuse(given, SHARED(WIDTH),
                            "Fletcher's two sums need an even width of at least 4");
    const uint32_t half = (uint32_t)1 << model->width / 2;
    const bool keeps_its_own = model->modulus != 0 && model->modulus <= half;
    model->modulus =
        (uint32_t)number_or(given, &keys[MODULUS], keeps_its_own ? model->modulus : half - 1);
    return codec_require_range(given, &keys[MODULUS], 2, half);
}

static bool read_keys(struct settings *given, struct codec_check_model *check)
{
    struct codec_sum_model *model = &check->sum;
    const enum codec_sum_kind kind = (enum codec_sum_kind)number_or(given, &keys[SUM], model->kind);
    if (model->width == 0 || kind != model->kind)
        *model = (struct codec_sum_model){kind, kind == CODEC_SUM_FLETCHER ? 16 : 8, .word = 8};
    if (!codec_require_range(given, SHARED(WIDTH), 1, CODEC_MAX_SUM_WIDTH) ||
        !codec_require_range(given, &keys[WORD], 1, CODEC_MAX_SUM_WIDTH))
        return false;
    model->width = (unsigned)number_or(given, SHARED(WIDTH), model->width);
    model->word = (unsigned)number_or(given, &keys[WORD], model->word);
    model->negated = number_or(given, &keys[NEGATE], model->negated);
    model->init = (uint32_t)number_or(given, SHARED(INIT), model->init);
    model->xorout = (uint32_t)number_or(given, SHARED(XOROUT), model->xorout);
    model->refin = number_or(given, SHARED(REFIN), model->refin);
    model->refout = number_or(given, SHARED(REFOUT), model->refout);
    model->little = number_or(given, &keys[ENDIAN], model->little) && model->word > 8;
    if (model->little && model->word % 8 != 0)
        return codec_refuse(given, &keys[WORD], "endian=little needs words of whole bytes");
    if (model->negated && kind != CODEC_SUM_ADD)
        return codec_refuse(given, &keys[NEGATE],
                            "negate= is for sum=add; xorout= inverts the bits of any check");
    return read_modulus(given, model) && codec_require_width(given, SHARED(INIT), model->width) &&
           codec_require_width(given, SHARED(XOROUT), model->width) &&
           (codec_sum_check_model(model) == CODEC_OK ||
            codec_refuse(given, NULL, "init or xorout has more bits than the width, %u",
                         model->width));
}

static void write_keys(const struct codec_check_model *check, struct text line)
{
    const struct codec_sum_model *model = &check->sum;
    codec_put_number(line, &keys[SUM], model->kind);
    codec_put_number(line, SHARED(WIDTH), model->width);
    if (model->word != 8)
        codec_put_number(line, &keys[WORD], model->word);
    if (model->little)
        codec_put_number(line, &keys[ENDIAN], true);
    if (model->kind == CODEC_SUM_FLETCHER)
        codec_put_number(line, &keys[MODULUS], model->modulus);
    if (model->negated)
        codec_put_number(line, &keys[NEGATE], true);
    if (model->init != 0)
        codec_put_register(line, SHARED(INIT), codec_u128_of(model->init, 0), model->width);
    if (model->refin)
        codec_put_number(line, SHARED(REFIN), true);
    if (model->refout)
        codec_put_number(line, SHARED(REFOUT), true);
    if (model->xorout != 0)
        codec_put_register(line, SHARED(XOROUT), codec_u128_of(model->xorout, 0), model->width);
}

static void explain(const struct codec_check_model *check, struct text lines)
{
    const struct codec_sum_model *model = &check->sum;
    codec_put(lines, "terms: %u bit%s each%s%s\n", model->word, model->word == 1 ? "" : "s",
              model->little ? ", low byte first" : "", model->refin ? ", reflected" : "");
    const unsigned half = model->width / 2;
    const unsigned long start = model->init;
    const unsigned long modulus = model->modulus;
    if (model->kind == CODEC_SUM_FLETCHER) {
        codec_put(lines, "start: a = %lu, b = %lu\n", start % (1U << half), start >> half);
        codec_put(lines, "each term: a = (a + term) mod %lu, b = (b + a) mod %lu\n", modulus,
                  modulus);
        codec_put(lines, "result: b * 2^%u + a", half);
    } else {
        codec_put(lines, "start: a = %lu\neach term: ", start);
        if (model->kind == CODEC_SUM_ONES)
            codec_put(lines, "a = a + term, with any carry out of %u bits added in again\n",
                      model->width);
        else if (model->kind == CODEC_SUM_XOR)
            codec_put(lines, "a = (a XOR term) mod 2^%u\n", model->width);
        else
            codec_put(lines, "a = (a %c term) mod 2^%u\n", model->negated ? '-' : '+',
                      model->width);
        codec_put(lines, "result: a");
    }
    if (model->refout)
        codec_put(lines, ", reflected");
    if (model->xorout != 0) {
        codec_put(lines, ", XOR ");
        codec_put_hex(lines, codec_u128_of(model->xorout, 0), model->width);
    }
    codec_put(lines, "\n");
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
    .keys = {"a checksum", keys, KEYS},
    .read = read_keys,
    .write = write_keys,
    .explain = explain,
    .stride = stride,
    .also_accepts = is_other_zero,
    .can_steer = can_steer,
    .effect_of = effect_of,
    .change_wanted = change_wanted,
};
