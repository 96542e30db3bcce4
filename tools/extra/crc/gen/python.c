/* Python 3. The register is as wide as the CRC, but at least a byte. */
#include "vectors.h"

static void emit_head(const struct source *source)
{
    const struct example example = example_of(source);
    emit(source, "\"\"\"");
    emit_title(source, "");
    if (source->swap > 1)
        emit(source, "The data must be whole words of %u bytes.\n", source->swap);
    emit(source,
         "\nNAME(b\"%s\") is 0x%s. For data that comes in pieces, start with\n"
         "NAME_init(), call NAME_update() for each piece, and end with NAME_final().\n\"\"\"\n",
         example.text, example.value.text);
}

static void emit_table(const struct source *source, unsigned bits)
{
    const unsigned in_line = bits <= 16 ? 8 : bits <= 32 ? 4 : 2;
    emit(source, "\n_NAME_table = (");
    for (unsigned index = 0; index < 1U << source->step; index++)
        emit(source, "%s0x%s,", index % in_line == 0 ? "\n    " : " ",
             hex_digits(table_entry(source, bits, index), bits).text);
    emit(source, "\n)\n");
}

static void emit_byte(const struct source *source, unsigned bits)
{
    const bool refin = source->model.refin;
    const unsigned step = source->step;
    const struct digits mask =
        hex_digits(codec_u128_truncate(codec_u128_of(UINT64_MAX, UINT64_MAX), bits), bits);
    const struct digits poly = hex_digits(to_register(source, bits, source->model.poly), bits);
    if (refin || bits == 8)
        emit(source, "        crc ^= byte\n");
    else
        emit(source, "        crc ^= byte << %u\n", bits - 8);

    if (step == 0) {
        emit(source, "        for _ in range(8):\n            crc = ");
        if (refin)
            emit(source, "(crc >> 1) ^ (0x%s if crc & 1 else 0)\n", poly.text);
        else
            emit(source, "((crc << 1) & 0x%s) ^ (0x%s if crc >> %u else 0)\n", mask.text, poly.text,
                 bits - 1);
        return;
    }
    for (unsigned done = 0; done < 8; done += step) {
        if (refin)
            emit(source, "        crc = (crc >> %u) ^ _NAME_table[crc & %u]\n", step,
                 (1U << step) - 1);
        else
            emit(source, "        crc = ((crc << %u) & 0x%s) ^ _NAME_table[crc >> %u]\n", step,
                 mask.text, bits - step);
    }
}

static void emit_update(const struct source *source, unsigned bits)
{
    const unsigned swap = source->swap;
    emit(source, "\n\ndef NAME_update(crc: int, data: bytes) -> int:\n"
                 "    \"\"\"Return the register after this piece of the data.\"\"\"\n");
    if (swap > 1)
        emit(
            source,
            "    if len(data) %% %u:\n"
            "        raise ValueError(\"the data must be whole words of %u bytes\")\n"
            "    data = [byte for i in range(0, len(data), %u) for byte in data[i:i + %u][::-1]]\n",
            swap, swap, swap, swap);
    emit(source, "    for byte in data:\n");
    emit_byte(source, bits);
    emit(source, "    return crc\n");
}

static void emit_final(const struct source *source, unsigned bits)
{
    const struct codec_crc_model *model = &source->model;
    emit(source, "\n\ndef NAME_final(crc: int) -> int:\n"
                 "    \"\"\"Return the CRC, from the register after the last piece.\"\"\"\n");
    if (!model->refin && model->width < bits)
        emit(source, "    crc >>= %u\n", bits - model->width);
    if (model->refin != model->refout)
        emit(source, "    crc = int(\"{:0%ub}\".format(crc)[::-1], 2)\n", model->width);
    if (codec_u128_is_zero(model->xorout))
        emit(source, "    return crc\n");
    else
        emit(source, "    return crc ^ 0x%s\n", hex_digits(model->xorout, model->width).text);
}

static void emit_test(const struct source *source)
{
    const struct vectors vectors = make_vectors(&source->scheme.check, source->swap);
    emit(source, "\n\ndef _NAME_test() -> None:\n    _message = bytes([");
    emit_message(source, &vectors, "        ", "0x", ",");
    emit(source, "\n    ])\n    for _size, _expected in [\n");
    for (size_t i = 0; i < vectors.count; i++)
        emit(source, "        (%zu, 0x%s),\n", vectors.sizes[i],
             hex_digits(vectors.values[i], source->model.width).text);
    emit(source,
         "    ]:\n"
         "        _first = _size // %u * %u\n"
         "        _crc = NAME_update(NAME_init(), _message[:_first])\n"
         "        _crc = NAME_final(NAME_update(_crc, _message[_first:_size]))\n"
         "        if _crc != _expected or NAME(_message[:_size]) != _expected:\n"
         "            raise SystemExit(\"FAIL: the CRC of %%d bytes is wrong\" %% _size)\n"
         "    print(\"PASS: %zu vectors\")\n"
         "\n\nif __name__ == \"__main__\":\n    _NAME_test()\n",
         2 * source->swap, source->swap, vectors.count);
}

static void write_python(const struct source *source)
{
    const unsigned bits = source->model.width > 8 ? source->model.width : 8;
    emit_head(source);
    if (source->step > 0)
        emit_table(source, bits);
    emit(source,
         "\n\ndef NAME_init() -> int:\n"
         "    \"\"\"Return the register before any data.\"\"\"\n"
         "    return 0x%s\n",
         hex_digits(to_register(source, bits, source->model.init), bits).text);
    emit_update(source, bits);
    emit_final(source, bits);
    emit(source, "\n\ndef NAME(data: bytes) -> int:\n"
                 "    \"\"\"Return the CRC of the data.\"\"\"\n"
                 "    return NAME_final(NAME_update(NAME_init(), data))\n");
    if (source->with_test)
        emit_test(source);
}

const struct language python_language = {
    .name = "python",
    .extensions = " py ",
    .reserved =
        /* The keywords. */
    " False None True and as assert async await break class continue def del elif else except"
    " finally for from global if import in is lambda nonlocal not or pass raise return try"
    " while with yield __debug__"
    /* What the generated code uses. */
    " SystemExit ValueError bytes int len print range __name__"
    " _crc _expected _first _message _size ",
    .write = write_python,
};
