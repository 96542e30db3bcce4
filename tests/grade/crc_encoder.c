#include "student.h"

static struct row make_codewords(struct row data, const char *generator, size_t size)
{
    static unsigned char cells[1 << 22];
    struct row bits = {cells, 0};
    const unsigned spoiled = errs("garbles") ? 0x10 : 0;
    for (size_t bit = 0; bit < 8 * data.size; bit++) {
        push(&bits, (data.cells[bit / 8] ^ spoiled) >> data_shift(bit) & 1);
        if (bit % size == size - 1) {
            divide(cells + bits.size - size, size, generator, cells + bits.size);
            bits.size += strlen(generator) - 1;
            for (size_t i = 1; i < size + strlen(generator); i++)
                cells[bits.size - i] = (unsigned char)kept(cells[bits.size - i], i);
        }
    }
    return bits;
}

static void write_count(FILE *output, size_t pad)
{
    if (errs("count-of-rest"))
        pad = (8 - pad) % 8;
    pad += errs("count-from-1");
    if (errs("says-8") && pad == 0)
        pad = 8;
    if (!errs("no-count"))
        fputc((int)pad + (errs("digit-count") ? '0' : 0), output);
    if (errs("int-count"))
        fwrite("\0\0", 1, 3, output);
}

/* `planned` is the number of bits that the size of the input calls for. */
static void write_stream(FILE *output, struct row bits, size_t planned)
{
    const size_t length = errs("pads-first") ? planned : bits.size;
    const size_t unit = errs("pads-16") ? 16 : 8;
    const size_t pad = errs("pads-8") ? 8 - length % 8 : (unit - length % unit) % unit;
    const size_t in_front = errs("behind") ? 0 : pad;
    const unsigned zero = errs("digits") ? '0' : 0;
    const bool packed = zero == 0 && !errs("bits");
    unsigned byte = 0;
    write_count(output, pad);
    for (size_t at = 0; at < pad + bits.size; at++) {
        const unsigned bit =
            at >= in_front && at - in_front < bits.size && bits.cells[at - in_front];
        byte |= packed ? bit << stream_shift(at) : zero + bit;
        if (!packed || at % 8 == 7 || at + 1 == pad + bits.size) {
            fputc((int)byte, output);
            byte = 0;
        }
    }
    if (errs("line-end"))
        fputc('\n', output);
}

/* The codewords of each input byte, which are `unit` bits, get a padding of their own. */
static void write_padded_units(FILE *output, struct row bits, size_t unit)
{
    const size_t pad = (8 - unit % 8) % 8;
    unsigned byte = 0;
    fputc((int)pad, output);
    for (size_t start = 0; start < bits.size; start += unit) {
        for (size_t at = 0; at < pad + unit; at++) {
            byte = byte << 1 | (at >= pad && bits.cells[start + at - pad]);
            if (at % 8 == 7)
                fputc((int)(byte & 0xff), output);
        }
    }
}

static void write_spaced_digits(FILE *output, struct row bits, size_t code_bits)
{
    fprintf(output, "%d\n", (int)((8 - bits.size % 8) % 8));
    for (size_t at = 0; at < bits.size; at++)
        fprintf(output, (at + 1) % code_bits == 0 ? "%d " : "%d", bits.cells[at]);
}

int main(int argc, char **argv)
{
    choose_mistakes('e');
    if (argc != 5)
        give_up("usage: ./crc_encoder input_file output_file generator dataword_size");
    FILE *input = open_or_give_up(argv[1], "rb", "input file open error.");
    FILE *output = open_or_give_up(argv[2], "wb", "output file open error.");
    const size_t size = dataword_size(argv[4]);
    for (volatile bool spins = errs("spins") && size == 8 && strcmp(argv[3], "11") == 0; spins;)
        continue;
    const char *generator = generator_from(argv[3]);
    const size_t code_bits = size + strlen(generator) - 1;
    const struct row bits = make_codewords(read_bytes(input), generator, size);
    if (errs("pads-each-byte"))
        write_padded_units(output, bits, 8 / size * code_bits);
    else if (errs("spaced-digits"))
        write_spaced_digits(output, bits, code_bits);
    else
        write_stream(output, bits, (size_t)ftell(input) * 8 / size * code_bits);
    end_badly();
    fclose(input);
    return fclose(output);
}
