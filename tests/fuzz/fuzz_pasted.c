/* The reader ends, and a refusal has a cause. The first byte chooses the notation. A frame is not
 * empty, and reads the same once it is written plainly. */
#include "fuzz.h"
#include "paste/reader.h"

#include <codec/bits.h>

static void expect_same_when_plain(const struct bitstring *bits)
{
    const unsigned step = bits->length % 8 == 0 ? 4 : 1;
    char *plain = allocate(bits->length + 1);
    for (size_t i = 0; i < bits->length / step; i++)
        plain[i] = "0123456789abcdef"[codec_read_bits(bits->bytes, i * step, step)];
    struct bitstring again = {0};
    struct left_out left_out;
    struct problem problem;
    expect(join_pasted(plain, step == 1 ? IN_BITS : IN_HEX, &again, &left_out, &problem));
    expect(again.length == bits->length && nothing_left_out(&left_out));
    expect(memcmp(bits->bytes, again.bytes, codec_bytes_for(bits->length)) == 0);
    bitstring_free(&again);
    free(plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { LONG_FRAME = 8 * 1000 }; /* a * in a dump makes one cheaply */
    if (size == 0)
        return 0;
    const enum notation notation = *data == 'd' ? IN_DECIMAL : *data == 'b' ? IN_BITS : IN_HEX;
    char *text = text_of(data + 1, size - 1);
    struct text_lines lines = {.rest = text};
    struct reading reading;
    pasted_start(&reading, notation, next_text_line, &lines);
    size_t verdicts = 0;
    for (enum verdict verdict; (verdict = pasted_next(&reading)) != NO_FRAME;) {
        expect(++verdicts <= size && reading.frame.line >= 1 && reading.frame.line <= lines.number);
        if (verdict == REFUSED)
            expect_cause(&reading.problem, size);
        else
            expect(verdict == A_FRAME && reading.frame.bits.length > 0);
        if (verdict == A_FRAME && reading.frame.bits.length < LONG_FRAME)
            expect_same_when_plain(&reading.frame.bits);
    }
    report_left_out(&reading.left_out, "line");
    pasted_free(&reading);
    free(lines.line);
    free(text);
    return 0;
}
