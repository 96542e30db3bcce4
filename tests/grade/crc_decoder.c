#include "student.h"

struct counts {
    long codewords, damaged;
};

/* The bits of the codewords, without the count and the padding. */
static struct row read_stream(struct row bytes)
{
    static unsigned char cells[1 << 23];
    struct row bits = {cells, 0};
    const bool packed = !errs("digits") && !errs("bits");
    size_t pad = bytes.size > 0 ? bytes.cells[0] : 0;
    if (errs("digit-count"))
        pad = (unsigned char)(pad - '0');
    if (errs("count-of-rest"))
        pad = (8 - pad) % 8;
    pad -= errs("count-from-1");
    if (errs("three-bit-count"))
        pad %= 8;
    if (errs("ignores-count") || errs("no-count"))
        pad = 0;
    if (errs("skips-8") && pad == 0)
        pad = 8;
    for (size_t at = errs("int-count") ? 4 : !errs("no-count"); at < bytes.size; at++)
        for (size_t bit = 0; bit < (packed ? 8 : 1); bit++)
            push(&bits, packed ? bytes.cells[at] >> stream_shift(bit) & 1 : bytes.cells[at] & 1);
    if (errs("trusts-count") && (bytes.size == 0 || pad > bits.size))
        abort();
    pad = pad < bits.size ? pad : bits.size;
    bits.cells += errs("behind") ? 0 : pad;
    bits.size -= pad;
    return bits;
}

/* Drops the padding in front of each unit but the first, whose padding is gone already. */
static struct row join_units(struct row bits, size_t unit)
{
    const size_t padded = (unit + 7) / 8 * 8;
    struct row joined = {bits.cells, 0};
    for (size_t at = 0; at < bits.size; at++)
        if (at % padded < unit)
            push(&joined, bits.cells[at]);
    return joined;
}

static struct counts decode(struct row bits, const char *generator, size_t size, FILE *output)
{
    const size_t degree = strlen(generator) - 1;
    const size_t checked = errs("checks-one-bit") ? 1 : errs("checks-3") && degree > 3 ? 3 : degree;
    const bool spells = errs("writes-digits");
    const bool chatty = errs("chatty");
    const bool sticky = errs("sticky-flag");
    const int stop = errs("writes-string") ? 0 : EOF;
    struct counts counts = {0, 0};
    bool damaged = false;
    bool stopped = false;
    int byte = errs("garbles") ? 0x10 : 0;
    const int blank = byte;
    for (size_t at = 0, bit = 0; at + size + degree <= bits.size; at += size + degree) {
        unsigned char rest[400];
        divide(bits.cells + at, size, generator, rest);
        damaged = (sticky && damaged) || memcmp(rest, bits.cells + at + size, checked) != 0;
        counts.codewords++;
        counts.damaged += damaged;
        if (chatty)
            printf("codeword %ld is %s\n", counts.codewords, damaged ? "damaged" : "good");
        for (size_t i = 0; i < size; i++, bit++) {
            const unsigned value = kept(bits.cells[at + i], size + degree - i);
            byte ^= (int)(spells ? '0' + value : value << data_shift(bit));
            if (!spells && bit % 8 != 7)
                continue;
            stopped |= byte == stop;
            if (!stopped)
                fputc(byte, output);
            byte = blank;
        }
    }
    if (errs("line-end"))
        fputc('\n', output);
    return counts;
}

static void write_result(FILE *result, struct counts counts)
{
    if (errs("counts-good"))
        counts.damaged = counts.codewords - counts.damaged;
    counts.damaged += errs("one-more-damaged");
    counts.codewords += errs("one-more-codeword");
    counts.codewords *= errs("doubled-total") ? 2 : 1;
    if (errs("in-a-char"))
        counts.damaged = (unsigned char)counts.damaged;
    if (errs("in-a-short"))
        counts.codewords = (short)counts.codewords;
    fprintf(result, "%s%ld %ld%s", errs("labels") ? "total: " : "", counts.codewords,
            errs("never-counts") ? 0 : counts.damaged, errs("chatty") ? "\r\n" : "");
}

int main(int argc, char **argv)
{
    choose_mistakes('d');
    if (argc != 6)
        give_up("usage: ./crc_decoder input_file output_file result_file generator dataword_size");
    FILE *input = open_or_give_up(argv[1], "rb", "input file open error.");
    FILE *output = open_or_give_up(argv[2], "wb", "output file open error.");
    FILE *result = open_or_give_up(argv[3], "w", "result file open error.");
    const size_t size = dataword_size(argv[5]);
    const char *generator = generator_from(argv[4]);
    struct row bits = read_stream(read_bytes(input));
    if (errs("pads-each-byte"))
        bits = join_units(bits, 8 / size * (size + strlen(generator) - 1));
    write_result(result, decode(bits, generator, size, output));
    if (errs("leaves-result-open"))
        _Exit(fclose(output));
    end_badly();
    fclose(input);
    fclose(output);
    return fclose(result);
}
