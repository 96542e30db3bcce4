/* LFSR digests as a kind of check.
 *
 * A shift of the register is linear, so shifting the key is the same as shifting the digest that
 * the key gives. A backward digest can therefore be computed from the front: at each byte, the
 * digest so far shifts eight times, and the byte is taken with the key as it was at the start. */
#include <codec/digest.h>

#include "core/base/words.h"
#include "kind.h"

static unsigned width_of(const struct codec_check_model *model)
{
    return model->digest.width;
}

static bool equal(const struct codec_check_model *first, const struct codec_check_model *second)
{
    const struct codec_digest_model *a = &first->digest;
    const struct codec_digest_model *b = &second->digest;
    return a->width == b->width && a->gen == b->gen && a->key == b->key && a->left == b->left &&
           a->refin == b->refin && a->backward == b->backward && a->xorout == b->xorout;
}

static enum codec_status init(struct codec_check *check)
{
    const struct codec_digest_model *model = &check->model.digest;
    if (model->width < 1 || model->width > CODEC_MAX_DIGEST_WIDTH)
        return CODEC_BAD_WIDTH;
    return (model->gen | model->key | model->xorout) > all_ones(model->width) ? CODEC_BAD_PARAMETER
                                                                              : CODEC_OK;
}

static void start(const struct codec_check *check, struct codec_check_state *state)
{
    state->digest.key = check->model.digest.key;
}

static uint32_t shift(const struct codec_digest_model *model, uint32_t value)
{
    const uint32_t shifted_out = model->left ? value >> (model->width - 1) : value & 1;
    const uint32_t rest = model->left ? value << 1 & all_ones(model->width) : value >> 1;
    return rest ^ shifted_out * model->gen;
}

/* Eight shifts for each of `bytes`. A shift to the left multiplies by x modulo x^width + gen, and a
 * shift to the right is its mirror image. */
static uint32_t shift_bytes(const struct codec_digest_model *model, uint32_t value, uint64_t bytes)
{
    const unsigned width = model->width;
    const struct codec_generator generator = {
        width, {model->left ? model->gen : codec_reflect(model->gen, width), 0}};
    const codec_u128 product = codec_generator_multiply(
        generator, codec_u128_of(model->left ? value : codec_reflect(value, width), 0),
        codec_generator_power(generator, 8 * bytes));
    return (uint32_t)(model->left ? product.low : codec_reflect(product.low, width));
}

static void add_byte(const struct codec_digest_model *model, struct codec_digest_state *state,
                     uint8_t byte)
{
    if (model->backward) {
        state->key = model->key;
        for (unsigned i = 0; i < 8; i++)
            state->sum = shift(model, state->sum);
    }
    for (unsigned i = 0; i < 8; i++) {
        const unsigned bit = (unsigned)byte >> (model->refin ? i : 7 - i) & 1;
        state->sum ^= bit * state->key;
        state->key = shift(model, state->key);
    }
    state->bytes++;
}

/* Up to 8 bits. */
static void add_bits(const struct codec_digest_model *model, struct codec_digest_state *state,
                     unsigned bits, unsigned count)
{
    const unsigned held = (unsigned)state->partial << count | bits;
    const unsigned held_bits = state->partial_bits + count;
    if (held_bits >= 8)
        add_byte(model, state, (uint8_t)(held >> (held_bits - 8)));
    state->partial = (uint8_t)held;
    state->partial_bits = (uint8_t)(held_bits % 8);
}

static void update(const struct codec_check *check, struct codec_check_state *state,
                   const uint8_t *bytes, size_t size)
{
    struct codec_digest_state digest = state->digest;
    for (size_t i = 0; i < size; i++)
        add_bits(&check->model.digest, &digest, bytes[i], 8);
    state->digest = digest;
}

static void update_bits(const struct codec_check *check, struct codec_check_state *state,
                        const uint8_t *bits, size_t at, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_bits(&check->model.digest, &state->digest, codec_bit(bits, at + i), 1);
}

static codec_u128 value_of(const struct codec_check *check, const struct codec_check_state *state)
{
    struct codec_digest_state digest = state->digest;
    if (digest.partial_bits > 0)
        add_bits(&check->model.digest, &digest, 0, 8U - digest.partial_bits);
    return codec_u128_of(digest.sum ^ check->model.digest.xorout, 0);
}

static void join(const struct codec_check *check, struct codec_check_state *state,
                 const struct codec_check_state *next, uint64_t next_size)
{
    const struct codec_digest_model *model = &check->model.digest;
    struct codec_digest_state *first = &state->digest;
    if (model->backward)
        first->sum = shift_bytes(model, first->sum, next_size) ^ next->digest.sum;
    else
        first->sum ^= shift_bytes(model, next->digest.sum, first->bytes);
    first->key = shift_bytes(model, first->key, next_size);
    first->bytes += next_size;
}

enum { DIGEST, GEN, KEY, SHIFT, BACKWARD, KEYS };

static const struct key keys[KEYS] = {
    [DIGEST] = {"digest", CHOICE,
                "a register shifts once for each bit of the message; the result is the XOR of its "
                "values at the 1 bits",
                .choices = WORDS("lfsr")},
    [GEN] = {"gen", REGISTER, .help = "XORed into the register whenever a 1 is shifted out"},
    [KEY] = {"key", REGISTER, .help = "the register at the start"},
    [SHIFT] = {"shift", CHOICE, "which way the register shifts; by default right",
               .choices = WORDS("right", "left")},
    [BACKWARD] = {"backward", FLAG, .help = "the last byte of the message is taken first"},
};

static bool read_register(struct settings *given, const struct key *key, unsigned width,
                          uint32_t *value)
{
    const codec_u128 wanted = wide_or(given, key, codec_u128_of(*value, 0));
    *value = (uint32_t)wanted.low;
    return codec_u128_fits(wanted, width) ||
           codec_refuse(given, key, "%s has more bits than the width, %u", key->name, width);
}

static bool read_keys(struct settings *given, struct codec_check_model *check)
{
    struct codec_digest_model *model = &check->digest;
    if (model->width == 0 && !(has(given, &keys[GEN]) && has(given, &keys[KEY])))
        return codec_refuse(given, NULL,
                            "a digest needs gen= and key=, as in 'digest=lfsr gen=0x98 key=0x3e'");
    model->width = (unsigned)number_or(given, SHARED(WIDTH), model->width != 0 ? model->width : 8);
    model->left = number_or(given, &keys[SHIFT], model->left);
    model->refin = number_or(given, SHARED(REFIN), model->refin);
    model->backward = number_or(given, &keys[BACKWARD], model->backward);
    return codec_require_absent(given, SHARED(INIT),
                                "is not for a digest, which starts from key=") &&
           codec_require_absent(given, SHARED(REFOUT), "is not for a digest") &&
           codec_require_range(given, SHARED(WIDTH), 1, CODEC_MAX_DIGEST_WIDTH) &&
           read_register(given, &keys[GEN], model->width, &model->gen) &&
           read_register(given, &keys[KEY], model->width, &model->key) &&
           read_register(given, SHARED(XOROUT), model->width, &model->xorout);
}

static void write_keys(const struct codec_check_model *check, struct text line)
{
    const struct codec_digest_model *model = &check->digest;
    codec_put_number(line, &keys[DIGEST], 0);
    codec_put_number(line, SHARED(WIDTH), model->width);
    codec_put_register(line, &keys[GEN], codec_u128_of(model->gen, 0), model->width);
    codec_put_register(line, &keys[KEY], codec_u128_of(model->key, 0), model->width);
    codec_put_number(line, &keys[SHIFT], model->left);
    codec_put_number(line, SHARED(REFIN), model->refin);
    codec_put_number(line, &keys[BACKWARD], model->backward);
    codec_put_register(line, SHARED(XOROUT), codec_u128_of(model->xorout, 0), model->width);
}

static void explain(const struct codec_check_model *check, struct text lines)
{
    const struct codec_digest_model *model = &check->digest;
    const int digits = (int)(model->width + 3) / 4;
    codec_put(lines, "bits: from the %s byte on, the %s bit of each first\n",
              model->backward ? "last" : "first", model->refin ? "lowest" : "highest");
    codec_put(lines, "start: a = 0, k = 0x%0*lx\n", digits, (unsigned long)model->key);
    codec_put(lines,
              "each bit: if it is 1, a = a XOR k; then k shifts %s, and if a 1 is shifted out, k = "
              "k XOR 0x%0*lx\n",
              model->left ? "left" : "right", digits, (unsigned long)model->gen);
    codec_put(lines, "result: a");
    if (model->xorout != 0)
        codec_put(lines, ", XOR 0x%0*lx", digits, (unsigned long)model->xorout);
    codec_put(lines, "\n");
}

const struct codec_kind codec_digest_kind = {
    .noun = "digest",
    .width = width_of,
    .equal = equal,
    .init = init,
    .start = start,
    .update = update,
    .update_bits = update_bits,
    .value = value_of,
    .join = join,
    .keys = {"an LFSR digest", keys, KEYS},
    .read = read_keys,
    .write = write_keys,
    .explain = explain,
};
