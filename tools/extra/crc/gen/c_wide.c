#include "c_wide.h"

#include <inttypes.h>

enum { BITS = 128, HALF = 64 };

void emit_wide_constant(const struct source *source, codec_u128 value)
{
    emit(source, "(NAME_value){0x%016" PRIx64 "u, 0x%016" PRIx64 "u}", value.high, value.low);
}

static void emit_shift_right(const struct source *source, const char *margin, unsigned count)
{
    emit(source, "%scrc.low = (crc.low >> %u) | (crc.high << %u);\n%scrc.high >>= %u;\n", margin,
         count, HALF - count, margin, count);
}

void emit_wide_byte(const struct source *source, const char *byte)
{
    static const char margin[] = "            ";
    const unsigned step = source->step > 0 ? source->step : 1;
    if (source->model.refin)
        emit(source, "        crc.low ^= %s;\n", byte);
    else
        emit(source, "        crc.high ^= (uint64_t)%s << 56;\n", byte);

    emit(source, "        for (int bit = 0; bit < 8; bit += %u) {\n", step);
    if (source->model.refin) {
        emit(source, "%sconst size_t out = (size_t)(crc.low & %u);\n", margin, (1U << step) - 1);
        emit_shift_right(source, margin, step);
    } else {
        emit(source, "%sconst size_t out = (size_t)(crc.high >> %u);\n", margin, HALF - step);
        emit(source, "%scrc.high = (crc.high << %u) | (crc.low >> %u);\n%scrc.low <<= %u;\n",
             margin, step, HALF - step, margin, step);
    }
    const codec_u128 poly = to_register(source, BITS, source->model.poly);
    if (source->step > 0)
        emit(source, "%scrc.high ^= NAME_ENTRY(2 * out);\n%scrc.low ^= NAME_ENTRY(2 * out + 1);\n",
             margin, margin);
    else
        emit(source,
             "%scrc.high ^= out * UINT64_C(0x%016" PRIx64 ");\n"
             "%scrc.low ^= out * UINT64_C(0x%016" PRIx64 ");\n",
             margin, poly.high, margin, poly.low);
    emit(source, "        }\n");
}

void emit_wide_final(const struct source *source)
{
    const struct codec_crc_model *model = &source->model;
    if (!model->refin && model->width < BITS)
        emit_shift_right(source, "    ", BITS - model->width);
    if (model->refin != model->refout) {
        emit(source,
             "    NAME_value reflected = {0, 0};\n"
             "    for (int bit = 0; bit < %u; bit++) {\n"
             "        reflected.high = (reflected.high << 1) | (reflected.low >> 63);\n"
             "        reflected.low = (reflected.low << 1) | (crc.low & 1);\n",
             model->width);
        emit_shift_right(source, "        ", 1);
        emit(source, "    }\n    crc = reflected;\n");
    }
    if (!codec_u128_is_zero(model->xorout))
        emit(source, "    crc.high ^= 0x%016" PRIx64 "u;\n    crc.low ^= 0x%016" PRIx64 "u;\n",
             model->xorout.high, model->xorout.low);
    emit(source, "    return crc;\n");
}
