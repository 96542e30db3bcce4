/* Whatever is read as bits or hex reads the same once it is written plainly. */
#include "cli/parse/bitstring.h"
#include "fuzz.h"

#include <codec/bits.h>

typedef bool parser(const char *text, struct bitstring *bits, struct problem *problem);

static inline void try_parser(parser *parse, unsigned digit_bits, const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct bitstring bits = {0};
    struct bitstring again = {0};
    struct problem problem = {0};
    if (parse(text, &bits, &problem)) {
        char *plain = allocate(bits.length + 1);
        for (size_t i = 0; i < bits.length / digit_bits; i++)
            plain[i] = "0123456789abcdef"[codec_read_bits(bits.bytes, i * digit_bits, digit_bits)];
        expect(parse(plain, &again, &problem) && again.length == bits.length);
        expect(memcmp(bits.bytes, again.bytes, codec_bytes_for(bits.length)) == 0);
        free(plain);
    } else {
        expect_cause(&problem, size);
    }
    bitstring_free(&bits);
    bitstring_free(&again);
    free(text);
}
