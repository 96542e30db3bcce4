/* The register has three forms here.
 *
 *   plain   a remainder under the generator, as in <codec/generator.h>
 *   value   what callers see: plain, reflected if refout, plus xorout
 *   wire    the register as the little-endian number that is added to the next bytes of data
 *
 * In wire form one table routine serves both bit orders and all widths. */
#include <codec/crc.h>

#include "simd/kernels.h"
#include "wire.h"

/* The portable path runs this many registers over alternate words, to overlap their look-ups. */
enum { BRAIDS = 5, BRAID_STRIDE = 8 * BRAIDS };

struct codec_generator codec_crc_generator(const struct codec_crc_model *model)
{
    return (struct codec_generator){model->width, model->poly};
}

struct codec_crc_model codec_crc_plain(struct codec_generator generator, bool refin)
{
    return (struct codec_crc_model){
        .width = generator.width, .poly = generator.poly, .refin = refin};
}

static codec_u128 reflect_if(bool wanted, codec_u128 value, unsigned width)
{
    return wanted ? codec_u128_reflect(value, width) : value;
}

static codec_u128 plain_to_value(const struct codec_crc_model *model, codec_u128 plain)
{
    return codec_u128_xor(reflect_if(model->refout, plain, model->width), model->xorout);
}

static codec_u128 value_to_plain(const struct codec_crc_model *model, codec_u128 value)
{
    return reflect_if(model->refout, codec_u128_xor(value, model->xorout), model->width);
}

static codec_u128 plain_to_wire(const struct codec_crc_model *model, codec_u128 plain)
{
    if (model->refin)
        return codec_u128_reflect(plain, model->width);
    const codec_u128 top = codec_u128_left(plain, 128 - model->width);
    return codec_u128_of(swap_bytes(top.high), swap_bytes(top.low));
}

static codec_u128 wire_to_plain(const struct codec_crc_model *model, codec_u128 wire)
{
    if (model->refin)
        return codec_u128_reflect(wire, model->width);
    return codec_u128_right(codec_u128_of(swap_bytes(wire.high), swap_bytes(wire.low)),
                            128 - model->width);
}

static inline uint64_t look_up_half(const uint64_t tables[4][256], uint32_t half)
{
    return tables[0][half & 0xff] ^ tables[1][half >> 8 & 0xff] ^ tables[2][half >> 16 & 0xff] ^
           tables[3][half >> 24];
}

static uint64_t update_braided(const struct codec_crc *crc, uint64_t wire, const uint8_t *data,
                               size_t size)
{
    if (size < 2 * BRAID_STRIDE)
        return update_bytewise(crc, wire, data, size);

    uint64_t braids[BRAIDS] = {wire};
    for (; size >= 2 * BRAID_STRIDE; data += BRAID_STRIDE, size -= BRAID_STRIDE) {
        UNROLL
        for (size_t i = 0; i < BRAIDS; i++) {
            const uint64_t word = braids[i] ^ load_little(data + 8 * i);
            braids[i] = look_up_half(crc->more.braids, (uint32_t)word) ^
                        look_up_half(crc->more.braids + 4, (uint32_t)(word >> 32));
        }
    }
    wire = 0;
    UNROLL
    for (size_t i = 0; i < BRAIDS; i++)
        wire = update_bytewise(crc, wire ^ braids[i], data + 8 * i, 8);
    return update_bytewise(crc, wire, data + BRAID_STRIDE, size - BRAID_STRIDE);
}

static codec_u128 update_portable(const struct codec_crc *crc, codec_u128 value,
                                  const uint8_t *data, size_t size)
{
    const struct codec_crc_model *model = &crc->model;
    const bool crossed = model->refin != model->refout;
    uint64_t wire = value_to_bytes(model, value, model->refout);
    wire = crossed ? reflect_each_byte(wire) : wire;
    wire = update_braided(crc, wire, data, size);
    return bytes_to_value(model, crossed ? reflect_each_byte(wire) : wire, model->refout);
}

static codec_u128 update_wide(const struct codec_crc *crc, codec_u128 value, const uint8_t *data,
                              size_t size)
{
    codec_u128 wire = plain_to_wire(&crc->model, value_to_plain(&crc->model, value));
    for (size_t i = 0; i < size; i++) {
        const uint8_t index = (uint8_t)(wire.low ^ data[i]);
        wire = codec_u128_xor(codec_u128_right(wire, 8),
                              codec_u128_of(crc->table[index], crc->more.table_high[index]));
    }
    return plain_to_value(&crc->model, wire_to_plain(&crc->model, wire));
}

/* Every table is linear: given the entries below `bit`, the entry of `bit` decides as many more. */
static void extend_table(uint64_t table[256], size_t bit, uint64_t entry)
{
    table[0] = 0;
    for (size_t i = 0; i < bit; i++)
        table[bit + i] = table[i] ^ entry;
}

static void make_table(struct codec_crc *crc)
{
    const struct codec_crc_model *model = &crc->model;
    for (unsigned bit = 0; bit < 8; bit++) {
        codec_u128 plain = model->poly;
        for (unsigned after = model->refin ? 7 - bit : bit; after > 0; after--)
            plain = codec_generator_step(codec_crc_generator(model), plain, false);
        const codec_u128 wire = plain_to_wire(model, plain);
        extend_table(crc->table, (size_t)1 << bit, wire.low);
        extend_table(crc->more.table_high, (size_t)1 << bit, wire.high);
    }
}

static const uint8_t zeros[BRAID_STRIDE];

static void make_braids(struct codec_crc *crc)
{
    for (size_t byte = 0; byte < 8; byte++)
        for (size_t bit = 1; bit < 256; bit *= 2)
            extend_table(crc->more.braids[byte], bit,
                         update_bytewise(crc, bit, zeros, BRAID_STRIDE - byte));
}

/* simd/fold.h says what these are for. P is the generator times x^(64 - width). */
static void make_fold_constants(struct codec_crc *crc)
{
    const bool reflected = crc->model.refin;
    const struct codec_generator p = {64, {.low = crc->model.poly.low << (64 - crc->model.width)}};

    /* x^(8 d) mod P, or x^(8 d - 1) mod P if reflected. */
    _Static_assert(sizeof crc->more.powers[0] >= FOLD_REACH + 64, "room for the zeros");
    memset(crc->more.powers, 0, sizeof crc->more.powers);
    uint64_t wire = reflected ? codec_reflect(1 << 7, 64) : swap_bytes(1 << 8);
    for (size_t d = 1; d <= FOLD_REACH; d++, wire = update_bytewise(crc, wire, zeros, 1)) {
        const uint64_t power = reflected ? wire : swap_bytes(wire);
        memcpy(POWER_AT(crc, d), &power, sizeof power);
    }

    /* The quotient x^128 / P without its top bit: the bits that leave the register. */
    uint64_t quotient = 0;
    codec_u128 rest = p.poly;
    for (int i = 0; i < 64; i++, rest = codec_generator_step(p, rest, false))
        quotient = quotient << 1 | rest.low >> 63;

    /* Reflected, both are divided by x, which brings their top bit in and pushes P's lowest out. */
    crc->inverse = reflected ? codec_reflect(quotient, 64) << 1 | 1 : quotient;
    crc->divisor = reflected ? codec_reflect(p.poly.low, 64) << 1 | 1 : p.poly.low;
    crc->divisor_is_odd = 0 - (p.poly.low & 1);
}

static const struct fold_kernels *best_fold_kernels(void)
{
#if defined(X86_KERNELS)
    if (codec_cpu_has(CODEC_CPU_CLMUL512))
        return &codec_fold_avx512;
    if (codec_cpu_has(CODEC_CPU_CLMUL256))
        return &codec_fold_avx2;
    if (codec_cpu_has(CODEC_CPU_CLMUL128))
        return &codec_fold_sse;
#elif defined(ARM_KERNELS)
    if (codec_cpu_has(CODEC_CPU_CLMUL128))
        return &codec_fold_pmull;
#endif
    return NULL;
}

/* Also makes the tables that it needs. */
static crc_kernel *choose_kernel(struct codec_crc *crc)
{
    const struct codec_crc_model *model = &crc->model;
    if (model->width > 64)
        return update_wide;
    const struct fold_kernels *kernels = best_fold_kernels();
    if (kernels == NULL) {
        make_braids(crc);
        return update_portable;
    }
    make_fold_constants(crc);
    if (model->width == 32 && model->poly.low == 0x1edc6f41 && model->refin && model->refout)
        return kernels->castagnoli;
    return kernels->by_order[model->refin][model->refout];
}

enum codec_status codec_crc_check_model(const struct codec_crc_model *model)
{
    if (model->width < 1 || model->width > CODEC_MAX_WIDTH)
        return CODEC_BAD_WIDTH;
    const codec_u128 all = {model->poly.low | model->init.low | model->xorout.low,
                            model->poly.high | model->init.high | model->xorout.high};
    return codec_u128_fits(all, model->width) ? CODEC_OK : CODEC_BAD_PARAMETER;
}

enum codec_status codec_crc_init(struct codec_crc *crc, const struct codec_crc_model *model)
{
    const enum codec_status status = codec_crc_check_model(model);
    if (status != CODEC_OK)
        return status;
    crc->model = *model;
    crc->empty = plain_to_value(model, model->init);
    make_table(crc);
    crc->kernel = choose_kernel(crc);
    return CODEC_OK;
}

codec_u128 codec_crc_update(const struct codec_crc *crc, codec_u128 value, const void *data,
                            size_t size)
{
    return crc->kernel(crc, value, data, size);
}

codec_u128 codec_crc_update_bits(const struct codec_crc *crc, codec_u128 value, const uint8_t *bits,
                                 size_t at, size_t count)
{
    const struct codec_crc_model *model = &crc->model;
    for (uint8_t bytes[256]; count >= 8;) {
        const size_t size = smaller(count / 8, sizeof bytes);
        for (size_t i = 0; i < size; i++, at += 8, count -= 8) {
            const unsigned byte =
                (unsigned)(bits[at / 8] << 8 | bits[(at + 7) / 8]) >> (8 - at % 8);
            bytes[i] = (uint8_t)(model->refin ? reflect_each_byte(byte) : byte);
        }
        value = codec_crc_update(crc, value, bytes, size);
    }
    codec_u128 plain = value_to_plain(model, value);
    for (size_t i = 0; i < count; i++)
        plain = codec_generator_step(codec_crc_generator(model), plain, codec_bit(bits, at + i));
    return plain_to_value(model, plain);
}

/* The second CRC began from init, where it should have begun from the first. The difference of the
 * two has since been multiplied by x for each bit. */
codec_u128 codec_crc_combine(const struct codec_crc *crc, codec_u128 first, codec_u128 second,
                             uint64_t second_size)
{
    const struct codec_crc_model *model = &crc->model;
    const struct codec_generator generator = codec_crc_generator(model);
    const codec_u128 difference = codec_u128_xor(value_to_plain(model, first), model->init);
    const codec_u128 carried = codec_generator_multiply(
        generator, difference, codec_generator_power(generator, 8 * second_size));
    return codec_u128_xor(second, reflect_if(model->refout, carried, model->width));
}

codec_u128 codec_crc_check_value(const struct codec_crc *crc)
{
    return codec_crc_update(crc, crc->empty, "123456789", 9);
}

/* A message's own CRC cancels all of the register but xorout, which then moves on by the width. */
codec_u128 codec_crc_residue(const struct codec_crc_model *model)
{
    const codec_u128 left = value_to_plain(model, codec_u128_of(0, 0));
    return reflect_if(model->refin,
                      codec_generator_multiply(codec_crc_generator(model), left, model->poly),
                      model->width);
}

/* Runs the register backwards. The generator's lowest term shows whether a step overflowed. */
bool codec_crc_nondirect_init(const struct codec_crc_model *model, codec_u128 *init)
{
    const struct codec_generator generator = codec_crc_generator(model);
    const codec_u128 top = codec_u128_left(codec_u128_of(1, 0), model->width - 1);
    const unsigned lowest = codec_generator_trailing_zeros(generator);

    *init = model->init;
    for (unsigned i = 0; i < model->width; i++) {
        const bool overflowed = codec_u128_bit(*init, lowest);
        *init = codec_u128_right(overflowed ? codec_u128_xor(*init, model->poly) : *init, 1);
        *init = overflowed ? codec_u128_xor(*init, top) : *init;
    }
    return codec_u128_equal(codec_generator_multiply(generator, *init, model->poly), model->init);
}
