/* C99. The register is the least integer type that holds it, or above 64 bits a pair of them. */
#include "c_wide.h"
#include "vectors.h"

#include <string.h>

struct c_type {
    unsigned bits;
    const char *name;
};

static struct c_type type_of(const struct source *source)
{
    static const struct c_type types[] = {
        {8, "uint8_t"}, {16, "uint16_t"}, {32, "uint32_t"}, {64, "uint64_t"}, {128, "NAME_value"}};
    const struct c_type *type = types;
    while (type->bits < source->model.width)
        type++;
    return *type;
}

static void emit_head(const struct source *source, struct c_type type)
{
    const struct example example = example_of(source);
    emit(source, "/* ");
    emit_title(source, " * ");
    if (source->swap > 1)
        emit(source, " * Each size must be a multiple of %u: NAME_update takes whole words only.\n",
             source->swap);
    emit(source, " *\n * NAME_final(NAME_update(NAME_init(), \"%s\", %zu)) is 0x%s. */\n",
         example.text, strlen(example.text), example.value.text);
    emit(source, "#include <stddef.h>\n#include <stdint.h>\n\n");
    if (type.bits > 64)
        emit(source, "typedef struct {\n    uint64_t high, low;\n} NAME_value;\n\n");
    emit(source, "%s NAME_init(void);\n", type.name);
    emit(source, "%s NAME_update(%s crc, const void *data, size_t size);\n", type.name, type.name);
    emit(source, "%s NAME_final(%s crc);\n", type.name, type.name);
}

/* On AVR a plain constant is copied to RAM, of which a table could take half. */
static void emit_table_access(const struct source *source, struct c_type type)
{
    emit(source, "\n#ifdef __AVR__ /* keeps the table in flash */\n#include <avr/pgmspace.h>\n"
                 "#define NAME_IN_FLASH PROGMEM\n#define NAME_ENTRY(i) ");
    if (type.bits >= 64)
        emit(source,
             "\\\n    ((uint64_t)pgm_read_dword((const char *)&NAME_table[i] + 4) << 32 | \\\n"
             "     pgm_read_dword(&NAME_table[i]))\n");
    else
        emit(source, "pgm_read_%s(&NAME_table[i])\n",
             (const char *const[]){"byte", "word", "dword"}[type.bits / 16]);
    emit(source, "#else\n#define NAME_IN_FLASH\n#define NAME_ENTRY(i) NAME_table[i]\n#endif\n");
}

/* An entry of over 64 bits takes two places, with the high half first. */
static void emit_table(const struct source *source, struct c_type type)
{
    const bool wide = type.bits > 64;
    const unsigned size = (wide ? 2U : 1U) << source->step;
    const unsigned in_line = type.bits <= 16 ? 8 : 4;
    emit_table_access(source, type);
    emit(source, "\nstatic const %s NAME_table[%u] NAME_IN_FLASH = {",
         wide ? "uint64_t" : type.name, size);
    for (unsigned place = 0; place < size; place++) {
        const codec_u128 entry = table_entry(source, type.bits, wide ? place / 2 : place);
        const codec_u128 part = codec_u128_right(entry, wide && place % 2 == 0 ? 64 : 0);
        emit(source, "%s0x%su,", place % in_line == 0 ? "\n    " : " ",
             hex_digits(part, wide ? 64 : type.bits).text);
    }
    emit(source, "\n};\n");
}

static void emit_byte(const struct source *source, struct c_type type, const char *byte)
{
    const bool refin = source->model.refin;
    const char *shift = refin ? ">>" : "<<";
    const unsigned step = source->step;
    if (refin || type.bits == 8)
        emit(source, "        crc = (%s)(crc ^ %s);\n", type.name, byte);
    else
        emit(source, "        crc = (%s)(crc ^ ((%s)%s << %u));\n", type.name, type.name, byte,
             type.bits - 8);

    if (step == 0) {
        emit(source,
             "        for (int bit = 0; bit < 8; bit++)\n"
             "            crc = (%s)(crc %s %u ? (%s)(crc %s 1) ^ 0x%su : (%s)(crc %s 1));\n",
             type.name, refin ? "&" : ">>", refin ? 1 : type.bits - 1, type.name, shift,
             hex_digits(to_register(source, type.bits, source->model.poly), type.bits).text,
             type.name, shift);
    } else if (step == type.bits) {
        emit(source, "        crc = NAME_ENTRY(crc);\n");
    } else {
        for (unsigned done = 0; done < 8; done += step)
            emit(source, "        crc = (%s)((crc %s %u) ^ NAME_ENTRY(crc %s %u));\n", type.name,
                 shift, step, refin ? "&" : ">>", refin ? (1U << step) - 1 : type.bits - step);
    }
}

static void emit_update(const struct source *source, struct c_type type)
{
    const unsigned swap = source->swap;
    const char *byte = swap > 1 ? "bytes[at]" : "bytes[i]";
    emit(source,
         "\n%s NAME_update(%s crc, const void *data, size_t size)\n{\n"
         "    const unsigned char *bytes = (const unsigned char *)data;\n",
         type.name, type.name);
    if (swap > 1)
        emit(source,
             "    for (size_t i = 0; i < size - size %% %u; i++) {\n"
             "        const size_t at = i / %u * %u + %u - i %% %u; /* each word from its end */\n",
             swap, swap, swap, swap - 1, swap);
    else
        emit(source, "    for (size_t i = 0; i < size; i++) {\n");
    if (type.bits > 64)
        emit_wide_byte(source, byte);
    else
        emit_byte(source, type, byte);
    emit(source, "    }\n    return crc;\n}\n");
}

static void emit_final(const struct source *source, struct c_type type)
{
    const struct codec_crc_model *model = &source->model;
    if (!model->refin && model->width < type.bits)
        emit(source, "    crc = (%s)(crc >> %u);\n", type.name, type.bits - model->width);
    if (model->refin != model->refout)
        emit(source,
             "    %s reflected = 0;\n"
             "    for (int bit = 0; bit < %u; bit++)\n"
             "        reflected = (%s)((reflected << 1) | ((crc >> bit) & 1));\n"
             "    crc = reflected;\n",
             type.name, model->width, type.name);
    if (codec_u128_is_zero(model->xorout))
        emit(source, "    return crc;\n");
    else
        emit(source, "    return (%s)(crc ^ 0x%su);\n", type.name,
             hex_digits(model->xorout, type.bits).text);
}

static void emit_constant(const struct source *source, struct c_type type, codec_u128 value)
{
    if (type.bits > 64)
        emit_wide_constant(source, value);
    else
        emit(source, "0x%su", hex_digits(value, type.bits).text);
}

static void emit_test(const struct source *source, struct c_type type)
{
    const struct vectors vectors = make_vectors(&source->scheme.check, source->swap);
    emit(source, "\n#include <stdio.h>\n\nstatic const unsigned char NAME_message[] = {");
    emit_message(source, &vectors, "    ", "0x", ",");
    emit(source,
         "\n};\n\n"
         "/* The CRC of the first `size` bytes of the message, given in two pieces. */\n"
         "static int NAME_fails(size_t size, %s expected)\n{\n"
         "    const size_t first = size / %u * %u;\n"
         "    %s crc = NAME_update(NAME_init(), NAME_message, first);\n"
         "    crc = NAME_final(NAME_update(crc, NAME_message + first, size - first));\n"
         "    if (%s)\n        return 0;\n"
         "    printf(\"FAIL: the CRC of %%u bytes is wrong\\n\", (unsigned)size);\n"
         "    return 1;\n}\n\n"
         "int main(void)\n{\n    int failures = 0;\n",
         type.name, 2 * source->swap, source->swap, type.name,
         type.bits > 64 ? "crc.high == expected.high && crc.low == expected.low"
                        : "crc == expected");
    for (size_t i = 0; i < vectors.count; i++) {
        emit(source, "    failures += NAME_fails(%zu, ", vectors.sizes[i]);
        emit_constant(source, type, vectors.values[i]);
        emit(source, ");\n");
    }
    emit(source,
         "    if (failures == 0)\n        puts(\"PASS: %zu vectors\");\n"
         "    return failures != 0;\n}\n",
         vectors.count);
}

static void write_c(const struct source *source)
{
    const struct c_type type = type_of(source);
    emit_head(source, type);
    if (source->step > 0)
        emit_table(source, type);
    emit(source, "\n%s NAME_init(void)\n{\n    return ", type.name);
    emit_constant(source, type, to_register(source, type.bits, source->model.init));
    emit(source, ";\n}\n");
    emit_update(source, type);
    emit(source, "\n%s NAME_final(%s crc)\n{\n", type.name, type.name);
    if (type.bits > 64)
        emit_wide_final(source);
    else
        emit_final(source, type);
    emit(source, "}\n");
    if (source->with_test)
        emit_test(source, type);
}

/* The name is only ever a prefix, so none is reserved. */
const struct language c_language = {
    .name = "c", .extensions = " c h ", .reserved = "", .write = write_c};
