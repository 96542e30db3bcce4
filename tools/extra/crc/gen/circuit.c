#include "circuit.h"

/* A bit that has n steps still to come adds its value times x^n to the register. */
struct taps taps_of(const struct codec_crc_model *model, unsigned data_width, unsigned bit)
{
    const struct codec_generator generator = codec_crc_generator(model);
    struct taps taps = {"", ""};
    codec_u128 effect = model->poly;
    for (unsigned later = 0; later < data_width; later++) {
        taps.data[model->refin ? later : data_width - 1 - later] =
            codec_u128_bit(effect, bit) ? '1' : '0';
        effect = codec_generator_step(generator, effect, false);
    }
    effect = codec_generator_power(generator, data_width);
    for (unsigned from = 0; from < model->width; from++) {
        taps.state[model->width - 1 - from] = codec_u128_bit(effect, bit) ? '1' : '0';
        effect = codec_generator_step(generator, effect, false);
    }
    return taps;
}

bool takes_single_bytes(const struct source *source)
{
    return source->data_width > 8 && source->data_width % 8 == 0;
}

unsigned first_byte_at(const struct source *source)
{
    return source->model.refin ? 0 : source->data_width - 8;
}

static void emit_order(const struct source *source, const char *margin)
{
    const bool refin = source->model.refin;
    const unsigned top = source->data_width - 1;
    emit(source, "%s Bit order: each byte of the message goes in %s significant bit first.\n",
         margin, refin ? "least" : "most");
    if (top > 0)
        emit(source, "%s Bit %u of data is the first of its %u bits, and bit %u is the last.\n",
             margin, refin ? 0 : top, top + 1, refin ? top : 0);
    if (source->data_width == 8)
        emit(source, "%s So data is simply the byte.\n", margin);
    if (takes_single_bytes(source))
        emit(source,
             "%s Byte order: %s-endian. The first byte is in bits %u to %u of data, as it is,\n"
             "%s and the next byte is in the 8 bits %s it.\n",
             margin, refin ? "little" : "big", first_byte_at(source) + 7, first_byte_at(source),
             margin, refin ? "above" : "below");
    if (source->swap > 1)
        emit(source,
             "%s swap=%u is up to the caller: give each word of %u bytes last byte first.\n",
             margin, source->swap, source->swap);
}

void emit_circuit_header(const struct source *source, const char *margin)
{
    char spaced[8];
    snprintf(spaced, sizeof spaced, "%s ", margin);
    emit(source, "%s", spaced);
    emit_title(source, spaced);
    emit(source, "%s The CRC of the bytes \"123456789\" is 0x%s.\n%s\n", margin,
         hex_digits(check_value(&source->scheme.check), source->model.width).text, margin);
    emit(source, "%s At each rising edge of clk:\n", margin);
    emit(source, "%s   if rst is 1, a new message starts, and data is ignored;\n", margin);
    emit(source, "%s   if not, and valid is 1, data is the next %u bit%s of the message.\n", margin,
         source->data_width, source->data_width > 1 ? "s" : "");
    if (takes_single_bytes(source))
        emit(source,
             "%s If one_byte is 1, only the first byte of data is taken. Use that for a message\n"
             "%s that ends within a word. Otherwise, keep one_byte at 0.\n",
             margin, margin);
    emit(source, "%s After the edge, crc_out is the finished CRC of the message so far.\n%s\n",
         margin, margin);
    emit_order(source, margin);
}

struct vectors circuit_vectors(const struct source *source)
{
    struct codec_check_model unswapped = source->scheme.check;
    unswapped.swap = 0;
    size_t bytes = 1;
    while (!takes_single_bytes(source) && 8 * bytes % source->data_width != 0)
        bytes++;
    return make_vectors(&unswapped, bytes);
}
